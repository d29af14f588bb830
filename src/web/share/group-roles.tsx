import { type ReactNode, useState } from 'react';
import { useClient } from 'urql';
import { mutate } from '../api/client';
import { type GroupRole, type Role, SetGroupRoleDocument } from '../api/generated';
import { t } from '../language';
import { useAccounts } from '../start/account';
import { Action, Form } from '../ui/actions';
import { Select, TextInput } from '../ui/inputs';
import { Lines } from '../ui/lists';
import type { Change } from '../ui/polling';
import { useWorkspace } from '../workspace/workspace';
import { OPTIONS, ROLES } from './roles';

export function GroupRoles({ given, change }: { given: GroupRole[]; change: Change }): ReactNode {
  const { id } = useWorkspace();
  const client = useClient();
  const [group, setGroup] = useState<string | null>(null);
  const [role, setRole] = useState<Role>('VIEWER');
  if (!useAccounts()) return undefined;
  const set = (name: string, next: Role | null): Promise<void> =>
    change(mutate(client, SetGroupRoleDocument, { id, group: name, role: next }));
  return (
    <section className="panel stack">
      <h2>{t('Groups of school accounts')}</h2>
      <p>{t('Everyone in a group gets its role when they next sign in. A role given by name goes first.')}</p>
      <Lines items={given}>
        {(own) => (
          <>
            {own.group} · {ROLES[own.role]}{' '}
            <Action className="link" run={() => set(own.group, null)}>
              {t('Remove')}
            </Action>
          </>
        )}
      </Lines>
      <Form className="row" submit={() => set(group ?? '', role)}>
        <TextInput label={t('Group of accounts')} required value={group} set={setGroup} />
        <Select label={t('Its role')} value={role} set={(next) => setRole(next ?? role)} options={OPTIONS} />
        <button>{t('Give the role')}</button>
      </Form>
    </section>
  );
}
