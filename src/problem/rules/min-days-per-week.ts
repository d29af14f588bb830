import { msg } from '../../language/message';
import { type LimitRule, telling } from './rule';

export const minDaysPerWeek: LimitRule = {
  title: msg('Least days a week'),
  explain: telling(
    '{who} has lessons on {value, plural, one {# day} other {# days}}, but needs at least {bound}',
  ),
  compile: (days, value) => days.weekly({ of: 'taughtDay' }, 'atLeast', value),
};
