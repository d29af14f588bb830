import { msg } from '../../language/message';
import { type RuleOnSessions, telling } from './rule';

export const sameHalfIfSameDay: RuleOnSessions = {
  title: msg('Not in a morning and its afternoon'),
  explain: telling('the sessions {sessions} must not lie in both halves of one day'),
  compile: (sessions) => ({ kind: 'pairs', relation: 'sameHalfIfSameDay', sessions, bound: 0 }),
};
