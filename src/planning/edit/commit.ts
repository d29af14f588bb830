import { msg } from '../../language/message';
import { translate } from '../../language/worded';
import { referencesOf } from '../../school/entities';
import { key } from '../../school/fields';
import { writeChange } from '../../store/change-log';
import type { Sql } from '../../store/database';
import { type ChangeRow, ChangeTable } from '../../store/tables/schools';
import { type Actor, hashOf } from '../access/actor';
import { noSuchSchool, requireCapability } from '../access/school-access';
import { checked } from '../checked';
import type { Planning } from '../planning';
import { Refusal } from '../refusal';
import type { SchoolState } from '../school-state';
import { PendingChange } from './pending-change';
import { validate } from './validate';

export interface EditRequest {
  schoolId: string;
  /** The mutation's name. */
  action: string;
  idempotencyKey?: string;
  /** What was asked for, to tell a retry from another request under the same key. */
  content: unknown;
}

export interface Outcome {
  summary: string;
  entityId?: string;
  reverts?: number;
}

/** One step of a mutation. It adds to the pending change, or throws a Refusal. */
export type Edit = (pending: PendingChange, sql: Sql) => Outcome | Promise<Outcome>;

export interface Edited {
  change: ChangeRow;
  state: SchoolState;
}

/** Applies an edit as one transaction that also appends to the change log and raises the revision. */
export async function commitEdit(
  planning: Planning,
  actor: Actor,
  request: EditRequest,
  edit: Edit,
): Promise<Edited> {
  const { schoolId, action } = request;
  await requireCapability(planning, actor, schoolId, 'edit');
  const idempotencyKey = checked(key.optional(), request.idempotencyKey, 'idempotencyKey');
  const requestHash = idempotencyKey === undefined ? null : hashOf(JSON.stringify([action, request.content]));

  const edited = await planning.states.lock(schoolId, async (sql, state) => {
    if (!state) throw noSuchSchool();
    const earlier =
      idempotencyKey !== undefined &&
      (await sql.findOneBy(ChangeTable, { schoolId, authorId: actor.id, idempotencyKey }));
    if (earlier && earlier.requestHash !== requestHash) {
      throw Refusal.of(
        'INVALID',
        msg('This key was used for another request, at revision {revision}.', { revision: earlier.revision }),
        'idempotencyKey',
      );
    }
    if (earlier) return { change: earlier, state };
    const pending = new PendingChange(state);
    const outcome = await edit(pending, sql);
    validate(pending);
    const change = {
      ...logEntry(pending, actor, action, outcome),
      idempotencyKey: idempotencyKey ?? null,
      requestHash,
    };
    await writeChange(sql, change);
    return { change, state: pending.state.with([], change.revision) };
  });
  planning.states.prepare(planning.states.remember(edited.state));
  return edited;
}

export function logEntry(
  pending: PendingChange,
  actor: Actor,
  action: string,
  { summary, entityId, reverts }: Outcome,
): ChangeRow {
  const { base, state } = pending;
  const entities = [...pending.changes.values()];
  const named = entities.flatMap(({ kind, before, after }) =>
    [before, after].flatMap((stored) => (stored ? referencesOf(kind, stored.data) : [])),
  );
  return {
    schoolId: base.id,
    revision: base.revision + 1,
    authorId: actor.id,
    authorName: actor.name,
    at: new Date(),
    action,
    summary,
    consequences: pending.consequences.map(translate),
    entities,
    keys: Object.fromEntries(named.map((id) => [id, state.keyOf(id) ?? base.keyOf(id) ?? id])),
    subjectId: entityId ?? null,
    reverts: reverts ?? null,
    undone: false,
    idempotencyKey: null,
    requestHash: null,
  };
}
