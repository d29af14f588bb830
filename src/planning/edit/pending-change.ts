import { randomUUID } from 'node:crypto';
import { joined, type Message, msg } from '../../language/message';
import { unknownOne } from '../../school/check/complaints';
import { check } from '../../school/check/shape';
import { type Entities, ENTITY_SCHEMAS, type Kind, mapReferences } from '../../school/entities';
import { ENTITY_WORDS, type EntityList, entityNamed } from '../../school/entity-names';
import { fieldName, type Flaw } from '../../school/input-error';
import type { EntityChange, Stored } from '../../store/records';
import { withoutNulls } from '../checked';
import { type Reason, Refusal } from '../refusal';
import { keyOfStored, type SchoolState } from '../school-state';

/** A school while one mutation changes it. Nothing is stored until the whole of it has been accepted. */
export class PendingChange {
  readonly changes = new Map<string, EntityChange>();
  /** What else had to change, in sentences. */
  readonly consequences: Message[] = [];
  /** For each entity that the caller wrote, the argument that it came from. */
  readonly fieldOf = new Map<string, string>();
  /** In a batch, the start of the field names of the edit at hand. */
  prefix = '';

  private settled: SchoolState;
  private readonly unsettled = new Map<string, EntityChange>();
  private hasUnsettledNames = false;
  private readonly lastPosition = new Map<Kind, number>();

  constructor(readonly base: SchoolState) {
    this.settled = base;
  }

  /** The school with all changes so far. */
  get state(): SchoolState {
    if (this.unsettled.size > 0) this.settled = this.settled.with([...this.unsettled.values()]);
    this.unsettled.clear();
    this.hasUnsettledNames = false;
    return this.settled;
  }

  refuse(code: Reason['code'], message: Message, field?: string): Refusal {
    return Refusal.of(code, message, field && this.prefix + field);
  }

  byKey<List extends EntityList>(list: List, key: string, field: string): Stored<List> {
    const stored = this.state.find(list, this.state.idOf(list, key));
    if (!stored)
      throw this.refuse(
        'NOT_FOUND',
        msg('The school has no {entity}.', { entity: entityNamed(list, key) }),
        field,
      );
    return stored;
  }

  /** Within a batch, a version is that from before the batch. */
  expectVersion(kind: Kind, stored: Stored, expected: number | undefined): void {
    const current = this.base.find(kind, stored.id) ?? stored;
    if (expected === undefined || expected === current.version) return;
    const message = msg('The {entity} is at version {version}, not {expected}.', {
      entity: this.base.label(kind, current),
      version: current.version,
      expected,
    });
    throw new Refusal([
      {
        code: 'CONFLICT',
        message,
        field: `${this.prefix}expectedVersion`,
        current: { state: this.base, kind, stored: current },
      },
    ]);
  }

  /** Checks an entity in the school file's terms, and adds it or puts it in the place of `existing`. */
  put<K extends Kind>(kind: K, plain: unknown, existing?: Stored<K>, field = 'input'): Stored<K> {
    const names = this.hasUnsettledNames ? this.state : this.settled;
    const { value, flaws = [] } = check(ENTITY_SCHEMAS[kind], withoutNulls(plain));
    const data =
      value &&
      mapReferences(kind, value, (list, key, path) => {
        const id = names.idOf(list, key);
        if (id === undefined) flaws.push({ path, message: unknownOne(entityNamed(list, key)) });
        return id ?? key;
      });
    if (!data || flaws.length > 0) throw new Refusal(flaws.map((flaw) => invalid(flaw, this.prefix + field)));
    // A school that has such a key from an earlier release must stay editable.
    if ('id' in data && /[\r\n]/.test(data.id) && data.id !== (existing && keyOfStored(existing)))
      throw this.refuse('INVALID', msg('A short name cannot have a line break.'), 'key');
    if ('id' in data && (names.idOf(kind as EntityList, data.id) ?? existing?.id) !== existing?.id) {
      throw this.refuse(
        'DUPLICATE',
        msg('The school already has a {entity}.', { entity: entityNamed(kind as EntityList, data.id) }),
        'key',
      );
    }
    const stored = this.write(kind, data, existing);
    this.fieldOf.set(stored.id, this.prefix + field);
    return stored;
  }

  /** Like `put`, for data that is known to be sound and names others by id. */
  write<K extends Kind>(
    kind: K,
    data: Entities[K],
    existing?: Omit<Stored, 'data'>,
    newId: string = randomUUID(),
  ): Stored<K> {
    const id = existing?.id ?? newId;
    const earlier = this.changes.get(id);
    const version = earlier?.after?.version ?? (existing?.version ?? 0) + 1;
    const position = existing?.position ?? this.nextPosition(kind);
    const stored = { id, version, position, revision: this.base.revision + 1, data: withoutNulls(data) };
    this.record(kind, id, stored, existing === undefined);
    return stored;
  }

  remove(kind: Kind, { id }: Stored): void {
    this.record(kind, id, null, false);
  }

  private record(kind: Kind, id: string, after: Stored | null, isNew: boolean): void {
    const before = this.changes.has(id)
      ? this.changes.get(id)?.before
      : isNew
        ? null
        : this.base.find(kind, id);
    const settled = isNew ? undefined : this.settled.find(kind, id);
    if (before || after) this.changes.set(id, { kind, before: before ?? null, after });
    else this.changes.delete(id);
    if (settled || after) this.unsettled.set(id, { kind, before: settled ?? null, after });
    else this.unsettled.delete(id);
    this.hasUnsettledNames ||= kind in ENTITY_WORDS;
  }

  private nextPosition(kind: Kind): number {
    const position = (this.lastPosition.get(kind) ?? this.base.entities[kind].at(-1)?.position ?? 0) + 1;
    this.lastPosition.set(kind, position);
    return position;
  }
}

export function invalid({ path, message }: Flaw, argument: string): Reason {
  // The school file's `id` is the API's `key`, an argument of its own.
  const field = path[0] === 'id' ? argument.replace(/input$/, 'key') : fieldName([argument, ...path]);
  return { code: 'INVALID', message: joined([field, message], ': '), cause: message, field };
}
