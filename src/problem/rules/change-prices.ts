import type { Problem } from '../problem';
import type { Stability } from '../stability';
import type { RuleName } from './list';

/** What a move costs in multiples of the highest other price: enough to put it before everything else. */
const MOVE_FACTOR = 1000;
/** In moves. Another room is the smallest change, and going without one is worse than a long chain of moves. */
const OTHER_ROOM = 0.25;
const LOST_ROOM = 20;

/** The rules that steer a re-solve. What they cost is no part of the timetable's cost. */
export const CHANGE_RULES: RuleName[] = ['moved', 'otherRoom', 'lostRoom'];

/** What each kind of change costs in a re-solve. */
export function changePrices(
  { constraints }: Problem,
  { maxMoves }: Stability,
): { move: number; otherRoom: number; lostRoom: number } {
  const prices = constraints.flatMap(({ price }) => price || []);
  const dear = MOVE_FACTOR * prices.reduce((a, b) => Math.max(a, b), 1);
  // Within a number of moves, the small price keeps a session as it is unless a change gains something.
  const move = maxMoves === undefined ? dear : prices.reduce((a, b) => Math.min(a, b), 1) / MOVE_FACTOR;
  return { move, otherRoom: OTHER_ROOM * move, lostRoom: LOST_ROOM * dear };
}
