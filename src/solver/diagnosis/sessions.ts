import { match, range, unique } from '../../school/collections';
import { counted, listed } from '../../school/words';
import { type RuleName, RULES } from '../../problem/catalogue';
import { type Constraint, isHard, ofKind } from '../../problem/constraints';
import { startsWithRoom } from '../../problem/domains';
import { needsPhrase, resourcePhrase } from '../../problem/phrases';
import type { Problem } from '../../problem/problem';
import { covered, startsTouching, timesIn, type WeekMask, dayOf } from '../../problem/time';
import { type Conflict, conflict, type Culprits, lessonsOf } from './conflict';

interface Obstacle extends Culprits {
  phrase: string;
  leaves: WeekMask;
}

/** Sessions that have no start at all, or none at which they could have all their rooms. */
export function sessionsWithoutPlace(problem: Problem, starts: WeekMask[]): Conflict[] {
  const roomPins = ofKind(problem.constraints, 'pin').filter((pin) => isHard(pin) && pin.rule !== 'fixing');
  const unsuited = roomPins.flatMap(({ sessions, rooms, rule }) => {
    const { lesson, needs } = problem.sessions[sessions[0]];
    if (needs.some((need) => need.rooms.some((room) => rooms.includes(room)))) return [];
    const sentence = `lesson ${lesson.id} takes ${needsPhrase(problem, needs)}, so it cannot keep the rule "${RULES[rule].title}"`;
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
      const sentence = `lesson ${lesson.id} needs ${needsPhrase(problem, required)}, but there are never that many at a time open to it`;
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
        phrase: `the blocks of ${resourcePhrase(who)}`,
        leaves,
        rules: ['blocked'],
        resources: [resource],
      };
    }),
    ...needs.map((need): Obstacle => {
      const leaves = days.map((day) => startsWithRoom(problem, need, day, length));
      const phrase = `its need for ${needsPhrase(problem, [need])} that is free throughout`;
      return { phrase, leaves, rules: ['rooms'], rooms: need.rooms, roomGroups: [need.group] };
    }),
    ...ofKind(problem.constraints, 'starts')
      .filter((own) => own.session === session && isHard(own))
      .map((own): Obstacle => ({
        phrase: rulePhrase(own),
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
  const sentence = `a session of lesson ${lesson.id} with ${counted(length, 'period')} has no possible start, given ${listed(obstacles.map(({ phrase }) => phrase))}`;
  return conflict(problem, sentence, {
    sessions: [session],
    rules: obstacles.flatMap(({ rules }) => rules),
    resources: obstacles.flatMap((obstacle) => obstacle.resources ?? []),
    rooms: obstacles.flatMap(({ rooms = [] }) => rooms),
    roomGroups: obstacles.flatMap(({ roomGroups = [] }) => roomGroups),
  });
}

export function rulePhrase({ rule, sessionRule }: Pick<Constraint, 'rule' | 'sessionRule'>): string {
  return `the rule "${RULES[rule].title}"${sessionRule === undefined ? '' : ` (${sessionRule})`}`;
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
    const subject = `${lessons.length > 1 ? 'lessons' : 'lesson'} ${listed(lessons)} ${lessons.length > 1 ? 'meet' : 'meets'}`;
    const days = counted(openDays(sessions).length, 'day');
    const sentence = `${subject} ${needed} times a week, but ${rulePhrase(constraint)} leaves room for only ${room} on the ${days} available`;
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
    const sentence = `the split ${id} has ${counted(sessions.length, 'session')}, which cannot be divided into days of ${bound}`;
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
