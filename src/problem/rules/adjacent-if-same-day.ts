import { msg } from '../../language/message';
import type { RuleOnSessions } from './rule';

export const adjacentIfSameDay: RuleOnSessions = {
  title: msg('Adjacent if on the same day'),
  explain: (facts) => msg('the sessions {sessions} must be adjacent, as they share a day', facts),
  compile: (sessions) => ({ kind: 'pairs', relation: 'adjacentIfSameDay', sessions, bound: 0 }),
};
