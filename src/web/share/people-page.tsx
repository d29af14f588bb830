import { type ReactNode, useState } from 'react';
import { useClient, useQuery } from 'urql';
import { mutate } from '../api/client';
import {
  CreateMemberTokenDocument,
  InviteDocument,
  MembersDocument,
  RemoveMemberDocument,
  RevokeLinkDocument,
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
import { usePolling } from '../ui/polling';
import { Secret, SignInLink } from '../ui/secret';
import { useWorkspace } from '../workspace/workspace';
import { GroupRoles } from './group-roles';
import { OPTIONS, ROLES } from './roles';
import { mayRevokeLink } from '../ui/questions';

export function PeoplePage(): ReactNode {
  const { id, me, isOwner } = useWorkspace();
  const client = useClient();
  const [{ data, error }, reload] = useQuery({ query: MembersDocument, variables: { id, isOwner } });
  const [role, setRole] = useState<Role>('PLANNER');
  const [link, setLink] = useState<string | null>();
  const [secret, setSecret] = useState<string | null>();
  const change = usePolling(reload);
  if (!data?.school)
    return (
      <main>
        <Pending error={error} retry={reload} />
      </main>
    );
  const { members, invitations = [], groupRoles = [], calendarLinks = [] } = data.school;
  const leftBehind = calendarLinks.filter(({ authorHasLeft }) => authorHasLeft);
  const invite = async (): Promise<void> => {
    const result = await mutate(client, InviteDocument, { id, role });
    if (succeeded(result)) setLink(result.link);
    reload();
  };
  const issue = async (planner: string): Promise<void> => {
    const result = await mutate(client, CreateMemberTokenDocument, { id, planner });
    if (succeeded(result)) setSecret(result.secret);
  };
  const remove = async (
    { id: planner, name }: { id: string; name: string },
    byGroup: boolean,
  ): Promise<void> => {
    const question = byGroup
      ? t(
          '{name} came by a group, and gets its role again at the next sign-in, unless they leave the group or it loses its role. Remove them until then?',
          { name },
        )
      : t('{name} loses access to this school. Go on?', { name });
    if (confirm(question)) await change(mutate(client, RemoveMemberDocument, { id, planner }));
  };
  return (
    <main className="page narrow">
      <section className="panel stack">
        <h2>{t('Members')}</h2>
        {members.length === 0 ? (
          <p>{t('Only the administrator works here so far. Invite someone below.')}</p>
        ) : (
          <table className="members">
            <tbody>
              {members.map(({ planner, role: held, byGroup }) => (
                <tr key={planner.id}>
                  <th scope="row">
                    {planner.name}
                    {byGroup && <small> ({t('by group')})</small>}
                  </th>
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
                    {isOwner && !byGroup && planner.id !== me.id && (
                      <>
                        <Action className="link" run={() => issue(planner.id)}>
                          {t('New sign-in link')}
                        </Action>{' '}
                      </>
                    )}
                    {(isOwner || planner.id === me.id) && (
                      <Action className="link" run={() => remove(planner, byGroup)}>
                        {planner.id === me.id ? t('Leave') : t('Remove')}
                      </Action>
                    )}
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
        <SignInLink secret={secret} />
      </section>
      {leftBehind.length > 0 && (
        <section className="panel stack">
          <h2>{t('Links made by former planners')}</h2>
          <p>{t('They may have kept the addresses. Revoke those that nobody else needs.')}</p>
          <Lines items={leftBehind}>
            {(own) => (
              <>
                {own.key ?? t('(deleted)')} · {own.author?.name}{' '}
                <Action
                  className="link"
                  run={() => mayRevokeLink() && change(mutate(client, RevokeLinkDocument, { id: own.id }))}
                >
                  {t('Revoke')}
                </Action>
              </>
            )}
          </Lines>
        </section>
      )}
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
                  run={() =>
                    mayRevokeLink() && change(mutate(client, UninviteDocument, { id: invitation.id }))
                  }
                >
                  {t('Revoke')}
                </Action>
              </>
            )}
          </Lines>
        </section>
      )}
      {isOwner && <GroupRoles given={groupRoles} change={change} />}
    </main>
  );
}
