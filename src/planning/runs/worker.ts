import { run as runJobs } from 'graphile-worker';
import { jobLogger } from '../../store/log';
import { enqueueUnattended, SOLVE_TASK } from '../../store/run-queue';
import type { Planning } from '../planning';
import { executeRun } from './execute';

const SWEEP_MS = 3000;

export interface RunWorker {
  /** The number of runs that it is solving. */
  active(): number;
  /** Hands its runs back, each with its best stored. */
  drain(): Promise<void>;
}

/** Works on up to `concurrency` runs at once, and takes over those whose worker has died. */
export async function startWorker(planning: Planning, concurrency: number): Promise<RunWorker> {
  const { database, log } = planning;
  const shutdown = new AbortController();
  const pool = database.createPool();
  let active = 0;
  const solveTask = async (payload: unknown): Promise<void> => {
    active++;
    await executeRun(planning, (payload as { runId: string }).runId, shutdown.signal).finally(() => active--);
  };
  const runner = await runJobs({
    pgPool: pool,
    concurrency,
    noHandleSignals: true,
    logger: jobLogger(log),
    parsedCronItems: [],
    taskList: { [SOLVE_TASK]: solveTask },
  });
  runner.promise.catch((error: unknown) => log.error({ err: error }, 'the job runner has ended'));
  const sweeper = setInterval(() => {
    enqueueUnattended(database.sql).catch((error: unknown) =>
      log.warn({ err: error }, 'cannot look for unattended runs'),
    );
  }, SWEEP_MS);
  return {
    active: () => active,
    async drain() {
      clearInterval(sweeper);
      const stopped = runner.stop();
      shutdown.abort();
      await stopped;
      await pool.end();
    },
  };
}
