import { type ReactNode, useEffect } from 'react';
import { useClient, useQuery } from 'urql';
import { mutate } from '../api/client';
import {
  AdministrationDocument,
  type AdministrationQuery,
  RevokeLinkDocument,
  type Role,
  SolveStopDocument,
  UninviteDocument,
} from '../api/generated';
import { moment, number, t } from '../language';
import { lastUse, ROLE_NAMES } from '../start/access-words';
import { StartFrame } from '../start/frame';
import { Action } from '../ui/actions';
import { Lines } from '../ui/lists';
import { Pending } from '../ui/page-states';
import { type Change, usePolling } from '../ui/polling';
import { AuditTrail } from './audit-trail';
import { Planners } from './planners';
import { mayRevokeLink } from '../ui/questions';

type Overview = AdministrationQuery['administration'];
const megabytes = (bytes: number): string => `${number(bytes / 2 ** 20)} MB`;

export function AdministrationPage(): ReactNode {
  const [{ data, error }, reload] = useQuery({ query: AdministrationDocument });
  const change = usePolling(reload);
  useEffect(() => void (document.title = `${t('Administration')} · Stecktafel`), []);
  const overview = data?.administration;
  return (
    <StartFrame tools={<a href="#">{t('All schools')}</a>}>
      {overview ? (
        <>
          <Database {...overview.database} />
          <Queue queue={overview.queue} change={change} />
          <Planners {...overview} change={change} />
          <Links links={overview.links} change={change} />
          <AuditTrail />
        </>
      ) : (
        <Pending error={error} retry={reload} />
      )}
    </StartFrame>
  );
}

function Database({
  health,
  version,
  bytes,
  isEmbedded,
  freeBytes,
  isPolling,
  backups,
  backupFailure,
}: Overview['database']): ReactNode {
  const warnings = [
    health === 'disk full' && t('The disk is full, or nearly so.'),
    backupFailure && t('The latest backup failed: {cause}', { cause: backupFailure }),
    isPolling && t('The database’s notifications do not arrive, so changes reach others a little later.'),
  ];
  return (
    <section className="panel stack">
      <h2>{t('Database and backups')}</h2>
      {warnings.filter(Boolean).map((warning, index) => (
        <p key={index} className="box error" role="alert">
          ⚠ {warning}
        </p>
      ))}
      <p>
        PostgreSQL {version} · {megabytes(bytes)}
        {freeBytes !== null && ` · ${t('{size} free', { size: megabytes(freeBytes) })}`}
      </p>
      <p>
        {isEmbedded
          ? t(
              'A backup is made daily and before each migration, and is restored on trial. Copy them to another machine too.',
            )
          : t('This database is not the embedded one, so its backups are up to you.')}
      </p>
      <Lines items={backups}>
        {({ madeAt, reason, bytes: size, path }) => (
          <>
            {moment(madeAt)} · {reason === 'DAILY' ? t('daily') : t('before a migration')} · {megabytes(size)}{' '}
            <small>{path}</small>
          </>
        )}
      </Lines>
    </section>
  );
}

function Queue({ queue, change }: Pick<Overview, 'queue'> & { change: Change }): ReactNode {
  const client = useClient();
  return (
    <section className="panel stack">
      <h2>{t('Queue')}</h2>
      {queue.length === 0 && <p>{t('No run is under way.')}</p>}
      <Lines items={queue}>
        {({ id, status, schoolName, authorName, createdAt }) => (
          <>
            {[
              status === 'RUNNING' ? t('Running') : t('Waiting'),
              schoolName,
              authorName,
              moment(createdAt),
            ].join(' · ')}{' '}
            <Action className="link" run={() => change(mutate(client, SolveStopDocument, { id }))}>
              {t('Stop')}
            </Action>
          </>
        )}
      </Lines>
    </section>
  );
}

function Links({ links, change }: Pick<Overview, 'links'> & { change: Change }): ReactNode {
  const client = useClient();
  const revoke = ({ id, kind }: Overview['links'][number]): Promise<void> =>
    change(
      kind === 'INVITATION'
        ? mutate(client, UninviteDocument, { id })
        : mutate(client, RevokeLinkDocument, { id }),
    );
  const describe = ({ kind, purpose, expiresAt, lastUsedAt }: Overview['links'][number]): string[] =>
    kind === 'INVITATION'
      ? [t('Invitation'), ROLE_NAMES[purpose as Role], `${t('open until')} ${moment(expiresAt ?? '')}`]
      : [t('Timetable'), purpose ?? t('(deleted)'), lastUse(lastUsedAt)];
  return (
    <section className="panel stack">
      <h2>{t('Secret links')}</h2>
      {links.length === 0 && <p>{t('There is no open invitation and no secret link.')}</p>}
      <Lines items={links}>
        {(link) => (
          <>
            {[link.schoolName, ...describe(link), link.authorName].filter(Boolean).join(' · ')}{' '}
            <Action className="link" run={() => mayRevokeLink() && revoke(link)}>
              {t('Revoke')}
            </Action>
          </>
        )}
      </Lines>
    </section>
  );
}
