import { msg } from '../../language/message';
import { text } from '../../school/fields';
import type { Merged } from '../../formats/merge/merge';
import type { ImportOptions } from '../../formats/report';
import type { SourceFile } from '../../formats/source';
import type { Actor } from '../access/actor';
import { openSchool } from '../access/school-access';
import { checked } from '../checked';
import type { Planning } from '../planning';
import { Refusal } from '../refusal';
import { replaceTimetable } from './adopt';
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
  const merged = await planning.files.run('readInto', state.school, state.workingTimetable, files, options);
  if (options.dryRun) return { merged };
  const edited = await commitEdit(
    planning,
    actor,
    { schoolId, action: 'schoolImportInto', content: undefined },
    async (pending) => {
      const { revision } = pending.base;
      if (revision !== state.revision || revision !== (options.expectedRevision ?? revision))
        throw Refusal.of(
          'CONFLICT',
          msg('The school has changed; it is at revision {revision} now.', { revision }),
          'expectedRevision',
        );
      await replaceSchool(pending, merged.school, new Map(merged.renamed));
      await replaceTimetable(pending, merged.working);
      return { summary: `Imported ${files.map(({ name }) => name).join(', ')}` };
    },
  );
  return { merged, edited };
}
