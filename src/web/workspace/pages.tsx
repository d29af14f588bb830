import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { useClient } from 'urql';
import { describeError } from '../api/client';
import { isOffline } from '../api/connection';
import type { MeQuery } from '../api/generated';
import { Board } from '../board/board';
import { DataPage } from '../data/data-page';
import { t } from '../language';
import { QualityPage } from '../quality/quality-page';
import { useRoute } from '../route';
import { ExportPage } from '../share/export-page';
import { HistoryPage } from '../share/history-page';
import { PeoplePage } from '../share/people-page';
import { PrivacyPage } from '../share/privacy-page';
import { SolvePage } from '../solve/solve-page';
import { useObservable } from '../observable';
import { Boundary, Empty, Pending } from '../ui/page-states';
import { oneOf, PAGE_TITLES } from './kinds';
import { LiveSchool } from './live-school';
import { TopBar } from './top-bar';
import { Editor, WorkspaceContext } from './workspace';

const PAGES = {
  board: Board,
  solve: SolvePage,
  quality: QualityPage,
  data: DataPage,
  history: HistoryPage,
  people: PeoplePage,
  export: ExportPage,
  privacy: PrivacyPage,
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
        canEdit: snapshot.data.role !== 'VIEWER',
        isOwner: snapshot.data.role === 'OWNER',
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
        <Page />
      </Boundary>
      <div className="news" role="status">
        {news && <span>{news}</span>}
      </div>
    </WorkspaceContext.Provider>
  );
}
