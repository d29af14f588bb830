import { listed, msg } from '../language/message';
import { checkSchool } from '../school/check/school';
import { checkTimetable, parseTimetable } from '../school/check/timetable';
import { InputError } from '../school/input-error';
import { withPreset } from '../school/presets';
import type { School } from '../school/school';
import type { Timetable } from '../school/timetable';
import { inCodePage } from './encodings';
import { type ImportedFet, readFet } from './fet/read';
import { simplifyForFet } from './fet/simplify';
import { lockInto, marked, readSolvedFet } from './fet/solved';
import { writeFet } from './fet/write';
import { readJson } from './json/read';
import { schoolToJson, timetableToJson } from './json/write';
import type { Exported, ExportOptions, Imported, ImportOptions, Reading } from './report';
import { extensionOf, type SourceFile } from './source';
import { writeXml } from './xml';

const FORMATS = ['.json', '.fet'] as const;

/** Whether this module reads and writes a file. It loads far sooner than those for the other formats. */
export function isPlainFormat(name: string): boolean {
  return FORMATS.some((extension) => extension === extensionOf(name));
}

function formatOf(name: string): (typeof FORMATS)[number] {
  const format = FORMATS.find((extension) => extension === extensionOf(name));
  if (!format)
    throw InputError.of(
      msg('unknown kind of file; the known extensions are {formats}', { formats: listed(FORMATS) }),
      { file: name },
    );
  return format;
}

/** Reads a school file or a FET file. Throws an InputError that lists every problem. */
export function readSchool(given: SourceFile, options: ImportOptions = {}): Imported {
  const readings: Reading[] = [];
  const file = inCodePage(given, readings, options.mapping);
  const imported: Imported =
    formatOf(file.name) === '.fet'
      ? readFet(file, options)
      : { school: readJson(file, checkSchool), notes: [] };
  if (readings.length > 0) imported.readings = [...readings, ...(imported.readings ?? [])];
  return options.preset ? { ...imported, school: withPreset(imported.school, options.preset) } : imported;
}

/** Reads a timetable file, or the locks of a solved FET file. */
export function readTimetable(given: SourceFile, school: School): Timetable {
  const file = inCodePage(given, [], school.mapping);
  if (formatOf(file.name) === '.fet') return parseTimetable(readSolvedFet(file, school), school);
  return readJson(file, (input) => checkTimetable(input, school), school.week.days);
}

export function writeSchool(
  name: string,
  school: School,
  { week }: Pick<ExportOptions, 'week'> = {},
): Exported {
  return formatOf(name) === '.fet'
    ? fetFile(school, undefined, week)
    : { bytes: Buffer.from(schoolToJson(school)), notes: [] };
}

/**
 * Writes a timetable file or a solved FET file. Given what `readSchool` returned for a FET file, the
 * solved file is that very file plus the locks.
 */
export function writeTimetable(
  name: string,
  source: School | Imported,
  timetable: Timetable,
  { week }: Pick<ExportOptions, 'week'> = {},
): Exported {
  if (formatOf(name) === '.json') return { bytes: Buffer.from(timetableToJson(timetable)), notes: [] };
  if (isFromFet(source))
    return { bytes: Buffer.from(writeXml(marked(lockInto(source, timetable), timetable))), notes: [] };
  return fetFile('school' in source ? source.school : source, timetable, week);
}

function isFromFet(source: School | Imported): source is ImportedFet {
  return 'document' in source;
}

function fetFile(whole: School, given: Timetable | undefined, week: string | undefined): Exported {
  const { notes, ...simplified } = simplifyForFet(whole, given, week);
  const written = writeFet(simplified);
  return { bytes: Buffer.from(writeXml(marked(written.root, given))), notes: [...notes, ...written.notes] };
}
