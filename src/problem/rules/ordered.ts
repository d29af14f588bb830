import { msg } from '../../language/message';
import { type RuleOnSessions, telling } from './rule';

export const ordered: RuleOnSessions = {
  title: msg('Ordered'),
  explain: telling('the sessions {sessions} must come in this order in the week'),
  compile: (sessions) => ({ kind: 'pairs', relation: 'ordered', sessions, bound: 0 }),
};
