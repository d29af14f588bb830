import type { Sql } from '../database';
import type { Role, TokenRow } from '../tables/access';

const ACCOUNT_LOCK = 0x4163636f;
const IS_LIVE = `"revokedAt" IS NULL AND ("expiresAt" IS NULL OR "expiresAt" > now())`;

/** Whoever holds a token or an invitation. */
export interface Bearer {
  kind: 'administrator' | 'planner' | 'invitee';
  id: string;
  name: string;
  /** The hash of the secret that was shown. */
  hash: string;
  /** Absent for the administrator's lasting token, and for an invitation. */
  token?: Pick<TokenRow, 'id' | 'kind'>;
}

export interface Member {
  planner: { id: string; name: string };
  role: Role;
  byGroup: boolean;
}

export async function findBearer(sql: Sql, hash: string): Promise<Bearer | undefined> {
  const found = await sql.query<Bearer[]>(
    `SELECT CASE WHEN "isAdministrator" THEN 'administrator' ELSE 'planner' END AS kind, planner.id, planner.name, hash,
         json_build_object('id', token.id, 'kind', token.kind) AS token
       FROM token JOIN planner ON planner.id = token."plannerId" WHERE hash = $1 AND ${IS_LIVE}
     UNION ALL SELECT 'invitee', id, 'Invitee', hash, NULL FROM invitation WHERE hash = $1 AND "expiresAt" > now()`,
    [hash],
  );
  return found.at(0);
}

export async function findRole(sql: Sql, schoolId: string, plannerId: string): Promise<Role | undefined> {
  const rows = await sql.query<{ role: Role }[]>(
    'SELECT role FROM member WHERE "schoolId" = $1 AND "plannerId" = $2',
    [schoolId, plannerId],
  );
  return rows.at(0)?.role;
}

export function listMembers(sql: Sql, schoolId: string): Promise<Member[]> {
  return sql.query(
    `SELECT json_build_object('id', id, 'name', name) AS planner, role, "byGroup" FROM member JOIN planner ON id = "plannerId"
     WHERE "schoolId" = $1 ORDER BY name, id`,
    [schoolId],
  );
}

/** The administrators, a school's members and the authors in its history, but for one planner. */
export function plannersKnownIn(sql: Sql, schoolId: string, exceptId: string): Promise<{ name: string }[]> {
  return sql.query(
    `SELECT name FROM planner WHERE id <> $2 AND ("isAdministrator" OR id IN (
       SELECT "plannerId" FROM member WHERE "schoolId" = $1 UNION SELECT "authorId" FROM change WHERE "schoolId" = $1))`,
    [schoolId, exceptId],
  );
}

/** Those of one planner, or of all. The oldest first. */
export function liveTokens(sql: Sql, plannerId?: string): Promise<TokenRow[]> {
  return sql.query(
    `SELECT * FROM token WHERE ($1::uuid IS NULL OR "plannerId" = $1) AND ${IS_LIVE} ORDER BY "createdAt"`,
    [plannerId],
  );
}

/** Until the transaction ends, no other signs an account in. */
export async function lockAccounts(transaction: Sql): Promise<void> {
  await transaction.query('SELECT pg_advisory_xact_lock($1)', [ACCOUNT_LOCK]);
}
