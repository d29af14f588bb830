import { createHash, timingSafeEqual } from 'node:crypto';
import { msg } from '../../language/message';
import type { Sql } from '../../store/database';
import { type Bearer, findBearer } from '../../store/queries/access';
import { PlannerTable } from '../../store/tables/access';
import type { Planning } from '../planning';
import { Denial } from '../refusal';

export const ADMINISTRATOR = { id: '00000000-0000-4000-8000-000000000001', name: 'Administrator' };

/** Who is asking. An invitee has only an invitation's code, and may do nothing but accept it. */
export type Actor = Bearer;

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

async function findByHash({ database }: Planning, hash: string): Promise<Actor> {
  const actor = await findBearer(database.sql, hash);
  if (!actor)
    throw new Denial('UNAUTHENTICATED', msg('This token is unknown, has expired or has been revoked.'));
  return actor;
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
