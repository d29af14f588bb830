import { range } from '../../../common/collections';
import { isDue } from '../../../problem/choices';
import { involvedIn, type Placement, type Problem } from '../../../problem/problem';
import { UNPLACED } from '../../../problem/time';
import { type Role, type Scope, settledAt } from '../model/scope';

/** The roles that keep a timetable as it stands, with what it lacks left out. */
export function rolesIn(problem: Problem, { starts, rooms }: Placement): Role[] {
  const nowhere = range(problem.days).fill(0);
  return starts.map((start, session) =>
    start === UNPLACED && isDue(problem, starts, session)
      ? { is: 'free', within: nowhere, price: 0 }
      : settledAt(start, rooms[session]),
  );
}

/** The teachers, classes and pupils of some sessions. */
export function focusOn(problem: Problem, sessions: number[]): Scope['focus'] {
  const touched = new Set(sessions.flatMap((session) => involvedIn(problem.sessions[session])));
  // A teacher without lessons could otherwise take no standby.
  const idle = problem.resourcesOfTeacher
    .filter((own) => own.every((resource) => problem.resources[resource].sessions.length === 0))
    .flat();
  // Standby is the same in all kinds of week, so a teacher is in focus in all of them or in none.
  const inOtherWeeks = [...touched, ...idle].flatMap(
    (resource) => problem.resourcesOfTeacher.at(problem.resources[resource].teacher ?? Infinity) ?? [],
  );
  return new Set([...touched, ...inOtherWeeks]);
}

export function without(
  { starts, rooms, duties }: Placement,
  isOut: (session: number) => boolean,
): Placement {
  return {
    starts: starts.map((start, session) => (isOut(session) ? UNPLACED : start)),
    rooms: rooms.map((given, session) => (isOut(session) ? [] : given)),
    duties,
  };
}

/** Whether a timetable has all that it should of these sessions. */
export function hasPlaced(problem: Problem, { starts }: Placement, sessions = range(starts.length)): boolean {
  return sessions.every((session) => starts[session] !== UNPLACED || !isDue(problem, starts, session));
}
