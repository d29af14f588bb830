import { IsNull } from 'typeorm';
import type { Sql } from '../../store/database';
import { InvitationTable, type MemberRow, MemberTable, type Role, ROLES } from '../../store/tables/access';
import type { Actor } from './actor';
import { audit } from './audit';
import { allows } from './capabilities';

export function highestOf(roles: (Role | undefined)[]): Role | undefined {
  return ROLES.findLast((role) => roles.includes(role));
}

/** Every change of role goes through here. Without a role, the member is removed. The caller notifies. */
export async function giveRole(
  sql: Sql,
  actor: Pick<Actor, 'id'>,
  {
    schoolId,
    plannerId,
    role,
    byGroup = false,
  }: Pick<MemberRow, 'schoolId' | 'plannerId'> & Partial<MemberRow>,
): Promise<void> {
  const earlier = await sql.findOneBy(MemberTable, { schoolId, plannerId });
  if (role) await sql.upsert(MemberTable, { schoolId, plannerId, role, byGroup }, ['schoolId', 'plannerId']);
  else await sql.delete(MemberTable, { schoolId, plannerId });
  if (earlier?.role === role) return;
  await audit(sql, actor, role ? 'roleSet' : 'roleRemove', { schoolId, subjectId: plannerId, detail: role });
  // An invitation of theirs would let them back in. One whose author was not recorded may be theirs.
  if (allows(earlier?.role, 'manageMembers'))
    for (const authorId of [plannerId, IsNull()]) await sql.delete(InvitationTable, { schoolId, authorId });
}
