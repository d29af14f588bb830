import type { Lesson, School } from '../school/school';
import type { Constraint } from './constraints';
import type { WeekMask } from './time';
import { groupBy, range, sum } from '../common/collections';

/** One room that a session takes, out of these. */
export interface RoomNeed {
  rooms: number[];
  optional: boolean;
  /** The room group, where the need is for any room of one. */
  group?: string;
  /** Those of the rooms that are no mere alternatives, if there are any such. */
  wanted?: number[];
  /** Set where it is optional only at the price of `missingRoom`. */
  isRelaxed?: boolean;
  /** Set where the rooms stand for teachers: those to pick from, or one whom the lesson names. */
  teacher?: 'picked' | 'named';
  /** The kinds of week in which it takes the room. */
  weeks: number;
}

export interface Session {
  lesson: Lesson;
  /** Its position among the lesson's possible sessions, from 1. */
  number: number;
  length: number;
  /** The mask of the kinds of week in which it meets. */
  weeks: number;
  resources: number[];
  /** The resources with `mayOverlap` that it keeps busy. */
  alsoBusy: number[];
  /** The resources with a `room` that it can take. */
  mayBusy: number[];
  /** Where the solver chooses whether it is held: the position of its choice, and of its option in that. */
  choice?: number;
  option?: number;
  /** Set for the second of the two singles that stand for a double. */
  isSecond?: boolean;
  needs: RoomNeed[];
  /** Whether a rule names a single session of the lesson, so that equal lengths cannot be exchanged. */
  numbered: boolean;
}

/**
 * Someone who is in one place at a time, in the kinds of week in which they have the same sessions: a teacher,
 * a cohort of a class, or pupils with the same courses.
 */
export interface Resource {
  kind: 'teacher' | 'class' | 'pupil';
  /** The `id` of the teacher, the class or the first pupil. */
  key: string;
  /** For a cohort that is part of a class, its pupil groups. */
  pupilGroups: string[];
  /** The pupils that it stands for, or the two classes whose common pupils it does. */
  pupils?: string[];
  sharedBy?: string[];
  /** The position of the teacher whose standby duties it bears. */
  teacher?: number;
  weeks: number;
  blocked: WeekMask;
  sessions: number[];
  /** Set for a class with its courses, which is busy whenever any of its pupils is. Its sessions do not clash. */
  mayOverlap?: boolean;
  /** Set for a teacher who can be picked: they are busy in those of the sessions that have this room. */
  room?: number;
  /** Set for a stand-in that has only some of the teacher's or cohort's sessions, to carry a limit on those. */
  isStandIn?: boolean;
}

/** After the real rooms comes one for each teacher who can be picked, since teachers are handed out just as rooms are. */
export interface ProblemRoom {
  key: string;
  blocked: WeekMask;
  building: number | undefined;
  /** The position of the teacher that it stands for. */
  teacher?: number;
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
  /** Each kind of week's share of the year. A school without any has one. */
  weekShares: number[];
  sessions: Session[];
  /** Of each choice, the sessions of exactly one option are held. The others stay unplaced. */
  choices: number[][][];
  /** By teacher, the resources for all kinds of week. */
  resourcesOfTeacher: number[][];
  resources: Resource[];
  rooms: ProblemRoom[];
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
  rooms: number[][];
  duties: PlacedDuty[];
}

/** The periods that these sessions have at least, however the solver chooses. */
export function periodsOf(problem: Problem, sessions: number[]): number {
  return extremeOf(problem, sessions, (session) => problem.sessions[session].length, Math.min);
}

/** The sum of what those of the sessions count that are held, with the least or the most of each choice. */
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

/** Those of the rooms that stand for no teacher. */
export function realRooms({ school }: Problem, rooms: number[]): number[] {
  return rooms.filter((room) => room < school.rooms.length);
}

export function roomNeedsOf({ needs }: Pick<Session, 'needs'>): RoomNeed[] {
  return needs.filter(({ teacher }) => teacher === undefined);
}

/** A real room itself, or its building. */
export function placeOfRoom(
  { rooms }: Problem,
  place: 'room' | 'building',
  room: number,
): number | undefined {
  if (rooms[room].teacher !== undefined) return undefined;
  return place === 'room' ? room : rooms[room].building;
}
