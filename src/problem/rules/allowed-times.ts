import { msg } from '../../language/message';
import { avoiding } from '../compile/demands';
import { complement } from '../grid';
import { type RuleOnSessions, telling } from './rule';

export const allowedTimes: RuleOnSessions<'slots'> = {
  title: msg('Allowed times'),
  explain: telling('the session {sessions} lies outside its allowed times'),
  compile: (sessions, { slots }, problem) =>
    sessions.map((session) =>
      avoiding(session, complement(problem.school.week, slots), problem.sessions[session].length),
    ),
};
