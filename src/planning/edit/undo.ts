import { isDeepStrictEqual } from 'node:util';
import { In, IsNull, MoreThan, Not } from 'typeorm';
import { type Message, msg, type Words } from '../../language/message';
import { referencesOf } from '../../school/entities';
import { layOut } from '../../problem/evaluate/agenda';
import { basicFindings } from '../../problem/evaluate/basics';
import { positionOf } from '../../problem/problem';
import { findLastUndone } from '../../store/change-log';
import type { Sql } from '../../store/database';
import { type EntityChange, idOf, type Stored } from '../../store/records';
import { type ChangeRow, ChangeTable, WITHOUT_STEPS } from '../../store/tables/schools';
import type { Actor } from '../access/actor';
import { Refusal } from '../refusal';
import { TIMETABLE_KINDS } from '../school-state';
import { summaryOf } from '../summary';
import { fitsWeek } from './cascades';
import type { Edit } from './commit';
import type { PendingChange } from './pending-change';
import { validate } from './validate';

/** Takes back the actor's latest edit that still stands, or the one of a given revision. */
export function undo(actor: Actor, revision?: number): Edit {
  return async (pending, sql) => {
    const byActor = {
      schoolId: pending.base.id,
      authorId: actor.id,
      reverts: IsNull(),
      undone: false,
      action: Not(In(WITHOUT_STEPS)),
    };
    // The first revision is the import.
    const change =
      revision !== undefined && revision <= 1
        ? null
        : await sql.findOne(ChangeTable, {
            where: { ...byActor, revision: revision ?? MoreThan(1) },
            order: { revision: 'DESC' },
          });
    if (!change) throw Refusal.of('NOT_FOUND', msg('You have no such change to undo.'), 'revision');
    await replay(
      pending,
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
  return async (pending, sql) => {
    const change = await findLastUndone(sql, pending.base.id, actor.id);
    if (!change) throw Refusal.of('NOT_FOUND', msg('You have no change to redo.'));
    await replay(pending, sql, change, change.undoneAt, change.entities);
    return { summary: `Redid: ${change.summary}`, reverts: change.revision };
  };
}

/** Applies `steps`, which were last true to the school at revision `since`, unless someone has built on that. */
async function replay(
  pending: PendingChange,
  sql: Sql,
  change: ChangeRow,
  since: number,
  steps: EntityChange[],
): Promise<void> {
  const { base } = pending;
  const { schoolId, authorId, revision } = change;
  const builtOn = (cause: Words): Message =>
    change.undone
      ? msg('"{summary}" cannot be redone: {cause}', { summary: summaryOf(change, base.numbering), cause })
      : msg('"{summary}" cannot be undone: {cause}', { summary: summaryOf(change, base.numbering), cause });
  for (const step of steps) {
    const { kind, before, after } = step;
    const current = base.find(kind, idOf(step));
    if (!isDeepStrictEqual(current?.data, before?.data)) {
      const entity = base.label(kind, current ?? (before as Stored));
      const message = builtOn(
        current
          ? msg('the {entity} has been changed since.', { entity })
          : msg('the {entity} has been deleted since.', { entity }),
      );
      throw new Refusal([
        { code: 'CONFLICT', message, current: current && { state: base, kind, stored: current } },
      ]);
    }
    // Its version goes on rising, so that no one takes the old value for the one that they knew.
    const version = current?.version ?? Math.max(after?.version ?? 0, base.revision);
    if (after) pending.write(kind, after.data, { ...after, version });
    else if (current) pending.remove(kind, current);
  }
  const later =
    steps.some(({ kind }) => TIMETABLE_KINDS.includes(kind)) || change.action === 'candidateAdopt'
      ? await sql.findBy(ChangeTable, {
          schoolId,
          revision: MoreThan(since),
          reverts: IsNull(),
          undone: false,
        })
      : [];
  if (change.action === 'candidateAdopt') {
    const builder = later
      .filter((other) => other.authorId !== authorId)
      .find(({ entities }) =>
        entities.some(({ kind }) => kind === 'fixings' || TIMETABLE_KINDS.includes(kind)),
      );
    if (builder)
      throw Refusal.of(
        'CONFLICT',
        builtOn(
          msg('{name} has worked on the timetable since ({summary}).', {
            name: builder.authorName,
            summary: summaryOf(builder, base.numbering),
          }),
        ),
      );
  }
  try {
    checkWhole(pending);
    validate(pending);
    checkNoClashWithLater(pending, later);
  } catch (error) {
    throw error instanceof Refusal
      ? new Refusal(error.reasons.map(({ message }) => ({ code: 'CONFLICT', message: builtOn(message) })))
      : error;
  }
  await sql.update(ChangeTable, { schoolId, revision }, { undone: !change.undone });
}

/** What an edit's own steps ensure, and old values brought back may not. */
function checkWhole({ state, changes }: PendingChange): void {
  const named = [...changes.values()].flatMap(({ kind, after }) =>
    after ? referencesOf(kind, after.data) : [],
  );
  if (named.some((id) => state.keyOf(id) === undefined))
    throw Refusal.of('CONFLICT', msg('something that it refers to has been deleted.'));
  const entries = [...state.entities.placements, ...state.entities.duties].map(({ data }) => data);
  const identities = new Set(
    entries.map((entry) =>
      ('lesson' in entry ? [entry.lesson, entry.session] : [entry.teacher, entry.period, entry.day]).join(),
    ),
  );
  if (identities.size < entries.length || !entries.every((entry) => fitsWeek(state, entry))) {
    throw Refusal.of('CONFLICT', msg('the working timetable has changed since.'));
  }
}

/** A session must not come back to a place that has been given to another since. */
function checkNoClashWithLater({ state, changes }: PendingChange, laterChanges: ChangeRow[]): void {
  const { placements } = state.entities;
  const moved = new Set(laterChanges.flatMap(({ entities }) => entities.map(idOf)));
  const later = placements.filter(({ id }) => moved.has(id) && !changes.has(id));
  const returning = placements.filter(({ id }) => changes.has(id));
  if (later.length === 0 || returning.length === 0) return;
  const { problem, placement } = state;
  const byPosition = (some: Stored<'placements'>[]): Map<number, Stored<'placements'>> =>
    new Map(some.map((stored) => [positionOf(problem, state.plain('placements', stored)), stored]));
  const [theirs, ours] = [later, returning].map(byPosition);
  for (const { rule, sessions } of basicFindings(layOut(problem, placement))) {
    const other = sessions.map((session) => theirs.get(session)).find(Boolean);
    if (rule === 'clash' && other && sessions.some((session) => ours.has(session)))
      throw Refusal.of(
        'CONFLICT',
        msg('the {session} has been put there since.', { session: state.label('placements', other) }),
      );
  }
}
