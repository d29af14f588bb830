import { groupBy, match } from '../common/collections';
import { hasChoices } from '../school/plain/lessons';
import { closeDeadOptions, otherOptions } from './choices';
import { isHard, ofKind, type PinConstraint } from './constraints';
import type { Need, Problem } from './problem';
import { covered, dayOf, includesTime, startsTouching, type WeekMask } from './time';

/** What is open to one session before any other is placed. */
export interface Domain {
  starts: WeekMask;
  needs: Need[];
}

/** The starts that no block, and no hard rule on the session alone, forbids. */
export function openStarts(problem: Problem): WeekMask[] {
  const open = problem.sessions.map(({ length, resources, alsoBusy, needs }) =>
    problem.school.week.days.map((_, day) => {
      let starts = covered(0, problem.periods - length + 1);
      for (const resource of [...resources, ...alsoBusy])
        starts &= ~startsTouching(problem.resources[resource].blocked[day], length);
      for (const need of needs) starts &= startsServing(problem, need, day, length);
      return starts;
    }),
  );
  for (const { session, forbidden } of ofKind(problem.constraints, 'starts').filter(isHard)) {
    open[session] = open[session].map((starts, day) => starts & ~forbidden[day]);
  }
  return closeDeadOptions(problem, open);
}

export function startsServing(problem: Problem, need: Need, day: number, length: number): number {
  if (need.optional) return -1;
  return need.candidates.reduce(
    (starts, assignable) => starts | ~startsTouching(problem.assignables[assignable].blocked[day], length),
    0,
  );
}

/** The open starts and needs, narrowed by each hard pin that can be tied to one session. */
export function findDomains(problem: Problem): Domain[] {
  const domains = openStarts(problem).map((starts, session) => ({
    starts,
    needs: problem.sessions[session].needs,
  }));
  for (const [{ start, rooms, roomCount }, session] of tiePins(problem, domains)) {
    const domain = domains[session];
    if (start !== undefined)
      for (const other of otherOptions(problem, session).flat()) domains[other].starts.fill(0);
    if (start !== undefined) {
      domain.starts = domain.starts.map((starts, day) =>
        day === dayOf(start) ? starts & covered(start, 1) : 0,
      );
    }
    if (roomCount === 1 && domain.needs.length === 1) {
      domain.needs = [
        {
          teacher: domain.needs[0].teacher,
          candidates: domain.needs[0].candidates.filter((assignable) => rooms.includes(assignable)),
          optional: false,
          weeks: domain.needs[0].weeks,
        },
      ];
      continue;
    }
    const options = rooms.map((assignable) =>
      domain.needs.filter((need) => need.candidates.includes(assignable)),
    );
    // Where a room could serve needs of different kinds, tying it to one might lose timetables.
    const plain = options.every((needs) => needs.every((need) => need.candidates === needs[0].candidates));
    if (roomCount < rooms.length || !plain) continue;
    const served = match(options);
    domain.needs = domain.needs.map((need) =>
      served.includes(need)
        ? { candidates: [rooms[served.indexOf(need)]], optional: false, weeks: need.weeks }
        : need,
    );
  }
  return domains;
}

/**
 * The session that must keep each hard pin. Sessions that no rule tells apart can be exchanged, so any
 * will do; among those that differ, a pin stays untied unless just one can keep it.
 */
export function tiePins(problem: Problem, domains: Pick<Domain, 'starts'>[]): Map<PinConstraint, number> {
  const tied = new Map<PinConstraint, number>();
  const pins = ofKind(problem.constraints, 'pin').filter(isHard);
  for (const ofLesson of groupBy(pins, ({ sessions }) => problem.sessions[sessions[0]].lesson).values()) {
    const { lesson, ...first } = problem.sessions[ofLesson[0].sessions[0]];
    // Which sessions are held is one more thing that tells them apart.
    const numbered = first.numbered || hasChoices(lesson);
    const taken = new Set<number>();
    for (const pin of ofLesson.toSorted((a, b) => a.sessions.length - b.sessions.length)) {
      const { start } = pin;
      const free = pin.sessions.filter((session) => start === undefined || !taken.has(session));
      const able = free.filter(
        (session) => start === undefined || includesTime(domains[session].starts, start),
      );
      if (free.length === 0 || (numbered && able.length > 1)) continue;
      const session = able[0] ?? free[0];
      tied.set(pin, session);
      if (start !== undefined) taken.add(session);
    }
  }
  return tied;
}
