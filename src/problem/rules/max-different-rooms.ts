import { msg } from '../../language/message';
import { roomsFor } from '../compile/demands';
import { type RuleOnSessions, telling } from './rule';

export const maxDifferentRooms: RuleOnSessions<'value'> = {
  title: msg('Most different rooms'),
  takes: 'value',
  explain: telling(
    'the sessions {sessions} use {rooms}, but may use at most {bound, plural, one {# room} other {# rooms}}',
  ),
  compile: (sessions, { value }, problem) => ({
    kind: 'roomUse',
    count: 'different',
    sessions,
    rooms: roomsFor(problem, sessions),
    bound: value,
  }),
};
