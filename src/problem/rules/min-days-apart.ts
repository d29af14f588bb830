import { msg } from '../../language/message';
import { type RuleOnSessions, telling } from './rule';

export const minDaysApart: RuleOnSessions<'value'> = {
  title: msg('Least days between sessions'),
  explain: telling(
    'the sessions {sessions} must be {bound, plural, =1 {on different days} other {at least # days apart}}',
  ),
  compile: (sessions, { value }) => ({ kind: 'pairs', relation: 'daysApart', sessions, bound: value }),
};
