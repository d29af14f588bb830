import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { useClient, useQuery } from 'urql';
import { AdoptionDocument, CandidateDocument } from '../api/generated';
import { CardFace, describeSession } from '../board/card';
import { Overview } from '../board/overview';
import { WeekGrid } from '../board/week-grid';
import { language, number, sessionCount, t } from '../language';
import { FiguresTables } from '../quality/figures-table';
import { BOARD } from '../quality/use-figures';
import { go, href, route, useRoute, within } from '../route';
import { Action } from '../ui/actions';
import { type Option, Select } from '../ui/inputs';
import { Lines } from '../ui/lists';
import { Pending } from '../ui/page-states';
import { oneOf, VIEW_TITLES } from '../workspace/kinds';
import { sessionsOf } from '../workspace/model';
import { useWorkspace } from '../workspace/workspace';
import { Differences } from './differences';
import type { Step } from './use-progress';
import { Adoption } from './adoption';
import { Dialog } from '../ui/dialog';

const FOLLOW_MS = 1000;

/** The value, but changing at most once a second. */
function useCalm<Value>(value: Value): Value {
  const [calm, setCalm] = useState(value);
  const changedAt = useRef(0);
  useEffect(() => {
    const timer = setTimeout(
      () => {
        changedAt.current = Date.now();
        setCalm(() => value);
      },
      Math.max(0, changedAt.current + FOLLOW_MS - Date.now()),
    );
    return () => clearTimeout(timer);
  }, [value]);
  return calm;
}

