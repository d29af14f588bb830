import { sum } from '../school/collections';
import { SCHOOL_LISTS } from '../school/entities';
import type { InputProblem } from '../school/input-error';
import type { School } from '../school/school';
import type { Timetable } from '../school/timetable';

/** Something that a reader or writer did on the planner's behalf. */
export interface Note extends Omit<InputProblem, 'unsupported'> {
  kind: 'leftOut' | 'assumed' | 'merged';
}

export interface ImportOptions {
  /** Leave out hard constraints that Stecktafel cannot express, instead of refusing the file. */
  leaveOutUnsupported?: boolean;
}

export interface Imported {
  school: School;
  timetable?: Timetable;
  notes: Note[];
}

export interface Exported {
  bytes: Uint8Array;
  notes: Note[];
}

/** How many entries each of a school's lists has, and how many sessions its lessons. */
export function countEntries(school: School): { kind: string; count: number }[] {
  const sessions = sum(school.lessons.map((lesson) => lesson.sessions.length));
  return [
    ...SCHOOL_LISTS.map((kind) => ({ kind, count: school[kind].length })),
    { kind: 'sessions', count: sessions },
  ];
}
