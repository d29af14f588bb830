import { text } from '../../school/fields';
import type { Merged } from '../../formats/merge/merge';
import type { ImportOptions } from '../../formats/report';
import type { SourceFile } from '../../formats/source';
import { showingLife } from '../../store/transaction';
import type { Actor } from '../access/actor';
import { openSchool } from '../access/school-access';
import { checked, requireRevision } from '../checked';
import type { Planning } from '../planning';
import type { SchoolState } from '../school-state';
import { replaceTimetable, type WorkingEntries } from './adopt';
import { commitEdit, type Edited } from './commit';
import { replaceSchool } from './replace-school';

export interface ImportInto extends ImportOptions {
  dryRun?: boolean;
  expectedRevision?: number;
}

/** Brings a new export into a school as one change that can be undone. A dry run only says what would change. */
export async function importInto(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  files: SourceFile[],
  options: ImportInto,
): Promise<{ merged: Merged; edited?: Edited }> {
  files.forEach(({ name }, index) => checked(text, name, `files[${index}].name`));
  // Reading takes seconds, so it happens before the school is locked.
  const state = await openSchool(planning, actor, schoolId, 'edit');
  const mergeOnto = ({
    school,
    workingTimetable,
  }: SchoolState): Promise<Merged & { working: WorkingEntries }> =>
    planning.files.run('readInto', school, workingTimetable, files, options);
  let merged = await mergeOnto(state);
  if (options.dryRun) return { merged };
  const edited = await commitEdit(
    planning,
    actor,
    { schoolId, action: 'schoolImportInto', content: undefined },
    async (pending, sql) => {
      requireRevision(pending.base, options.expectedRevision);
      // Someone has edited meanwhile. Only under the lock is a second try sure to be the last.
      if (pending.base.revision !== state.revision) merged = await showingLife(sql, mergeOnto(pending.base));
      await replaceSchool(pending, merged.school, new Map(merged.renamed));
      await replaceTimetable(pending, merged.working);
      return { summary: `Imported ${files.map(({ name }) => name).join(', ')}` };
    },
  );
  return { merged, edited };
}
