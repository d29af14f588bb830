import { range } from '../../common/collections';
import type { DayPattern } from '../measures';
import type { Placement, Problem } from '../problem';
import { covered, dayOf, UNPLACED } from '../time';

export interface AgendaDay extends DayPattern {
  /** In order of their starts. */
  sessions: number[];
}

/** A placement, with each teacher's and cohort's days laid out. */
export interface Agenda extends Placement {
  problem: Problem;
  /** By resource, then by day. */
  days: AgendaDay[][];
}

/** Lays out the days of all resources, or only those of some. */
export function layOut(
  problem: Problem,
  placement: Placement,
  resources = range(problem.resources.length),
): Agenda {
  const { starts, duties } = placement;
  const days: AgendaDay[][] = [];
  for (const resource of resources) {
    const { blocked, sessions, assignable } = problem.resources[resource];
    days[resource] = blocked.map((periods) => ({ taught: 0, duties: 0, blocked: periods, sessions: [] }));
    for (const session of inOrder(starts, sessions)) {
      if (assignable !== undefined && !placement.assigned[session].includes(assignable)) continue;
      const day = days[resource][dayOf(starts[session])];
      day.taught |= covered(starts[session], problem.sessions[session].length);
      day.sessions.push(session);
    }
  }
  for (const { teacher, time } of duties)
    for (const resource of problem.resourcesOfTeacher[teacher])
      if (resource in days) days[resource][dayOf(time)].duties |= covered(time, 1);
  return { ...placement, problem, days };
}

/** Those of the sessions that are placed, earliest first. */
export function inOrder(starts: number[], sessions: number[]): number[] {
  return sessions.filter((session) => starts[session] !== UNPLACED).sort((a, b) => starts[a] - starts[b]);
}
