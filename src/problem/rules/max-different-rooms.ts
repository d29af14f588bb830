import { msg } from '../../language/message';
import { candidatesFor } from '../compile/demands';
import { type RuleOnSessions, telling } from './rule';

export const maxDifferentRooms: RuleOnSessions<'value'> = {
  title: msg('Most different rooms'),
  explain: telling(
    'the sessions {sessions} use {rooms}, but may use at most {bound, plural, one {# room} other {# rooms}}',
  ),
  compile: (sessions, { value }, problem) => ({
    kind: 'assignment',
    count: 'different',
    sessions,
    assignables: candidatesFor(problem, sessions),
    bound: value,
  }),
};
