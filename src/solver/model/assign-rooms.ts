import { groupBy, unique } from '../../common/collections';
import type { Need, Problem } from '../../problem/problem';
import { covered, dayOf, UNPLACED } from '../../problem/time';
import { weeksHolding, weeksIn } from '../../problem/weeks';

/** Beyond this many steps back, it is quicker to let the model choose these rooms. */
const MOST_STEPS_BACK = 2000;

/** The rooms that could not be assigned, with all that compete for them. */
export interface RoomFailure {
  crowded: number[];
}

interface Request {
  session: number;
  need: Need;
  periods: number;
  /** Its rooms: the wanted ones first, and then its class's own, so that a class mostly stays in one. */
  candidates: number[];
}

/** Gives real rooms to placed sessions, around those that the model has `chosen` itself. */
export function assignRooms(
  problem: Problem,
  starts: number[],
  needsOf: (session: number) => Need[],
  chosen: (number[] | undefined)[],
): number[][] | RoomFailure {
  const rooms = chosen.map((given) => [...(given ?? [])]);
  const placed = [...starts.keys()].filter((session) => starts[session] !== UNPLACED);
  const crowded: number[] = [];
  for (const [day, sessions] of groupBy(placed, (session) => dayOf(starts[session]))) {
    const taken = problem.assignables.map(({ blocked }) => problem.weekShares.map(() => blocked[day]));
    const requests = sessions.flatMap((session): Request[] => {
      const { length, resources } = problem.sessions[session];
      const periods = covered(starts[session], length);
      for (const room of rooms[session])
        toggle(taken[room], weeksHolding(problem.sessions[session], room), periods);
      const rotated = ({ candidates: pool, wanted = [] }: Need): number[] =>
        unique([...wanted, ...pool.map((_, index) => pool[(index + (resources.at(-1) ?? 0)) % pool.length])]);
      return chosen[session]
        ? []
        : needsOf(session).map((need) => ({ session, need, periods, candidates: rotated(need) }));
    });
    for (const competitors of competing(requests.filter(({ need }) => !need.optional))) {
      if (!serve(competitors, taken, rooms, { left: MOST_STEPS_BACK }))
        crowded.push(...competitors.flatMap(({ need }) => need.candidates));
    }
    for (const request of requests.filter(({ need }) => need.optional))
      serve([request], taken, rooms, { left: 0 });
  }
  return crowded.length > 0 ? { crowded: unique(crowded) } : rooms;
}

/** Splits requests into sets that share no room. */
function competing(requests: Request[]): Request[][] {
  let sets: { rooms: Set<number>; requests: Request[] }[] = [];
  for (const alike of groupBy(requests, ({ need }) => need.candidates.join()).values()) {
    const { candidates } = alike[0].need;
    const touched = sets.filter((set) => candidates.some((room) => set.rooms.has(room)));
    const merged = {
      rooms: new Set([...candidates, ...touched.flatMap((set) => [...set.rooms])]),
      requests: [...alike, ...touched.flatMap((set) => set.requests)],
    };
    sets = [...sets.filter((set) => !touched.includes(set)), merged];
  }
  return sets.map((set) => set.requests);
}

/** Serves the request with the fewest free rooms first, and steps back where one has none. */
function serve(requests: Request[], taken: number[][], rooms: number[][], steps: { left: number }): boolean {
  if (requests.length === 0) return true;
  const options = requests.map(({ candidates, periods, need }) =>
    candidates.filter((room) => weeksIn(need.weeks).every((week) => (taken[room][week] & periods) === 0)),
  );
  const urgency = (index: number): number =>
    options[index].length - (requests[index].periods & (requests[index].periods >> 1) ? 0.5 : 0);
  const next = options.reduce((best, _, index) => (urgency(index) < urgency(best) ? index : best), 0);
  const { session, periods, need } = requests[next];
  for (const room of options[next]) {
    toggle(taken[room], need.weeks, periods);
    rooms[session].push(room);
    if (serve(requests.toSpliced(next, 1), taken, rooms, steps)) return true;
    rooms[session].pop();
    toggle(taken[room], need.weeks, periods);
    if (--steps.left < 0) return false;
  }
  return false;
}

/** Takes or frees a room's periods in some kinds of week. */
function toggle(taken: number[], weeks: number, periods: number): void {
  for (const week of weeksIn(weeks)) taken[week] ^= periods;
}
