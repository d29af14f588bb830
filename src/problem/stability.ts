import { applySchoolRules } from './compile/apply-rules';
import { ofKind } from './constraints';
import type { Placement, Problem } from './problem';

export interface Stability {
  /** Move at most this many, and make the cost as low as that allows. Absent: move as few as possible. */
  maxMoves?: number;
  /** If either is given, only the sessions of these may move. */
  onlyClasses?: string[];
  onlyTeachers?: string[];
}

/** The problem of re-solving from `origin`. */
export function withStability(problem: Problem, origin: Placement, stability: Stability): Problem {
  const added = applySchoolRules(problem.school, (rule) => [[rule.forResolve?.(problem, origin, stability)]]);
  // A session that must stay put can no longer be exchanged with the others of its lesson.
  const held = new Set(ofKind(added, 'starts').map(({ session }) => session));
  const sessions = problem.sessions.map((session, position) =>
    held.has(position) ? { ...session, numbered: true } : session,
  );
  return { ...problem, sessions, constraints: [...problem.constraints, ...added] };
}
