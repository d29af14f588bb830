// Asked wherever the same thing can be done, since it cannot be undone.
import { t } from '../language';

export const mayRevokeLink = (): boolean => confirm(t('The link will stop working for good. Revoke it?'));

export const mayRevokeToken = (isLast: boolean): boolean =>
  confirm(
    isLast
      ? t(
          'This is the last way in under that name, until an owner or the administrator makes a new link. Revoke it?',
        )
      : t('Every browser that uses it is signed out. Revoke it?'),
  );
