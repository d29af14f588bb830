import { match, range, unique } from '../../common/collections';
import { counted } from '../../school/words';
import type { RuleName } from '../../problem/rules/list';
import { type Constraint, isHard, ofKind } from '../../problem/constraints';
import { startsWithRoom } from '../../problem/domains';
import type { Problem } from '../../problem/problem';
import { covered, startsTouching, timesIn, type WeekMask, dayOf } from '../../problem/time';
import { type Conflict, conflict, type Culprits, lessonsOf, type Wording } from './conflict';

interface Obstacle extends Culprits {
  phrase: Wording;
  leaves: WeekMask;
}

/** Sessions that have no start at all, or none at which they could have all their rooms. */
export function sessionsWithoutPlace(problem: Problem, starts: WeekMask[]): Conflict[] {
  const roomPins = ofKind(problem.constraints, 'pin').filter((pin) => isHard(pin) && pin.rule !== 'fixing');
  const unsuited = roomPins.flatMap(({ sessions, rooms, rule }) => {
    const { lesson, needs } = problem.sessions[sessions[0]];
    if (needs.some((need) => need.rooms.some((room) => rooms.includes(room)))) return [];
    const sentence: Wording = (say) =>
      say.pick(
        `lesson ${lesson.id} takes ${say.needs(needs)}, so it cannot keep ${say.rule({ rule })}`,
        `Unterricht ${lesson.id} braucht ${say.needs(needs)} und kann daher ${say.rule({ rule })} nicht einhalten`,
      );
    return conflict(problem, sentence, {
      rules: [rule],
      sessions,
      rooms: needs.flatMap((need) => need.rooms),
    });
  });
  return unsuited.concat(
    problem.sessions.flatMap(({ lesson, length, needs }, session) => {
      const times = timesIn(starts[session]);
      if (times.length === 0) return withoutStart(problem, session);
      const required = needs.filter(({ optional }) => !optional);
      const hasRooms = (time: number): boolean => {
        const isFree = (room: number): boolean =>
          (problem.rooms[room].blocked[dayOf(time)] & covered(time, length)) === 0;
        return !match(required.map(({ rooms }) => rooms.filter(isFree))).includes(undefined);
      };
      if (required.length < 2 || times.some(hasRooms)) return [];
      const sentence: Wording = (say) =>
        say.pick(
          `lesson ${lesson.id} needs ${say.needs(required)}, but there are never that many at a time open to it`,
          `Unterricht ${lesson.id} braucht ${say.needs(required)}, aber so viele sind nie zugleich frei`,
        );
      return conflict(problem, sentence, {
        rules: ['rooms'],
        sessions: [session],
        roomGroups: required.map(({ group }) => group),
      });
    }),
  );
}

