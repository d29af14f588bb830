import { msg } from '../../language/message';
import { type RuleOnSessions, telling } from './rule';

export const maxWholeDaysApart: RuleOnSessions<'value'> = {
  title: msg('Most whole days between sessions'),
  explain: telling(
    'the sessions {sessions} must be {bound, plural, =0 {on the same whole day} one {at most # whole day apart} other {at most # whole days apart}}',
  ),
  compile: (sessions, { value }) => ({ kind: 'pairs', relation: 'wholeDaysWithin', sessions, bound: value }),
};
