import { randomUUID } from 'node:crypto';
import type { Language } from '../language/languages';
import { msg } from '../language/message';
import { text } from '../school/fields';
import type { Mapping, School } from '../school/school';
import { exampleSchool } from '../formats/example';
import type { ImportOptions, Note } from '../formats/report';
import type { SourceFile } from '../formats/source';
import { writeChange } from '../store/change-log';
import { notifyAccess } from '../store/notifications';
import { listSchoolsOf, type SchoolSummary } from '../store/queries/schools';
import { createStreams, lockAllStreams } from '../store/streams';
import { MemberTable } from '../store/tables/access';
import { SchoolTable } from '../store/tables/schools';
import { inTransaction } from '../store/transaction';
import { type Actor, requireCreator, requirePlanner } from './access/actor';
import { audit, auditExport } from './access/audit';
import { giveRole } from './access/roles';
import { lockAs, openSchool } from './access/school-access';
import { checked } from './checked';
import { replaceTimetable, type WorkingEntries } from './edit/adopt';
import { logEntry } from './edit/commit';
import { PendingChange } from './edit/pending-change';
import { replaceSchool } from './edit/replace-school';
import type { Planning } from './planning';
import { Refusal } from './refusal';
import { SchoolState } from './school-state';

export interface NewSchool {
  school: School;
  working?: WorkingEntries;
  /** The mutation's name, and the first line of the school's history. */
  action: string;
  summary: string;
}

/** Stores a validated school whole, with the actor as its owner. */
export async function addSchool(
  planning: Planning,
  actor: Actor,
  { school, working, action, summary }: NewSchool,
): Promise<SchoolState> {
  const { database, limits, states } = planning;
  await requireCreator(planning, actor);
  const pending = new PendingChange(SchoolState.empty(randomUUID()));
  await replaceSchool(pending, school);
  if (working) await replaceTimetable(pending, working);

  const schoolId = pending.base.id;
  await inTransaction(database.sql, async (sql) => {
    await sql.insert(SchoolTable, { id: schoolId });
    await createStreams(sql, schoolId);
    if (actor.kind !== 'administrator') {
      const owned = await sql.countBy(MemberTable, { plannerId: actor.id, role: 'OWNER' });
      if (owned >= limits.schoolsPerPlanner)
        throw Refusal.of(
          'LIMIT',
          msg('A planner can own {schoolsPerPlanner} schools; delete one first.', {
            schoolsPerPlanner: limits.schoolsPerPlanner,
          }),
        );
      await giveRole(sql, actor, { schoolId, plannerId: actor.id, role: 'OWNER' });
    }
    // The first revision is never replayed or undone, so the log need not hold the school a second time.
    await writeChange(sql, logEntry(new PendingChange(pending.base), actor, action, { summary }), [
      ...pending.changes.values(),
    ]);
  });
  return states.remember(pending.state.with([], 1));
}

export function addExampleSchool(planning: Planning, actor: Actor, language: Language): Promise<SchoolState> {
  return addSchool(planning, actor, {
    school: exampleSchool(language),
    action: 'schoolExampleCreate',
    summary: 'Loaded the example school',
  });
}

export interface ImportResult {
  /** Undefined after a dry run. */
  state: SchoolState | undefined;
  school: School;
  notes: Note[];
  mapping?: Mapping;
}

export async function importSchool(
  planning: Planning,
  actor: Actor,
  files: SourceFile[],
  options: ImportOptions & { dryRun?: boolean; name?: string },
): Promise<ImportResult> {
  await requireCreator(planning, actor);
  files.forEach(({ name }, index) => checked(text, name, `files[${index}].name`));
  const { school, working, ...report } = await planning.files.run('readFiles', files, options);
  school.name = checked(text, options.name ?? school.name, 'name');
  const summary = `Imported ${files.map(({ name }) => name).join(', ')}`;
  const state = options.dryRun
    ? undefined
    : await addSchool(planning, actor, { school, working, action: 'schoolImport', summary });
  return { state, school, ...report };
}

/** A copy with its own history and members, for next year or a what-if. */
export async function copySchool(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  name: string,
  withTimetable: boolean,
): Promise<SchoolState> {
  const state = await openSchool(planning, actor, schoolId, 'copy');
  await requireCreator(planning, actor);
  await auditExport(planning, actor, schoolId, 'copy');
  return addSchool(planning, actor, {
    school: { ...state.school, name: checked(text, name, 'name') },
    working: withTimetable
      ? { placements: state.list('placements'), duties: state.list('duties') }
      : undefined,
    action: 'schoolCopy',
    summary: `Copied from ${state.school.name} at revision ${state.revision}`,
  });
}

export async function deleteSchool(planning: Planning, actor: Actor, schoolId: string): Promise<void> {
  await lockAs(planning, actor, schoolId, 'deleteSchool', async (sql) => {
    await lockAllStreams(sql, schoolId);
    await sql.delete(SchoolTable, { id: schoolId });
    await audit(sql, actor, 'schoolDelete', { schoolId });
    await notifyAccess(sql);
  });
}

export async function listSchools({ database }: Planning, actor: Actor): Promise<SchoolSummary[]> {
  requirePlanner(actor);
  return listSchoolsOf(database.sql, actor.kind === 'administrator' ? undefined : actor.id);
}
