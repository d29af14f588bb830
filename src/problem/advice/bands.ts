import { unique } from '../../common/collections';
import { sessionsOf } from '../constraints';
import type { Problem } from '../problem';

/** A session, and those that its band holds at the same time. A planner moves and pins them as one. */
export function bandOf({ sessions, constraints }: Problem, session: number): number[] {
  if (sessions[session].lesson.band === undefined) return [session];
  const tie = constraints.find(
    (constraint) => constraint.rule === 'band' && sessionsOf(constraint).includes(session),
  );
  return unique([session, ...(tie ? sessionsOf(tie) : [])]);
}
