import { type ReactNode, useCallback, useEffect } from 'react';
import { useQuery } from 'urql';
import { RunsDocument } from '../api/generated';
import { moment, number, t } from '../language';
import { Check } from '../quality/check';
import { href, useRoute, within } from '../route';
import { Empty, Pending } from '../ui/page-states';
import { useWorkspace } from '../workspace/workspace';
import { RunView } from './run-view';
import { SolveForm } from './solve-form';
import { METHOD_NAMES, STATUS_WORDS } from './use-progress';
import { UnsavedEntries } from '../workspace/drafts';

/** Others' runs are not in the change log. */
const POLL_MS = 4000;

export function SolvePage(): ReactNode {
  const { id, canEdit } = useWorkspace();
  const [{ data, error }, execute] = useQuery({ query: RunsDocument, variables: { id } });
  const reload = useCallback(() => execute(), [execute]);
  const runs = data?.school?.runs ?? [];
  const shown = useRoute().run ?? runs.at(0)?.id;
  useEffect(() => {
    const timer = setInterval(reload, POLL_MS);
    return () => clearInterval(timer);
  }, [reload]);
  return (
    <main className="page columns">
      <div className="stack">
        {canEdit && <SolveForm />}
        <UnsavedEntries />
        <Check />
        {runs.length > 0 && (
          <nav className="panel menu" aria-label={t('Runs')}>
            <h2>{t('Runs')}</h2>
            {runs.map((run) => (
              <a
                key={run.id}
                href={href(within({ page: 'solve', run: run.id }))}
                aria-current={run.id === shown ? 'true' : undefined}
              >
                <span>
                  {STATUS_WORDS[run.status]}
                  {run.best?.valid && ` · ${number(run.best.cost)}`}
                </span>
                <small>
                  {METHOD_NAMES[run.method]} · {run.author.name} · {moment(run.createdAt)}
                </small>
              </a>
            ))}
          </nav>
        )}
      </div>
      {shown ? (
        <RunView key={shown} id={shown} runs={runs} onStatus={reload} />
      ) : data ? (
        <Empty title={t('Nothing has been solved yet')}>
          <p>
            {canEdit
              ? t('Press Solve. The board stays as it is until you adopt a result.')
              : t('The planners’ runs will appear here.')}
          </p>
        </Empty>
      ) : (
        <Pending error={error} retry={reload} />
      )}
    </main>
  );
}
