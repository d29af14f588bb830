import { msg } from '../../language/message';
import { maskOfInterval } from '../grid';
import { countPeriods } from '../time';
import { type RelaxableRule, telling } from './rule';

export const coreTime: RelaxableRule = {
  title: msg('Every class is taught in core time'),
  unit: 'Each core period in which a class has no lesson.',
  explain: telling('{who} has no lesson {when}, which is core time'),
  forClass(_, days, { week }) {
    const periods = week.coreTime ? maskOfInterval(week.coreTime) : 0;
    return (
      periods !== 0 && {
        ...days.daily({ of: 'load', periods }, 'atLeast', (open) => countPeriods(open & periods)),
        namesFreePeriods: true,
      }
    );
  },
};
