import type { ReactNode } from 'react';
import { type UserError } from '../api/client';
import { t } from '../language';
import { Observable, useObservable } from '../observable';
import { route } from '../route';

const SHOWN_MS = 7000;

interface Notice {
  text: string;
  isError?: boolean;
  action?: { label: string; run: () => unknown };
}

const current = new Observable<Notice | undefined>(undefined);

// An error is about the page on which it arose.
let page = route.value.page;
route.subscribe(() => {
  if (route.value.page !== page && current.value?.isError) current.set(undefined);
  page = route.value.page;
});

/** An error stays until it is closed, the page is left or something newer is said. */
export function notify(notice: Notice): void {
  current.set(notice);
  if (!notice.isError) setTimeout(() => current.value === notice && current.set(undefined), SHOWN_MS);
}

/** Shows a mutation's refusal, if there is one, and returns whether it went through. */
export function succeeded({ userErrors }: { userErrors: UserError[] }): boolean {
  if (userErrors.length > 0)
    notify({
      text: userErrors
        .slice(0, 3)
        .map(({ message }) => message)
        .join(' '),
      isError: true,
    });
  return userErrors.length === 0;
}

export function Notices(): ReactNode {
  const notice = useObservable(current);
  const close = (): void => current.set(undefined);
  return (
    <div className="notices" role="status">
      {notice && (
        <div className={notice.isError ? 'notice error' : 'notice'}>
          <span>
            {notice.isError && '⚠ '}
            {notice.text}
          </span>
          {notice.action && (
            <button
              onClick={() => {
                close();
                notice.action?.run();
              }}
            >
              {notice.action.label}
            </button>
          )}
          <button onClick={close} aria-label={t('Close the message')}>
            ✕
          </button>
        </div>
      )}
    </div>
  );
}
