import { In } from 'typeorm';
import { unique } from '../../common/collections';
import { msg } from '../../language/message';
import { key } from '../../school/fields';
import type { Sql } from '../../store/database';
import { notifyAccess } from '../../store/notifications';
import { type GroupRoleRow, GroupRoleTable, MemberTable, type Role } from '../../store/tables/access';
import { checked } from '../checked';
import type { Planning } from '../planning';
import { Refusal } from '../refusal';
import type { Actor } from './actor';
import { audit } from './audit';
import { giveRole, highestOf } from './roles';
import { lockAs, requireCapability } from './school-access';

const MOST_GROUPS = 100;

export async function listGroupRoles(
  planning: Planning,
  actor: Actor,
  schoolId: string,
): Promise<GroupRoleRow[]> {
  await requireCapability(planning, actor, schoolId, 'manageMembers');
  return planning.database.sql.find(GroupRoleTable, { where: { schoolId }, order: { group: 'ASC' } });
}

/** Without a role, the group has none any more. */
export function setGroupRole(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  given: string,
  role?: Role,
): Promise<void> {
  return lockAs(planning, actor, schoolId, 'manageMembers', async (sql) => {
    const group = checked(key, given.trim(), 'group');
    const earlier = await sql.findOneBy(GroupRoleTable, { schoolId, group });
    if (role) await sql.upsert(GroupRoleTable, { schoolId, group, role }, ['schoolId', 'group']);
    else await sql.delete(GroupRoleTable, { schoolId, group });
    if ((await sql.countBy(GroupRoleTable, { schoolId })) > MOST_GROUPS)
      throw Refusal.of('LIMIT', msg('A school can give roles to {most} groups.', { most: MOST_GROUPS }));
    await audit(sql, actor, 'groupRoleSet', { schoolId, detail: `${group}: ${role ?? '-'}` });
    if (!earlier || highestOf([earlier.role, role]) === role) return;
    // Who is in which group is not stored, so all who may have had the role from this one must sign in again.
    for (const { plannerId } of await sql.findBy(MemberTable, {
      schoolId,
      byGroup: true,
      role: earlier.role,
    }))
      await giveRole(sql, actor, { schoolId, plannerId });
    await notifyAccess(sql);
  });
}

/** Gives a planner the roles of their groups, and no others by group. A role given by name stays. Returns whether any changed. */
export async function followGroups(sql: Sql, plannerId: string, groups: string[]): Promise<boolean> {
  const granted = await sql.findBy(GroupRoleTable, { group: In(groups) });
  const held = await sql.findBy(MemberTable, { plannerId });
  let hasChanged = false;
  for (const schoolId of unique([...granted, ...held].map((row) => row.schoolId))) {
    const member = held.find((row) => row.schoolId === schoolId);
    const role = highestOf(granted.flatMap((row) => (row.schoolId === schoolId ? row.role : [])));
    if (member?.byGroup === false || member?.role === role) continue;
    await giveRole(sql, { id: plannerId }, { schoolId, plannerId, role, byGroup: true });
    hasChanged = true;
  }
  return hasChanged;
}
