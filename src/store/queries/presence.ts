import type { Sql } from '../database';
import type { PresenceRow } from '../tables/schools';

/** A client that has not spoken for this long has gone. */
export const PRESENCE_SECONDS = 30;
const MOST_CLIENTS = 50;

export interface Presence {
  planner: { id: string; name: string };
  lookingAt: string;
}

export function readPresence(sql: Sql, schoolId: string): Promise<Presence[]> {
  return sql.query(
    `SELECT json_build_object('id', id, 'name', name) AS planner, "lookingAt" FROM presence JOIN planner ON id = "plannerId"
     WHERE "schoolId" = $1 AND "seenAt" > now() - interval '${PRESENCE_SECONDS} seconds' ORDER BY name, id, client`,
    [schoolId],
  );
}

/** Without `lookingAt`, the client has left. Of a planner with very many, the oldest go. */
export async function writePresence(
  sql: Sql,
  { schoolId, plannerId, client }: Pick<PresenceRow, 'schoolId' | 'plannerId' | 'client'>,
  lookingAt?: string,
): Promise<void> {
  await sql.query(
    `DELETE FROM presence WHERE "schoolId" = $1 AND "plannerId" = $2 AND (client = $3 OR client IN
       (SELECT client FROM presence WHERE "schoolId" = $1 AND "plannerId" = $2 ORDER BY "seenAt" DESC OFFSET ${MOST_CLIENTS}))`,
    [schoolId, plannerId, client],
  );
  if (lookingAt === undefined) return;
  await sql.query(
    'INSERT INTO presence ("schoolId", "plannerId", client, "lookingAt") VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING',
    [schoolId, plannerId, client, lookingAt],
  );
}
