import type { Role } from '../api/generated';
import { t } from '../language';

export const ROLES: Record<Role, string> = {
  VIEWER: t('Viewer: reads'),
  PLANNER: t('Planner: edits and solves'),
  OWNER: t('Owner: also invites'),
};
export const OPTIONS = Object.entries(ROLES) as [Role, string][];
