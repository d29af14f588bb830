import { type ReactNode, useEffect, useState } from 'react';
import { useClient } from 'urql';
import { mutate, type UserError } from '../api/client';
import { HOME, signIn } from '../api/connection';
import { SignInDocument } from '../api/generated';
import { t } from '../language';
import { go, route, type Route } from '../route';
import { Refusals } from '../ui/lists';
import { Pending } from '../ui/page-states';
import { drafts } from '../workspace/drafts';
import { newLinks } from '../share/new-links';

/** Where the planner was going, while the browser is away at the identity provider. */
const ROUTE_KEY = 'stecktafel-route';

/** Set from a sign-out to the next sign-in, at which the provider must then ask who it is. */
const SIGNED_OUT_KEY = 'stecktafel-signed-out';

/** Leaves nothing of this planner in the browser. */
export function signOut(hasAccount: boolean): void {
  if (hasAccount) localStorage.setItem(SIGNED_OUT_KEY, 'yes');
  drafts.forgetAll();
  newLinks.forgetAll();
  signIn(null);
}

/** Whether the server signs people in with the school's accounts. */
export function useAccounts(): boolean {
  const [hasAccounts, setHasAccounts] = useState(false);
  useEffect(() => {
    fetch(`${HOME}sign-in/options`)
      .then((response) => response.json() as Promise<{ accounts: boolean }>)
      .then(
        ({ accounts }) => setHasAccounts(accounts),
        () => undefined,
      );
  }, []);
  return hasAccounts;
}

export function AccountButton(): ReactNode {
  const hasSignedOut = localStorage.getItem(SIGNED_OUT_KEY) !== null;
  const leave = (): void => {
    sessionStorage.setItem(ROUTE_KEY, JSON.stringify({ ...route.value, failure: undefined }));
    location.assign(`${HOME}sign-in${hasSignedOut ? '?again' : ''}`);
  };
  return (
    useAccounts() && (
      <>
        <button type="button" className="primary" onClick={leave}>
          {t('Sign in with your school account')}
        </button>
        {hasSignedOut && (
          <p className="box">
            {t('Your school account may still be signed in.')}{' '}
            <a href={`${HOME}sign-out`}>{t('On a shared computer, sign out of it too.')}</a>
          </p>
        )}
      </>
    )
  );
}

/** Exchanges the short-lived token of a link for a sign-in. */
export function Exchange(): ReactNode {
  const client = useClient();
  const [errors, setErrors] = useState<UserError[]>([]);
  useEffect(() => {
    void mutate(client, SignInDocument, {}).then(({ secret, userErrors }) => {
      setErrors(userErrors);
      if (!secret) return;
      const wanted = sessionStorage.getItem(ROUTE_KEY);
      sessionStorage.removeItem(ROUTE_KEY);
      localStorage.removeItem(SIGNED_OUT_KEY);
      signIn(secret);
      if (wanted) go(JSON.parse(wanted) as Route, 'replaceState');
    });
  }, [client]);
  return <main>{errors.length > 0 ? <Refusals errors={errors} /> : <Pending />}</main>;
}
