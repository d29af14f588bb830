import { groupBy, match, range, unique } from '../../common/collections';
import { listed, type Message, msg } from '../../language/message';
import { dayName } from '../../language/weekdays';
import { appliesOnlyIfHeld, type Constraint, isHard, ofKind } from '../../problem/constraints';
import { startsServing } from '../../problem/domains';
import { Phrases } from '../../problem/phrases';
import { extremeOf, type Problem } from '../../problem/problem';
import { covered, dayOf, startsTouching, timesIn, type WeekMask } from '../../problem/time';
import type { Conflict } from '../explanation';
import { conflict, type Culprits, lessonsOf } from './conflict';

interface Obstacle extends Culprits {
  phrase: Message;
  leaves: WeekMask;
}

/** Sessions that have no start at all, or none at which they could have all their rooms. */
export function sessionsWithoutPlace(problem: Problem, starts: WeekMask[]): Conflict[] {
  const phrases = new Phrases(problem);
  const roomPins = ofKind(problem.constraints, 'pin').filter(
    (pin) => isHard(pin) && pin.rule !== 'fixing' && !appliesOnlyIfHeld(problem, pin),
  );
  const unsuited = roomPins.flatMap(({ sessions, rooms, rule, sessionRule }) => {
    const { lesson, needs } = problem.sessions[sessions[0]];
    if (needs.some((need) => need.candidates.some((room) => rooms.includes(room)))) return [];
    const reason = msg('lesson {id} takes {rooms}, so it cannot keep {rule}', {
      id: lesson.id,
      rooms: phrases.needs(needs),
      rule: phrases.rule({ rule }),
    });
    return conflict(problem, reason, {
      rules: [rule],
      sessionRules: [sessionRule],
      sessions,
      rooms: needs.flatMap((need) => need.candidates),
    });
  });
  return unsuited.concat(
    problem.sessions.flatMap(({ lesson, length, needs, choice }, session) => {
      const times = timesIn(starts[session]);
      const isOpen = (option: number[]): boolean => option.every((member) => starts[member].some(Boolean));
      if (choice !== undefined && problem.choices[choice].some(isOpen)) return [];
      if (choice !== undefined && times.length > 0) return [];
      if (times.length === 0) return withoutStart(problem, session);
      const required = needs.filter(({ optional }) => !optional);
      const hasRooms = (time: number): boolean => {
        const isFree = (room: number): boolean =>
          (problem.assignables[room].blocked[dayOf(time)] & covered(time, length)) === 0;
        return !match(required.map(({ candidates }) => candidates.filter(isFree))).includes(undefined);
      };
      if (required.length < 2 || times.some(hasRooms)) return [];
      const reason = msg('lesson {id} needs {rooms}, but there are never that many at a time open to it', {
        id: lesson.id,
        rooms: phrases.needs(required),
      });
      return conflict(problem, reason, {
        rules: ['rooms'],
        sessions: [session],
        roomGroups: required.map(({ group }) => group),
      });
    }),
  );
}

