import { msg } from '../../language/message';
import { avoiding } from '../compile/demands';
import { type RuleOnSessions, telling } from './rule';

export const forbiddenTimes: RuleOnSessions<'slots'> = {
  title: msg('Forbidden times'),
  explain: telling('the session {sessions} touches one of its forbidden times'),
  compile: (sessions, { slots }, problem) =>
    sessions.map((session) => avoiding(session, slots, problem.sessions[session].length)),
};
