import { range } from '../../../../common/collections';
import { isDue } from '../../../../problem/choices';
import { involvedIn, type Placement, type Problem } from '../../../../problem/problem';
import { UNPLACED } from '../../../../problem/time';
import { type Scope, settledAt, type Treatment } from '../../../model/scope';

/** The treatments that keep a timetable as it stands, with what it lacks left out. */
export function treatmentsIn(problem: Problem, { starts, assigned }: Placement): Treatment[] {
  const nowhere = range(problem.days).fill(0);
  return starts.map((start, session) =>
    start === UNPLACED && isDue(problem, starts, session)
      ? { is: 'free', within: nowhere, price: 0 }
      : settledAt(start, assigned[session]),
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
  const inOtherWeeks = [...touched, ...idle].flatMap((resource) => {
    const { teacher } = problem.resources[resource];
    return teacher === undefined ? [] : problem.resourcesOfTeacher[teacher];
  });
  return new Set([...touched, ...inOtherWeeks]);
}

export function without(
  { starts, assigned, duties }: Placement,
  isOut: (session: number) => boolean,
): Placement {
  return {
    starts: starts.map((start, session) => (isOut(session) ? UNPLACED : start)),
    assigned: assigned.map((given, session) => (isOut(session) ? [] : given)),
    duties,
  };
}
