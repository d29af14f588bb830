import type { Language } from '../language/languages';
import { listed, type Message, msg } from '../language/message';
import { check } from '../school/check/shape';
import { date } from '../school/fields';
import { InputError } from '../school/input-error';
import { chooseWeek, inWeeks } from '../school/plain/in-weeks';
import type { School } from '../school/school';
import type { Timetable } from '../school/timetable';
import { writeSchool, writeTimetable } from './files';
import { exportCalendar, requireCalendar } from './handout/calendar';
import { writeFiguresCsv } from './handout/figures';
import { writeHtml } from './handout/html';
import { handoutOf } from './handout/pages';
import { writePdf } from './handout/pdf';
import { writeTimetableCsv, writeTimetableXlsx } from './handout/spreadsheets';
import type { Exported, ExportOptions, Imported } from './report';
import { extensionOf } from './source';
import { writeGpu001 } from './untis/write';
import { templateSchool } from './workbook/template';
import { writeCsvSet, writeWorkbook } from './workbook/write';
import { isFromXhstt, writeSolution } from './xhstt/solution';
import { writeXhstt } from './xhstt/write';
import { writeXml } from './xml';

export const EXPORTS = {
  school: ['.json', '.fet', '.xml', '.xlsx', '.zip'],
  timetable: ['.json', '.fet', '.xml', '.html', '.pdf', '.xlsx', '.csv', '.txt', '.ics'],
} as const;

/** The format that a name chooses. Throws an InputError if a school or timetable cannot be written in it. */
export function exportFormat<What extends keyof typeof EXPORTS>(
  name: string,
  what: What,
): (typeof EXPORTS)[What][number] {
  const format = EXPORTS[what].find((extension) => extension === extensionOf(name));
  if (format) return format;
  const isKnown = Object.values(EXPORTS)
    .flat()
    .some((extension) => extension === extensionOf(name));
  const cause: Message = !isKnown
    ? msg('unknown kind of file')
    : what === 'school'
      ? msg('this kind of file needs a timetable')
      : msg('this kind of file holds a school');
  throw InputError.of(
    msg('{cause}; a {what} can be written as {formats}', { cause, what, formats: listed(EXPORTS[what]) }),
    { file: name },
  );
}

/** Throws before a timetable is made if it could not be written afterwards. */
export function checkTimetableExport(name: string, school: School): void {
  if (exportFormat(name, 'timetable') === '.ics') requireCalendar(school);
}

const withoutNotes = (bytes: Uint8Array): Exported => ({ bytes, notes: [] });

/** Writes a school as a school file, a FET file, an XHSTT instance, a workbook, or an archive of CSV files. */
export async function exportSchool(
  name: string,
  school: School,
  { language = 'en', week }: ExportOptions = {},
): Promise<Exported> {
  const format = exportFormat(name, 'school');
  if (format === '.xml') return writeXhstt(school, undefined, week);
  if (format === '.xlsx') return withoutNotes(await writeWorkbook(school, language));
  return format === '.zip'
    ? withoutNotes(writeCsvSet(school, language))
    : writeSchool(name, school, { week });
}

/** A small school to fill in, with an example on every sheet. */
export function exportTemplate(name: string, language: Language = 'en'): Promise<Exported> {
  return exportSchool(name, templateSchool(language), { language });
}

/** Writes a timetable in the format that the name's extension chooses; `.txt` is Untis's GPU001. */
export async function exportTimetable(
  name: string,
  source: School | Imported,
  given: Timetable,
  options: ExportOptions = {},
): Promise<Exported> {
  const format = exportFormat(name, 'timetable');
  const whole = 'school' in source ? source.school : source;
  if (format === '.json' || format === '.fet') return writeTimetable(name, source, given, options);
  if (format === '.xml')
    return isFromXhstt(source)
      ? withoutNotes(Buffer.from(writeXml(writeSolution(source, given))))
      : writeXhstt(whole, given, options.week);
  const { flaws } = check(date.optional(), options.validFrom);
  if (flaws) throw InputError.of(flaws[0].message, { field: 'validFrom' });
  const week =
    (options.week !== undefined || format === '.txt') &&
    chooseWeek(
      whole,
      options.week ?? given.weeks?.find((id) => id === chooseWeek(whole)) ?? given.weeks?.[0],
    );
  const [school, timetable] = week ? inWeeks(whole, given, [week]) : [whole, given];
  if (options.views?.includes('figures') && (format === '.csv' || format === '.ics')) {
    if (format === '.csv' && options.views.length === 1)
      return withoutNotes(writeFiguresCsv(school, timetable, options.language));
    throw InputError.of(msg('the figures need a CSV file of their own, or a format with pages'), {
      field: 'views',
    });
  }
  switch (format) {
    case '.html':
      return withoutNotes(writeHtml(handoutOf(school, timetable, options)));
    case '.pdf':
      return writePdf(handoutOf(school, timetable, options));
    case '.xlsx':
      return withoutNotes(await writeTimetableXlsx(handoutOf(school, timetable, options)));
    case '.csv':
      return withoutNotes(writeTimetableCsv(school, timetable, options));
    case '.txt':
      return writeGpu001(school, timetable, whole);
    case '.ics':
      // One kind of week alone would pass for a school that needs no dates.
      requireCalendar(whole);
      return exportCalendar({ school, timetable, firstDay: options.validFrom ?? '' }, options);
  }
}
