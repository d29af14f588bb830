import { match } from '../../common/collections';
import type { Placement, Problem } from '../problem';
import { covered, dayOf, UNPLACED } from '../time';
import { weeksInRoom, haveCommonWeek } from '../weeks';

/**
 * A placement with some sessions at new starts. Each keeps its rooms where they are free and takes
 * others where they are not; a room that cannot be replaced is kept, so that the clash shows.
 */
export function withStarts(problem: Problem, placement: Placement, targets: Map<number, number>): Placement {
  const starts = [...placement.starts];
  const rooms = [...placement.rooms];
  for (const [session, start] of targets) [starts[session], rooms[session]] = [start, []];
  for (const [session, start] of targets) {
    if (start === UNPLACED) continue;
    const { length, needs } = problem.sessions[session];
    if (needs.length === 0) continue;
    const taken = new Set<number>();
    const sharesWeek = (other: number, room: number): boolean =>
      haveCommonWeek(
        weeksInRoom(problem.sessions[other], room),
        weeksInRoom(problem.sessions[session], room),
      );
    for (let other = 0; other < starts.length; other++) {
      if (
        starts[other] !== UNPLACED &&
        starts[other] < start + length &&
        start < starts[other] + problem.sessions[other].length
      ) {
        for (const room of rooms[other]) if (sharesWeek(other, room)) taken.add(room);
      }
    }
    const isFree = (room: number): boolean =>
      !taken.has(room) && (problem.rooms[room].blocked[dayOf(start)] & covered(start, length)) === 0;
    const held = placement.rooms[session];
    // A lesson does not change its teacher in passing. One without any takes that of its other sessions.
    const { lesson } = problem.sessions[session];
    const ofLesson =
      held.length > 0
        ? held
        : placement.rooms.filter((_, other) => problem.sessions[other].lesson === lesson).flat();
    const keptOr = (candidates: number[]): number[] => {
      const kept = candidates.filter((room) => ofLesson.includes(room));
      return kept.length > 0 ? kept : candidates.filter(isFree);
    };
    const given = match(
      needs.map((need) =>
        (need.teacher ? keptOr(need.rooms) : need.rooms.filter(isFree)).sort(
          (a, b) => Number(held.includes(b)) - Number(held.includes(a)),
        ),
      ),
    );
    needs.forEach((need, index) => {
      if (!need.optional)
        given[index] ??= held.find((room) => need.rooms.includes(room) && !given.includes(room));
      if (need.teacher) given[index] ??= need.rooms.find((room) => !given.includes(room));
    });
    rooms[session] = given.filter((room) => room !== undefined);
  }
  // A lesson takes the place of a standby duty.
  const duties = placement.duties.filter(({ teacher, time }) =>
    [...targets].every(([session, start]) => {
      const { resources, length } = problem.sessions[session];
      return (
        start === UNPLACED ||
        time < start ||
        time >= start + length ||
        !(
          resources.some((resource) => problem.resources[resource].teacher === teacher) ||
          rooms[session].some((room) => problem.rooms[room].teacher === teacher)
        )
      );
    }),
  );
  return { starts, rooms, duties };
}
