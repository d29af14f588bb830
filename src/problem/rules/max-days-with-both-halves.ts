import { msg } from '../../language/message';
import { type LimitRule, telling } from './rule';

export const maxDaysWithBothHalves: LimitRule = {
  title: msg('Most days with lessons in both the morning and the afternoon'),
  explain: telling(
    '{who} has lessons in both halves of {value, plural, one {# day} other {# days}}, but may on at most {bound}',
  ),
  compile: (days, value) => days.wholeDays('week', 'bothHalves', value),
};
