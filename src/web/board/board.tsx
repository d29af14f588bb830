import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { t } from '../language';
import { go, href, useRoute, within } from '../route';
import { Empty } from '../ui/page-states';
import { oneOf, type View, VIEW_LISTS } from '../workspace/kinds';
import { isPlaced, type Owner } from '../workspace/model';
import { useWeek, useWorkspace } from '../workspace/workspace';
import { Findings } from './findings';
import { Overview } from './overview';
import { Resolve } from './resolve';
import { Toolbar } from './toolbar';
import { WeekBoard } from './week-board';
import { brokenSessions } from '../workspace/violations';

export function Board(): ReactNode {
  const { data, live, sessions, canEdit, lessons } = useWorkspace();
  const route = useRoute();
  const { week, sessions: shown } = useWeek();
  const isOverview = route.view === 'overview';
  const fallback = (['class', 'teacher', 'room'] as const).find((kind) => data[VIEW_LISTS[kind]].length > 0);
  // In the overview, the key says whose rows are shown.
  const view: View = oneOf(VIEW_LISTS, (isOverview ? route.key : route.view) ?? fallback);
  const entities = data[VIEW_LISTS[view]];
  const key = (entities.find((entity) => entity.key === route.key) ?? entities.at(0))?.key;
  const owner = useMemo(
    (): Owner | undefined => (key === undefined || isOverview ? undefined : { view, key }),
    [view, key, isOverview],
  );
  const broken = useMemo(
    () => brokenSessions(live.workingTimetable.violations, shown, week),
    [live, shown, week],
  );
  // The marks of a re-solve last until the next change.
  const [resolved, setResolved] = useState<{ before: typeof sessions; revision: number }>();
  const changed = useMemo(() => {
    const placeOf = ({ lesson, day, period }: (typeof sessions)[number]): string =>
      [lesson.id, day, period].join();
    const before = new Set(resolved?.before.map(placeOf));
    return new Set(
      resolved?.revision === live.revision
        ? sessions.filter((session) => !before.has(placeOf(session))).map(({ id }) => id)
        : [],
    );
  }, [resolved, sessions, live.revision]);
  useEffect(() => {
    if (owner && (route.view !== owner.view || route.key !== owner.key))
      go({ ...route, ...owner }, 'replaceState');
  }, [owner, route]);

  if (lessons.size === 0) {
    return (
      <main>
        <Empty title={t('There are no lessons yet')}>
          <p>{t('Enter teachers, classes and subjects, and then who teaches what.')}</p>
          <a className="button primary" href={href(within({ page: 'data', kind: 'teachers' }))}>
            {t('Go to the data')}
          </a>
        </Empty>
      </main>
    );
  }
  const isBlank = !sessions.some(isPlaced);
  const findings = <Findings owner={owner} isBlank={isBlank} />;
  return (
    <main className="board">
      <Toolbar view={view} owner={owner} isOverview={isOverview} />
      {canEdit && (
        <Resolve isBlank={isBlank} onAdopt={(revision) => setResolved({ before: sessions, revision })} />
      )}
      {isBlank && !canEdit && <p className="resolve">{t('The planners have not made a timetable yet.')}</p>}
      {owner ? (
        <WeekBoard owner={owner} broken={broken} changed={changed}>
          {findings}
        </WeekBoard>
      ) : (
        <>
          {isOverview ? (
            <Overview
              view={view}
              sessions={shown}
              duties={live.workingTimetable.standby}
              broken={broken}
              changed={changed}
              open={(row, session) => within({ view, key: row, session })}
            />
          ) : (
            <Empty title={t('There are none yet')}>
              <a href={href(within({ page: 'data', kind: VIEW_LISTS[view] }))}>{t('Go to the data')}</a>
            </Empty>
          )}
          {!live.workingTimetable.valid && (
            <aside className="side" aria-label={t('State of the timetable')}>
              {findings}
            </aside>
          )}
        </>
      )}
    </main>
  );
}
