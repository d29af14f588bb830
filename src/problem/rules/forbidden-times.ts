import { msg } from '../../language/message';
import { avoiding } from '../compile/demands';
import type { RuleOnSessions } from './rule';

export const forbiddenTimes: RuleOnSessions<'slots'> = {
  title: msg('Forbidden times'),
  explain: (facts) => msg('the session {sessions} touches one of its forbidden times', facts),
  takes: 'slots',
  compile: (sessions, { slots }, problem) =>
    sessions.map((session) => avoiding(session, slots, problem.sessions[session].length)),
};
