import { groupBy, lookUp, range } from '../../common/collections';
import { isDue } from '../../problem/choices';
import { likenessOf, type Placement } from '../../problem/problem';
import { Move } from './timetable/move';
import type { RatedTimetable } from './timetable/rated-timetable';
import { NONE } from './timetable/state';

/** Puts as much of a timetable on an empty timetable as is free of clashes and blocks. */
export function load(timetable: RatedTimetable, placement: Placement): void {
  const { state, problem } = timetable;
  const move = new Move(problem.sessions.length);
  const put = (session: number, start: number): boolean =>
    wasChosen(session) &&
    state.mayStart(session, start) &&
    timetable.settle(timetable.tryMove(move.clear().add(session, start)), Infinity);
  const wasChosen = (session: number): boolean => isDue(problem, placement.starts, session);
  const alike = groupBy(range(problem.sessions.length), (session) => likenessOf(problem.sessions[session]));
  const startsOfAlike = (session: number): number[] =>
    lookUp(alike, likenessOf(problem.sessions[session])).map((other) => placement.starts[other]);
  // Pinned sessions go first. A pin may have taken over another session's start, whose own is then free.
  const pinned = range(problem.sessions.length).filter((session) => state.startsOf[session].length === 1);
  const others = range(problem.sessions.length).filter((session) => state.startsOf[session].length > 1);
  for (const session of pinned) put(session, state.startsOf[session][0]);
  for (const session of others.filter((other) => !put(other, placement.starts[other]))) {
    startsOfAlike(session).some((start) => put(session, start));
  }
  keepAssignmentsAndDuties(timetable, placement, Infinity);
}

/** Gives sessions their earlier rooms, and teachers their earlier standby, where that is no worse than `limit`. */
export function keepAssignmentsAndDuties(timetable: RatedTimetable, origin: Placement, limit: number): void {
  const { assignments, standby, state, problem } = timetable;
  const before = new Map(
    problem.sessions.map(({ lesson }, session) => [
      `${origin.starts[session]} ${lesson.id}`,
      origin.assigned[session],
    ]),
  );
  problem.sessions.forEach(({ lesson }, session) => {
    const earlier = before.get(`${state.start.values[session]} ${lesson.id}`) ?? [];
    const needs = assignments.needsOf[session];
    for (const assignable of earlier) {
      const open = needs.find(
        (need) =>
          !earlier.includes(assignments.assignedTo.values[need]) &&
          assignments.candidatesOf[need].includes(assignable),
      );
      if (open !== undefined && !needs.some((need) => assignments.assignedTo.values[need] === assignable))
        timetable.settle(timetable.tryAssignment([open], assignable), limit);
    }
  });
  for (const { teacher, time } of origin.duties) {
    const isNew = (other: number): boolean =>
      standby.isOnDuty(other, time) &&
      !origin.duties.some((duty) => duty.teacher === other && duty.time === time);
    const newcomer = range(problem.school.teachers.length).find(isNew) ?? NONE;
    if (newcomer !== NONE || standby.onDuty.values[time] < standby.wanted(time))
      timetable.settle(timetable.tryDuty(time, newcomer, teacher), limit);
  }
}
