import { msg } from '../../language/message';
import type { RuleOnSessions } from './rule';

export const sameDay: RuleOnSessions = {
  title: msg('Same day'),
  explain: (facts) => msg('the sessions {sessions} must be on the same day', facts),
  isAligned: true,
  compile: (sessions) => ({ kind: 'pairs', relation: 'sameDay', sessions, bound: 0 }),
};
