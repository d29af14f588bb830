import { type ReactNode, useCallback, useEffect, useRef, useState } from 'react';
import { useClient } from 'urql';
import { mutate } from '../api/client';
import {
  CandidateDocument,
  RunDocument,
  type SolveOptions,
  SolveStartDocument,
  SolveStopDocument,
} from '../api/generated';
import { language, number, t } from '../language';
import { go, within } from '../route';
import type { Candidate } from '../solve/differences';
import { isOver, useProgress } from '../solve/use-progress';
import { Action } from '../ui/actions';
import { notify, succeeded } from '../ui/notices';
import { useWorkspace } from '../workspace/workspace';
import { Preview, solvedText } from './preview';
import { Kept } from '../kept';
import { useObservable } from '../observable';
import { UnsavedEntries } from '../workspace/drafts';

const SECONDS = { first: 20, repair: 5, improve: 10 };

interface Run {
  id: string;
  revision: number;
  timeLimit: number;
  wasBlank: boolean;
}

/** By school, the run that this window waits for. It is taken up again after a visit to another page. */
const runs = new Kept<Run>(sessionStorage, 'stecktafel-runs');

/** Solves, and shows what would move. Whatever needs more of a decision goes to the run's own page. */
export function Resolve({
  isBlank,
  onAdopt,
}: {
  isBlank: boolean;
  onAdopt: (revision: number) => void;
}): ReactNode {
  const workspace = useWorkspace();
  const client = useClient();
  const run = useObservable(runs)[workspace.id];
  const setRun = useCallback((own: Run | undefined) => runs.keep(workspace.id, own), [workspace.id]);
  const [result, setResult] = useState<Candidate>();
  const close = (): void => {
    setResult(undefined);
    setRun(undefined);
  };
  const latest = useRef(workspace);
  useEffect(() => void (latest.current = workspace));
  const { events, error } = useProgress(run?.id);
  const last = events.at(-1);
  const hasEnded = last !== undefined && isOver(last.status);
  useEffect(() => void (error && setRun(undefined)), [error, setRun]);
  useEffect(() => {
    if (!run || !hasEnded) return;
    let isShown = true;
    const conclude = async (): Promise<void> => {
      const best = (await client.query(RunDocument, { id: run.id, language })).data?.solveRun?.best;
      const found = best?.valid
        ? (await client.query(CandidateDocument, { id: best.id, language })).data?.candidate
        : undefined;
      if (!isShown) return;
      const { live, editor } = latest.current;
      if (!found) go(within({ page: 'solve', run: run.id }));
      else if (found.differences.length === 0 && live.workingTimetable.valid)
        notify({ text: t('Nothing better was found.') });
      // On a board that is still empty, nothing can move.
      else if (run.wasBlank && live.revision === run.revision)
        await editor.adopt({ id: found.id, revision: run.revision }, solvedText(found));
      else return setResult(found);
      setRun(undefined);
    };
    void conclude();
    return () => void (isShown = false);
  }, [client, run, hasEnded, setRun]);

  const { id, live } = workspace;
  const isValid = live.workingTimetable.valid;
  const start = async (): Promise<void> => {
    const timeLimit = SECONDS[isBlank ? 'first' : isValid ? 'improve' : 'repair'];
    const options: SolveOptions = {
      timeLimit,
      bestAttempt: true,
      workingTimetable: isBlank ? null : isValid ? 'START' : 'FROM',
    };
    const started = await mutate(client, SolveStartDocument, { id, options });
    if (succeeded(started) && started.run)
      setRun({ id: started.run.id, revision: live.revision, timeLimit, wasBlank: isBlank });
  };
  if (run && !result) {
    return (
      <section className="resolve">
        <Action run={async () => succeeded(await mutate(client, SolveStopDocument, { id: run.id }))}>
          {t('Stop and take the best')}
        </Action>
        <small>
          <progress max={run.timeLimit} value={last?.elapsed} aria-label={t('Solving')} />{' '}
          {typeof last?.bestCost === 'number'
            ? `${t('Valid, at cost')} ${number(last.bestCost)}`
            : t('Looking for a valid one…')}
        </small>
      </section>
    );
  }
  const hint = isBlank
    ? t('There is no timetable yet.')
    : isValid
      ? t('Lowers the cost; any unpinned session may move.')
      : t('Mends it with as few moves as it can.');
  return (
    <section className="resolve">
      <Action className="primary" run={start}>
        {isBlank ? t('Make a timetable') : t('Re-solve around my pins')}
      </Action>
      <small>{hint}</small>
      <UnsavedEntries />
      {run && result && (
        <Preview
          run={run.id}
          candidate={result}
          close={close}
          onAdopt={(revision) => {
            close();
            onAdopt(revision);
          }}
        />
      )}
    </section>
  );
}
