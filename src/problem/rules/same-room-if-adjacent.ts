import { msg } from '../../language/message';
import { candidatesFor } from '../compile/demands';
import { type RuleOnSessions, telling } from './rule';

export const sameRoomIfAdjacent: RuleOnSessions = {
  title: msg('Same room if adjacent'),
  explain: telling('the sessions {sessions} follow each other, and must have the same room'),
  compile: (sessions, _, problem) => ({
    kind: 'assignment',
    count: 'neighbours',
    sessions,
    assignables: candidatesFor(problem, sessions),
    bound: 0,
  }),
};
