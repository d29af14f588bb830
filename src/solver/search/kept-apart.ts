import { type Constraint, isHard } from '../../problem/constraints';
import type { Problem } from '../../problem/problem';

/** For each session, the others that a hard rule keeps off its day. */
export function findKeptApart(problem: Problem): number[][] {
  const keptApart = problem.sessions.map(() => new Set<number>());
  for (const constraint of problem.constraints.filter(isHard)) {
    const { sessions, meetings } = sessionsKeptApartBy(constraint);
    sessions.forEach((session, index) => {
      sessions.forEach(
        (other, otherIndex) => meetings[index] !== meetings[otherIndex] && keptApart[session].add(other),
      );
    });
  }
  return keptApart.map((others) => [...others]);
}

function sessionsKeptApartBy(constraint: Constraint): { sessions: number[]; meetings: number[] } {
  if (constraint.kind === 'spread' && constraint.count === 'meetingsPerDay' && constraint.bound === 1) {
    return { sessions: constraint.sessions, meetings: constraint.meetings ?? constraint.sessions };
  }
  if (constraint.kind === 'pairs' && constraint.relation === 'daysApart' && constraint.bound > 0) {
    return { sessions: constraint.sessions, meetings: constraint.sessions };
  }
  return { sessions: [], meetings: [] };
}
