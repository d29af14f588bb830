import { msg } from '../../language/message';
import { inOneOf } from '../compile/demands';
import type { RuleOnSessions } from './rule';
import { wrongRoom } from './sentences';

export const preferredRooms: RuleOnSessions<'rooms'> = {
  title: msg('Preferred rooms'),
  explain: wrongRoom,
  compile: (sessions, { rooms }) => sessions.map((session) => inOneOf(session, rooms)),
};
