import { msg } from '../../language/message';
import { type RuleOnSessions, telling } from './rule';

export const adjacentIfSameDay: RuleOnSessions = {
  title: msg('Adjacent if on the same day'),
  explain: telling('the sessions {sessions} must be adjacent, as they share a day'),
  compile: (sessions) => ({ kind: 'pairs', relation: 'adjacentIfSameDay', sessions, bound: 0 }),
};
