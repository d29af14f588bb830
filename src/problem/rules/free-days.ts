import { msg } from '../../language/message';
import type { RelaxableRule } from './rule';

export const freeDays: RelaxableRule = {
  code: 'R-12',
  title: msg('Teachers have their free days'),
  unit: 'Each missing free day.',
  explain: ({ who, days, value, bound }) =>
    msg('{who} has {free, plural, one {# free day} other {# free days}}, but needs {needed}', {
      who,
      free: days - value,
      needed: days - bound,
    }),
  forTeacher: ({ freeDays = 0 }, days, { week }) =>
    freeDays > 0 &&
    days.weekly({ of: 'used', periods: days.allPeriods }, 'atMost', week.days.length - freeDays),
};
