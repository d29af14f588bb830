// Spreadsheets and printing take longer to load than a small school takes to solve, so they are loaded on demand.
import { type Mapping, mappingSchema } from '../school/school';
import type { Timetable } from '../school/timetable';
import { isPlainFormat, readSchool, readTimetable, writeTimetable } from '../formats/files';
import {
  type Exported,
  type Imported,
  type ImportOptions,
  joinMappings,
  refuseUnknownReadings,
} from '../formats/report';
import { filesIn, load } from './disk';
import { LANGUAGE } from './output';
import { printNotes } from './print';
import { printInterpretation } from './readings';
import { check } from '../school/check/shape';
import { chooseWeek } from '../school/plain/in-weeks';
import { readJson } from '../formats/json/read';

export interface ImportFlags extends Omit<
  ImportOptions,
  'mapping' | 'term' | 'holidays' | 'expectedReadings'
> {
  mapping?: string;
  column?: Mapping['columns'];
  weekGroup?: Mapping['weekGroups'];
  reading?: Mapping['readings'];
  sheet?: Mapping['sheets'];
  encoding?: string;
}

/** The flags that steer an import, and the others. */
export function splitImportFlags<Flags extends ImportFlags>(
  flags: Flags,
): [ImportOptions, Omit<Flags, keyof ImportFlags>] {
  const {
    leaveOutUnsupported,
    days,
    periods,
    lunch,
    dayLengths,
    longBreaks,
    periodZero,
    timeZone,
    language,
    mapping,
    column,
    weekGroup,
    reading,
    sheet,
    encoding,
    preset,
    ...rest
  } = flags;
  const saved =
    mapping === undefined ? undefined : readJson(load(mapping), (input) => check(mappingSchema, input));
  const joint = joinMappings(saved, {
    columns: column,
    weekGroups: weekGroup,
    sheets: sheet,
    readings: [...(encoding ? [{ name: 'encoding', means: encoding }] : []), ...(reading ?? [])],
  });
  return [
    {
      leaveOutUnsupported,
      days,
      periods,
      lunch,
      dayLengths,
      longBreaks,
      periodZero,
      timeZone,
      language,
      mapping: joint,
      preset,
      expectedReadings: reading?.map(({ name }) => name),
    },
    rest,
  ];
}

/** Reads a school from a file or a folder, and prints what the reader did on the planner's behalf. */
export async function openSchool(path: string, options: ImportOptions): Promise<Imported> {
  const changesWeek = options.lunch ?? options.dayLengths ?? options.longBreaks ?? options.mapping?.readings;
  const imported =
    isPlainFormat(path) && !changesWeek
      ? readSchool(load(path), options)
      : (await import('../formats/import.js')).readFiles(filesIn(path).map(load), options);
  refuseUnknownReadings(imported, options);
  printNotes(imported.notes.filter(({ kind }) => kind !== 'read'));
  printInterpretation(imported);
  return imported;
}

export async function openTimetable(path: string, imported: Imported): Promise<Timetable> {
  const { school, notes: printed } = imported;
  if (isPlainFormat(path)) return readTimetable(load(path), school);
  const { timetable, notes } = (await import('../formats/import.js')).importTimetable(load(path), imported);
  printNotes(
    notes.filter(({ kind, message }) => kind !== 'read' && !printed.some((note) => note.message === message)),
  );
  return timetable;
}

/** Throws now, and not after the run, if a timetable of this school cannot be written under that name. */
export async function timetableWriter(
  name: string,
  imported: Imported,
  week?: string,
): Promise<(timetable: Timetable) => Exported | Promise<Exported>> {
  chooseWeek(imported.school, week);
  if (isPlainFormat(name)) return (timetable) => writeTimetable(name, imported, timetable, { week });
  const { checkTimetableExport, exportTimetable } = await import('../formats/export.js');
  checkTimetableExport(name, imported.school);
  return (timetable) => exportTimetable(name, imported, timetable, { language: LANGUAGE, week });
}
