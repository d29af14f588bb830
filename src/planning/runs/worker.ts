import { isPassing } from '../../store/failures';
import { claimNextRun } from '../../store/run-queue';
import type { Planning } from '../planning';
import { executeRun } from './execute';

export interface RunWorker {
  /** The number of runs that it is solving. */
  active(): number;
  /** Hands its runs back, each with its best stored. */
  drain(): Promise<void>;
}

/** Works on up to `concurrency` runs at once, and takes over those whose worker has died. */
export function startWorker(planning: Planning, concurrency: number): RunWorker {
  const { database, notifications, log } = planning;
  const shutdown = new AbortController();
  const active = new Map<string, Promise<void>>();
  // Whatever fails here, the run falls silent and is claimed again.
  const complain = (error: unknown): void =>
    log[isPassing(error) ? 'warn' : 'error']({ err: error }, 'cannot work on a run');
  let claiming = Promise.resolve();
  let isWaiting = false;
  const claimAll = async (): Promise<void> => {
    isWaiting = false;
    while (active.size < concurrency && !shutdown.signal.aborted) {
      const run = await claimNextRun(database.sql, [...active.keys()]);
      if (!run) return;
      const work = executeRun(planning, run, shutdown.signal).catch(complain);
      active.set(
        run.id,
        work.finally(() => (active.delete(run.id), look())),
      );
    }
  };
  const look = (): void => {
    if (!isWaiting) claiming = claiming.then(claimAll).catch(complain);
    isWaiting = true;
  };
  // The topic is also woken on every tick, which finds the runs of dead workers.
  const unlisten = notifications.listen('queue', look);
  look();
  return {
    active: () => active.size,
    async drain() {
      unlisten();
      shutdown.abort();
      await claiming;
      await Promise.all(active.values());
    },
  };
}
