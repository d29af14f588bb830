import { type ReactNode, useEffect, useState } from 'react';
import { useClient, useQuery } from 'urql';
import { mutate } from '../api/client';
import {
  CreateExampleDocument,
  CreateSchoolDocument,
  type MeQuery,
  RevokeTokenDocument,
  SchoolsDocument,
} from '../api/generated';
import { t, WEEKDAYS } from '../language';
import { go, href } from '../route';
import { Action, Form } from '../ui/actions';
import { TextInput } from '../ui/inputs';
import { succeeded } from '../ui/notices';
import { Pending } from '../ui/page-states';
import { Devices } from './devices';
import { StartFrame } from './frame';
import { Importer } from './importer';
import { signOut } from './account';
import { drafts } from '../workspace/drafts';

export function Schools({ me }: { me: MeQuery['me'] }): ReactNode {
  const client = useClient();
  const [{ data, error }, retry] = useQuery({ query: SchoolsDocument });
  const [name, setName] = useState<string | null>(null);
  useEffect(() => void (document.title = 'Stecktafel'), []);
  const create = async (): Promise<void> => {
    const result = await mutate(client, CreateSchoolDocument, {
      name: name ?? '',
      days: WEEKDAYS.slice(0, 5),
    });
    if (succeeded(result)) go({ school: result.school?.id, page: 'data' });
  };
  const createExample = async (): Promise<void> => {
    const result = await mutate(client, CreateExampleDocument, {});
    if (succeeded(result)) go({ school: result.school?.id });
  };
  const leave = async (): Promise<void> => {
    const hasDrafts = Object.keys(drafts.value).length > 0;
    if (hasDrafts && !confirm(t('What you have typed and not saved is dropped when you sign out. Go on?')))
      return;
    if (me.tokenKind === 'SIGN_IN') {
      if (succeeded(await mutate(client, RevokeTokenDocument, { id: me.tokenId ?? '' }))) signOut(true);
    } else if (confirm(t('To sign in again you need your link or a new invitation. Sign out?')))
      signOut(false);
  };
  return (
    <StartFrame
      tools={
        <>
          <span>{me.name}</span>
          {me.isAdministrator && <a href={href({ page: 'administration' })}>{t('Administration')}</a>}
          <Action className="quiet" run={leave}>
            {t('Sign out')}
          </Action>
        </>
      }
    >
      <section className="panel stack">
        <h2>{t('Your schools')}</h2>
        {!data && <Pending error={error} retry={retry} />}
        {data?.schools.length === 0 && (
          <p>
            {me.mayCreateSchools
              ? t('You have none yet. Bring one in below, or start an empty one.')
              : t('You have none yet. Ask an owner for an invitation.')}
          </p>
        )}
        <ul className="schools">
          {data?.schools.map(({ id, name: title }) => (
            <li key={id}>
              <a href={href({ school: id })}>{title}</a>
            </li>
          ))}
        </ul>
        {me.mayCreateSchools && (
          <Form className="row" submit={create}>
            <TextInput label={t('Name of a new school')} required value={name} set={setName} />
            <button>{t('Create an empty school')}</button>
            <Action className="quiet" run={createExample}>
              {t('Try the example school')}
            </Action>
          </Form>
        )}
      </section>
      {me.mayCreateSchools && <Importer />}
      {me.tokenKind && <Devices hasAccount={me.tokenKind === 'SIGN_IN'} />}
    </StartFrame>
  );
}
