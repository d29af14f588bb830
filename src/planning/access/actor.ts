import { createHash, timingSafeEqual } from 'node:crypto';
import { msg } from '../../language/message';
import type { Sql } from '../../store/database';
import { isUuid } from '../../store/records';
import { PlannerTable, type Role, ROLES, type TokenRow } from '../../store/tables/access';
import type { Planning } from '../planning';
import { Denial, Refusal } from '../refusal';
import type { SchoolState } from '../school-state';

export const ADMINISTRATOR = { id: '00000000-0000-4000-8000-000000000001', name: 'Administrator' };

/** Who is asking. An invitee has only an invitation's code, and may do nothing but accept it. */
export interface Actor {
  kind: 'administrator' | 'planner' | 'invitee';
  id: string;
  name: string;
  /** The hash of the secret that was shown. */
  hash: string;
  /** Absent for the administrator's lasting token, and for an invitation. */
  token?: Pick<TokenRow, 'id' | 'kind'>;
}

/** Secrets are long and random, so a fast hash is enough. */
export function hashOf(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}

export async function ensureAdministrator(sql: Sql): Promise<void> {
  await sql
    .createQueryBuilder()
    .insert()
    .into(PlannerTable)
    .values({ ...ADMINISTRATOR, isAdministrator: true })
    .orIgnore()
    .execute();
}

/** `authorization` is the header's value. */
export async function authenticate(
  planning: Planning,
  administratorToken: string,
  authorization: unknown,
): Promise<Actor> {
  const secret =
    typeof authorization === 'string' ? /^Bearer +(.+)$/i.exec(authorization.trim())?.[1] : undefined;
  if (secret === undefined)
    throw new Denial('UNAUTHENTICATED', msg('Send a token as "Authorization: Bearer TOKEN".'));
  const hash = hashOf(secret);
  if (timingSafeEqual(Buffer.from(hash), Buffer.from(hashOf(administratorToken))))
    return { kind: 'administrator', ...ADMINISTRATOR, hash };
  return findByHash(planning, hash);
}

/** The actor as they are now. Throws if their token has expired or been revoked since it was shown. */
export async function confirm(planning: Planning, actor: Actor): Promise<Actor> {
  if (actor.kind === 'administrator' && !actor.token) return actor;
  return planning.notifications.shareRead('access', actor.hash, () => findByHash(planning, actor.hash));
}

export const IS_LIVE = `"revokedAt" IS NULL AND ("expiresAt" IS NULL OR "expiresAt" > now())`;

async function findByHash({ database }: Planning, hash: string): Promise<Actor> {
  const found = await database.sql.query<Actor[]>(
    `SELECT CASE WHEN "isAdministrator" THEN 'administrator' ELSE 'planner' END AS kind, planner.id, planner.name, hash,
         json_build_object('id', token.id, 'kind', token.kind) AS token
       FROM token JOIN planner ON planner.id = token."plannerId" WHERE hash = $1 AND ${IS_LIVE}
     UNION ALL SELECT 'invitee', id, 'Invitee', hash, NULL FROM invitation WHERE hash = $1 AND "expiresAt" > now()`,
    [hash],
  );
  if (found.length === 0)
    throw new Denial('UNAUTHENTICATED', msg('This token is unknown, has expired or has been revoked.'));
  return found[0];
}

export function requirePlanner({ kind }: Actor): void {
  if (kind === 'invitee')
    throw new Denial('FORBIDDEN', msg('Accept the invitation first, with invitationAccept.'));
}

export function requireAdministrator({ kind }: Actor): void {
  if (kind !== 'administrator') throw new Denial('FORBIDDEN', msg('Only the administrator may do this.'));
}

export async function mayCreateSchools({ database }: Planning, actor: Actor): Promise<boolean> {
  requirePlanner(actor);
  return (
    actor.kind === 'administrator' ||
    database.sql.existsBy(PlannerTable, { id: actor.id, mayCreateSchools: true })
  );
}

export async function requireCreator(planning: Planning, actor: Actor): Promise<void> {
  if (!(await mayCreateSchools(planning, actor)))
    throw new Denial('FORBIDDEN', msg('You may not create schools; the administrator can allow it.'));
}

/** The process, or one of its transactions. */
type Asking = { database: { sql: Sql } };

/** The administrator is an owner of every school. */
export async function roleOf(
  { database }: Asking,
  actor: Actor,
  schoolId: string,
): Promise<Role | undefined> {
  requirePlanner(actor);
  if (!isUuid(schoolId)) return undefined;
  if (actor.kind === 'administrator') return 'OWNER';
  const rows = await database.sql.query<{ role: Role }[]>(
    'SELECT role FROM member WHERE "schoolId" = $1 AND "plannerId" = $2',
    [schoolId, actor.id],
  );
  return rows.at(0)?.role;
}

/** To someone who is no member, a school and all that is in it look as if they did not exist. */
export async function requireRole(
  planning: Asking,
  actor: Actor,
  schoolId: string,
  least: Role,
  missing = noSuchSchool,
): Promise<void> {
  const role = await roleOf(planning, actor, schoolId);
  if (role === undefined) throw missing();
  if (ROLES.indexOf(role) < ROLES.indexOf(least)) {
    throw new Denial(
      'FORBIDDEN',
      msg('This needs the role {least} in the school; yours is {role}.', { least, role }),
    );
  }
}

export function noSuchSchool(): Refusal {
  return Refusal.of('NOT_FOUND', msg('There is no such school.'), 'schoolId');
}

export async function openSchool(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  least: Role,
): Promise<SchoolState> {
  await requireRole(planning, actor, schoolId, least);
  const state = await planning.states.read(schoolId);
  if (!state) throw noSuchSchool();
  return state;
}

/** Works under the school's lock, for a role that the actor still has once it is their turn. */
export async function lockAs<Result>(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  least: Role,
  work: (sql: Sql, state: SchoolState) => Promise<Result>,
): Promise<Result> {
  await requireRole(planning, actor, schoolId, least);
  return planning.states.lock(schoolId, async (sql, state) => {
    if (!state) throw noSuchSchool();
    await requireRole({ database: { sql } }, actor, schoolId, least);
    return work(sql, state);
  });
}
