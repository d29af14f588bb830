import { EntitySchema, type EntitySchemaColumnOptions, type EntitySchemaOptions } from 'typeorm';
import type { EveryField } from '../naming/naming';

type ForeignKey = NonNullable<EntitySchemaOptions<object>['foreignKeys']>[number];
export type Column = EntitySchemaColumnOptions;

interface TableOptions<Row> extends EntitySchemaOptions<Row> {
  /** Whom each column names. A table of entities has that in `ENTITY_NAMING`. */
  naming: EveryField<Row> | 'entities';
  /** For a row that names people by key, as do the rows that it owns: their ids by the keys of its time. */
  idsByKey?: (row: Required<Row>) => [key: string, id: string][];
}

export class StoredTable<Row> extends EntitySchema<Row> {
  readonly naming: TableOptions<Row>['naming'];
  readonly idsByKey: TableOptions<Row>['idsByKey'];

  constructor({ naming, idsByKey, ...options }: TableOptions<Row>) {
    super(options);
    this.naming = naming;
    this.idsByKey = idsByKey;
  }
}

export const primaryId: Column = { type: 'uuid', primary: true };
export const now: Column = { type: 'timestamptz', default: () => 'now()' };
export const flag: Column = { type: 'boolean', default: false };

export function required(type: Column['type']): Column {
  return { type };
}

export function optional(type: Column['type']): Column {
  return { type, nullable: true };
}

/** The row goes when its target does. */
export function ownedBy(column: string, target: string): ForeignKey {
  return { target, columnNames: [column], referencedColumnNames: ['id'], onDelete: 'CASCADE' };
}

/** The target cannot go while the row is there. Checked at commit, so that writes need no order. */
export function refersTo(column: string, target: string): ForeignKey {
  return { target, columnNames: [column], referencedColumnNames: ['id'], deferrable: 'INITIALLY DEFERRED' };
}
