import { match } from '../../common/collections';
import type { Placement, Problem } from '../problem';
import { covered, dayOf, UNPLACED } from '../time';
import { haveCommonWeek, weeksHolding } from '../weeks';

/**
 * A placement with some sessions at new starts. Each keeps its rooms and teachers where they are free and takes
 * others where they are not; a room that cannot be replaced is kept, so that the clash shows.
 */
export function withStarts(problem: Problem, placement: Placement, targets: Map<number, number>): Placement {
  const starts = [...placement.starts];
  const rooms = [...placement.assigned];
  for (const [session, start] of targets) {
    starts[session] = start;
    rooms[session] = [];
  }
  for (const [session, start] of targets) {
    if (start === UNPLACED) continue;
    const { length, needs } = problem.sessions[session];
    if (needs.length === 0) continue;
    const taken = new Set<number>();
    const sharesWeek = (other: number, assignable: number): boolean =>
      haveCommonWeek(
        weeksHolding(problem.sessions[other], assignable),
        weeksHolding(problem.sessions[session], assignable),
      );
    for (let other = 0; other < starts.length; other++) {
      if (
        starts[other] !== UNPLACED &&
        starts[other] < start + length &&
        start < starts[other] + problem.sessions[other].length
      ) {
        for (const assignable of rooms[other]) if (sharesWeek(other, assignable)) taken.add(assignable);
      }
    }
    const isFree = (assignable: number): boolean =>
      !taken.has(assignable) &&
      (problem.assignables[assignable].blocked[dayOf(start)] & covered(start, length)) === 0;
    const held = placement.assigned[session];
    // A lesson does not change its teacher in passing. One without any takes that of its other sessions.
    const { lesson } = problem.sessions[session];
    const ofLesson =
      held.length > 0
        ? held
        : placement.assigned.filter((_, other) => problem.sessions[other].lesson === lesson).flat();
    const keptOr = (candidates: number[]): number[] => {
      const kept = candidates.filter((assignable) => ofLesson.includes(assignable));
      return kept.length > 0 ? kept : candidates.filter(isFree);
    };
    const given = match(
      needs.map((need) =>
        (need.teacher ? keptOr(need.candidates) : need.candidates.filter(isFree)).sort(
          (a, b) => Number(held.includes(b)) - Number(held.includes(a)),
        ),
      ),
    );
    needs.forEach((need, index) => {
      if (!need.optional)
        given[index] ??= held.find(
          (assignable) => need.candidates.includes(assignable) && !given.includes(assignable),
        );
      if (need.teacher) given[index] ??= need.candidates.find((assignable) => !given.includes(assignable));
    });
    rooms[session] = given.filter((assignable) => assignable !== undefined);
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
          rooms[session].some((assignable) => problem.assignables[assignable].teacher === teacher)
        )
      );
    }),
  );
  return { starts, assigned: rooms, duties };
}
