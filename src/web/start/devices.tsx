import { type ReactNode, useState } from 'react';
import { useClient, useQuery } from 'urql';
import { mutate } from '../api/client';
import { HOME } from '../api/connection';
import { CreateTokenDocument, RevokeTokenDocument, TokensDocument } from '../api/generated';
import { t } from '../language';
import { href } from '../route';
import { Action } from '../ui/actions';
import { Lines } from '../ui/lists';
import { succeeded } from '../ui/notices';
import { Secret } from '../ui/secret';
import { describeToken } from './access-words';
import { mayRevokeToken } from '../ui/questions';

export function Devices({ hasAccount }: { hasAccount: boolean }): ReactNode {
  const client = useClient();
  const [{ data }, reload] = useQuery({ query: TokensDocument });
  const [link, setLink] = useState<string>();
  const create = async (): Promise<void> => {
    const result = await mutate(client, CreateTokenDocument, { label: t('Sign-in link') });
    if (succeeded(result)) setLink(`${HOME}${href({ token: result.secret ?? '' })}`);
    reload();
  };
  const revoke = async (id: string): Promise<void> => {
    if (!mayRevokeToken(!hasAccount && data?.tokens.length === 1)) return;
    if (succeeded(await mutate(client, RevokeTokenDocument, { id }))) reload();
  };
  return (
    <section className="panel stack">
      <h2>{hasAccount ? t('Where you are signed in') : t('Your sign-in links')}</h2>
      {!hasAccount && <p>{t('There is no password. Keep a link to sign in on another device.')}</p>}
      <Lines items={data?.tokens ?? []}>
        {(token) => (
          <>
            {describeToken(token)}{' '}
            <Action className="link" run={() => revoke(token.id)}>
              {t('Revoke')}
            </Action>
          </>
        )}
      </Lines>
      {link && <Secret label={t('Your link.')} value={link} />}
      {!hasAccount && <Action run={create}>{t('Make a sign-in link')}</Action>}
    </section>
  );
}
