import { type ReactNode, useState } from 'react';
import { useClient, useQuery } from 'urql';
import { mutate } from '../api/client';
import { CreateTokenDocument, RevokeTokenDocument, TokensDocument } from '../api/generated';
import { moment, t } from '../language';
import { href } from '../route';
import { Action } from '../ui/actions';
import { Lines } from '../ui/lists';
import { succeeded } from '../ui/notices';
import { Secret } from '../ui/secret';

export function Devices(): ReactNode {
  const client = useClient();
  const [{ data }, reload] = useQuery({ query: TokensDocument });
  const [link, setLink] = useState<string>();
  const create = async (): Promise<void> => {
    const result = await mutate(client, CreateTokenDocument, { label: t('Sign-in link') });
    if (succeeded(result)) setLink(`${location.origin}/${href({ token: result.secret ?? '' })}`);
    reload();
  };
  const revoke = async (id: string): Promise<void> => {
    if (!confirm(t('Every browser that uses it is signed out. Revoke it?'))) return;
    if (succeeded(await mutate(client, RevokeTokenDocument, { id }))) reload();
  };
  return (
    <section className="panel stack">
      <h2>{t('Your sign-in links')}</h2>
      <p>{t('There is no password. Keep a link to sign in on another device.')}</p>
      <Lines items={data?.tokens.filter(({ revokedAt }) => !revokedAt) ?? []}>
        {({ id, label, createdAt }) => (
          <>
            {label} · {moment(createdAt)}{' '}
            <Action className="link" run={() => revoke(id)}>
              {t('Revoke')}
            </Action>
          </>
        )}
      </Lines>
      {link && <Secret label={t('Your link.')} value={link} />}
      <Action run={create}>{t('Make a sign-in link')}</Action>
    </section>
  );
}
