import { msg } from '../../language/message';
import { notifyAccess } from '../../store/notifications';
import { listMembers, type Member } from '../../store/queries/access';
import { isUuid } from '../../store/records';
import { MemberTable, type Role } from '../../store/tables/access';
import { Follower } from '../follow';
import type { Planning } from '../planning';
import { Refusal } from '../refusal';
import { type Actor, confirm } from './actor';
import { allows, CAPABILITIES_OF, type Capability } from './capabilities';
import { findPlanner } from './find-planner';
import { giveRole } from './roles';
import { lockAs, requireInExisting, roleOf } from './school-access';
import { type IssuedToken, issueToken } from './tokens';

/** Changes a member's role or, without one, removes them. Anyone may leave; only the administrator adds without an invitation. */
export async function setMember(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  plannerId: string,
  role?: Role,
): Promise<Member[]> {
  const isLeaving = role === undefined && plannerId === actor.id;
  return lockAs(planning, actor, schoolId, isLeaving ? 'read' : 'manageMembers', async (sql) => {
    const members = await listMembers(sql, schoolId);
    const member = members.find(({ planner }) => planner.id === plannerId);
    const isAdministrator = actor.kind === 'administrator';
    if (!member && !isAdministrator)
      throw Refusal.of('NOT_FOUND', msg('There is no such member.'), 'plannerId');
    if (!member) await findPlanner(sql, plannerId);
    const isLastOwner =
      member?.role === 'OWNER' && members.filter((other) => other.role === 'OWNER').length === 1;
    if (isLastOwner && role !== 'OWNER' && !isAdministrator)
      throw Refusal.of('IN_USE', msg('This is the school’s last owner; make another first.'), 'plannerId');
    await giveRole(sql, actor, { schoolId, plannerId, role });
    await notifyAccess(sql);
    return listMembers(sql, schoolId);
  });
}

/** The actor's capabilities in a school, at once and whenever they change. */
export async function followCapabilities(
  planning: Planning,
  actor: Actor,
  schoolId: string,
): Promise<Follower<Capability[]>> {
  await requireInExisting(planning, actor, schoolId, 'read');
  let known: Role | undefined;
  const read = async (): Promise<Capability[][]> => {
    const role = await roleOf(planning, await confirm(planning, actor), schoolId);
    const isNew = role !== known;
    known = role;
    return role && isNew ? [CAPABILITIES_OF[role]] : [];
  };
  // Every change of anyone's access wakes this topic.
  return new Follower(planning, actor, { schoolId, capability: 'read', topic: `rights ${schoolId}`, read });
}

/** A new way in for a member who has lost theirs. It must not open to the owner what they could not open already. */
export function issueMemberToken(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  plannerId: string,
): Promise<IssuedToken> {
  return lockAs(planning, actor, schoolId, 'manageMembers', async (sql) => {
    const roles = isUuid(plannerId) ? await sql.findBy(MemberTable, { plannerId }) : [];
    if (!roles.some((member) => member.schoolId === schoolId))
      throw Refusal.of('NOT_FOUND', msg('There is no such member.'), 'plannerId');
    for (const member of roles)
      if (!allows(await roleOf({ database: { sql } }, actor, member.schoolId), 'manageMembers'))
        throw Refusal.of(
          'IN_USE',
          msg('They also work in another school, so only the administrator can give them a new link.'),
          'plannerId',
        );
    return issueToken(sql, actor, plannerId, 'Sign-in link');
  });
}
