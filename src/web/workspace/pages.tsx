import { lazy, type ReactNode, Suspense, useEffect, useMemo, useState } from 'react';
import { useClient } from 'urql';
import { describeError } from '../api/client';
import { isOffline } from '../api/connection';
import type { MeQuery } from '../api/generated';
import { Board } from '../board/board';
import { t } from '../language';
import { useRoute } from '../route';
import { useObservable } from '../observable';
import { Boundary, Empty, Pending } from '../ui/page-states';
import { oneOf, PAGE_TITLES } from './kinds';
import { LiveSchool } from './live-school';
import { TopBar } from './top-bar';
import { Editor, WorkspaceContext } from './workspace';

/** The board opens sooner without the others' code. */
const PAGES = {
  board: Board,
  solve: lazy(async () => ({ default: (await import('../solve/solve-page')).SolvePage })),
  quality: lazy(async () => ({ default: (await import('../quality/quality-page')).QualityPage })),
  data: lazy(async () => ({ default: (await import('../data/data-page')).DataPage })),
  history: lazy(async () => ({ default: (await import('../share/history-page')).HistoryPage })),
  people: lazy(async () => ({ default: (await import('../share/people-page')).PeoplePage })),
  export: lazy(async () => ({ default: (await import('../share/export-page')).ExportPage })),
  privacy: lazy(async () => ({ default: (await import('../share/privacy-page')).PrivacyPage })),
};
const NEWS_MS = 6000;

export function SchoolPages({ id, me }: { id: string; me: MeQuery['me'] }): ReactNode {
  const client = useClient();
  const [news, setNews] = useState<string>();
  const [school] = useState(
    () =>
      new LiveSchool(
        client,
        id,
        ({ author, summary }) => author.id !== me.id && setNews(`${author.name}: ${summary}`),
      ),
  );
  useEffect(() => school.open(), [school]);
  useEffect(() => {
    const timer = setTimeout(() => setNews(undefined), NEWS_MS);
    return () => clearTimeout(timer);
  }, [news]);
  const { snapshot, error, isGone } = useObservable(school.state);
  const offline = useObservable(isOffline);
  const page = oneOf(PAGES, useRoute().page);
  const editor = useMemo(() => new Editor(client, id, school), [client, id, school]);
  const workspace = useMemo(
    () =>
      snapshot && {
        ...snapshot,
        id,
        me,
        editor,
        canEdit: snapshot.data.capabilities.includes('EDIT'),
        isOwner: snapshot.data.capabilities.includes('MANAGE_MEMBERS'),
      },
    [snapshot, id, me, editor],
  );
  const name = snapshot?.data.settings.name;
  useEffect(
    () => void (document.title = [PAGE_TITLES[page], name, 'Stecktafel'].filter(Boolean).join(' · ')),
    [page, name],
  );

  if (isGone) {
    return (
      <main>
        <Empty title={t('This school is not open to you')}>
          <p>{t('It has been deleted, or you are not a member. Ask an owner for an invitation.')}</p>
          <a href="#">{t('Back to your schools')}</a>
        </Empty>
      </main>
    );
  }
  if (!workspace)
    return (
      <main>
        <Pending error={error} retry={() => void school.refresh(true)} />
      </main>
    );
  const Page = PAGES[page];
  return (
    <WorkspaceContext.Provider value={workspace}>
      <TopBar page={page} />
      {(offline || error) && (
        <p className="offline" role="alert">
          ⚠{' '}
          {error && !offline
            ? describeError(error)
            : t('The connection is lost. Stecktafel keeps trying, and catches up by itself.')}
        </p>
      )}
      <Boundary key={page}>
        <Suspense>
          <Page />
        </Suspense>
      </Boundary>
      <div className="news" role="status">
        {news && <span>{news}</span>}
      </div>
    </WorkspaceContext.Provider>
  );
}
