import { useEffect, useState } from 'react';
import { type CombinedError, useClient } from 'urql';
import {
  ProgressDocument,
  type ProgressSubscription,
  type RunStatus,
  type SolveMethod,
  type RunsQuery,
} from '../api/generated';
import { moment, number, t } from '../language';
import type { Option } from '../ui/inputs';

export type Step = ProgressSubscription['solveProgress'];
const BATCH_MS = 100;

export const STATUS_WORDS: Record<RunStatus, string> = {
  QUEUED: t('Waiting for a solver'),
  RUNNING: t('Solving'),
  SOLVED: t('Solved'),
  STOPPED: t('Stopped'),
  IMPOSSIBLE: t('Impossible'),
  NOT_FOUND: t('Nothing valid found'),
  FAILED: t('Failed'),
};
export const METHOD_NAMES: Record<SolveMethod, string> = {
  AUTO: t('Automatic'),
  TOMIP: 'ToMIP',
  HIMIP: 'HiMIP',
  SEMIP: 'SeMIP',
};

export const isOver = (status: RunStatus): boolean => status !== 'QUEUED' && status !== 'RUNNING';

/** Iterations that run side by side report in turns. */
export const latestIteration = (events: Step[]): number =>
  events.reduce((latest, { iteration }) => Math.max(latest, iteration), 0);

/** A run's steps so far. A replay brings hundreds at once, so they are passed on in batches. */
export function useProgress(id: string | undefined): { events: Step[]; error?: CombinedError } {
  const client = useClient();
  const [state, setState] = useState<{ id?: string; events: Step[]; error?: CombinedError }>({ events: [] });
  useEffect(() => {
    if (id === undefined) return undefined;
    const events: Step[] = [];
    let timer: number | undefined;
    const subscription = client.subscription(ProgressDocument, { id }).subscribe(({ data, error }) => {
      // After a reconnect, the run is replayed from its start.
      if (data && data.solveProgress.sequence > events.length) events.push(data.solveProgress);
      if (error) setState({ id, events, error });
      timer ??= window.setTimeout(() => {
        timer = undefined;
        setState((earlier) => ({ ...earlier, id, events: [...events] }));
      }, BATCH_MS);
    });
    return () => {
      clearTimeout(timer);
      subscription.unsubscribe();
    };
  }, [client, id]);
  return state.id === id ? state : { events: [] };
}

/** The best timetable of each run, to choose from. */
export function resultsOf(runs: NonNullable<RunsQuery['school']>['runs']): Option[] {
  return runs.flatMap(({ best, createdAt }): Option[] =>
    best
      ? [[best.id, `${t('Run of')} ${moment(createdAt)}: ${best.valid ? number(best.cost) : t('not valid')}`]]
      : [],
  );
}
