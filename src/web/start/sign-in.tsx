import { type ReactNode, useState } from 'react';
import { clientFor, mutate, type UserError } from '../api/client';
import { signIn, token, wasRefused } from '../api/connection';
import { AcceptDocument } from '../api/generated';
import { t } from '../language';
import { go } from '../route';
import { useObservable } from '../observable';
import { TextInput } from '../ui/inputs';
import { Form, Refusals } from '../ui/parts';
import { StartFrame } from './frame';

export function SignIn(): ReactNode {
  const [secret, setSecret] = useState<string | null>(null);
  const isRefused = useObservable(wasRefused);
  return (
    <StartFrame>
      <Form className="panel stack" submit={() => signIn(secret?.trim().replace(/^.*#token=/, '') ?? null)}>
        <h2>{t('Sign in', 'Anmelden')}</h2>
        {isRefused && (
          <p className="box error" role="alert">
            ⚠{' '}
            {t(
              'That token is unknown or has been revoked. Ask an owner for a new invitation.',
              'Dieser Schlüssel ist unbekannt oder wurde widerrufen. Bitten Sie um eine neue Einladung.',
            )}
          </p>
        )}
        <p>
          {t(
            'Open the link that the server printed when it started, or the invitation that you were sent. You can also paste a token here.',
            'Öffnen Sie den Link, den der Server beim Start ausgegeben hat, oder Ihre Einladung. Sie können hier auch einen Schlüssel einfügen.',
          )}
        </p>
        <TextInput
          label={t('Token', 'Schlüssel')}
          type="password"
          required
          pattern="[ -~]+"
          value={secret}
          set={setSecret}
        />
        <button className="primary">{t('Sign in', 'Anmelden')}</button>
      </Form>
    </StartFrame>
  );
}

export function Invitation({ code }: { code: string }): ReactNode {
  const own = useObservable(token);
  const [name, setName] = useState<string | null>(null);
  const [errors, setErrors] = useState<UserError[]>([]);
  const accept = async (): Promise<void> => {
    // Someone new has only the code to show.
    const { userErrors, secret, schoolId } = await mutate(
      clientFor(own ?? code),
      AcceptDocument,
      own ? { code } : { name },
    );
    setErrors(userErrors);
    if (secret) signIn(secret);
    if (schoolId) go({ school: schoolId }, 'replaceState');
  };
  return (
    <StartFrame>
      <Form className="panel stack" submit={accept}>
        <h2>{t('You are invited to a school', 'Sie sind zu einer Schule eingeladen')}</h2>
        {own ? (
          <p>
            {t(
              'You are signed in already, and will join under that name.',
              'Sie sind schon angemeldet und treten unter diesem Namen bei.',
            )}
          </p>
        ) : (
          <TextInput
            label={t('Your name', 'Ihr Name')}
            hint={t('The other planners will see it.', 'Die anderen Planenden sehen ihn.')}
            required
            value={name}
            set={setName}
          />
        )}
        <Refusals errors={errors} />
        {errors.length > 0 && (
          <p>
            {t(
              'An invitation works once. Ask for a new one, or go to',
              'Eine Einladung gilt nur einmal. Bitten Sie um eine neue, oder gehen Sie zur',
            )}{' '}
            <a href="#">{t('the start page', 'Startseite')}</a>.
          </p>
        )}
        <button className="primary">{t('Join', 'Beitreten')}</button>
      </Form>
    </StartFrame>
  );
}
