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
import { Action, Form } from '../ui/actions';
import { Select } from '../ui/inputs';
import { Lines } from '../ui/lists';
import { succeeded } from '../ui/notices';
import { Pending } from '../ui/page-states';
import { Secret } from '../ui/secret';
import { useWorkspace } from '../workspace/workspace';

const ROLES: Record<Role, string> = {
  VIEWER: t('Viewer: reads'),
  PLANNER: t('Planner: edits and solves'),
  OWNER: t('Owner: also invites'),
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
    if (confirm(t('{name} loses access to this school. Go on?', { name })))
      await change(mutate(client, RemoveMemberDocument, { id, planner }));
  };
  return (
    <main className="page narrow">
      <section className="panel stack">
        <h2>{t('Members')}</h2>
        {members.length === 0 ? (
          <p>{t('Only the administrator works here so far. Invite someone below.')}</p>
        ) : (
          <table>
            <tbody>
              {members.map(({ planner, role: held }) => (
                <tr key={planner.id}>
                  <th scope="row">{planner.name}</th>
                  <td>
                    {isOwner ? (
                      <select
                        aria-label={t('Role of {name}', { name: planner.name })}
                        value={held}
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
                      ROLES[held]
                    )}
                  </td>
                  <td>
                    {(isOwner || planner.id === me.id) && (
                      <Action className="link" run={() => remove(planner)}>
                        {planner.id === me.id ? t('Leave') : t('Remove')}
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
          <h2>{t('Invite someone')}</h2>
          <Form className="row" submit={invite}>
            <Select label={t('Role')} value={role} set={(next) => setRole(next ?? role)} options={OPTIONS} />
            <button className="primary">{t('Make an invitation')}</button>
          </Form>
          {link && <Secret key={link} label={t('Send this link to one person.')} value={link} />}
          <Lines items={invitations}>
            {(invitation) => (
              <>
                {ROLES[invitation.role]} · {t('open until')} {moment(invitation.expiresAt)}{' '}
                <Action
                  className="link"
                  run={() => change(mutate(client, UninviteDocument, { id: invitation.id }))}
                >
                  {t('Revoke')}
                </Action>
              </>
            )}
          </Lines>
        </section>
      )}
    </main>
  );
}
