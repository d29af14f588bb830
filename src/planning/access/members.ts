import { randomUUID } from 'node:crypto';
import { LessThan, MoreThan } from 'typeorm';
import { z } from 'zod';
import { msg } from '../../language/message';
import type { Sql } from '../../store/database';
import { notify } from '../../store/notifications';
import { isUuid } from '../../store/records';
import { newSecret } from '../../store/secret-file';
import {
  type InvitationRow,
  InvitationTable,
  MemberTable,
  PlannerTable,
  type Role,
  ROLES,
} from '../../store/tables/access';
import { checked } from '../checked';
import type { Planning } from '../planning';
import { Refusal } from '../refusal';
import { type Actor, hashOf, noSuchSchool, requirePlanner, requireRole } from './actor';
import { insertPlanner } from './planners';

const MOST_INVITATIONS = 500;

export interface Member {
  planner: { id: string; name: string };
  role: Role;
}

export async function listMembers(sql: Sql, schoolId: string): Promise<Member[]> {
  return sql.query<Member[]>(
    `SELECT json_build_object('id', id, 'name', name) AS planner, role FROM member JOIN planner ON id = "plannerId"
     WHERE "schoolId" = $1 ORDER BY name, id`,
    [schoolId],
  );
}

/** Changes a member's role or, without one, removes them. Anyone may leave; only the administrator adds without an invitation. */
export async function setMember(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  plannerId: string,
  role?: Role,
): Promise<Member[]> {
  await requireRole(
    planning,
    actor,
    schoolId,
    role === undefined && plannerId === actor.id ? 'VIEWER' : 'OWNER',
  );
  return planning.states.lock(schoolId, async (sql, state) => {
    if (!state) throw noSuchSchool();
    const members = await listMembers(sql, schoolId);
    const member = members.find(({ planner }) => planner.id === plannerId);
    const isAdministrator = actor.kind === 'administrator';
    if (
      !member &&
      !(isAdministrator && isUuid(plannerId) && (await sql.existsBy(PlannerTable, { id: plannerId })))
    ) {
      throw Refusal.of('NOT_FOUND', msg('There is no such member.'), 'plannerId');
    }
    const isLastOwner =
      member?.role === 'OWNER' && members.filter((other) => other.role === 'OWNER').length === 1;
    if (isLastOwner && role !== 'OWNER' && !isAdministrator)
      throw Refusal.of('IN_USE', msg('This is the school’s last owner; make another first.'), 'plannerId');
    if (role) await sql.upsert(MemberTable, { schoolId, plannerId, role }, ['schoolId', 'plannerId']);
    else await sql.delete(MemberTable, { schoolId, plannerId });
    await notify(sql, 'access');
    return listMembers(sql, schoolId);
  });
}

export async function listInvitations(
  planning: Planning,
  actor: Actor,
  schoolId: string,
): Promise<InvitationRow[]> {
  await requireRole(planning, actor, schoolId, 'OWNER');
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
  await requireRole(planning, actor, schoolId, 'OWNER');
  const expiresAt = new Date(Date.now() + checked(z.int().min(1).max(365), days, 'days') * 24 * 3600 * 1000);
  return planning.states.lock(schoolId, async (sql, state) => {
    if (!state) throw noSuchSchool();
    await sql.delete(InvitationTable, { schoolId, expiresAt: LessThan(new Date()) });
    if ((await sql.countBy(InvitationTable, { schoolId })) >= MOST_INVITATIONS)
      throw Refusal.of(
        'LIMIT',
        msg('A school can have {most} open invitations.', { most: MOST_INVITATIONS }),
      );
    const code = newSecret();
    const invitation = { id: randomUUID(), schoolId, role, hash: hashOf(code), expiresAt };
    await sql.insert(InvitationTable, invitation);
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
  await requireRole(planning, actor, invitation?.schoolId ?? '', 'OWNER', noSuchInvitation);
  if (!invitation) throw noSuchInvitation();
  await sql.delete(InvitationTable, { id });
  await notify(sql, 'access');
}

export interface Acceptance extends Member {
  schoolId: string;
  /** For someone who was not a planner before. */
  secret?: string;
}

/** A planner joins with the `code`. Someone new shows the code as their token, and gives a `name`. */
export async function acceptInvitation(
  { database }: Planning,
  actor: Actor,
  code?: string,
  name = '',
): Promise<Acceptance> {
  return database.source.transaction(async (sql) => {
    const [accepted] = await sql.query<[InvitationRow[]]>(
      'DELETE FROM invitation WHERE hash = $1 AND "expiresAt" > now() RETURNING *',
      [code === undefined ? actor.hash : hashOf(code)],
    );
    if (accepted.length === 0) throw noSuchInvitation();
    const { schoolId } = accepted[0];
    const { planner, secret } =
      actor.kind === 'invitee' ? await insertPlanner(sql, name) : { planner: actor, secret: undefined };
    const earlier = await sql.findOneBy(MemberTable, { schoolId, plannerId: planner.id });
    const role = ROLES[Math.max(ROLES.indexOf(accepted[0].role), earlier ? ROLES.indexOf(earlier.role) : 0)];
    await sql.upsert(MemberTable, { schoolId, plannerId: planner.id, role }, ['schoolId', 'plannerId']);
    return { schoolId, planner, role, secret };
  });
}
