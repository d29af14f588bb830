import { keysOf, recordOf, sum } from '../common/collections';
import type { Language } from '../language/languages';
import { listed, msg, quoted, type Words } from '../language/message';
import { entriesOf, SCHOOL_LISTS } from '../school/entities';
import { type Interval, noneIfEmpty } from '../school/fields';
import { InputError, type InputProblem, type Remark } from '../school/input-error';
import type { PresetName } from '../school/presets';
import { type DateRange, type Mapping, mappingSchema, type School } from '../school/school';
import type { Timetable } from '../school/timetable';

/** Something that a reader or writer did on the planner's behalf. */
export interface Note extends Remark {
  kind: 'read' | 'leftOut' | 'assumed' | 'merged';
  /** Set where it stands for several with one cause. */
  count?: number;
}

/** How an import has taken something that its files leave open. The planner can correct it. */
export interface Reading {
  /** A stable key, such as "encoding". */
  name: string;
  /** Like `because`, it is shown on the board too, so it names no flag. */
  title: Words;
  /** As the planner would type it. */
  value: string;
  isSure: boolean;
  because?: Words;
  /** Where no other value is possible. */
  choices?: { value: string; title: Words }[];
  /** Set where the value is the planner's. */
  isCorrected?: boolean;
}

/** How an import has taken one sheet, or one CSV file. */
export interface SheetReading {
  file: string;
  /** As a mapping names it. */
  name: string;
  /** "lessons", "ignore", or another of the template's sheets. */
  means: string;
  isSure: boolean;
  /** What the planner must answer before it can be read. */
  question?: Words;
  /** Only a school's own sheet of lessons has these. `otherwise` is a meaning that the entries speak for. */
  columns: {
    name: string;
    letter: string;
    header: string;
    means: string;
    isSure: boolean;
    otherwise?: string;
  }[];
  /** Its first rows, by those columns. */
  rows: string[][];
}

/** What the planner can correct, also where the files are refused. */
export interface Interpretation {
  readings: Reading[];
  sheets: SheetReading[];
}

/** Refused files, with how they were taken: a wrong guess may be the cause. */
export class ImportError extends InputError {
  constructor(
    problems: InputProblem[],
    readonly interpretation: Interpretation,
  ) {
    super(problems);
  }
}

export interface ImportOptions {
  /** Leave out hard constraints that Stecktafel cannot express, instead of refusing the file. */
  leaveOutUnsupported?: boolean;
  /** The time grid for Untis files, which do not have one. */
  days?: string[];
  periods?: number;
  /** For Untis files: the day begins with a period 0, even if no row uses it. */
  periodZero?: boolean;
  /** The periods in which lunch lies. Like the next two, it goes by the school's own numbers. */
  lunch?: Interval | 'none';
  /** The last period of each day, or one for all. */
  dayLengths?: number[];
  /** The periods that a long break follows. */
  longBreaks?: number[];
  /** For files without dates: the school year, from which their kinds of week get theirs. */
  term?: DateRange;
  /** In place of those in the files. */
  holidays?: DateRange[];
  /** For a school whose files have dates but no time zone. That of the machine by default. */
  timeZone?: string;
  /** The planner's corrections to what the readers would assume. */
  mapping?: Mapping;
  /** The names of readings that must occur. A mapping that was kept may also have some that no longer do. */
  expectedReadings?: string[];
  /** Weights in place of the school's own. */
  preset?: PresetName;
  /** For the days' names, where the files have none. */
  language?: Language;
}

export interface Imported {
  school: School;
  timetable?: Timetable;
  notes: Note[];
  readings?: Reading[];
  sheets?: SheetReading[];
  /** How columns and lesson groups were read, for the planner to correct. */
  mapping?: Mapping;
  /** Whether the files lack their days, periods and lunch, so that the options for those count. */
  takesGrid?: boolean;
  /** Whether the files state no goals, so that the school's habits are still to be learnt. */
  isForeign?: boolean;
  /** For such files, the school as they state it, without its habits. */
  asStated?: School;
}

/** Pupils are many, and their weeks are private, so they get pages only on request. */
export const DEFAULT_VIEWS = ['class', 'teacher', 'room', 'standby', 'overview'] as const;
export const VIEWS = [...DEFAULT_VIEWS, 'pupil', 'figures'] as const;
export type View = (typeof VIEWS)[number];

export interface ExportOptions {
  language?: Language;
  /** Which pages a timetable gets. All but the pupils' and the figures by default. */
  views?: View[];
  /** Only the pages or events of the classes, teachers or rooms with these keys. */
  only?: string[];
  /** Only this kind of week. GPU001 and FET files always have one. */
  week?: string;
  /** The day from which the timetable holds. */
  validFrom?: string;
  /** Marks the pages as those of a timetable that is not published. */
  isUnpublished?: boolean;
}

export interface Exported {
  bytes: Uint8Array;
  notes: Note[];
}

/** How many entries each of a school's lists has, and how many sessions its lessons. */
export function countEntries(school: School): { kind: string; count: number }[] {
  const sessions = sum(school.lessons.map((lesson) => lesson.sessions.length));
  return [
    ...SCHOOL_LISTS.map((kind) => ({ kind, count: entriesOf(school, kind).length })),
    { kind: 'sessions', count: sessions },
  ];
}

/** Puts a reading on the list, in place of any of that name. Returns the planner's correction, or else its value. */
export function recordReading(readings: Reading[], mapping: Mapping | undefined, proposed: Reading): string {
  const correction = mapping?.readings?.findLast(({ name }) => name === proposed.name)?.means;
  const reading = correction === undefined ? proposed : corrected(proposed, correction);
  const earlier = readings.findIndex(({ name }) => name === reading.name);
  readings[earlier < 0 ? readings.length : earlier] = reading;
  return reading.value;
}

/** A mistyped name would otherwise leave the guess standing, and the planner believing it corrected. */
export function refuseUnknownReadings(
  { readings = [] }: Imported,
  { expectedReadings = [] }: ImportOptions,
): void {
  const known = readings.map(({ name }) => name);
  const name = expectedReadings.find((expected) => !known.includes(expected));
  if (name === undefined) return;
  throw InputError.of(
    known.length === 0
      ? msg('there is no reading "{name}"; these files leave nothing open', { name })
      : msg('there is no reading "{name}"; these files have {known}', { name, known: listed(known, 50) }),
  );
}

function corrected(reading: Reading, typed: string): Reading {
  const values = reading.choices?.map(({ value }) => value) ?? [typed];
  const value = values.find((known) => known.toLowerCase() === typed.toLowerCase());
  if (value === undefined)
    throw InputError.of(
      msg('"{typed}" is none of {values}', { typed, values: listed(values.map(quoted), 30) }),
      { field: reading.title },
    );
  return { ...reading, value, isSure: true, because: undefined, isCorrected: true };
}

/** The later mapping wins where both name the same. */
export function joinMappings(earlier: Mapping = {}, later: Mapping = {}): Mapping | undefined {
  const join = (part: keyof Mapping): Mapping['columns'] =>
    noneIfEmpty([
      ...new Map(
        [...(earlier[part] ?? []), ...(later[part] ?? [])].map((entry) => [entry.name, entry]),
      ).values(),
    ]);
  const joint = recordOf(keysOf(mappingSchema.shape), join);
  return Object.values(joint).some(Boolean) ? joint : undefined;
}
