import { msg } from '../../language/message';
import { type RuleOnSessions, telling } from './rule';

export const samePeriod: RuleOnSessions = {
  title: msg('Same period'),
  explain: telling('the sessions {sessions} must start in the same period of the day'),
  compile: (sessions) => ({ kind: 'pairs', relation: 'samePeriod', sessions, bound: 0 }),
};
