import { LessThan } from 'typeorm';
import { msg } from '../language/message';
import type { Topic } from '../store/notifications';
import { type ChangeRow, ChangeTable } from '../store/tables/schools';
import { type Actor, openSchool } from './access/actor';
import { Follower, PAGE } from './follow';
import type { Planning } from './planning';
import { Refusal } from './refusal';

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

/** Every change after a revision, in order and each once. Without a revision, those from now on. */
export async function followChanges(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  afterRevision?: number,
): Promise<Follower<ChangeRow>> {
  const { database, notifications } = planning;
  const { revision } = await openSchool(planning, actor, schoolId, 'VIEWER');
  let after = afterRevision ?? revision;
  if (after > revision)
    throw Refusal.of(
      'INVALID',
      msg('The school is only at revision {revision}; read it afresh.', { revision }),
      'afterRevision',
    );
  const topic: Topic = `school ${schoolId}`;
  const read = async (): Promise<ChangeRow[]> => {
    const changes = await notifications.shareRead(topic, String(after), () =>
      database.sql.query<ChangeRow[]>(
        `SELECT * FROM change WHERE "schoolId" = $1 AND revision > $2 ORDER BY revision LIMIT ${PAGE}`,
        [schoolId, after],
      ),
    );
    after = changes.at(-1)?.revision ?? after;
    return changes;
  };
  return new Follower(planning, actor, { schoolId, topic, read });
}
