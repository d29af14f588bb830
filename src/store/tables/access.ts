import { EntitySchema } from 'typeorm';
import { now, optional, ownedBy, primaryId, required } from './define';

export const ROLES = ['VIEWER', 'PLANNER', 'OWNER'] as const;
export type Role = (typeof ROLES)[number];

export interface PlannerRow {
  id: string;
  name: string;
  createdAt: Date;
}

export const PlannerTable = new EntitySchema<PlannerRow>({
  name: 'planner',
  columns: { id: primaryId, name: required('text'), createdAt: now },
});

export interface TokenRow {
  id: string;
  plannerId: string;
  hash: string;
  label: string;
  createdAt: Date;
  revokedAt: Date | null;
}

export const TokenTable = new EntitySchema<TokenRow>({
  name: 'token',
  columns: {
    id: primaryId,
    plannerId: required('uuid'),
    hash: { type: 'text', unique: true },
    label: required('text'),
    createdAt: now,
    revokedAt: optional('timestamptz'),
  },
  foreignKeys: [ownedBy('plannerId', 'planner')],
  indices: [{ columns: ['plannerId'] }],
});

export interface MemberRow {
  schoolId: string;
  plannerId: string;
  role: Role;
}

export const MemberTable = new EntitySchema<MemberRow>({
  name: 'member',
  columns: { schoolId: primaryId, plannerId: primaryId, role: required('text') },
  foreignKeys: [ownedBy('schoolId', 'school'), ownedBy('plannerId', 'planner')],
  indices: [{ columns: ['plannerId'] }],
});

/** It is deleted when it is accepted or revoked. */
export interface InvitationRow {
  id: string;
  schoolId: string;
  role: Role;
  hash: string;
  expiresAt: Date;
}

export const InvitationTable = new EntitySchema<InvitationRow>({
  name: 'invitation',
  columns: {
    id: primaryId,
    schoolId: required('uuid'),
    role: required('text'),
    hash: { type: 'text', unique: true },
    expiresAt: required('timestamptz'),
  },
  foreignKeys: [ownedBy('schoolId', 'school')],
  indices: [{ columns: ['schoolId'] }],
});
