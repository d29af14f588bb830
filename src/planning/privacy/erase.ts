import { isDeepStrictEqual } from 'node:util';
import { In } from 'typeorm';
import { msg } from '../../language/message';
import { KINDS } from '../../school/entities';
import { noneIfEmpty } from '../../school/fields';
import { writeChange } from '../../store/change-log';
import { STORED_NAMING } from '../../store/naming/documents';
import { mapNames, type NameVisitor, type PersonKind } from '../../store/naming/naming';
import {
  deletePassingRows,
  deleteRowsHeldBy,
  type NamingRow,
  namingRowsOf,
  rewriteRow,
} from '../../store/naming/rows';
import { schoolsHaving } from '../../store/queries/people';
import type { SchoolSummary } from '../../store/queries/schools';
import type { Stored } from '../../store/records';
import { ACTIVE } from '../../store/run-queue';
import { lockAllStreams } from '../../store/streams';
import { RunTable } from '../../store/tables/runs';
import { ERASURE, SchoolTable } from '../../store/tables/schools';
import type { Actor } from '../access/actor';
import { audit } from '../access/audit';
import { lockAs } from '../access/school-access';
import { cascadeDeletion, cascadeTeacherChoices } from '../edit/cascades';
import { logEntry } from '../edit/commit';
import { PendingChange } from '../edit/pending-change';
import { usersOf, validate } from '../edit/validate';
import type { Planning } from '../planning';
import { announce } from '../publish/publication';
import { Refusal } from '../refusal';
import { listSchools } from '../schools';
import { findMentions } from './mentions';
import { findPerson, involves, type Person, PERSON_LISTS } from './person';
import { visitorFor } from './person-visitor';
import { type Replacement, Rewriter } from './rewriter';

export type ErasureMode = 'erase' | 'anonymise';

export interface Erasure {
  /** The key that stands for the person from now on. */
  standIn: string;
  /** The texts on which nobody has decided, and which may still name the person. */
  kept: string[];
  /** The actor's other schools, such as copies, that have someone of this kind and key. */
  alsoIn: SchoolSummary[];
}

export interface ErasureRequest {
  schoolId: string;
  kind: PersonKind;
  key: string;
  mode: ErasureMode;
  replacements?: Replacement[];
}

/** Takes a person out of a school and of all its past, in one transaction. */
export async function erasePerson(
  planning: Planning,
  actor: Actor,
  { schoolId, kind, key, mode, replacements }: ErasureRequest,
): Promise<Erasure> {
  const done = await lockAs(planning, actor, schoolId, 'managePrivacy', async (sql, state) => {
    await lockAllStreams(sql, schoolId);
    const person = await findPerson(sql, state, kind, key);
    // A solver would go on writing the name that it has in memory.
    if (await sql.existsBy(RunTable, { schoolId, status: In(ACTIVE) }))
      throw Refusal.of('IN_USE', msg('A run of this school has not ended; stop it first.'), 'schoolId');
    const mentions = await findMentions(sql, state, person);
    const rewriter = new Rewriter(mentions, replacements);
    const visitor = (idsByKey: NamingRow['idsByKey'], isAboutThem: boolean): NameVisitor =>
      visitorFor(person, idsByKey, {
        text: (text, names) => rewriter.text(text, names, isAboutThem),
        dropsDetails: mode === 'erase',
      });

    const pending = new PendingChange(state);
    rewriteSchool(pending, visitor([], false));
    if (mode === 'erase') removeFromSchool(pending, person);
    validate(pending);
    // The past is rewritten like the school itself, so that it still fits and undo works.
    for await (const found of namingRowsOf(sql, schoolId))
      await rewriteRow(sql, found, visitor(found.idsByKey, involves(person, [found.idsByKey, found.row])));
    for (const id of person.ids) await deleteRowsHeldBy(sql, id);
    await deletePassingRows(sql, schoolId);

    const entry = logEntry(new PendingChange(state), actor, ERASURE, { summary: 'Erased a person' });
    await writeChange(sql, entry, [...pending.changes.values()]);
    await announce(sql, schoolId, 'rewritten', '');
    await sql.update(SchoolTable, { id: schoolId }, { erasedAt: entry.revision });
    await audit(sql, actor, 'personErase', { schoolId, subjectId: person.ids[0], detail: `${kind} ${mode}` });
    return { standIn: mentions.standIn, kept: rewriter.kept };
  });
  const having = await schoolsHaving(planning.database.sql, PERSON_LISTS[kind], key);
  return { ...done, alsoIn: (await listSchools(planning, actor)).filter(({ id }) => having.includes(id)) };
}

function rewriteSchool(pending: PendingChange, visitor: NameVisitor): void {
  for (const kind of KINDS) {
    for (const stored of pending.base.entities[kind] as Stored[]) {
      const { data } = mapNames(stored, STORED_NAMING[kind], visitor);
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
