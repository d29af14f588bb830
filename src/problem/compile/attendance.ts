import { append } from '../../common/collections';
import type { Problem } from '../problem';
import { weeksWithout } from '../weeks';
import { Days } from './days';

/** Each teacher and cohort with those of the sessions that they attend. */
export function attendance(problem: Problem, sessions: number[]): [number, number[]][] {
  const attended = new Map<number, number[]>();
  for (const session of sessions) {
    for (const resource of problem.sessions[session].resources) append(attended, resource, session);
  }
  return [...attended].filter(
    ([resource]) => !problem.resources[resource].isStandIn && problem.resources[resource].kind !== 'pupil',
  );
}

/**
 * Adds a stand-in for everyone who attends some of the sessions, so that a bound on days counts only those.
 * Someone whose share is part of another's needs none.
 */
export function addStandIns(problem: Problem, sessions: number[]): Days[] {
  const widest = attendance(problem, sessions).sort((a, b) => b[1].length - a[1].length);
  return widest
    .filter(
      ([resource, share], index) =>
        !widest
          .slice(0, index)
          .some(
            ([other, wider]) =>
              weeksWithout(problem.resources[resource].weeks, problem.resources[other].weeks) === 0 &&
              share.every((session) => wider.includes(session)),
          ),
    )
    .map(([resource, share]) => {
      const blocked = problem.closed.map(() => 0);
      const standIn = problem.resources.length;
      problem.resources.push({
        ...problem.resources[resource],
        teacher: undefined,
        blocked,
        sessions: share,
        isStandIn: true,
      });
      // At the front, because a session's last resource must stay its class, which picks its first room.
      for (const session of share) problem.sessions[session].resources.unshift(standIn);
      return new Days(problem, standIn);
    });
}
