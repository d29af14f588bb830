import { msg } from '../../language/message';
import { type LimitRule, telling } from './rule';

export const maxSpanPerDay: LimitRule = {
  title: msg('Longest day from first to last lesson'),
  explain: telling(
    'the day of {who} {when} spans {value, plural, one {# period} other {# periods}}, but may span at most {bound}',
  ),
  compile: (days, value) => days.daily({ of: 'span' }, 'atMost', value),
};
