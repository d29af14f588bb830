import { msg } from '../../language/message';
import { type RuleOnSessions, telling } from './rule';

export const consecutive: RuleOnSessions = {
  title: msg('Consecutive'),
  explain: telling('the sessions {sessions} must follow each other directly, in this order'),
  compile: (sessions) => ({ kind: 'pairs', relation: 'consecutive', sessions, bound: 0 }),
};
