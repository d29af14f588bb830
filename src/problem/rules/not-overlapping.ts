import { msg } from '../../language/message';
import { type RuleOnSessions, telling } from './rule';

export const notOverlapping: RuleOnSessions = {
  title: msg('Not at the same time'),
  explain: telling('the sessions {sessions} must not overlap'),
  compile: (sessions) => ({ kind: 'pairs', relation: 'periodsApart', sessions, bound: 0 }),
};
