import { msg } from '../../language/message';
import { type RuleOnSessions, telling } from './rule';

export const orderedIfSameDay: RuleOnSessions = {
  title: msg('Ordered if on the same day'),
  explain: telling('the sessions {sessions} must come in this order, as they share a day'),
  compile: (sessions) => ({ kind: 'pairs', relation: 'orderedIfSameDay', sessions, bound: 0 }),
};
