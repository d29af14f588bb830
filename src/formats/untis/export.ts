// What the GPU files and Untis XML have in common, between reading them and making lessons of it.
import type { Message } from '../../language/message';
import type { Position } from '../../school/input-error';
import type { Kinds, Schedule } from '../weeks/kinds';

/** One line of a coupling. */
export interface UntisLine {
  teacher?: string;
  subject?: string;
  classes: string[];
  /** It takes all of these. */
  rooms: string[];
  pupilGroup?: string;
  pupils?: string[];
  size?: number;
  schedule: Schedule;
  /** What was assumed about its weeks. */
  assumption?: Message;
  clashCode?: string;
  place: Position;
}

export interface UntisLesson {
  number: number;
  /** The weekly periods that its rows state. */
  periods: number[];
  blocks: number[];
  minDoubles?: number;
  maxDoubles?: number;
  lines: UntisLine[];
  note?: string;
}

/** One line of a lesson in one period of the timetable. Days and periods count from 1. */
export interface PlacedRow {
  number: number;
  schoolClass?: string;
  teacher?: string;
  subject?: string;
  rooms: string[];
  day: number;
  period: number;
  place: Position;
}

/** Lessons that GPU019 ties together. */
export interface LessonTie {
  name: string;
  kind: 'consecutive' | 'band' | 'ordered';
  numbers: number[];
  place: Position;
}

export interface UntisExport {
  lessons: UntisLesson[];
  placed: PlacedRow[];
  links: LessonTie[];
  kinds: Kinds;
  week: { days: string[]; periods: number; periodNames?: string[] };
}

/** "?" is an open post, and nothing at all. */
export function stated(key: string | undefined): string | undefined {
  return key === '?' ? undefined : key;
}
