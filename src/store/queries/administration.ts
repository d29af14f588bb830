// What the administrator sees across all schools.
import type { Sql } from '../database';
import type { MemberRow } from '../tables/access';
import { keyOfOwner } from '../tables/publications';
import type { RunStatus } from '../tables/runs';

interface OfSchool {
  schoolId: string;
  schoolName: string;
}

export type Membership = MemberRow & OfSchool;

export interface SecretLink extends OfSchool {
  id: string;
  kind: 'invitation' | 'calendar';
  /** The role that it gives, or whose calendar it shows. */
  purpose: string | null;
  authorName: string | null;
  expiresAt: Date | null;
  lastUsedAt: Date | null;
}

export interface QueuedRun extends OfSchool {
  id: string;
  status: RunStatus;
  authorName: string;
  createdAt: Date;
}

const SCHOOL_NAME = `(SELECT name FROM settings WHERE settings."schoolId" = own."schoolId") AS "schoolName"`;
const AUTHOR_NAME = `(SELECT name FROM planner WHERE id = "authorId") AS "authorName"`;

export function listMemberships(sql: Sql): Promise<Membership[]> {
  return sql.query(`SELECT *, ${SCHOOL_NAME} FROM member own ORDER BY "schoolName"`);
}

export function listSecretLinks(sql: Sql): Promise<SecretLink[]> {
  return sql.query(
    `SELECT id, 'invitation' AS kind, "schoolId", ${SCHOOL_NAME}, role AS purpose, ${AUTHOR_NAME}, "expiresAt", NULL AS "lastUsedAt"
       FROM invitation own WHERE "expiresAt" > now()
     UNION ALL SELECT id, 'calendar', "schoolId", ${SCHOOL_NAME}, ${keyOfOwner('"ownerId"')}, ${AUTHOR_NAME}, NULL, "lastUsedAt"
       FROM calendar_link own
     ORDER BY kind DESC, "schoolName", purpose`,
  );
}

export function listQueue(sql: Sql): Promise<QueuedRun[]> {
  return sql.query(
    `SELECT id, status, "authorName", "createdAt", "schoolId", ${SCHOOL_NAME} FROM run own
     WHERE status IN ('QUEUED', 'RUNNING') ORDER BY status DESC, "createdAt"`,
  );
}

export async function versionAndSize(sql: Sql): Promise<{ version: string; bytes: number }> {
  const [facts] = await sql.query<{ version: string; bytes: number }[]>(
    `SELECT current_setting('server_version') AS version, pg_database_size(current_database())::float AS bytes`,
  );
  return facts;
}