/** One of a run's timetables, by default its best so far, marked where it differs from another. */
export function Candidates({
  events,
  bestId,
  others,
}: {
  events: Step[];
  bestId?: string;
  others: Option[];
}): ReactNode {
  const { id: schoolId, lessons, canEdit, editor, live, data: school } = useWorkspace();
  const client = useClient();
  const [chosen, setChosen] = useState<string | null>(null);
  const [from, setFrom] = useState<string | null>(null);
  const found = events.flatMap(({ candidate, iteration, bestCost }) =>
    candidate ? { ...candidate, iteration, isBest: (bestCost ?? candidate.cost) === candidate.cost } : [],
  );
  const following = useCalm(found.findLast(({ isBest }) => isBest)?.id);
  const id = chosen ?? bestId ?? following;
  const [{ data, error }, reload] = useQuery({
    query: CandidateDocument,
    variables: { id: id ?? '', from, language },
    pause: !id,
  });
  useEffect(() => {
    if (id) reload();
    // eslint-disable-next-line react-hooks/exhaustive-deps -- Another id is asked for anyway; this is for the same one in a changed school.
  }, [live.revision]);
  const candidate = data?.candidate;
  const sessions = useMemo(
    () => (candidate ? sessionsOf(candidate.today, lessons) : []),
    [candidate, lessons],
  );
  const inPlace = candidate?.differences.filter(({ moved }) => !moved).length ?? 0;
  const changed = useMemo(() => {
    const places = new Set(
      candidate?.differences
        .filter((change) => change.from && change.moved)
        .map(({ lesson, to }) => [lesson.id, to?.day, to?.period].join()),
    );
    return new Set(
      sessions
        .filter(({ lesson, day, period }) => places.has([lesson.id, day, period].join()))
        .map((session) => session.id),
    );
  }, [candidate, sessions]);
  const { key, view: wanted } = useRoute();
  const [showsFigures, setShowsFigures] = useState(false);
  const [asked, setAsked] = useState<string>();
  if (!id) return null;
  if (!candidate) return <Pending error={error} retry={reload} />;

  const { today, differences, schoolChanged } = candidate;
  const broken = today.violations.filter(({ hard }) => hard);
  const options = found
    .map((entry): Option => [
      entry.id,
      `${t('Iteration')} ${entry.iteration}: ${entry.valid ? number(entry.cost) : t('not valid')}`,
    ])
    .reverse();
  const view = oneOf(VIEW_TITLES, (key && wanted) ?? (school.classes.length > 0 ? 'class' : 'teacher'));
  const owner = key === undefined ? undefined : ({ view, key } as const);
  const adopt = async (): Promise<void> => {
    // A colleague may have moved something since the timetable on the screen was read.
    const choices = { keepChanges: true, keepSettings: false };
    const { data: now } = await client.query(AdoptionDocument, {
      id: candidate.id,
      school: schoolId,
      language,
      ...choices,
    });
    if (
      !now?.school ||
      !now.candidate ||
      now.candidate.changesSince.length + now.candidate.ownSettings.length > 0
    )
      return setAsked(candidate.id);
    const { revision } = now.school;
    if (await editor.adopt({ id: candidate.id, revision, acceptViolations: !today.valid, ...choices }))
      go(within({}));
  };
  return (
    <section className="panel stack" aria-label={t('Timetable')}>
      <div className="row">
        <Select label={t('Show')} none={t('The best')} value={chosen} set={setChosen} options={options} />
        <Select
          label={t('Compared with')}
          none={t('The board')}
          value={from}
          set={setFrom}
          options={[...options, ...others]}
        />
        {canEdit && (
          <Action className="primary" run={adopt}>
            {today.valid ? t('Adopt') : t('Adopt with its broken rules')}
          </Action>
        )}
      </div>
      {asked && (
        <Dialog title={t('Before you adopt it')} close={() => setAsked(undefined)}>
          <div className="stack">
            <Adoption candidate={asked} onAdopt={() => go(within({}))} />
          </div>
        </Dialog>
      )}
      {candidate.ownSettings.length > 0 && (
        <p className="box">{t('It is judged by this run’s own weights and prices.')}</p>
      )}
      {schoolChanged && (
        <p className="box">
          {t(
            'The school has changed since this run began. The timetable is judged by today’s data and pins.',
          )}
        </p>
      )}
      <p>
        <b className={today.valid ? 'good' : 'bad'}>
          {today.valid ? `✓ ${t('Valid')}` : `⚠ ${t('Not valid')}`}
        </b>{' '}
        · {t('cost')} {number(today.cost)} · {sessionCount(changed.size)} {t('moved, marked →')}
        {inPlace > 0 &&
          ` · ${t('{sessions} in other rooms or with other teachers', { sessions: sessionCount(inPlace) })}`}
        {owner && (
          <>
            {' '}
            · {VIEW_TITLES[view]} {key} ·{' '}
            <a href={href({ ...route.value, key: undefined })}>{t('Whole school')}</a>
          </>
        )}
      </p>
      {broken.length > 0 && (
        <div className="box error">
          <Lines items={broken} first={4}>
            {({ message }) => message}
          </Lines>
        </div>
      )}
      {owner ? (
        <WeekGrid
          owner={owner}
          timetable={candidate.id}
          sessions={sessions}
          rank={(session) => Number(changed.has(session))}
          duties={today.standby}
          card={(session, style) => (
            <div
              key={session.id}
              className="card fixed"
              style={{ ...style, background: session.lesson.colour }}
              title={describeSession(session, school.settings.week)}
            >
              <div className="face">
                <CardFace session={session} owner={owner} isChanged={changed.has(session.id)} />
              </div>
            </div>
          )}
        />
      ) : (
        <Overview
          view={view}
          sessions={sessions}
          duties={today.standby}
          changed={changed}
          open={(row) => ({ ...route.value, view, key: row })}
        />
      )}
      <details onToggle={({ currentTarget }) => setShowsFigures(currentTarget.open)}>
        <summary>{t('Who is worst off')}</summary>
        {showsFigures && (
          <FiguresTables
            shown={candidate.id}
            comparedWith={from ?? (live.workingTimetable.sessions.some(({ day }) => day) ? BOARD : undefined)}
            first={15}
            placeOf={(person) => ({ ...route.value, ...person })}
          />
        )}
      </details>
      {differences.length > 0 && (
        <details>
          <summary>
            {t('All differences')} ({number(differences.length)})
          </summary>
          <Differences differences={differences} />
        </details>
      )}
    </section>
  );
}
