import { msg } from '../../language/message';
import { type LimitRule, telling } from './rule';

export const maxGapLength: LimitRule = {
  title: msg('Longest gap'),
  explain: telling(
    '{who} has a gap of {value, plural, one {# period} other {# periods}} {when}, but may have one of at most {bound}',
  ),
  compile: (days, value) => days.daily({ of: 'longestGap', lunch: days.lunch }, 'atMost', value),
};
