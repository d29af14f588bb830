import { msg } from '../../language/message';
import type { Sql } from '../../store/database';
import { notifyAccess } from '../../store/notifications';
import type { Role } from '../../store/tables/access';
import type { Planning } from '../planning';
import { Refusal } from '../refusal';
import { type Actor, lockAs } from './actor';
import { findPlanner } from './find-planner';
import { giveRole } from './roles';

export interface Member {
  planner: { id: string; name: string };
  role: Role;
  byGroup: boolean;
}

export async function listMembers(sql: Sql, schoolId: string): Promise<Member[]> {
  return sql.query<Member[]>(
    `SELECT json_build_object('id', id, 'name', name) AS planner, role, "byGroup" FROM member JOIN planner ON id = "plannerId"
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
  const least = role === undefined && plannerId === actor.id ? 'VIEWER' : 'OWNER';
  return lockAs(planning, actor, schoolId, least, async (sql) => {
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
