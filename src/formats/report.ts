import { sum } from '../common/collections';
import type { Language } from '../language/languages';
import { SCHOOL_LISTS } from '../school/entities';
import type { Remark } from '../school/input-error';
import type { School } from '../school/school';
import type { Timetable } from '../school/timetable';

/** Something that a reader or writer did on the planner's behalf. */
export interface Note extends Remark {
  kind: 'read' | 'leftOut' | 'assumed' | 'merged';
}

export interface ImportOptions {
  /** Leave out hard constraints that Stecktafel cannot express, instead of refusing the file. */
  leaveOutUnsupported?: boolean;
  /** The time grid for Untis files, which do not have one. */
  days?: string[];
  periods?: number;
  /** For the days' names, where the files have none. */
  language?: Language;
}

export interface Imported {
  school: School;
  timetable?: Timetable;
  notes: Note[];
}

export const VIEWS = ['class', 'teacher', 'room', 'standby', 'overview'] as const;
export type View = (typeof VIEWS)[number];

export interface ExportOptions {
  language?: Language;
  /** Which pages a timetable gets. All by default. */
  views?: View[];
  /** Only the pages or events of the classes, teachers or rooms with these keys. */
  only?: string[];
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
