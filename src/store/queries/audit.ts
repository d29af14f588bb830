import { randomUUID } from 'node:crypto';
import type { Sql } from '../database';
import type { AuditRow } from '../tables/audit';
import { keyOfOwner } from '../tables/publications';

export interface AuditEntry extends AuditRow {
  actor: { id: string; name: string };
  schoolName: string | null;
  /** Today's name or key of whom it is about, unless they are gone. */
  subject: string | null;
}

/** Leaves the entry out if the actor has the same within the interval `repeatsWithin`. */
export async function insertAudit(
  sql: Sql,
  { action, actorId, schoolId, subjectId, detail }: Omit<AuditRow, 'id' | 'at'>,
  repeatsWithin?: string,
): Promise<void> {
  await sql.query(
    `INSERT INTO audit (id, at, action, "actorId", "schoolId", "subjectId", detail)
     SELECT $1, clock_timestamp(), $2, $3, $4, $5, $6 WHERE NOT EXISTS (
       SELECT FROM audit WHERE "actorId" = $3 AND at > now() - $7::interval AND action = $2
         AND "schoolId" IS NOT DISTINCT FROM $4 AND detail = $6)`,
    [randomUUID(), action, actorId, schoolId, subjectId, detail, repeatsWithin],
  );
}

/** Of one school with its members' sign-ins, or of the whole server. `before` is an entry's id. */
export function listAudit(
  sql: Sql,
  schoolId: string | undefined,
  first: number,
  before?: string,
): Promise<AuditEntry[]> {
  return sql.query(
    `SELECT audit.*, json_build_object('id', planner.id, 'name', planner.name) AS actor,
       (SELECT name FROM settings WHERE settings."schoolId" = audit."schoolId") AS "schoolName",
       coalesce((SELECT name FROM planner WHERE id = "subjectId"), ${keyOfOwner('"subjectId"')}) AS subject
     FROM audit JOIN planner ON planner.id = "actorId"
     WHERE ($1::uuid IS NULL OR "schoolId" = $1 OR (action IN ('signIn', 'signOut')
         AND "actorId" IN (SELECT "plannerId" FROM member WHERE "schoolId" = $1)))
       AND ($2::uuid IS NULL OR (at, audit.id) < (SELECT at, id FROM audit WHERE id = $2))
     ORDER BY at DESC, audit.id DESC LIMIT $3`,
    [schoolId, before, first],
  );
}
