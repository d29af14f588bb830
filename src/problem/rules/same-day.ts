import { msg } from '../../language/message';
import { type RuleOnSessions, telling } from './rule';

export const sameDay: RuleOnSessions = {
  title: msg('Same day'),
  explain: telling('the sessions {sessions} must be on the same day'),
  compile: (sessions) => ({ kind: 'pairs', relation: 'sameDay', sessions, bound: 0 }),
};
