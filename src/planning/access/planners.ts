import { randomUUID } from 'node:crypto';
import { IsNull } from 'typeorm';
import { msg } from '../../language/message';
import { key } from '../../school/fields';
import type { Sql } from '../../store/database';
import { notify } from '../../store/notifications';
import { isUuid } from '../../store/records';
import { newSecret } from '../../store/secret-file';
import { type PlannerRow, PlannerTable, type TokenRow, TokenTable } from '../../store/tables/access';
import { checked } from '../checked';
import type { Planning } from '../planning';
import { Denial, Refusal } from '../refusal';
import { type Actor, ADMINISTRATOR, hashOf, requireAdministrator, requirePlanner } from './actor';

const MOST_TOKENS = 100;

/** The secret is known only now; the database has its hash. */
export interface IssuedToken {
  token: TokenRow;
  secret: string;
}

export async function insertPlanner(sql: Sql, name: string): Promise<IssuedToken & { planner: PlannerRow }> {
  const planner = { id: randomUUID(), name: checked(key, name.trim(), 'name'), createdAt: new Date() };
  await sql.insert(PlannerTable, planner);
  return { planner, ...(await insertToken(sql, planner.id, 'First token')) };
}

async function insertToken(sql: Sql, plannerId: string, label: string): Promise<IssuedToken> {
  const secret = newSecret();
  const token = {
    id: randomUUID(),
    plannerId,
    hash: hashOf(secret),
    label: checked(key, label, 'label'),
    createdAt: new Date(),
    revokedAt: null,
  };
  await sql.insert(TokenTable, token);
  return { token, secret };
}

export async function createPlanner(
  { database }: Planning,
  actor: Actor,
  name: string,
): Promise<IssuedToken & { planner: PlannerRow }> {
  requireAdministrator(actor);
  return database.source.transaction((sql) => insertPlanner(sql, name));
}

export async function listPlanners({ database }: Planning, actor: Actor): Promise<PlannerRow[]> {
  requireAdministrator(actor);
  return database.sql.find(PlannerTable, { order: { createdAt: 'ASC' } });
}

/** Planners manage their own tokens, and the administrator everyone's. */
function requireHolder(actor: Actor, plannerId: string): void {
  requirePlanner(actor);
  if (plannerId !== actor.id) requireAdministrator(actor);
}

export async function listTokens(
  { database }: Planning,
  actor: Actor,
  plannerId = actor.id,
): Promise<TokenRow[]> {
  requireHolder(actor, plannerId);
  return isUuid(plannerId)
    ? database.sql.find(TokenTable, {
        where: { plannerId, revokedAt: IsNull() },
        order: { createdAt: 'ASC' },
      })
    : [];
}

export async function createToken(
  planning: Planning,
  actor: Actor,
  label: string,
  plannerId = actor.id,
): Promise<IssuedToken> {
  const { sql } = planning.database;
  const held = await listTokens(planning, actor, plannerId);
  if (plannerId === ADMINISTRATOR.id)
    throw new Denial('FORBIDDEN', msg("The administrator's token is set by STECKTAFEL_ADMIN_TOKEN."));
  if (!isUuid(plannerId) || !(await sql.existsBy(PlannerTable, { id: plannerId })))
    throw Refusal.of('NOT_FOUND', msg('There is no such planner.'), 'plannerId');
  if (held.length >= MOST_TOKENS)
    throw Refusal.of(
      'LIMIT',
      msg('A planner can have {most} tokens; revoke one first.', { most: MOST_TOKENS }),
    );
  return insertToken(sql, plannerId, label);
}

export async function revokeToken({ database }: Planning, actor: Actor, id: string): Promise<TokenRow> {
  requirePlanner(actor);
  return database.source.transaction(async (sql) => {
    const token = isUuid(id) ? await sql.findOneBy(TokenTable, { id }) : null;
    if (!token || (token.plannerId !== actor.id && actor.kind !== 'administrator'))
      throw Refusal.of('NOT_FOUND', msg('There is no such token.'), 'id');
    token.revokedAt ??= new Date();
    await sql.update(TokenTable, { id }, { revokedAt: token.revokedAt });
    await notify(sql, 'access');
    return token;
  });
}
