import { isDeepStrictEqual } from 'node:util';
import { type EntitySchema, In } from 'typeorm';
import { msg } from '../../language/message';
import { KINDS } from '../../school/entities';
import { noneIfEmpty } from '../../school/fields';
import { writeChange } from '../../store/change-log';
import type { Sql } from '../../store/database';
import type { Stored } from '../../store/records';
import { CalendarLinkTable, PublicationTable } from '../../store/tables/publications';
import { CandidateTable, RunEventTable, RunTable } from '../../store/tables/runs';
import { ChangeTable, ERASURE, PresenceTable, SchoolTable } from '../../store/tables/schools';
import { type Actor, lockAs } from '../access/actor';
import { audit } from '../access/audit';
import { cascadeDeletion, cascadeTeacherChoices } from '../edit/cascades';
import { logEntry } from '../edit/commit';
import { PendingChange } from '../edit/pending-change';
import { usersOf, validate } from '../edit/validate';
import type { Planning } from '../planning';
import { Refusal } from '../refusal';
import { SchoolState } from '../school-state';
import { listSchools, type SchoolSummary } from '../schools';
import { findPerson, type Person, PERSON_LISTS, type PersonKind } from './person';
import { OF_RUN, OF_SCHOOL, rowsOf } from './records';
import { type Scope, Scrubber } from './scrubber';

export type ErasureMode = 'erase' | 'anonymise';

export interface Erasure {
  /** The key that stands for the person from now on. */
  standIn: string;
  /** The actor's other schools, such as copies, that have someone of this kind and key. */
  alsoIn: SchoolSummary[];
}

/** Takes a person out of a school and of all its past, in one transaction. */
export async function erasePerson(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  kind: PersonKind,
  key: string,
  mode: ErasureMode,
): Promise<Erasure> {
  const standIn = await lockAs(planning, actor, schoolId, 'OWNER', async (sql, state) => {
    const person = await findPerson(sql, state, kind, key);
    // A solver would go on writing the name that it has in memory.
    if (await sql.existsBy(RunTable, { schoolId, status: In(['QUEUED', 'RUNNING']) }))
      throw Refusal.of('IN_USE', msg('A run of this school has not ended; stop it first.'), 'schoolId');
    const scrubber = new Scrubber(person, state.school, mode === 'erase');
    const pending = new PendingChange(state);
    scrubSchool(pending, scrubber);
    if (mode === 'erase') removeFromSchool(pending, person);
    validate(pending);
    await scrubPast(sql, schoolId, person, scrubber);
    await sql.delete(CalendarLinkTable, { schoolId, ownerId: In(person.ids) });
    await sql.delete(PresenceTable, { schoolId });
    const entry = logEntry(new PendingChange(state), actor, ERASURE, { summary: 'Erased a person' });
    await writeChange(sql, entry, [...pending.changes.values()]);
    await sql.update(SchoolTable, { id: schoolId }, { erasedAt: entry.revision });
    await audit(sql, actor, 'personErase', { schoolId, subjectId: person.ids[0], detail: `${kind} ${mode}` });
    return scrubber.standIn;
  });
  const having = await planning.database.sql.query<{ schoolId: string }[]>(
    `SELECT "schoolId" FROM ${kind} WHERE key = $1`,
    [key],
  );
  const schools = await listSchools(planning, actor);
  return { standIn, alsoIn: schools.filter(({ id }) => having.some((row) => row.schoolId === id)) };
}

function scrubSchool(pending: PendingChange, scrubber: Scrubber): void {
  const scope = scrubber.scopeById('');
  for (const kind of KINDS) {
    for (const stored of pending.base.entities[kind] as Stored[]) {
      const { data } = scrubber.scrub(stored, scope);
      if (!isDeepStrictEqual(data, stored.data)) pending.write(kind, data, stored);
    }
  }
}

/** A teacher's lessons stay, without them. */
function removeFromSchool(pending: PendingChange, { kind, ids }: Person): void {
  const list = PERSON_LISTS[kind];
  const stored = pending.state.entities[list].find(({ id }) => ids.includes(id));
  if (!stored) return;
  const isOther = (id?: string): boolean => id !== stored.id;
  for (const lesson of kind === 'teacher' ? usersOf(pending.state, 'lessons', stored.id) : []) {
    const { teachers, teacherChoices, lines } = lesson.data;
    const choices = teacherChoices
      ?.map((choice) => choice.filter(isOther))
      .filter(({ length }) => length > 0);
    const data = {
      ...lesson.data,
      teachers: teachers.filter(isOther),
      teacherChoices: noneIfEmpty(choices),
      lines: lines?.map((line) => (isOther(line.teacher) ? line : { ...line, teacher: undefined })),
    };
    cascadeTeacherChoices(pending, pending.write('lessons', data, lesson));
  }
  cascadeDeletion(pending, list, stored);
  pending.remove(list, stored);
}

/** History, runs and publications are rewritten like the school itself, so that they still fit it and undo works. */
async function scrubPast(sql: Sql, schoolId: string, person: Person, scrubber: Scrubber): Promise<void> {
  const list = PERSON_LISTS[person.kind];
  const rewrite = async <Row extends object>(
    table: EntitySchema<Row>,
    row: NoInfer<Row>,
    scope: Scope,
    fields: (keyof Row & string)[],
  ): Promise<void> => {
    const { metadata } = sql.getRepository(table);
    const changed = fields
      .map((field) => [field, scrubber.scrub(row[field], scope, field)] as const)
      .filter(([field, value]) => !isDeepStrictEqual(value, row[field]));
    if (changed.length > 0)
      await sql.update(metadata.name, metadata.getEntityIdMap(row), Object.fromEntries(changed));
  };
  for await (const change of rowsOf(sql, ChangeTable, OF_SCHOOL, schoolId))
    await rewrite(ChangeTable, change, scrubber.scopeById(change), [
      'summary',
      'consequences',
      'entities',
      'keys',
      'idempotencyKey',
    ]);
  for await (const run of rowsOf(sql, RunTable, OF_SCHOOL, schoolId)) {
    const people = SchoolState.ofRun(run).entities[list];
    const scope = scrubber.scopeByKey(people.map(({ id, data }) => [data.id, id]));
    await rewrite(RunTable, run, scrubber.scopeById(''), ['snapshot']);
    await rewrite(RunTable, run, scope, ['settings', 'explanation', 'error']);
    for await (const candidate of rowsOf(sql, CandidateTable, OF_RUN, run.id))
      await rewrite(CandidateTable, candidate, scope, ['timetable']);
    for await (const event of rowsOf(sql, RunEventTable, OF_RUN, run.id))
      await rewrite(RunEventTable, event, scope, ['stage', 'model']);
  }
  for await (const publication of rowsOf(sql, PublicationTable, OF_SCHOOL, schoolId)) {
    const scope = scrubber.scopeByKey(Object.entries(publication.identities[list] ?? {}));
    await rewrite(PublicationTable, publication, scope, ['school', 'timetable', 'identities']);
  }
}
