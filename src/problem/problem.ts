import type { Lesson, School } from '../school/school';
import type { Constraint } from './constraints';
import type { WeekMask } from './time';

/** One room that a session takes, out of these. */
export interface RoomNeed {
  rooms: number[];
  optional: boolean;
  /** The room group, where the need is for any room of one. */
  group?: string;
}

export interface Session {
  lesson: Lesson;
  /** Its position in the lesson's `sessions`, from 1. */
  number: number;
  length: number;
  resources: number[];
  needs: RoomNeed[];
  /** Whether a rule names a single session of the lesson, so that equal lengths cannot be exchanged. */
  numbered: boolean;
}

/** Someone who is in one place at a time: a teacher, or a cohort of pupils who share all their lessons. */
export interface Resource {
  kind: 'teacher' | 'class';
  /** The `id` of the teacher or class. */
  key: string;
  /** For a cohort that is part of a class, its pupil groups. */
  pupilGroups: string[];
  blocked: WeekMask;
  sessions: number[];
  /** Set for a stand-in that has only some of the teacher's or cohort's sessions, to carry a limit on those. */
  isStandIn?: boolean;
}

export interface ProblemRoom {
  key: string;
  blocked: WeekMask;
  building: number | undefined;
}

/** A school, compiled. Everything refers to everything else by its position. Teachers come first. */
export interface Problem {
  school: School;
  days: number;
  periods: number;
  /** The mask of the periods that a long break follows. */
  longBreaks: number;
  /** When the whole school is blocked. */
  closed: WeekMask;
  sessions: Session[];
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

export function periodsOf(problem: Problem, sessions: number[]): number {
  return sessions.reduce((total, session) => total + problem.sessions[session].length, 0);
}
