import { msg } from '../../language/message';
import { periodZeroOf } from '../grid';
import { type SchoolRule, telling } from './rule';

export const lateStarts: SchoolRule = {
  title: msg('Late starts of classes'),
  explain: telling('{who} does not begin with the first period {when}'),
  forClass(_, days, { week, weights }) {
    if (!weights.lateStarts) return false;
    const zero = periodZeroOf(week);
    const { blocked } = days.problem.resources[days.resource];
    return days.perClass({
      ...days.daily({ of: 'lateStart' }, 'atMost', 0),
      windows: zero ? blocked.map((periods) => [days.allPeriods & ~periods & ~zero]) : undefined,
    });
  },
};
