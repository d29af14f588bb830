import { msg } from '../../language/message';
import { countPeriods } from '../time';
import type { LimitRule } from './rule';

export const lunchBreak: LimitRule = {
  title: msg('Lunch break'),
  explain: ({ who, when, periodCount, value, bound }) =>
    msg(
      '{who} has {free, plural, one {# free period} other {# free periods}} for lunch {when}, but needs {needed}',
      { who, when, free: periodCount - value, needed: periodCount - bound },
    ),
  compile: (days, value, periods) =>
    days.daily({ of: 'busy', periods }, 'atMost', countPeriods(periods) - value),
};
