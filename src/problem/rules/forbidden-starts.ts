import { msg } from '../../language/message';
import { avoiding } from '../compile/demands';
import type { RuleOnSessions } from './rule';

export const forbiddenStarts: RuleOnSessions<'slots'> = {
  title: msg('Forbidden starts'),
  explain: (facts) => msg('the session {sessions} begins at one of its forbidden starts', facts),
  takes: 'slots',
  compile: (sessions, { slots }) => sessions.map((session) => avoiding(session, slots)),
};
