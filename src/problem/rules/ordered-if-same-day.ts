import { msg } from '../../language/message';
import type { RuleOnSessions } from './rule';

export const orderedIfSameDay: RuleOnSessions = {
  title: msg('Ordered if on the same day'),
  explain: (facts) => msg('the sessions {sessions} must come in this order, as they share a day', facts),
  isAligned: true,
  compile: (sessions) => ({ kind: 'pairs', relation: 'orderedIfSameDay', sessions, bound: 0 }),
};
