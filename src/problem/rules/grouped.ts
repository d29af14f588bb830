import { msg } from '../../language/message';
import { periodsOf } from '../problem';
import { type RuleOnSessions, telling } from './rule';

export const grouped: RuleOnSessions = {
  title: msg('Grouped'),
  explain: telling('the sessions {sessions} must be part of one unbroken block'),
  compile: (sessions, _, problem) => ({
    kind: 'pairs',
    relation: 'grouped',
    sessions,
    bound: periodsOf(problem, sessions),
  }),
};
