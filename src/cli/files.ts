// Spreadsheets and printing take longer to load than a small school takes to solve, so they are loaded on demand.
import type { School } from '../school/school';
import type { Timetable } from '../school/timetable';
import { isPlainFormat, readSchool, readTimetable, writeTimetable } from '../formats/files';
import type { Exported, Imported, ImportOptions } from '../formats/report';
import { filesIn, load } from './disk';
import { LANGUAGE } from './output';
import { printNotes } from './print';

/** Reads a school from a file or a folder, and prints what the reader did on the planner's behalf. */
export async function openSchool(path: string, options: ImportOptions): Promise<Imported> {
  const imported = isPlainFormat(path)
    ? readSchool(load(path), options)
    : (await import('../formats/import.js')).readFiles(filesIn(path).map(load), options);
  printNotes(imported.notes.filter(({ kind }) => kind !== 'read'));
  return imported;
}

export async function openTimetable(path: string, school: School): Promise<Timetable> {
  if (isPlainFormat(path)) return readTimetable(load(path), school);
  const { timetable, notes } = (await import('../formats/import.js')).importTimetable(load(path), school);
  printNotes(notes.filter(({ kind }) => kind !== 'read'));
  return timetable;
}

/** Throws now, and not after the run, if a timetable of this school cannot be written under that name. */
export async function timetableWriter(
  name: string,
  imported: Imported,
): Promise<(timetable: Timetable) => Exported | Promise<Exported>> {
  if (isPlainFormat(name)) return (timetable) => writeTimetable(name, imported, timetable);
  const { checkTimetableExport, exportTimetable } = await import('../formats/export.js');
  checkTimetableExport(name, imported.school);
  return (timetable) => exportTimetable(name, imported, timetable, { language: LANGUAGE });
}
