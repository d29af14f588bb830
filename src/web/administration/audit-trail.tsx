import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { type AuditAction, SchoolTrailDocument, ServerTrailDocument } from '../api/generated';
import { dateName, moment, t } from '../language';
import { ROLE_NAMES } from '../start/access-words';
import { Pending } from '../ui/page-states';
import { usePolling } from '../ui/polling';
import { VIEW_TITLES } from '../workspace/kinds';

const PAGE = 20;
const ACTIONS: Record<AuditAction, string> = {
  SIGN_IN: t('Signed in'),
  SIGN_OUT: t('Signed out'),
  TOKEN_CREATE: t('Made a token'),
  TOKEN_REVOKE: t('Revoked a token'),
  PLANNER_CREATE: t('Added a planner'),
  PLANNER_UPDATE: t('Changed a planner'),
  PLANNER_ERASE: t('Erased a planner'),
  ROLE_SET: t('Gave a role'),
  ROLE_REMOVE: t('Took a role away'),
  GROUP_ROLE_SET: t('Changed a group’s role'),
  INVITATION_CREATE: t('Made an invitation'),
  INVITATION_REVOKE: t('Revoked an invitation'),
  PUBLISH: t('Published a timetable'),
  WITHDRAW: t('Withdrew a publication'),
  LINK_CREATE: t('Made a secret link'),
  LINK_REVOKE: t('Revoked a secret link'),
  EXPORT: t('Exported'),
  PERSON_EXPORT: t('Handed out a person’s data'),
  PERSON_ERASE: t('Erased a person'),
  RETENTION_SET: t('Changed how long the past is kept'),
  SERVER_UPDATE: t('Changed the server’s settings'),
  SCHOOL_DELETE: t('Deleted a school'),
};

const DETAILS: Partial<Record<string, string>> = {
  ...ROLE_NAMES,
  ...VIEW_TITLES,
  '-': t('no role'),
  account: t('with a school account'),
  link: t('with the server’s link'),
  invitation: t('by invitation'),
  token: t('with a sign-in link'),
  name: t('Name'),
  copy: t('copy'),
  erase: t('erased'),
  anonymise: t('anonymised'),
  true: t('yes'),
  false: t('no'),
  isAdministrator: t('Administrator'),
  mayCreateSchools: t('May create schools'),
  invitedMayCreateSchools: t('Someone new who is invited as planner or owner may create schools'),
  keepRunsDays: t('Runs, in days'),
  keepHistoryDays: t('History, in days'),
};

/** The trail has details in the API's terms, such as "keepRunsDays 90, keepHistoryDays -" or "staff: VIEWER". */
function describeDetail(detail: string): string {
  if (/^\d{4}-\d\d-\d\d$/.test(detail)) return t('Valid from {date}', { date: dateName(detail) });
  const [, group, role] = /^(.*): (\S+)$/.exec(detail) ?? [];
  if (group) return `${group}: ${DETAILS[role]}`;
  const word = (term: string): string => (term === '-' ? t('for ever') : (DETAILS[term] ?? term));
  return detail
    .split(', ')
    .map((part) => part.split(' ').map(word).join(': '))
    .join(', ');
}

/** That of one school, or of the whole server. */
export function AuditTrail({ school }: { school?: string }): ReactNode {
  const [pages, setPages] = useState<string[]>([]);
  const [{ data, error }, reload] = useQuery({
    query: school ? SchoolTrailDocument : (ServerTrailDocument as typeof SchoolTrailDocument),
    variables: { id: school ?? '', before: pages.at(-1) },
  });
  usePolling(reload);
  const entries = data?.owner?.auditTrail ?? [];
  return (
    <section className="panel stack">
      <h2>{t('Audit trail')}</h2>
      {!data && <Pending error={error} retry={reload} />}
      <ul className="lines">
        {entries.map(({ id, at, action, actor, schoolName, subject, detail }) => (
          <li key={id}>
            {[ACTIONS[action], subject, detail && describeDetail(detail)].filter(Boolean).join(' · ')}{' '}
            <small>{[actor.name, !school && schoolName, moment(at)].filter(Boolean).join(' · ')}</small>
          </li>
        ))}
      </ul>
      <div className="buttons">
        {pages.length > 0 && <button onClick={() => setPages(pages.slice(0, -1))}>{t('Newer')}</button>}
        {entries.length === PAGE && (
          <button onClick={() => setPages([...pages, entries[PAGE - 1].id])}>{t('Older')}</button>
        )}
      </div>
    </section>
  );
}
