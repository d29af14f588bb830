import type { Entities, Kind } from '../school/entities';

/** An entity as it is stored. Inside `data`, others are named by their stable ids, not by their keys. */
export interface Stored<K extends Kind = Kind> {
  id: string;
  version: number;
  /** Orders the entities of one kind. */
  position: number;
  /** The revision that last changed it. */
  revision: number;
  data: Entities[K];
}

export type StoredEntities = { [K in Kind]: Stored<K>[] };

export interface EntityChange {
  kind: Kind;
  before: Stored | null;
  after: Stored | null;
}

export function idOf({ before, after }: EntityChange): string {
  return (after ?? before)?.id ?? '';
}

export function isUuid(text: string): boolean {
  return /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/.test(text);
}
