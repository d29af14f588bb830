import { msg } from '../../language/message';
import { type RuleOnSessions, telling } from './rule';

export const forbiddenRooms: RuleOnSessions<'rooms'> = {
  title: msg('Rooms to avoid'),
  explain: telling('the session {sessions} has a room that it should avoid: it has {rooms}'),
  compile: (sessions, { rooms }) =>
    sessions.map((session) => ({
      kind: 'assignment',
      count: 'different',
      sessions: [session],
      assignables: rooms,
      bound: 0,
    })),
};
