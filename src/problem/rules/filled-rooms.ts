import { msg } from '../../language/message';
import { eachServed } from '../compile/demands';
import type { RuleOnSessions } from './rule';
import { lacksRoom } from './sentences';

export const filledRooms: RuleOnSessions<'rooms'> = {
  title: msg('A room for each choice among some rooms'),
  explain: lacksRoom,
  compile: (sessions, { rooms }, problem) =>
    sessions.flatMap((session) =>
      eachServed(
        session,
        problem.sessions[session].needs
          .map((need) => need.candidates)
          .filter((own) => own.every((room) => rooms.includes(room))),
      ),
    ),
};
