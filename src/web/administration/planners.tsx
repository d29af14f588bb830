import { type ReactNode, useState } from 'react';
import { useClient } from 'urql';
import { mutate } from '../api/client';
import {
  type AdministrationQuery,
  CreatePlannerDocument,
  CreateTokenDocument,
  ErasePlannerDocument,
  RevokeTokenDocument,
  UpdateAdministrationDocument,
  UpdatePlannerDocument,
} from '../api/generated';
import { t } from '../language';
import { href } from '../route';
import { describeToken, ROLE_NAMES } from '../start/access-words';
import { Action, Form } from '../ui/actions';
import { Check, TextInput } from '../ui/inputs';
import { Lines } from '../ui/lists';
import type { Change } from '../ui/polling';
import { SignInLink } from '../ui/secret';
import { mayRevokeToken } from '../ui/questions';

type Overview = AdministrationQuery['administration'];

export function Planners({
  planners,
  invitedMayCreateSchools,
  change,
}: Overview & { change: Change }): ReactNode {
  const client = useClient();
  const [name, setName] = useState<string | null>(null);
  const [wanted, setWanted] = useState<string | null>(null);
  const [secret, setSecret] = useState<string | null>();
  const create = async (): Promise<void> => {
    const request = mutate(client, CreatePlannerDocument, { name: name ?? '' });
    await change(request);
    setSecret((await request).secret);
  };
  const shown = planners.filter((planner) =>
    planner.name.toLowerCase().includes(wanted?.toLowerCase() ?? ''),
  );
  return (
    <section className="panel stack">
      <h2>{t('People')}</h2>
      <Check
        label={t('Someone new who is invited as planner or owner may create schools')}
        value={invitedMayCreateSchools}
        set={(allowed) =>
          void change(mutate(client, UpdateAdministrationDocument, { allowed: allowed ?? false }))
        }
      />
      <TextInput label={t('Search')} type="search" value={wanted} set={setWanted} />
      <Lines items={shown}>{(planner) => <Planner key={planner.id} {...planner} change={change} />}</Lines>
      <Form className="row" submit={create}>
        <TextInput label={t('Name of a new planner')} required value={name} set={setName} />
        <button>{t('Add a planner')}</button>
      </Form>
      <SignInLink secret={secret} />
    </section>
  );
}

function Planner({
  id,
  name,
  isAdministrator,
  hasAccount,
  mayCreateSchools,
  roles,
  tokens,
  change,
}: Overview['planners'][number] & { change: Change }): ReactNode {
  const client = useClient();
  const update = (fields: { name?: string; allowed?: boolean | null }): Promise<void> =>
    change(mutate(client, UpdatePlannerDocument, { planner: id, ...fields }));
  const [secret, setSecret] = useState<string | null>();
  const issue = async (): Promise<void> => {
    const request = mutate(client, CreateTokenDocument, { planner: id, label: t('Sign-in link') });
    await change(request);
    setSecret((await request).secret);
  };
  const rename = async (): Promise<void> => {
    const given = prompt(t('New name'), name);
    if (given) await update({ name: given });
  };
  const erase = async (): Promise<void> => {
    if (
      confirm(
        t('{name} loses all access, and their name is taken out of history. This cannot be undone. Go on?', {
          name,
        }),
      )
    )
      await change(mutate(client, ErasePlannerDocument, { planner: id }));
  };
  return (
    <div role="group" aria-label={name}>
      <div className="buttons">
        <b>{name}</b>
        {hasAccount && (
          <small>{isAdministrator ? t('school account, administrator') : t('school account')}</small>
        )}
        {!isAdministrator && (
          <Check
            label={t('May create schools')}
            value={mayCreateSchools}
            set={(allowed) => void update({ allowed })}
          />
        )}
        {!hasAccount && !isAdministrator && (
          <Action className="link" run={issue}>
            {t('New sign-in link')}
          </Action>
        )}
        {(hasAccount || !isAdministrator) && (
          <>
            <Action className="link" run={rename}>
              {t('Rename')}
            </Action>
            <Action className="link" run={erase}>
              {t('Erase')}
            </Action>
          </>
        )}
      </div>
      <SignInLink secret={secret} />
      {roles.map(({ schoolId, schoolName, role, byGroup }) => (
        <div key={schoolId}>
          <a href={href({ school: schoolId, page: 'people' })}>{schoolName}</a> · {ROLE_NAMES[role]}
          {byGroup && ` (${t('by group')})`}
        </div>
      ))}
      {tokens.map((token) => (
        <div key={token.id}>
          <small>{describeToken(token)}</small>{' '}
          <Action
            className="link"
            run={() =>
              mayRevokeToken(!hasAccount && tokens.length === 1) &&
              change(mutate(client, RevokeTokenDocument, { id: token.id }))
            }
          >
            {t('Revoke')}
          </Action>
        </div>
      ))}
    </div>
  );
}
