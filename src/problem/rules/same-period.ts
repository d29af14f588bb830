import { msg } from '../../language/message';
import type { RuleOnSessions } from './rule';

export const samePeriod: RuleOnSessions = {
  title: msg('Same period'),
  explain: (facts) => msg('the sessions {sessions} must start in the same period of the day', facts),
  isAligned: true,
  compile: (sessions) => ({ kind: 'pairs', relation: 'samePeriod', sessions, bound: 0 }),
};