function withoutStart(problem: Problem, session: number): Conflict {
  const { lesson, length, resources, needs } = problem.sessions[session];
  const days = range(problem.days);
  let obstacles: Obstacle[] = [
    ...resources.map((resource): Obstacle => {
      const who = problem.resources[resource];
      const leaves = who.blocked.map((periods) => ~startsTouching(periods, length));
      return {
        phrase: (say) => `${say.pick('the blocks of', 'Sperrzeiten von')} ${say.resource(who)}`,
        leaves,
        rules: ['blocked'],
        resources: [resource],
      };
    }),
    ...needs.map((need): Obstacle => {
      const leaves = days.map((day) => startsWithRoom(problem, need, day, length));
      const phrase: Wording = (say) =>
        say.pick(
          `its need for ${say.needs([need])} that is free throughout`,
          `Raumbedarf (sie braucht durchgehend ${say.needs([need])})`,
        );
      return { phrase, leaves, rules: ['rooms'], rooms: need.rooms, roomGroups: [need.group] };
    }),
    ...ofKind(problem.constraints, 'starts')
      .filter((own) => own.session === session && isHard(own))
      .map((own): Obstacle => ({
        phrase: (say) => say.rule(own),
        leaves: own.forbidden.map((periods) => ~periods),
        rules: [own.rule],
      })),
  ];
  const leavesNothing = (some: Obstacle[]): boolean =>
    days.every(
      (day) =>
        some.reduce((open, { leaves }) => open & leaves[day], covered(0, problem.periods - length + 1)) === 0,
    );
  for (const obstacle of obstacles) {
    const others = obstacles.filter((other) => other !== obstacle);
    if (leavesNothing(others)) obstacles = others;
  }
  const sentence: Wording = (say) => {
    const causes = say.list(obstacles.map(({ phrase }) => phrase(say)));
    return say.pick(
      `a session of lesson ${lesson.id} with ${say.periodCount(length)} has no possible start, given ${causes}`,
      `eine Sitzung von ${lesson.id} mit ${say.periodCount(length)} kann nirgends beginnen, wegen ${causes}`,
    );
  };
  return conflict(problem, sentence, {
    sessions: [session],
    rules: obstacles.flatMap(({ rules }) => rules),
    resources: obstacles.flatMap((obstacle) => obstacle.resources ?? []),
    rooms: obstacles.flatMap(({ rooms = [] }) => rooms),
    roomGroups: obstacles.flatMap(({ roomGroups = [] }) => roomGroups),
  });
}

/** Sessions that a rule spreads over more days than are open to them. */
export function tooFewDays(problem: Problem, starts: WeekMask[]): Conflict[] {
  const hard = problem.constraints.filter(isHard);
  const openDays = (sessions: number[]): number[] =>
    range(problem.days).filter((day) => sessions.some((session) => starts[session][day] !== 0));
  const report = (
    constraint: Constraint,
    sessions: number[],
    needed: number,
    room: number,
    rules: RuleName[] = [],
  ): Conflict[] => {
    if (needed <= room) return [];
    const lessons = lessonsOf(problem, sessions);
    const days = openDays(sessions).length;
    const sentence: Wording = (say) =>
      say.pick(
        `${say.lessons(lessons)} ${lessons.length > 1 ? 'meet' : 'meets'} ${needed} times a week, but ${say.rule(constraint)} leaves room for only ${room} on the ${counted(days, 'day')} available`,
        `${say.lessons(lessons)} findet ${needed}-mal in der Woche statt, aber ${say.rule(constraint)} lässt an ${counted(days, 'verfügbaren Tag', 'verfügbaren Tagen')} nur Platz für ${room}`,
      );
    return [conflict(problem, sentence, { rules: [constraint.rule, ...rules], sessions })];
  };
  const spreads = ofKind(hard, 'spread').flatMap((constraint) => {
    const { count, sessions, meetings = sessions, bound } = constraint;
    const { split, id } = problem.sessions[sessions[0]].lesson;
    if (count === 'meetingsPerDay')
      return report(constraint, sessions, unique(meetings).length, bound * openDays(sessions).length);
    if (count === 'daysUsed')
      return report(constraint, sessions, sessions.length, bound * (split?.maxPerDay ?? sessions.length));
    if (sessions.length % bound === 0) return [];
    const sentence: Wording = (say) =>
      say.pick(
        `the split ${id} has ${counted(sessions.length, 'session')}, which cannot be divided into days of ${bound}`,
        `die Teilung ${id} hat ${counted(sessions.length, 'Sitzung', 'Sitzungen')}, was sich nicht auf Tage mit je ${bound} verteilen lässt`,
      );
    return conflict(problem, sentence, { rules: [constraint.rule], sessions });
  });
  const distances = ofKind(hard, 'pairs').flatMap((constraint) => {
    const { relation, sessions, bound } = constraint;
    if (relation !== 'daysApart' || bound === 0) return [];
    const usable = openDays(sessions).reduce<number[]>(
      (taken, day) => (day - (taken.at(-1) ?? -bound) >= bound ? [...taken, day] : taken),
      [],
    );
    return report(constraint, sessions, sessions.length, usable.length);
  });
  return [...spreads, ...distances];
}
