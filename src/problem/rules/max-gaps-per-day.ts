import { msg } from '../../language/message';
import { type LimitRule, telling } from './rule';

export const maxGapsPerDay: LimitRule = {
  title: msg('Most gaps a day'),
  explain: telling(
    '{who} has {value, plural, one {# gap} other {# gaps}} {when}, but may have at most {bound} a day',
  ),
  compile: (days, value) => days.daily(days.gaps, 'atMost', value),
};
