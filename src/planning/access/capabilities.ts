import { keysOf } from '../../common/collections';
import { type Role, ROLES } from '../../store/tables/access';

/** What can be done in a school. Every use case asks for one of these, and none for a role. */
export const CAPABILITIES = {
  read: 'Read and follow the school, its runs and its publications, and export them.',
  edit: 'Change the school and its working timetable.',
  solve: 'Start, stop and delete runs.',
  publish: 'Publish timetables, and make and revoke secret links.',
  copy: 'Copy the school.',
  manageMembers: 'Invite and remove members, and give roles.',
  managePrivacy: 'Hand out and erase a person’s data, set the retention, and read the audit trail.',
  deleteSchool: 'Delete the school.',
};

export type Capability = keyof typeof CAPABILITIES;

export const CAPABILITIES_OF: Record<Role, Capability[]> = {
  VIEWER: ['read'],
  PLANNER: ['read', 'edit', 'solve', 'publish', 'copy'],
  OWNER: keysOf(CAPABILITIES),
};

export function allows(role: Role | null | undefined, capability: Capability): boolean {
  return role ? CAPABILITIES_OF[role].includes(capability) : false;
}

/** The role with the fewest capabilities that has this one. */
export function leastRoleWith(capability: Capability): Role {
  return ROLES.find((role) => allows(role, capability)) ?? 'OWNER';
}
