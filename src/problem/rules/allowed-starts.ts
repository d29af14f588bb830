import { msg } from '../../language/message';
import { avoiding } from '../compile/demands';
import { complement } from '../grid';
import { type RuleOnSessions, telling } from './rule';

export const allowedStarts: RuleOnSessions<'slots'> = {
  title: msg('Allowed starts'),
  explain: telling('the session {sessions} does not begin at one of its allowed starts'),
  compile: (sessions, { slots }, problem) =>
    sessions.map((session) => avoiding(session, complement(problem.school.week, slots))),
};
