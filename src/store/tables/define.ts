import type { EntitySchemaColumnOptions, EntitySchemaOptions } from 'typeorm';

type ForeignKey = NonNullable<EntitySchemaOptions<object>['foreignKeys']>[number];
export type Column = EntitySchemaColumnOptions;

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
