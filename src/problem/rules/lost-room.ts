import { msg } from '../../language/message';
import { eachServed } from '../compile/demands';
import { roomNeedsOf, roomsAmong } from '../problem';
import { changePrices } from './change-prices';
import { type SchoolRule, telling } from './rule';

/** A session that may go without a room keeps as many as it had, if any moves make that possible. */
export const lostRoom: SchoolRule = {
  title: msg('No session loses its room'),
  explain: telling('the session {sessions} loses a room, and has {rooms}'),
  forResolve(problem, origin, stability) {
    const price = changePrices(problem, stability).lostRoom;
    return problem.sessions.flatMap((session, position) => {
      const needs = roomNeedsOf(session);
      const required = needs.filter(({ optional }) => !optional).length;
      const had = roomsAmong(problem, origin.assigned[position]).length;
      const served = eachServed(
        position,
        needs.map(({ candidates }) => candidates),
      );
      return served.slice(required, had).map((demand) => ({ ...demand, price }));
    });
  },
};
