import { msg } from '../../language/message';
import type { LimitRule } from './rule';

export const minDaysPerWeek: LimitRule = {
  title: msg('Least days a week'),
  explain: (facts) =>
    msg(
      '{who} has lessons on {value, plural, one {# day} other {# days}}, but needs at least {bound}',
      facts,
    ),
  compile: (days, value) => days.weekly({ of: 'taughtDay' }, 'atLeast', value),
};
