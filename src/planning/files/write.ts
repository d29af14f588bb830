import type { School } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import type { Exported, ExportOptions } from '../../formats/report';
import type { PublicationRow } from '../../store/tables/publications';
import type { Actor } from '../access/actor';
import { auditExport } from '../access/audit';
import type { Planning } from '../planning';
import { publishedAsItIs } from '../publish/publication';
import type { SchoolState } from '../school-state';

interface Asker {
  planning: Planning;
  actor: Actor;
}

export interface NamedFile extends Exported {
  name: string;
}

/** Writes a school or, if there is one, its timetable. What cannot be written is refused with the cause. */
export async function writeFile(
  { planning, actor }: Asker,
  { id, school }: { id: string; school: School },
  extension: string,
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
    ? await planning.files.run('exportTimetable', name, school, timetable, options)
    : await planning.files.run('exportSchool', name, school, options);
  await auditExport(planning, actor, id, name);
  return { name, ...file };
}

export async function writePublished(
  asker: Asker,
  publication: PublicationRow,
  extension: string,
  options: ExportOptions,
): Promise<NamedFile> {
  const { schoolId, school, timetable, firstDay } = publication;
  if (extension !== 'ics')
    return writeFile(asker, { id: schoolId, school }, extension, timetable, {
      ...options,
      validFrom: firstDay || undefined,
    });
  const name = 'timetable.ics';
  const file = await asker.planning.files.run('exportCalendar', publication, options);
  await auditExport(asker.planning, asker.actor, schoolId, name);
  return { name, ...file };
}

/** A school or, with `timetable`, its working timetable, whose pages say so unless it is published as it is. */
export async function writeWorking(
  asker: Asker,
  state: SchoolState,
  extension: string,
  timetable: Timetable | undefined,
  options: ExportOptions,
): Promise<NamedFile> {
  const isUnpublished = timetable && (await publishedAsItIs(asker.planning, state)).length === 0;
  return writeFile(asker, state, extension, timetable, { ...options, isUnpublished });
}
