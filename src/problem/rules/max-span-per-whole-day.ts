import { msg } from '../../language/message';
import { type LimitRule, telling } from './rule';

export const maxSpanPerWholeDay: LimitRule = {
  title: msg('Longest span of a morning and its afternoon'),
  explain: telling(
    'the lessons of {who} span {value, plural, one {# period} other {# periods}} {when} and its afternoon, but may span at most {bound}',
  ),
  compile: (days, value) => days.wholeDays('day', 'span', value),
};
