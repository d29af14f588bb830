import { type ReactNode, useEffect, useState } from 'react';
import { useClient, useQuery } from 'urql';
import { mutate, type UserError } from '../api/client';
import {
  InviteDocument,
  MembersDocument,
  RemoveMemberDocument,
  type Role,
  SetRoleDocument,
  UninviteDocument,
} from '../api/generated';
import { moment, t } from '../language';
import { Select } from '../ui/inputs';
import { succeeded } from '../ui/notices';
import { Action, Form, Lines, Pending, Secret } from '../ui/parts';
import { useWorkspace } from '../workspace/workspace';

const ROLES: Record<Role, string> = {
  VIEWER: t('Viewer: reads', 'Lesend: sieht alles'),
  PLANNER: t('Planner: edits and solves', 'Planend: bearbeitet und berechnet'),
  OWNER: t('Owner: also invites', 'Leitend: lädt auch ein'),
};
const OPTIONS = Object.entries(ROLES) as [Role, string][];
/** Members are not in the change log. */
const POLL_MS = 5000;

export function PeoplePage(): ReactNode {
  const { id, me, isOwner } = useWorkspace();
  const client = useClient();
  const [{ data, error }, reload] = useQuery({ query: MembersDocument, variables: { id, isOwner } });
  const [role, setRole] = useState<Role>('PLANNER');
  const [link, setLink] = useState<string | null>();
  useEffect(() => {
    const timer = setInterval(() => reload(), POLL_MS);
    return () => clearInterval(timer);
  }, [reload]);
  if (!data?.school)
    return (
      <main>
        <Pending error={error} retry={reload} />
      </main>
    );
  const { members, invitations = [] } = data.school;
  const change = async (request: Promise<{ userErrors: UserError[] }>): Promise<void> =>
    void (succeeded(await request) && reload());
  const invite = async (): Promise<void> => {
    const result = await mutate(client, InviteDocument, { id, role });
    if (succeeded(result)) setLink(result.link);
    reload();
  };
  const remove = async ({ id: planner, name }: { id: string; name: string }): Promise<void> => {
    if (
      confirm(
        t(
          `${name} loses access to this school. Go on?`,
          `${name} verliert den Zugang zu dieser Schule. Fortfahren?`,
        ),
      )
    )
      await change(mutate(client, RemoveMemberDocument, { id, planner }));
  };
  return (
    <main className="page narrow">
      <section className="panel stack">
        <h2>{t('Members', 'Mitglieder')}</h2>
        {members.length === 0 ? (
          <p>
            {t(
              'Only the administrator works here so far. Invite someone below.',
              'Bisher arbeitet hier nur die Administration. Laden Sie unten jemanden ein.',
            )}
          </p>
        ) : (
          <table>
            <tbody>
              {members.map(({ planner, role: own }) => (
                <tr key={planner.id}>
                  <th scope="row">{planner.name}</th>
                  <td>
                    {isOwner ? (
                      <select
                        aria-label={t(`Role of ${planner.name}`, `Rolle von ${planner.name}`)}
                        value={own}
                        onChange={({ target }) =>
                          void change(
                            mutate(client, SetRoleDocument, {
                              id,
                              planner: planner.id,
                              role: target.value as Role,
                            }),
                          )
                        }
                      >
                        {OPTIONS.map(([value, label]) => (
                          <option key={value} value={value}>
                            {label}
                          </option>
                        ))}
                      </select>
                    ) : (
                      ROLES[own]
                    )}
                  </td>
                  <td>
                    {(isOwner || planner.id === me.id) && (
                      <Action className="link" run={() => remove(planner)}>
                        {planner.id === me.id ? t('Leave', 'Verlassen') : t('Remove', 'Entfernen')}
                      </Action>
                    )}
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </section>
      {isOwner && (
        <section className="panel stack">
          <h2>{t('Invite someone', 'Jemanden einladen')}</h2>
          <Form className="row" submit={invite}>
            <Select
              label={t('Role', 'Rolle')}
              value={role}
              set={(own) => setRole(own ?? role)}
              options={OPTIONS}
            />
            <button className="primary">{t('Make an invitation', 'Einladung erzeugen')}</button>
          </Form>
          {link && (
            <Secret
              key={link}
              label={t('Send this link to one person.', 'Senden Sie diesen Link an eine Person.')}
              value={link}
            />
          )}
          <Lines items={invitations}>
            {(own) => (
              <>
                {ROLES[own.role]} · {t('open until', 'offen bis')} {moment(own.expiresAt)}{' '}
                <Action className="link" run={() => change(mutate(client, UninviteDocument, { id: own.id }))}>
                  {t('Revoke', 'Widerrufen')}
                </Action>
              </>
            )}
          </Lines>
        </section>
      )}
    </main>
  );
}
