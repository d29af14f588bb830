import { msg } from '../../language/message';
import { type LimitRule, telling } from './rule';

export const gapsInWindows: LimitRule = {
  title: msg('Most idle periods in chosen times'),
  explain: telling(
    '{who} has {value, plural, one {# idle period} other {# idle periods}} in the chosen times, but may have at most {bound}',
  ),
  compile: (days, _, __, given) => days.between('week', { of: 'gaps', lunch: undefined }, given),
};
