import { msg } from '../../language/message';
import type { RuleOnSessions } from './rule';

export const ordered: RuleOnSessions = {
  title: msg('Ordered'),
  explain: (facts) => msg('the sessions {sessions} must come in this order in the week', facts),
  isAligned: true,
  compile: (sessions) => ({ kind: 'pairs', relation: 'ordered', sessions, bound: 0 }),
};
