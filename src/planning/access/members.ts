import { msg } from '../../language/message';
import { notifyAccess } from '../../store/notifications';
import { listMembers, type Member } from '../../store/queries/access';
import type { Role } from '../../store/tables/access';
import type { Planning } from '../planning';
import { Refusal } from '../refusal';
import type { Actor } from './actor';
import { findPlanner } from './find-planner';
import { giveRole } from './roles';
import { lockAs } from './school-access';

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
