import { msg } from '../../language/message';
import { type LimitRule, telling } from './rule';

export const maxDaysPerWeek: LimitRule = {
  title: msg('Most days a week'),
  explain: telling(
    '{who} is busy on {value, plural, one {# day} other {# days}} {when}, but may be on at most {bound}',
  ),
  compile: (days, value, periods) => days.weekly({ of: 'used', periods }, 'atMost', value),
};