function withoutStart(problem: Problem, session: number): Conflict {
  const { lesson, length, resources, alsoBusy, needs } = problem.sessions[session];
  const phrases = new Phrases(problem);
  const days = range(problem.days);
  let obstacles: Obstacle[] = [
    ...[...resources, ...alsoBusy].map((resource): Obstacle => {
      const who = problem.resources[resource];
      const leaves = who.blocked.map((periods) => ~startsTouching(periods, length));
      const phrase = msg('the blocks of {who}', { who: phrases.resource(who) });
      return { phrase, leaves, rules: ['blocked'], resources: [resource] };
    }),
    ...needs.map((need): Obstacle => {
      const leaves = days.map((day) => startsServing(problem, need, day, length));
      const phrase = msg('its need for {rooms} that is free throughout', { rooms: phrases.needs([need]) });
      return { phrase, leaves, rules: ['rooms'], rooms: need.candidates, roomGroups: [need.group] };
    }),
    ...ofKind(problem.constraints, 'starts')
      .filter((constraint) => constraint.session === session && isHard(constraint))
      .map((constraint): Obstacle => ({
        phrase: phrases.rule(constraint),
        leaves: constraint.forbidden.map((periods) => ~periods),
        rules: [constraint.rule],
        sessionRules: [constraint.sessionRule],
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
  const reason = msg(
    'a session of lesson {id} with {length, plural, one {# period} other {# periods}} has no possible start, given {causes}',
    { id: lesson.id, length, causes: listed(obstacles.map(({ phrase }) => phrase)) },
  );
  return conflict(problem, reason, {
    sessions: [session],
    rules: obstacles.flatMap(({ rules }) => rules),
    sessionRules: obstacles.flatMap(({ sessionRules = [] }) => sessionRules),
    resources: obstacles.flatMap((obstacle) => obstacle.resources ?? []),
    rooms: obstacles.flatMap(({ rooms = [] }) => rooms),
    roomGroups: obstacles.flatMap(({ roomGroups = [] }) => roomGroups),
  });
}

/** Who, by their own blocks, leaves these sessions no start on a day that the school has open. */
function blockedDays(
  { sessions, resources, closed, days, periods }: Problem,
  chosen: number[],
): { resource: number; days: number[] }[] {
  const length = Math.min(...chosen.map((session) => sessions[session].length));
  const leavesNone = (blocked: number): boolean =>
    (covered(0, periods - length + 1) & ~startsTouching(blocked, length)) === 0;
  const attending = unique(
    chosen.flatMap((session) => [...sessions[session].resources, ...sessions[session].alsoBusy]),
  );
  return [
    ...groupBy(attending, (resource) => `${resources[resource].kind} ${resources[resource].key}`).values(),
  ]
    .map(([resource]) => ({
      resource,
      days: range(days).filter(
        (day) => leavesNone(resources[resource].blocked[day]) && !leavesNone(closed[day]),
      ),
    }))
    .filter((absence) => absence.days.length > 0);
}

/** Sessions that a rule spreads over more days than are open to them. */
export function tooFewDays(problem: Problem, starts: WeekMask[]): Conflict[] {
  const phrases = new Phrases(problem);
  const hard = problem.constraints.filter(isHard);
  const openDays = (sessions: number[]): number[] =>
    range(problem.days).filter((day) => sessions.some((session) => starts[session][day] !== 0));
  const leastOf = (sessions: number[]): number => extremeOf(problem, sessions, () => 1, Math.min);
  const report = (constraint: Constraint, sessions: number[], needed: number, room: number): Conflict[] => {
    if (needed <= room) return [];
    const lessons = lessonsOf(problem, sessions);
    const days = openDays(sessions).length;
    const reason = msg(
      '{lessons} {count, plural, one {meets} other {meet}} {needed} times a week, but {rule} leaves room for only {room} on the {days, plural, one {# day} other {# days}} available',
      {
        lessons: phrases.lessons(lessons),
        count: lessons.length,
        needed,
        rule: phrases.rule(constraint),
        room,
        days,
      },
    );
    const absences = blockedDays(problem, sessions);
    const causes = absences.map(({ resource, days: closed }) =>
      msg('{who} is blocked on {days}', {
        who: phrases.resource(problem.resources[resource]),
        days: listed(closed.map((day) => dayName(problem.school.week.days[day]))),
      }),
    );
    return [
      conflict(
        problem,
        causes.length > 0 ? msg('{reason}, since {causes}', { reason, causes: listed(causes) }) : reason,
        {
          rules: [constraint.rule, ...absences.map(() => 'blocked' as const)],
          sessionRules: [constraint.sessionRule],
          sessions,
          resources: absences.map(({ resource }) => resource),
        },
      ),
    ];
  };
  const spreads = ofKind(hard, 'spread').flatMap((constraint) => {
    const { count, sessions, meetings = sessions, bound } = constraint;
    if (count === 'sessions') return [];
    const { split, id } = problem.sessions[sessions[0]].lesson;
    if (count === 'meetingsPerDay')
      return report(
        constraint,
        sessions,
        leastOf(sessions) - sessions.length + unique(meetings).length,
        bound * openDays(sessions).length,
      );
    if (count === 'daysUsed')
      return report(constraint, sessions, sessions.length, bound * (split?.maxPerDay ?? sessions.length));
    if (sessions.length % bound === 0) return [];
    const reason = msg(
      'the split {id} has {count, plural, one {# session} other {# sessions}}, which cannot be divided into days of {bound}',
      { id, count: sessions.length, bound },
    );
    return conflict(problem, reason, { rules: [constraint.rule], sessions });
  });
  const distances = ofKind(hard, 'pairs').flatMap((constraint) => {
    const { relation, sessions, bound } = constraint;
    if (relation !== 'daysApart' || bound === 0) return [];
    const usable = openDays(sessions).reduce<number[]>(
      (taken, day) => (day - (taken.at(-1) ?? -bound) >= bound ? [...taken, day] : taken),
      [],
    );
    return report(constraint, sessions, leastOf(sessions), usable.length);
  });
  return [...spreads, ...distances];
}
