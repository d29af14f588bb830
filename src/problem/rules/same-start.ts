import { msg } from '../../language/message';
import type { RuleOnSessions } from './rule';

export const sameStart: RuleOnSessions = {
  title: msg('Same time'),
  explain: (facts) => msg('the sessions {sessions} must start at the same time', facts),
  isAligned: true,
  compile: (sessions) => ({ kind: 'pairs', relation: 'sameStart', sessions, bound: 0 }),
};
