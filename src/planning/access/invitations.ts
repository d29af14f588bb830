import { randomUUID } from 'node:crypto';
import { LessThan, MoreThan } from 'typeorm';
import { z } from 'zod';
import { msg } from '../../language/message';
import { notifyAccess } from '../../store/notifications';
import type { Member } from '../../store/queries/access';
import { isUuid } from '../../store/records';
import { newSecret } from '../../store/secret-file';
import { type InvitationRow, InvitationTable, MemberTable, type Role } from '../../store/tables/access';
import { ServerTable } from '../../store/tables/server';
import { inTransaction } from '../../store/transaction';
import { checked } from '../checked';
import type { Planning } from '../planning';
import { Refusal } from '../refusal';
import { type Actor, hashOf, requirePlanner } from './actor';
import { audit } from './audit';
import { allows } from './capabilities';
import { requireDistinctIn } from './names';
import { insertPlannerWithToken } from './planners';
import { giveRole, highestOf } from './roles';
import { lockAs, requireCapability } from './school-access';

const MOST_INVITATIONS = 500;

export async function listInvitations(
  planning: Planning,
  actor: Actor,
  schoolId: string,
): Promise<InvitationRow[]> {
  await requireCapability(planning, actor, schoolId, 'manageMembers');
  return planning.database.sql.find(InvitationTable, {
    where: { schoolId, expiresAt: MoreThan(new Date()) },
    order: { expiresAt: 'ASC' },
  });
}

export async function invite(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  role: Role,
  days = 7,
): Promise<{ invitation: InvitationRow; code: string }> {
  return lockAs(planning, actor, schoolId, 'manageMembers', async (sql) => {
    const expiresAt = new Date(
      Date.now() + checked(z.int().min(1).max(365), days, 'days') * 24 * 3600 * 1000,
    );
    await sql.delete(InvitationTable, { schoolId, expiresAt: LessThan(new Date()) });
    if ((await sql.countBy(InvitationTable, { schoolId })) >= MOST_INVITATIONS)
      throw Refusal.of(
        'LIMIT',
        msg('A school can have {most} open invitations.', { most: MOST_INVITATIONS }),
      );
    const code = newSecret();
    const invitation = {
      id: randomUUID(),
      schoolId,
      role,
      hash: hashOf(code),
      expiresAt,
      authorId: actor.id,
    };
    await sql.insert(InvitationTable, invitation);
    await audit(sql, actor, 'invitationCreate', { schoolId, detail: role });
    return { invitation, code };
  });
}

function noSuchInvitation(): Refusal {
  return Refusal.of(
    'NOT_FOUND',
    msg('There is no such invitation; it may have been used, revoked or have expired.'),
  );
}

export async function revokeInvitation(planning: Planning, actor: Actor, id: string): Promise<void> {
  const { sql } = planning.database;
  requirePlanner(actor);
  const invitation = isUuid(id) ? await sql.findOneBy(InvitationTable, { id }) : null;
  await requireCapability(planning, actor, invitation?.schoolId ?? '', 'manageMembers', noSuchInvitation);
  if (!invitation) throw noSuchInvitation();
  await inTransaction(sql, async (transaction) => {
    await transaction.delete(InvitationTable, { id });
    await audit(transaction, actor, 'invitationRevoke', {
      schoolId: invitation.schoolId,
      detail: invitation.role,
    });
    await notifyAccess(transaction);
  });
}

export interface Acceptance extends Omit<Member, 'byGroup'> {
  schoolId: string;
  /** For someone who was not a planner before. */
  secret?: string;
}

/** A planner joins with the `code`. Someone new shows the code as their token, and gives a `name`. */
export async function acceptInvitation(
  { database, states }: Planning,
  actor: Actor,
  code?: string,
  name = '',
): Promise<Acceptance> {
  const open = { hash: code === undefined ? actor.hash : hashOf(code), expiresAt: MoreThan(new Date()) };
  const invitation = await database.sql.findOneBy(InvitationTable, open);
  if (!invitation) throw noSuchInvitation();
  const { schoolId } = invitation;
  return states.lock(schoolId, async (sql) => {
    if (!(await sql.delete(InvitationTable, open)).affected) throw noSuchInvitation();
    const { invitedMayCreateSchools } = await sql.findOneByOrFail(ServerTable, { id: 1 });
    const { planner, secret } =
      actor.kind === 'invitee'
        ? await insertPlannerWithToken(sql, name, invitedMayCreateSchools && allows(invitation.role, 'edit'))
        : { planner: actor, secret: undefined };
    const earlier = await sql.findOneBy(MemberTable, { schoolId, plannerId: planner.id });
    if (!earlier) await requireDistinctIn(sql, schoolId, planner);
    if (secret) await audit(sql, planner, 'signIn', { detail: 'invitation' });
    const role = highestOf([invitation.role, earlier?.role]) ?? invitation.role;
    // A role that a group gives must not outlast the group by way of a lesser invitation.
    const byGroup = role !== invitation.role && earlier?.byGroup;
    await giveRole(sql, planner, { schoolId, plannerId: planner.id, role, byGroup });
    return { schoolId, planner, role, secret };
  });
}
