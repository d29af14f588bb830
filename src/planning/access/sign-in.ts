import { IsNull } from 'typeorm';
import { msg } from '../../language/message';
import { notifyAccess } from '../../store/notifications';
import { lockAccounts } from '../../store/queries/access';
import { InvitationTable, MemberTable, PlannerTable, TokenTable } from '../../store/tables/access';
import { inTransaction } from '../../store/transaction';
import type { Planning } from '../planning';
import { Refusal } from '../refusal';
import { type Actor, ADMINISTRATOR, hashOf, requirePlanner } from './actor';
import { audit } from './audit';
import { followGroups } from './group-roles';
import { distinctName } from './names';
import { insertPlanner } from './planners';
import { insertToken, type IssuedToken } from './tokens';

/** A link is seen by logs and browsers' histories, so it is soon worthless. */
export const LINK_MINUTES = 15;
/** The server's own administrator has no account with which to sign in again. */
const ADMINISTRATOR_MINUTES = 30 * 24 * 60;

/** Someone for whom the school's identity provider has vouched. */
export interface Account {
  issuer: string;
  subject: string;
  name: string;
  groups: string[];
  isAdministrator: boolean;
}

/** The secret of the link that a server prints when it starts. */
export async function linkForAdministrator({ database }: Planning): Promise<string> {
  const expiring = { kind: 'link', minutes: LINK_MINUTES } as const;
  return (await insertToken(database.sql, ADMINISTRATOR.id, 'Start-up link', expiring)).secret;
}

/** Brings the account's planner up to date with its groups, and returns the secret of a link. */
export function linkForAccount(
  { database }: Planning,
  given: Account,
): Promise<{ secret: string; hasRole: boolean }> {
  const { issuer, subject, groups, isAdministrator } = given;
  const account = hashOf(JSON.stringify([issuer, subject]));
  return inTransaction(database.sql, async (sql) => {
    // Two first sign-ins at once must not take one name.
    await lockAccounts(sql);
    const planner =
      (await sql.findOneBy(PlannerTable, { account })) ??
      (await insertPlanner(sql, { account, name: await distinctName(sql, given.name) }));
    const { id } = planner;
    const hasOtherRights = planner.isAdministrator !== isAdministrator;
    if (hasOtherRights) {
      await sql.update(PlannerTable, { id }, { isAdministrator });
      await audit(sql, planner, 'plannerUpdate', {
        subjectId: id,
        detail: `isAdministrator ${isAdministrator}`,
      });
      if (!isAdministrator) await sql.delete(InvitationTable, { authorId: id });
    }
    const hasOtherRoles = await followGroups(sql, id, groups);
    const { secret } = await insertToken(sql, id, 'Sign-in link', { kind: 'link', minutes: 1 });
    if (hasOtherRights || hasOtherRoles) await notifyAccess(sql);
    return { secret, hasRole: isAdministrator || (await sql.existsBy(MemberTable, { plannerId: id })) };
  });
}

/** Uses up the link that the actor has shown, and gives a sign-in for it. */
export async function signIn({ database, limits }: Planning, actor: Actor): Promise<IssuedToken> {
  requirePlanner(actor);
  return inTransaction(database.sql, async (sql) => {
    const link = { hash: actor.hash, kind: 'link', revokedAt: IsNull() } as const;
    if (!(await sql.delete(TokenTable, link)).affected)
      throw Refusal.of('INVALID', msg('Only the token of a sign-in link can be exchanged.'));
    const isOwn = actor.id === ADMINISTRATOR.id;
    await audit(sql, actor, 'signIn', { detail: isOwn ? 'link' : 'account' });
    const minutes = isOwn ? ADMINISTRATOR_MINUTES : limits.signInMinutes;
    return insertToken(sql, actor.id, 'Sign-in', { kind: 'signIn', minutes });
  });
}
