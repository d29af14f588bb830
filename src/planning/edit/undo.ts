import { isDeepStrictEqual } from 'node:util';
import { IsNull, MoreThan, Not } from 'typeorm';
import { referencesOf } from '../../school/entities';
import type { Bilingual } from '../../school/words';
import type { Sql } from '../../store/database';
import { type EntityChange, idOf } from '../../store/records';
import { type ChangeRow, ChangeTable } from '../../store/tables/schools';
import type { Actor } from '../access/actor';
import { Refusal } from '../refusal';
import { TIMETABLE_KINDS } from '../school-state';
import { fitsWeek } from './cascades';
import type { Edit } from './commit';
import type { Draft } from './draft';
import { validate } from './validate';

/** Takes back the actor's latest edit that still stands, or the one of a given revision. */
export function undo(actor: Actor, revision?: number): Edit {
  return async (draft, sql) => {
    const own = { schoolId: draft.base.id, authorId: actor.id, reverts: IsNull(), undone: false };
    // The first revision is the import.
    const change =
      revision !== undefined && revision <= 1
        ? null
        : await sql.findOne(ChangeTable, {
            where: { ...own, revision: revision ?? MoreThan(1) },
            order: { revision: 'DESC' },
          });
    if (!change)
      throw Refusal.of(
        'NOT_FOUND',
        ['You have no such change to undo.', 'Sie haben keine solche Änderung, die sich zurücknehmen ließe.'],
        'revision',
      );
    await replay(
      draft,
      sql,
      change,
      change.revision,
      change.entities.map(({ kind, before, after }) => ({ kind, before: after, after: before })),
    );
    return { summary: `Undid: ${change.summary}`, reverts: change.revision };
  };
}

/** Does again what the actor has last undone, unless they have edited since. */
export function redo(actor: Actor): Edit {
  return async (draft, sql) => {
    const found = await sql.query<(ChangeRow & { undoneAt: number })[]>(
      `SELECT edit.*, undo.revision AS "undoneAt" FROM change undo
         JOIN change edit ON edit."schoolId" = undo."schoolId" AND edit.revision = undo.reverts AND edit.undone
       WHERE undo."schoolId" = $1 AND undo."authorId" = $2
         AND undo.revision > (SELECT max(revision) FROM change WHERE "schoolId" = $1 AND "authorId" = $2 AND reverts IS NULL)
       ORDER BY undo.revision DESC LIMIT 1`,
      [draft.base.id, actor.id],
    );
    if (found.length === 0)
      throw Refusal.of('NOT_FOUND', [
        'You have no change to redo.',
        'Sie haben keine Änderung, die sich wiederholen ließe.',
      ]);
    const [change] = found;
    await replay(draft, sql, change, change.undoneAt, change.entities);
    return { summary: `Redid: ${change.summary}`, reverts: change.revision };
  };
}

/** Applies `steps`, which were last true to the school at revision `since`, unless someone has built on that. */
async function replay(
  draft: Draft,
  sql: Sql,
  change: ChangeRow,
  since: number,
  steps: EntityChange[],
): Promise<void> {
  const { base } = draft;
  const { schoolId, authorId, revision } = change;
  const builtOn = (how: Bilingual): Bilingual => [
    `"${change.summary}" cannot be ${change.undone ? 'redone' : 'undone'}: ${how[0]}`,
    `Änderung ${revision} lässt sich nicht ${change.undone ? 'wiederholen' : 'zurücknehmen'}: ${how[1]}`,
  ];
  for (const step of steps) {
    const { kind, before, after } = step;
    const current = base.find(kind, idOf(step));
    if (!isDeepStrictEqual(current?.data, before?.data)) {
      const label = base.label(kind, current ?? (before as NonNullable<typeof before>));
      const message = builtOn([
        `the ${label[0]} has been ${current ? 'changed' : 'deleted'} since.`,
        `Jemand hat ${label[1]} inzwischen ${current ? 'geändert' : 'gelöscht'}.`,
      ]);
      throw new Refusal([
        { code: 'CONFLICT', message, current: current && { state: base, kind, stored: current } },
      ]);
    }
    // Its version goes on rising, so that no one takes the old value for the one that they knew.
    const version = current?.version ?? Math.max(after?.version ?? 0, base.revision);
    if (after) draft.write(kind, after.data, { ...after, version });
    else if (current) draft.remove(kind, current);
  }
  if (change.action === 'candidateAdopt') {
    const later = await sql.findBy(ChangeTable, {
      schoolId,
      revision: MoreThan(since),
      authorId: Not(authorId),
      reverts: IsNull(),
      undone: false,
    });
    const builder = later.find(({ entities }) =>
      entities.some(({ kind }) => kind === 'fixings' || TIMETABLE_KINDS.includes(kind)),
    );
    if (builder)
      throw Refusal.of(
        'CONFLICT',
        builtOn([
          `${builder.authorName} has worked on the timetable since (${builder.summary}).`,
          `${builder.authorName} hat inzwischen am Plan gearbeitet (Änderung ${builder.revision}).`,
        ]),
      );
  }
  try {
    checkWhole(draft);
    validate(draft);
  } catch (error) {
    throw error instanceof Refusal
      ? new Refusal(error.reasons.map(({ message }) => ({ code: 'CONFLICT', message: builtOn(message) })))
      : error;
  }
  await sql.update(ChangeTable, { schoolId, revision }, { undone: !change.undone });
}

/** What an edit's own steps ensure, and old values brought back may not. */
function checkWhole({ state, changes }: Draft): void {
  const named = [...changes.values()].flatMap(({ kind, after }) =>
    after ? referencesOf(kind, after.data) : [],
  );
  if (named.some((id) => state.keyOf(id) === undefined))
    throw Refusal.of('CONFLICT', [
      'something that it refers to has been deleted.',
      'Etwas, worauf sie verweist, wurde gelöscht.',
    ]);
  const entries = [...state.entities.placements, ...state.entities.duties].map(({ data }) => data);
  const identities = new Set(
    entries.map((entry) =>
      ('lesson' in entry ? [entry.lesson, entry.session] : [entry.teacher, entry.period, entry.day]).join(),
    ),
  );
  if (identities.size < entries.length || !entries.every((entry) => fitsWeek(state, entry))) {
    throw Refusal.of('CONFLICT', [
      'the working timetable has changed since.',
      'Der Arbeitsstand hat sich inzwischen geändert.',
    ]);
  }
}
