import type { School } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import type { Exported, ExportOptions } from '../../formats/report';
import type { PublicationRow } from '../../store/tables/publications';
import type { Planning } from '../planning';
import type { Edition } from '../../formats/handout/calendar';

export interface NamedFile extends Exported {
  name: string;
}

/** Writes a school or, if there is one, its timetable. What cannot be written is refused with the cause. */
export async function writeFile(
  { files }: Planning,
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
  const file = timetable
    ? files.run('exportTimetable', name, school, timetable, options)
    : files.run('exportSchool', name, school, options);
  return { name, ...(await file) };
}

export async function writePublished(
  planning: Planning,
  extension: string,
  publication: PublicationRow,
  options: ExportOptions,
): Promise<NamedFile> {
  const { school, timetable, firstDay } = publication;
  if (extension !== 'ics')
    return writeFile(planning, extension, school, timetable, {
      ...options,
      validFrom: firstDay || undefined,
    });
  return {
    name: 'timetable.ics',
    ...(await planning.files.run('writeCalendar', [{ ...editionOf(publication), options }])),
  };
}

export function editionOf({
  school,
  timetable,
  identities,
  revision,
  publishedAt,
  firstDay,
}: PublicationRow): Omit<Edition, 'options'> {
  return {
    school,
    timetable,
    from: firstDay || undefined,
    identities: { ...identities, number: revision, at: publishedAt },
  };
}
