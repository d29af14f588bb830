import { msg } from '../../language/message';
import { type RuleOnSessions, telling } from './rule';

export const sameStart: RuleOnSessions = {
  title: msg('Same time'),
  explain: telling('the sessions {sessions} must start at the same time'),
  compile: (sessions) => ({ kind: 'pairs', relation: 'sameStart', sessions, bound: 0 }),
};
