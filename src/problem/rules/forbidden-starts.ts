import { msg } from '../../language/message';
import { avoiding } from '../compile/demands';
import { type RuleOnSessions, telling } from './rule';

export const forbiddenStarts: RuleOnSessions<'slots'> = {
  title: msg('Forbidden starts'),
  explain: telling('the session {sessions} begins at one of its forbidden starts'),
  compile: (sessions, { slots }) => sessions.map((session) => avoiding(session, slots)),
};
