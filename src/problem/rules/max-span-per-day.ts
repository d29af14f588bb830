import { msg } from '../../language/message';
import type { LimitRule } from './rule';

export const maxSpanPerDay: LimitRule = {
  title: msg('Longest day from first to last lesson'),
  explain: (facts) =>
    msg(
      'the day of {who} {when} spans {value, plural, one {# period} other {# periods}}, but may span at most {bound}',
      facts,
    ),
  compile: (days, value) => days.daily({ of: 'span' }, 'atMost', value),
};
