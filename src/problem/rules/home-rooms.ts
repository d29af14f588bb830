import { msg } from '../../language/message';
import { inOneOf } from '../compile/demands';
import type { SchoolRule } from './rule';
import { wrongRoom } from './sentences';

/** Only priced home rooms need a constraint. Hard ones are the session’s room need. */
export const homeRooms: SchoolRule = {
  title: msg('Home rooms'),
  explain: wrongRoom,
  forSession({ lesson, number }, session, _, { rooms }) {
    const home = rooms.homeOf(lesson, number);
    return (
      home?.price !== undefined && { ...inOneOf(session, rooms.positionsOf(home.rooms)), price: home.price }
    );
  },
};
