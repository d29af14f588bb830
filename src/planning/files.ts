import { InputError } from '../school/input-error';
import type { School } from '../school/school';
import type { Timetable } from '../school/timetable';
import { exportSchool, exportTimetable } from '../formats/export';
import type { Exported, ExportOptions } from '../formats/report';
import type { PublicationRow } from '../store/tables/publications';
import { publishedCalendar } from './publish/calendar-links';
import { Refusal } from './refusal';

export interface NamedFile extends Exported {
  name: string;
}

/** Writes a school or, if there is one, its timetable. What cannot be written is refused with the cause. */
export async function writeFile(
  extension: string,
  school: School,
  timetable: Timetable | undefined,
  options: ExportOptions,
): Promise<NamedFile> {
  const isGpu = timetable && extension === 'txt';
  // A school has many sheets, so its CSV files come as one archive.
  const name = isGpu
    ? 'GPU001.TXT'
    : timetable
      ? `timetable.${extension}`
      : `school.${extension.replace(/^csv$/, 'zip')}`;
  try {
    return {
      name,
      ...(await (timetable
        ? exportTimetable(name, school, timetable, options)
        : exportSchool(name, school, options))),
    };
  } catch (error) {
    throw error instanceof InputError ? Refusal.from(error) : error;
  }
}

export async function writePublished(
  extension: string,
  publication: PublicationRow,
  options: ExportOptions,
): Promise<NamedFile> {
  if (extension === 'ics') return { name: 'timetable.ics', ...publishedCalendar(publication, options) };
  return writeFile(extension, publication.school, publication.timetable, options);
}
