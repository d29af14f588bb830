import { msg } from '../../language/message';
import type { RuleOnSessions } from './rule';

export const notOverlapping: RuleOnSessions = {
  title: msg('Not at the same time'),
  explain: (facts) => msg('the sessions {sessions} must not overlap', facts),
  compile: (sessions) => ({ kind: 'pairs', relation: 'periodsApart', sessions, bound: 0 }),
};
