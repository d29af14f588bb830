import { type ReactNode, useEffect, useRef, useState } from 'react';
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
import { changedIn, Preview } from './preview';

const SECONDS = { first: 20, repair: 5, improve: 10 };

interface Run {
  id: string;
  revision: number;
  timeLimit: number;
  wasBlank: boolean;
}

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
  const [run, setRun] = useState<Run>();
  const [result, setResult] = useState<Run & { candidate: Candidate }>();
  const latest = useRef(workspace);
  useEffect(() => void (latest.current = workspace));
  const last = useProgress(run?.id).events.at(-1);
  const hasEnded = last !== undefined && isOver(last.status);
  useEffect(() => {
    if (!run || !hasEnded) return;
    const conclude = async (): Promise<void> => {
      const best = (await client.query(RunDocument, { id: run.id, language })).data?.solveRun?.best;
      const found = best?.valid
        ? (await client.query(CandidateDocument, { id: best.id, language })).data?.candidate
        : undefined;
      const { live, editor } = latest.current;
      // Adopting would overwrite what someone has done meanwhile.
      if (!found || live.revision !== run.revision) return go(within({ page: 'solve', run: run.id }));
      if (found.differences.length === 0 && live.workingTimetable.valid)
        return notify({ text: t('Nothing better was found.') });
      // On an empty board, nothing can move.
      if (run.wasBlank)
        await editor.adopt(
          found.id,
          false,
          t('Solved: {changed} placed or changed', { changed: changedIn(found) }),
        );
      else setResult({ ...run, candidate: found });
    };
    void conclude().finally(() => setRun(undefined));
  }, [client, run, hasEnded]);

  const { id, live } = workspace;
  const isValid = live.workingTimetable.valid;
  const start = async (): Promise<void> => {
    const timeLimit = SECONDS[isBlank ? 'first' : isValid ? 'improve' : 'repair'];
    const options: SolveOptions = {
      timeLimit,
      workingTimetable: isBlank ? null : isValid ? 'START' : 'FROM',
    };
    const started = await mutate(client, SolveStartDocument, { id, options });
    if (succeeded(started) && started.run)
      setRun({ id: started.run.id, revision: live.revision, timeLimit, wasBlank: isBlank });
  };
  const adopt = async ({ candidate, revision }: NonNullable<typeof result>): Promise<void> => {
    setResult(undefined);
    if (
      await workspace.editor.adopt(
        candidate.id,
        false,
        t('Solved: {changed} placed or changed', { changed: changedIn(candidate) }),
      )
    )
      onAdopt(revision + 1);
  };
  if (run) {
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
      {result && (
        <Preview
          run={result.id}
          candidate={result.candidate}
          adopt={result.revision === live.revision ? () => adopt(result) : undefined}
          close={() => setResult(undefined)}
        />
      )}
    </section>
  );
}
