import { msg } from '../../language/message';
import { type RuleOnSessions, telling } from './rule';

export const forbiddenRooms: RuleOnSessions<'rooms'> = {
  title: msg('Rooms to avoid'),
  explain: telling('the session {sessions} has a room that it should avoid: it has {rooms}'),
  takes: 'rooms',
  compile: (sessions, { rooms }) =>
    sessions.map((session) => ({
      kind: 'roomUse',
      count: 'different',
      sessions: [session],
      rooms,
      bound: 0,
    })),
};
