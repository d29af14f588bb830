import { LessThan } from 'typeorm';
import { SCHOOL_STREAM } from '../store/streams';
import { type ChangeRow, ChangeTable } from '../store/tables/schools';
import type { Actor } from './access/actor';
import { type Follower, followStream } from './follow';
import type { Planning } from './planning';

/** The newest first. */
export async function readHistory(
  { database }: Planning,
  schoolId: string,
  first: number,
  beforeRevision?: number,
): Promise<ChangeRow[]> {
  const where = { schoolId, ...(beforeRevision !== undefined && { revision: LessThan(beforeRevision) }) };
  return database.sql.find(ChangeTable, { where, order: { revision: 'DESC' }, take: first });
}

export function followChanges(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  afterRevision?: number,
): Promise<Follower<ChangeRow>> {
  return followStream(
    planning,
    actor,
    { stream: SCHOOL_STREAM, schoolId, capability: 'read' },
    afterRevision,
  );
}
