import type { HeldTokenFragment, Role } from '../api/generated';
import { moment, t } from '../language';

export const ROLE_NAMES: Record<Role, string> = {
  VIEWER: t('Viewer'),
  PLANNER: t('Planner'),
  OWNER: t('Owner'),
};

export function lastUse(at: string | null): string {
  return at ? t('last used {moment}', { moment: moment(at) }) : t('no use recorded');
}

export function describeToken({ kind, label, createdAt, expiresAt, lastUsedAt }: HeldTokenFragment): string {
  const name = { PERSONAL: label, LINK: t('Sign-in link'), SIGN_IN: t('Signed in') }[kind];
  const end = expiresAt && `${t('open until')} ${moment(expiresAt)}`;
  return [name, moment(createdAt), lastUse(lastUsedAt), end].filter(Boolean).join(' · ');
}
