import { type Constraint, isHard } from '../../problem/constraints';
import type { Problem } from '../../problem/problem';

/** For each session, the others that a hard rule keeps off its day. */
export function findRivals(problem: Problem): number[][] {
  const rivals = problem.sessions.map(() => new Set<number>());
  for (const constraint of problem.constraints.filter(isHard)) {
    const { sessions, meetings } = keptApart(constraint);
    sessions.forEach((session, index) => {
      sessions.forEach(
        (other, otherIndex) => meetings[index] !== meetings[otherIndex] && rivals[session].add(other),
      );
    });
  }
  return rivals.map((others) => [...others]);
}

function keptApart(constraint: Constraint): { sessions: number[]; meetings: number[] } {
  if (constraint.kind === 'spread' && constraint.count === 'meetingsPerDay' && constraint.bound === 1) {
    return { sessions: constraint.sessions, meetings: constraint.meetings ?? constraint.sessions };
  }
  if (constraint.kind === 'pairs' && constraint.relation === 'daysApart' && constraint.bound > 0) {
    return { sessions: constraint.sessions, meetings: constraint.sessions };
  }
  return { sessions: [], meetings: [] };
}
