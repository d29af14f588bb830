import { msg } from '../../language/message';
import type { RuleOnSessions } from './rule';

export const consecutive: RuleOnSessions = {
  title: msg('Consecutive'),
  explain: (facts) => msg('the sessions {sessions} must follow each other directly, in this order', facts),
  isAligned: true,
  compile: (sessions) => ({ kind: 'pairs', relation: 'consecutive', sessions, bound: 0 }),
};
