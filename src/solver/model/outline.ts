import { range } from '../../common/collections';
import type { Constraint } from '../../problem/constraints';
import { type Domain, findDomains } from '../../problem/domains';
import { type Need, periodsOf, type Problem } from '../../problem/problem';
import { countPeriods, covered, periodsIn, timesIn, type WeekMask } from '../../problem/time';

/** What all models of a problem have in common. */
export interface Outline {
  domains: Domain[];
  /** By session, the starts that are open to it. */
  open: number[][];
  /** By session, the periods that it can cover. */
  reaches: WeekMask[];
  /** By session: equal for those that no row tells apart. */
  likenesses: string[];
  /** By resource, the periods that it is sure to fill, since its lessons need all that they can cover. */
  filled: (WeekMask | undefined)[];
}

const outlines = new WeakMap<Problem, Outline>();

/** A run builds thousands of small models, so this is worked out once. */
export function outlineOf(problem: Problem): Outline {
  const outline = outlines.get(problem) ?? workOut(problem);
  outlines.set(problem, outline);
  return outline;
}

function workOut(problem: Problem): Outline {
  const domains = findDomains(problem);
  const singled = new Set(problem.constraints.flatMap((constraint) => singledOut(constraint, domains)));
  const reaches = domains.map(({ starts }, session) =>
    starts.map((open) =>
      periodsIn(open).reduce((mask, period) => mask | covered(period, problem.sessions[session].length), 0),
    ),
  );
  return {
    domains,
    reaches,
    open: domains.map(({ starts }) => timesIn(starts)),
    likenesses: problem.sessions.map(({ lesson, length, numbered, choice }, session) =>
      JSON.stringify(
        numbered || choice !== undefined || singled.has(session)
          ? session
          : [lesson.id, length, domains[session]],
      ),
    ),
    filled: problem.resources.map(({ sessions, mayOverlap }) => {
      const reach = reachOf(problem, reaches, sessions);
      const openPeriods = reach.reduce((count, periods) => count + countPeriods(periods), 0);
      return !mayOverlap && periodsOf(problem, sessions) === openPeriods ? reach : undefined;
    }),
  };
}

/** The periods that any of some sessions can cover. */
export function reachOf({ days }: Problem, reaches: WeekMask[], sessions: number[]): WeekMask {
  return range(days).map((day) => sessions.reduce((all, session) => all | reaches[session][day], 0));
}

/** Whether every choice of rooms keeps a pin's demand on them. */
export function hasRoomsAnyway(needs: Need[], rooms: number[], roomCount: number): boolean {
  return (
    needs.filter(
      (need) => !need.optional && need.candidates.every((openPeriods) => rooms.includes(openPeriods)),
    ).length >= roomCount
  );
}

/** The sessions that a constraint's rows must tell apart from the others of their lesson. */
function singledOut(constraint: Constraint, domains: Domain[]): number[] {
  if (constraint.price === 0) return [];
  if (constraint.kind === 'pin' && constraint.start === undefined) {
    return constraint.sessions.filter(
      (session) => !hasRoomsAnyway(domains[session].needs, constraint.rooms, constraint.roomCount),
    );
  }
  if (constraint.kind === 'assignment')
    return constraint.count === 'neighbours' || constraint.bound === 0 ? constraint.sessions : [];
  return constraint.kind !== 'pairs' || isCountable(constraint) ? [] : constraint.sessions;
}

/** Whether a relation's breaches follow from the number of sessions on each day. */
export function isCountable({ relation, price, bound }: Extract<Constraint, { kind: 'pairs' }>): boolean {
  return relation === 'daysApart' && (price === undefined || bound <= 1);
}
