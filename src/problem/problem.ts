import { groupBy, range, sum } from '../common/collections';
import type { Lesson, School } from '../school/school';
import type { Constraint } from './constraints';
import type { WeekMask } from './time';

/**
 * What the solver assigns to a session besides its time: a room, or a teacher who can be picked. Either serves
 * one session at a time, so both are handed out by the same code. The rooms come first, in the school's order.
 */
export interface Assignable {
  key: string;
  blocked: WeekMask;
  building: number | undefined;
  /** For a teacher, their position in the school. */
  teacher?: number;
}

/** A session's need for one assignable. */
export interface Need {
  /** The assignables that can serve the need. */
  candidates: number[];
  optional: boolean;
  /** The room group, where any room of one will do. */
  group?: string;
  /** Where some candidates are only alternatives at a price: the others. */
  wanted?: number[];
  /** Set where the need is optional only at the price of `missingRoom`. */
  isRelaxed?: boolean;
  /** Absent for a room. A teacher is picked among several, or named by the lesson but could be picked elsewhere. */
  teacher?: 'picked' | 'named';
  /** The mask of the kinds of week in which the assignable is taken. */
  weeks: number;
}

export interface Session {
  lesson: Lesson;
  /** The position among the lesson's possible sessions, from 1. */
  number: number;
  length: number;
  /** The mask of the kinds of week in which the session meets. */
  weeks: number;
  /** Who attends, and can attend nothing else meanwhile. */
  resources: number[];
  /** The classes that are busy because some of their pupils attend. See `mayOverlap`. */
  alsoBusy: number[];
  /** The teachers who are busy if they are assigned. */
  mayBusy: number[];
  /** Where the solver chooses whether the session is held: the positions of its choice and of its option. */
  choice?: number;
  option?: number;
  /** Set for the second of the two singles that stand for a double. */
  isSecond?: boolean;
  needs: Need[];
  /** Whether a rule names a single session of the lesson, so that equal lengths cannot be exchanged. */
  numbered: boolean;
}

/**
 * Someone who is in one place at a time: a teacher, a cohort of a class, or pupils with the same courses.
 * One whose sessions differ between kinds of week is a resource for each such kind.
 */
export interface Resource {
  kind: 'teacher' | 'class' | 'pupil';
  /** The `id` of the teacher, the class or the first pupil. */
  key: string;
  /** For a cohort that is part of a class, its pupil groups. */
  pupilGroups: string[];
  /** The keys of pupils with the same courses. */
  pupils?: string[];
  /** Where pupils are not listed: the keys of two classes that have some in common. */
  sharedBy?: string[];
  /** For a teacher, the position by which standby duties name them. */
  teacher?: number;
  /** The mask of the kinds of week that this resource covers. */
  weeks: number;
  blocked: WeekMask;
  sessions: number[];
  /** Set for a class with its courses, which is busy whenever any of its pupils is. Its sessions do not clash. */
  mayOverlap?: boolean;
  /** For a teacher who can be picked. They attend only the `sessions` to which this assignable is assigned. */
  assignable?: number;
  /** Set for a copy that has only some of a teacher's or cohort's sessions, to carry a limit on just those. */
  isStandIn?: boolean;
}

/** A school, compiled. Everything refers to everything else by its position. The resources begin with one for each teacher. */
export interface Problem {
  school: School;
  days: number;
  periods: number;
  /** The mask of the periods that a long break follows. */
  longBreaks: number;
  /** When the whole school is blocked. */
  closed: WeekMask;
  /** Each kind of week's share of the year. A school without kinds of week has one share, of 1. */
  weekShares: number[];
  sessions: Session[];
  /** By choice and option, the sessions. One option of each choice is held, and the others stay unplaced. */
  choices: number[][][];
  /** By teacher, the resources for all kinds of week. */
  resourcesOfTeacher: number[][];
  resources: Resource[];
  assignables: Assignable[];
  constraints: Constraint[];
}

export interface PlacedDuty {
  teacher: number;
  time: number;
}

/** A timetable in a problem's terms. */
export interface Placement {
  /** Each session's start, or UNPLACED. */
  starts: number[];
  /** Each session's assignables. */
  assigned: number[][];
  duties: PlacedDuty[];
}

/** The periods that these sessions have at least, however the solver chooses. */
export function periodsOf(problem: Problem, sessions: number[]): number {
  return extremeOf(problem, sessions, (session) => problem.sessions[session].length, Math.min);
}

/** Sums `count` over the sessions. Of each choice, only the option that `pick` finds least or most is counted. */
export function extremeOf(
  problem: Problem,
  sessions: number[],
  count: (session: number) => number,
  pick: typeof Math.min,
): number {
  const byChoice = [...groupBy(sessions, (session) => problem.sessions[session].choice)];
  return sum(
    byChoice.map(([choice, some]) => {
      if (choice === undefined) return sum(some.map(count));
      return pick(
        ...problem.choices[choice].map((option) =>
          sum(some.filter((session) => option.includes(session)).map(count)),
        ),
      );
    }),
  );
}

/** The sessions of each lesson, or of each of its `weekChoices`. They have the same teachers and pupils. */
export function sessionsByLesson({ sessions }: Problem): number[][] {
  return [
    ...groupBy(
      range(sessions.length),
      (session) => `${sessions[session].weeks} ${sessions[session].lesson.id}`,
    ).values(),
  ];
}

/** Equal for sessions that look alike to pupils. */
export function likenessOf({ lesson, length, weeks }: Session): string {
  return `${length} ${weeks} ${lesson.id}`;
}

/** For each teacher, cohort and pupil, the sessions of which no two can share a period. */
export function exclusiveSessions({ resources }: Problem): number[][] {
  return resources.flatMap(({ sessions, mayOverlap }) => (mayOverlap ? [] : [sessions]));
}

/** -1 if there is no such session. */
export function positionOf(
  { sessions }: Problem,
  { lesson, session }: { lesson: string; session?: number },
): number {
  return sessions.findIndex((entry) => entry.number === session && entry.lesson.id === lesson);
}

/** Everyone whose days can change with a session. */
export function involvedIn({ resources, alsoBusy, mayBusy }: Session): number[] {
  return [...resources, ...alsoBusy, ...mayBusy];
}

export function roomsAmong({ school }: Problem, assignables: number[]): number[] {
  return assignables.filter((assignable) => assignable < school.rooms.length);
}

export function roomNeedsOf({ needs }: Pick<Session, 'needs'>): Need[] {
  return needs.filter(({ teacher }) => teacher === undefined);
}

/** A room itself, or its building. A teacher is no place. */
export function placeOf(
  { assignables }: Problem,
  place: 'room' | 'building',
  assignable: number,
): number | undefined {
  if (assignables[assignable].teacher !== undefined) return undefined;
  return place === 'room' ? assignable : assignables[assignable].building;
}
