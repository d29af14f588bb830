import { msg } from '../../language/message';
import { type RuleOnSessions, telling } from './rule';

export const minWholeDaysApart: RuleOnSessions<'value'> = {
  title: msg('Least whole days between sessions'),
  explain: telling(
    'the sessions {sessions} must be {bound, plural, =1 {on different whole days} other {at least # whole days apart}}',
  ),
  compile: (sessions, { value }) => ({ kind: 'pairs', relation: 'wholeDaysApart', sessions, bound: value }),
};
