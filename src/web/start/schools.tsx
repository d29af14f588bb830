import { type ReactNode, useEffect, useState } from 'react';
import { useClient, useQuery } from 'urql';
import { mutate } from '../api/client';
import { signIn } from '../api/connection';
import { CreateSchoolDocument, type MeQuery, SchoolsDocument } from '../api/generated';
import { t } from '../language';
import { go, href } from '../route';
import { TextInput } from '../ui/inputs';
import { succeeded } from '../ui/notices';
import { Form, Pending } from '../ui/parts';
import { Devices } from './devices';
import { StartFrame } from './frame';
import { Importer } from './importer';

export function Schools({ me }: { me: MeQuery['me'] }): ReactNode {
  const client = useClient();
  const [{ data, error }, retry] = useQuery({ query: SchoolsDocument });
  const [name, setName] = useState<string | null>(null);
  useEffect(() => void (document.title = 'Stecktafel'), []);
  const create = async (): Promise<void> => {
    const result = await mutate(client, CreateSchoolDocument, {
      name: name ?? '',
      days: t('Mon Tue Wed Thu Fri', 'Mo Di Mi Do Fr').split(' '),
    });
    if (succeeded(result)) go({ school: result.school?.id, page: 'data' });
  };
  const signOut = (): void => {
    if (
      confirm(
        t(
          'To sign in again you need your link or a new invitation. Sign out?',
          'Zum Anmelden brauchen Sie dann Ihren Link oder eine neue Einladung. Abmelden?',
        ),
      )
    )
      signIn(null);
  };
  return (
    <StartFrame
      tools={
        <>
          <span>{me.name}</span>
          <button className="quiet" onClick={signOut}>
            {t('Sign out', 'Abmelden')}
          </button>
        </>
      }
    >
      <section className="panel stack">
        <h2>{t('Your schools', 'Ihre Schulen')}</h2>
        {!data && <Pending error={error} retry={retry} />}
        {data?.schools.length === 0 && (
          <p>
            {t(
              'You have none yet. Bring one in below, or start an empty one.',
              'Sie haben noch keine. Importieren Sie unten eine, oder legen Sie eine leere an.',
            )}
          </p>
        )}
        <ul className="schools">
          {data?.schools.map(({ id, name: own }) => (
            <li key={id}>
              <a href={href({ school: id })}>{own}</a>
            </li>
          ))}
        </ul>
        <Form className="row" submit={create}>
          <TextInput
            label={t('Name of a new school', 'Name einer neuen Schule')}
            required
            value={name}
            set={setName}
          />
          <button>{t('Create an empty school', 'Leere Schule anlegen')}</button>
        </Form>
      </section>
      <Importer />
      {!me.isAdministrator && <Devices />}
    </StartFrame>
  );
}
