import { randomUUID } from 'node:crypto';
import { msg } from '../../language/message';
import { key } from '../../school/fields';
import type { Sql } from '../../store/database';
import { notifyAccess } from '../../store/notifications';
import { liveTokens } from '../../store/queries/access';
import { isUuid } from '../../store/records';
import { newSecret } from '../../store/secret-file';
import { type TokenKind, type TokenRow, TokenTable } from '../../store/tables/access';
import { inTransaction } from '../../store/transaction';
import { checked } from '../checked';
import type { Planning } from '../planning';
import { Denial, Refusal } from '../refusal';
import { type Actor, ADMINISTRATOR, hashOf, requireAdministrator, requirePlanner } from './actor';
import { audit } from './audit';
import { findPlanner } from './find-planner';

const MOST_TOKENS = 100;

/** The secret is known only now; the database has its hash. */
export interface IssuedToken {
  token: TokenRow;
  secret: string;
}

export async function insertToken(
  sql: Sql,
  plannerId: string,
  label: string,
  expiring?: { kind: TokenKind; minutes: number },
): Promise<IssuedToken> {
  const secret = newSecret();
  const token: TokenRow = {
    id: randomUUID(),
    plannerId,
    hash: hashOf(secret),
    label: checked(key, label, 'label'),
    createdAt: new Date(),
    revokedAt: null,
    kind: expiring?.kind ?? 'personal',
    expiresAt: expiring ? new Date(Date.now() + expiring.minutes * 60_000) : null,
    lastUsedAt: null,
  };
  await sql.insert(TokenTable, token);
  return { token, secret };
}

/** Planners manage their own tokens, and the administrator everyone's. */
export async function listTokens(
  { database }: Planning,
  actor: Actor,
  plannerId = actor.id,
): Promise<TokenRow[]> {
  requirePlanner(actor);
  if (plannerId !== actor.id) requireAdministrator(actor);
  return isUuid(plannerId) ? liveTokens(database.sql, plannerId) : [];
}

export async function createToken(
  planning: Planning,
  actor: Actor,
  label: string,
  plannerId = actor.id,
): Promise<IssuedToken> {
  requirePlanner(actor);
  if (plannerId !== actor.id) requireAdministrator(actor);
  return inTransaction(planning.database.sql, (sql) => issueToken(sql, actor, plannerId, label));
}

/** The caller has checked that the actor may act for this planner. */
export async function issueToken(
  sql: Sql,
  actor: Actor,
  plannerId: string,
  label: string,
): Promise<IssuedToken> {
  if (plannerId === ADMINISTRATOR.id)
    throw new Denial('FORBIDDEN', msg("The administrator's token is set by STECKTAFEL_ADMIN_TOKEN."));
  // It would outlive the account, which is how the school takes access away.
  if ((await findPlanner(sql, plannerId)).account !== null)
    throw new Denial(
      'FORBIDDEN',
      msg('An account gets no lasting token; the administrator can add a planner for a script.'),
    );
  if ((await liveTokens(sql, plannerId)).length >= MOST_TOKENS)
    throw Refusal.of(
      'LIMIT',
      msg('A planner can have {most} tokens; revoke one first.', { most: MOST_TOKENS }),
    );
  await audit(sql, actor, 'tokenCreate', { subjectId: plannerId });
  return insertToken(sql, plannerId, label);
}

export async function revokeToken({ database }: Planning, actor: Actor, id: string): Promise<TokenRow> {
  requirePlanner(actor);
  return inTransaction(database.sql, async (sql) => {
    const token = isUuid(id) ? await sql.findOneBy(TokenTable, { id }) : null;
    if (!token || (token.plannerId !== actor.id && actor.kind !== 'administrator'))
      throw Refusal.of('NOT_FOUND', msg('There is no such token.'), 'id');
    if (token.revokedAt) return token;
    token.revokedAt = new Date();
    await sql.update(TokenTable, { id }, { revokedAt: token.revokedAt });
    if (token.kind === 'signIn' && id === actor.token?.id) await audit(sql, actor, 'signOut');
    else await audit(sql, actor, 'tokenRevoke', { subjectId: token.plannerId });
    await notifyAccess(sql);
    return token;
  });
}

/** For a lasting token, use after a pause is all there is of a sign-in. */
export async function noteUse({ database: { sql } }: Planning, actor: Actor): Promise<void> {
  const { kind, token } = actor;
  if (token) await sql.update(TokenTable, { id: token.id }, { lastUsedAt: new Date() });
  if (kind !== 'invitee' && (token?.kind ?? 'personal') === 'personal')
    await audit(sql, actor, 'signIn', { detail: 'token' });
}
