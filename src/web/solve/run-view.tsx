import { type ReactNode, useEffect } from 'react';
import { useClient, useQuery } from 'urql';
import { mutate } from '../api/client';
import { RunDocument, type RunQuery, type RunsQuery, SolveStopDocument } from '../api/generated';
import { language, number, t } from '../language';
import { Action } from '../ui/actions';
import { Lines } from '../ui/lists';
import { succeeded } from '../ui/notices';
import { Pending } from '../ui/page-states';
import { Conflicts } from '../workspace/conflicts';
import { useWorkspace } from '../workspace/workspace';
import { Candidates } from './candidates';
import { Chart } from './chart';
import { useStart } from './solve-form';
import { DeadEnd, Stages, Statistics } from './stages';
import { isOver, latestIteration, METHOD_NAMES, resultsOf, STATUS_WORDS, useProgress } from './use-progress';

const SUGGESTED_PRICE = 100;

export function RunView({
  id,
  runs,
  onStatus,
}: {
  id: string;
  runs: NonNullable<RunsQuery['school']>['runs'];
  onStatus: () => void;
}): ReactNode {
  const { canEdit, live } = useWorkspace();
  const client = useClient();
  const { events, error: lost } = useProgress(id);
  const [{ data, error }, reload] = useQuery({ query: RunDocument, variables: { id, language } });
  const last = events.at(-1);
  const status = last?.status;
  useEffect(() => {
    reload();
    onStatus();
  }, [status, live.revision, reload, onStatus]);
  const run = data?.solveRun;
  if (!run || !last) return <Pending error={error ?? lost} />;
  const figures = [
    [t('Seconds'), Math.round(last.elapsed)],
    [t('Iteration'), latestIteration(events)],
    [t('Broken rules'), last.breaches],
    [t('Best cost'), last.bestCost],
    [t('Lower bound'), last.bound],
  ] as const;
  const others = resultsOf(runs.filter((other) => other.id !== id));
  return (
    <div className="stack">
      <section className="panel stack">
        <header>
          <h2 aria-live="polite">
            {STATUS_WORDS[last.status]}{' '}
            <span className="muted">
              {METHOD_NAMES[run.method]}
              {run.asPrinted && `, ${t('as printed')}`}
            </span>
          </h2>
          {canEdit && !isOver(last.status) && (
            <Action run={async () => succeeded(await mutate(client, SolveStopDocument, { id }))}>
              {t('Stop')}
            </Action>
          )}
        </header>
        {!isOver(last.status) && (
          <progress max={run.timeLimit} value={last.elapsed} aria-label={t('Time used')} />
        )}
        {run.error && (
          <p className="box error">
            ⚠ {run.error} {t('Try the automatic method.')}
          </p>
        )}
        {last.status === 'NOT_FOUND' && (
          <p className="box">
            {t(
              'That does not prove that there is none. Give it more time, or relax a rule that the best attempt breaks.',
            )}
          </p>
        )}
        {run.explanation && run.schoolChanged && (
          <p className="box">
            {t('The school has changed since, so this proof may no longer hold. Solve again to see.')}
          </p>
        )}
        {run.explanation ? (
          <Explanation explanation={run.explanation} />
        ) : (
          <div className="watch">
            <dl className="figures">
              {figures.map(([label, value]) => (
                <div key={label}>
                  <dt>{label}</dt>
                  <dd>{typeof value === 'number' ? number(value) : '–'}</dd>
                </div>
              ))}
            </dl>
            <Chart events={events} seconds={isOver(last.status) ? last.elapsed : run.timeLimit} />
          </div>
        )}
        {run.method !== 'AUTO' && <Stages events={events} />}
        {run.method !== 'AUTO' && isOver(run.status) && <Statistics totals={run.statistics} />}
        <DeadEnd events={events} />
        {events.some(({ stageDetails }) => stageDetails?.kind === 'LAST_RESORT') && (
          <p>
            {t(
              'The decomposition found no timetable, so a model of the whole school was used as the last resort.',
            )}
          </p>
        )}
      </section>
      {run.explanation && run.best && <h2>{t('The timetable that breaks least')}</h2>}
      {(!run.explanation || run.best) && (
        <Candidates
          events={events}
          bestId={isOver(last.status) && isOver(run.status) ? run.best?.id : undefined}
          others={others}
        />
      )}
    </div>
  );
}

function Explanation({
  explanation: { conflicts, suggestion },
}: {
  explanation: NonNullable<NonNullable<RunQuery['solveRun']>['explanation']>;
}): ReactNode {
  const { canEdit, data } = useWorkspace();
  const start = useStart();
  const relax =
    suggestion?.relax.every((rule) => rule in data.settings.relax) &&
    Object.fromEntries(suggestion.relax.map((rule) => [rule, SUGGESTED_PRICE]));
  return (
    <>
      <p>{t('It is proven that no timetable keeps all hard rules. Each of these is reason enough:')}</p>
      <div className="box error">
        <Conflicts conflicts={conflicts} />
      </div>
      {suggestion && (
        <div className="box stack">
          <p>{suggestion.message}</p>
          <Lines items={suggestion.breaks} first={5}>
            {(line) => line}
          </Lines>
          {canEdit && relax && <Action run={() => start({ relax })}>{t('Solve with this allowed')}</Action>}
        </div>
      )}
    </>
  );
}
