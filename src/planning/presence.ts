import { isDeepStrictEqual } from 'node:util';
import { key } from '../school/fields';
import { notify, type Topic } from '../store/notifications';
import { inTransaction } from '../store/transaction';
import type { Actor } from './access/actor';
import { checked } from './checked';
import { Follower } from './follow';
import type { Planning } from './planning';
import { requireReader } from './schools';

/** A client that has not spoken for this long has gone. */
export const PRESENCE_SECONDS = 30;
const MOST_CLIENTS = 50;

export interface Presence {
  planner: { id: string; name: string };
  lookingAt: string;
}

export async function readPresence({ database }: Planning, schoolId: string): Promise<Presence[]> {
  return database.sql.query<Presence[]>(
    `SELECT json_build_object('id', id, 'name', name) AS planner, "lookingAt" FROM presence JOIN planner ON id = "plannerId"
     WHERE "schoolId" = $1 AND "seenAt" > now() - interval '${PRESENCE_SECONDS} seconds' ORDER BY name, id, client`,
    [schoolId],
  );
}

/** `client` tells one planner's windows apart. Without `lookingAt`, that window has left. */
export async function setPresence(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  client: string,
  lookingAt?: string,
): Promise<void> {
  await requireReader(planning, actor, schoolId);
  const identity = [schoolId, actor.id, checked(key, client, 'client')];
  checked(key.optional(), lookingAt, 'lookingAt');
  await inTransaction(planning.database.sql, async (sql) => {
    await sql.query(
      `DELETE FROM presence WHERE "schoolId" = $1 AND "plannerId" = $2 AND (client = $3 OR client IN
         (SELECT client FROM presence WHERE "schoolId" = $1 AND "plannerId" = $2 ORDER BY "seenAt" DESC OFFSET ${MOST_CLIENTS}))`,
      identity,
    );
    if (lookingAt !== undefined) {
      await sql.query(
        'INSERT INTO presence ("schoolId", "plannerId", client, "lookingAt") VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING',
        [...identity, lookingAt],
      );
    }
    await notify(sql, `presence ${schoolId}`);
  });
}

/** The whole list, at once and whenever it changes. */
export async function followPresence(
  planning: Planning,
  actor: Actor,
  schoolId: string,
): Promise<Follower<Presence[]>> {
  await requireReader(planning, actor, schoolId);
  const topic: Topic = `presence ${schoolId}`;
  let known: Presence[] | undefined;
  const read = async (): Promise<Presence[][]> => {
    const present = await planning.notifications.shareRead(topic, '', () => readPresence(planning, schoolId));
    return isDeepStrictEqual(present, known) ? [] : [(known = present)];
  };
  return new Follower(planning, actor, { schoolId, topic, read });
}
