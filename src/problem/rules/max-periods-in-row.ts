import { msg } from '../../language/message';
import { type LimitRule, telling } from './rule';

export const maxPeriodsInRow: LimitRule = {
  title: msg('Most periods in a row'),
  explain: telling(
    '{who} has {value, plural, one {# period} other {# periods}} in a row {when}, but may have at most {bound}',
  ),
  compile: (days, value) => days.daily({ of: 'run' }, 'atMost', value),
};
