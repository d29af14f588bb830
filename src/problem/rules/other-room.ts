import { groupBy, lookUp, range } from '../../common/collections';
import { msg } from '../../language/message';
import { likenessOf, roomNeedsOf, roomsAmong } from '../problem';
import { UNPLACED } from '../time';
import { changePrices } from './change-prices';
import { type SchoolRule, telling } from './rule';

export const otherRoom: SchoolRule = {
  title: msg('Sessions keep their rooms'),
  explain: telling('{who} was {pin}, but now has {sessions}, with {rooms}'),
  forResolve(problem, origin, stability) {
    const { sessions } = problem;
    const price = changePrices(problem, stability).otherRoom;
    const alike = groupBy(range(sessions.length), (session) => likenessOf(sessions[session]));
    return sessions.map((session, position) => {
      const start = origin.starts[position];
      const rooms = roomsAmong(problem, origin.assigned[position]);
      const hasChoice = roomNeedsOf(session).some((need) => need.candidates.length > 1);
      if (start === UNPLACED || rooms.length === 0 || !hasChoice) return false;
      return {
        kind: 'pin',
        sessions: lookUp(alike, likenessOf(session)),
        start,
        rooms,
        roomCount: rooms.length,
        price,
      };
    });
  },
};
