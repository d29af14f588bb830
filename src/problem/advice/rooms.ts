import { match, range } from '../../common/collections';
import { Needs } from '../compile/needs';
import { type Placement, type Problem, roomNeedsOf } from '../problem';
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
    const { needs } = problem.sessions[session];
    if (needs.length === 0) continue;
    const isFree = freeFor(problem, { starts, assigned: rooms }, session);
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

export interface RoomOption {
  room: number;
  /** Whether the session's lesson asks for it, or has it as a home room. */
  isUsual: boolean;
}

/** The other rooms that are free throughout a placed session and hold its pupils, the usual ones first. */
export function freeRooms(problem: Problem, placement: Placement, session: number): RoomOption[] {
  const { school, sessions } = problem;
  const { lesson, number, weeks } = sessions[session];
  if (placement.starts[session] === UNPLACED) return [];
  const unpinned = new Needs({ ...school, fixings: [] });
  const usual = unpinned.needs(lesson, number, weeks).flatMap(({ candidates }) => candidates);
  const free = range(school.rooms.length)
    .filter(freeFor(problem, placement, session))
    .filter((room) => !placement.assigned[session].includes(room));
  // How pupils divide between several rooms is not known.
  return (roomNeedsOf(sessions[session]).length > 1 ? free : unpinned.largeEnough(lesson, free))
    .map((room) => ({ room, isUsual: usual.includes(room) }))
    .sort((a, b) => Number(b.isUsual) - Number(a.isUsual));
}

/** Says whether a room or teacher is neither blocked nor taken by another session while this one is held. */
function freeFor(
  { sessions, assignables }: Problem,
  { starts, assigned }: Pick<Placement, 'starts' | 'assigned'>,
  session: number,
): (assignable: number) => boolean {
  const start = starts[session];
  const { length } = sessions[session];
  const taken = new Set<number>();
  for (let other = 0; other < starts.length; other++) {
    const overlaps = starts[other] < start + length && start < starts[other] + sessions[other].length;
    if (other === session || starts[other] === UNPLACED || !overlaps) continue;
    for (const assignable of assigned[other])
      if (
        haveCommonWeek(weeksHolding(sessions[other], assignable), weeksHolding(sessions[session], assignable))
      )
        taken.add(assignable);
  }
  return (assignable) =>
    !taken.has(assignable) && (assignables[assignable].blocked[dayOf(start)] & covered(start, length)) === 0;
}
