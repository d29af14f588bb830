import { type ReactNode, useState } from 'react';
import { clientFor, mutate, type UserError } from '../api/client';
import { signIn, token, wasRefused } from '../api/connection';
import { AcceptDocument } from '../api/generated';
import { t } from '../language';
import { go, useRoute } from '../route';
import { useObservable } from '../observable';
import { Form } from '../ui/actions';
import { TextInput } from '../ui/inputs';
import { Refusals } from '../ui/lists';
import { AccountButton } from './account';
import { StartFrame } from './frame';
import { oneOf } from '../workspace/kinds';

const FAILURES = {
  refused: t('Signing in did not work. Try again; the server’s log has the reason.'),
  unreachable: t('The school’s sign-in service cannot be reached. Try again later.'),
  domain: t('That account is not one of the school’s. Sign in with your school account.'),
  groups: t(
    'Your account is in too many groups for the sign-in service to tell them. Your roles are unchanged; please tell the administrator.',
  ),
};

export function SignIn(): ReactNode {
  const [secret, setSecret] = useState<string | null>(null);
  const isRefused = useObservable(wasRefused);
  const { failure } = useRoute();
  return (
    <StartFrame>
      <Form className="panel stack" submit={() => signIn(secret?.trim().replace(/^.*#token=/, '') ?? null)}>
        <h2>{t('Sign in')}</h2>
        {isRefused && (
          <p className="box error" role="alert">
            ⚠{' '}
            {t(
              'That token is unknown or has been revoked, or your sign-in has expired. Sign in again, or ask an owner for an invitation.',
            )}
          </p>
        )}
        {failure && (
          <p className="box error" role="alert">
            ⚠ {FAILURES[oneOf(FAILURES, failure)]}
          </p>
        )}
        <AccountButton />
        <p>
          {t(
            'Open the link that the server printed when it started, or the invitation that you were sent. You can also paste a token here.',
          )}
        </p>
        <TextInput
          label={t('Token')}
          type="password"
          required
          pattern="[ -~]+"
          value={secret}
          set={setSecret}
        />
        <button className="primary">{t('Sign in')}</button>
      </Form>
    </StartFrame>
  );
}

export function Invitation({ code }: { code: string }): ReactNode {
  const ownToken = useObservable(token);
  const [name, setName] = useState<string | null>(null);
  const [errors, setErrors] = useState<UserError[]>([]);
  const accept = async (): Promise<void> => {
    // Someone new has only the code to show.
    const { userErrors, secret, schoolId } = await mutate(
      clientFor(ownToken ?? code),
      AcceptDocument,
      ownToken ? { code } : { name },
    );
    setErrors(userErrors);
    if (secret) signIn(secret);
    if (schoolId) go({ school: schoolId }, 'replaceState');
  };
  return (
    <StartFrame>
      <Form className="panel stack" submit={accept}>
        <h2>{t('You are invited to a school')}</h2>
        {!ownToken && <AccountButton />}
        {ownToken ? (
          <p>{t('You are signed in already, and will join under that name.')}</p>
        ) : (
          <TextInput
            label={t('Your name')}
            hint={t('The other planners will see it.')}
            required
            value={name}
            set={setName}
          />
        )}
        <Refusals errors={errors} />
        {errors.length > 0 && (
          <p>
            {t('An invitation works once. Ask for a new one, or go to')} <a href="#">{t('the start page')}</a>
            .
          </p>
        )}
        <button className="primary">{t('Join')}</button>
      </Form>
    </StartFrame>
  );
}
