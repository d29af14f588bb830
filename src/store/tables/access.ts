import { flag, now, optional, ownedBy, primaryId, required, StoredTable } from './define';

export const ROLES = ['VIEWER', 'PLANNER', 'OWNER'] as const;
export type Role = (typeof ROLES)[number];

export interface PlannerRow {
  id: string;
  name: string;
  createdAt: Date;
  mayCreateSchools: boolean;
  /** For one who signs in with the school's account: the hash of its issuer and subject. */
  account: string | null;
  isAdministrator: boolean;
  erasedAt: Date | null;
}

export const PlannerTable = new StoredTable<PlannerRow>({
  name: 'planner',
  columns: {
    id: primaryId,
    name: required('text'),
    createdAt: now,
    mayCreateSchools: flag,
    account: { ...optional('text'), unique: true },
    isAdministrator: flag,
    erasedAt: optional('timestamptz'),
  },
  naming: {
    id: 'id',
    name: 'planner',
    createdAt: 'nobody',
    mayCreateSchools: 'nobody',
    account: 'planner',
    isAdministrator: 'nobody',
    erasedAt: 'nobody',
  },
});

/** A personal token lasts. A link is exchanged once for a sign-in, and both expire. */
export type TokenKind = 'personal' | 'link' | 'signIn';

export interface TokenRow {
  id: string;
  plannerId: string;
  hash: string;
  label: string;
  createdAt: Date;
  revokedAt: Date | null;
  kind: TokenKind;
  expiresAt: Date | null;
  lastUsedAt: Date | null;
}

export const TokenTable = new StoredTable<TokenRow>({
  name: 'token',
  columns: {
    id: primaryId,
    plannerId: required('uuid'),
    hash: { type: 'text', unique: true },
    label: required('text'),
    createdAt: now,
    revokedAt: optional('timestamptz'),
    kind: { type: 'text', default: 'personal' },
    expiresAt: optional('timestamptz'),
    lastUsedAt: optional('timestamptz'),
  },
  foreignKeys: [ownedBy('plannerId', 'planner')],
  indices: [{ columns: ['plannerId'] }],
  naming: {
    id: 'nobody',
    plannerId: 'holder',
    hash: 'nobody',
    label: 'planner',
    createdAt: 'nobody',
    revokedAt: 'nobody',
    kind: 'nobody',
    expiresAt: 'nobody',
    lastUsedAt: 'nobody',
  },
});

export interface MemberRow {
  schoolId: string;
  plannerId: string;
  role: Role;
  /** Whether the role follows the groups of their account, rather than being given to them by name. */
  byGroup: boolean;
}

export const MemberTable = new StoredTable<MemberRow>({
  name: 'member',
  columns: { schoolId: primaryId, plannerId: primaryId, role: required('text'), byGroup: flag },
  foreignKeys: [ownedBy('schoolId', 'school'), ownedBy('plannerId', 'planner')],
  indices: [{ columns: ['plannerId'] }],
  naming: { schoolId: 'nobody', plannerId: 'holder', role: 'nobody', byGroup: 'nobody' },
});

/** It is deleted when it is accepted or revoked. */
export interface InvitationRow {
  id: string;
  schoolId: string;
  role: Role;
  hash: string;
  expiresAt: Date;
  /** Null for one from before this was recorded. */
  authorId: string | null;
}

export const InvitationTable = new StoredTable<InvitationRow>({
  name: 'invitation',
  columns: {
    id: primaryId,
    schoolId: required('uuid'),
    role: required('text'),
    hash: { type: 'text', unique: true },
    expiresAt: required('timestamptz'),
    authorId: optional('uuid'),
  },
  foreignKeys: [ownedBy('schoolId', 'school')],
  indices: [{ columns: ['schoolId'] }],
  naming: {
    id: 'nobody',
    schoolId: 'nobody',
    role: 'nobody',
    hash: 'nobody',
    expiresAt: 'nobody',
    authorId: 'id',
  },
});

/** The role that the accounts in a group get when they sign in. */
export interface GroupRoleRow {
  schoolId: string;
  group: string;
  role: Role;
}

export const GroupRoleTable = new StoredTable<GroupRoleRow>({
  name: 'group_role',
  columns: { schoolId: primaryId, group: { type: 'text', primary: true }, role: required('text') },
  foreignKeys: [ownedBy('schoolId', 'school')],
  naming: { schoolId: 'nobody', group: 'nobody', role: 'nobody' },
});
