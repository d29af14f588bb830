import { heartbeat, releaseRun } from '../../store/run-queue';
import type { RunRow } from '../../store/tables/runs';
import type { Planning } from '../planning';
import { readCandidate } from './candidates';
import type { Conclusion } from './kind';
import { RUN_KINDS } from './kinds';
import { Recorder } from './recorder';

/** A run that has lost this many workers is more likely their cause than their victim. */
const MOST_ATTEMPTS = 10;
const LEAST_SECONDS_AFTER_TAKEOVER = 1;

/** Solves a run that has been claimed. When `shutdown` aborts, it stores the best and hands the run back. */
export async function executeRun(planning: Planning, run: RunRow, shutdown: AbortSignal): Promise<void> {
  const { database, notifications, log } = planning;
  const runId = run.id;
  log.info({ runId, kind: run.kind, attempt: run.attempt, method: run.settings.method }, 'run started');
  const ending = new AbortController();
  let isStopWanted = run.stopRequested;
  const beat = (): void => {
    heartbeat(database.sql, run).then(
      (answer) => {
        isStopWanted ||= answer === 'stop';
        if (answer !== 'go on') ending.abort();
      },
      (error: unknown) => log.warn({ runId, err: error }, 'heartbeat failed'),
    );
  };
  // The topic is also woken on every tick, which makes this the heartbeat too.
  const unlisten = notifications.listen(`stop ${runId}`, beat);
  const onShutdown = (): void => ending.abort();
  shutdown.addEventListener('abort', onShutdown);
  if (shutdown.aborted) ending.abort();
  try {
    beat();
    const best = run.bestId === null ? undefined : await readCandidate(planning, run.bestId);
    const recorder = new Recorder(database, run, best, shutdown, () => ending.abort());
    const {
      status,
      explanation = null,
      error = null,
    } = await conclude(planning, run, recorder, ending.signal);
    const isHandedBack = status === 'STOPPED' && !isStopWanted;
    // The best of an earlier worker counts as well.
    const final = status === 'NOT_FOUND' && recorder.best?.valid ? 'SOLVED' : status;
    if (!isHandedBack) recorder.status(final, 'finished', { explanation, error });
    await recorder.flush();
    if (isHandedBack) await releaseRun(database.sql, run);
    log.info({ runId, status: isHandedBack ? 'handed back' : final }, 'run ended');
  } finally {
    unlisten();
    shutdown.removeEventListener('abort', onShutdown);
  }
}

async function conclude(
  planning: Planning,
  run: RunRow,
  recorder: Recorder,
  signal: AbortSignal,
): Promise<Conclusion> {
  if (run.stopRequested) return { status: 'STOPPED' };
  if (run.attempt > MOST_ATTEMPTS)
    return { status: 'FAILED', error: `The run was interrupted ${MOST_ATTEMPTS} times.` };
  const { settings } = run;
  const state = await planning.states.snapshotOf(run.id);
  recorder.status('RUNNING', run.attempt === 1 ? 'started' : 'takenOver');
  const left = {
    timeLimit: Math.max(
      settings.timeLimit - run.elapsed,
      Math.min(settings.timeLimit, LEAST_SECONDS_AFTER_TAKEOVER),
    ),
    iterations: settings.iterations && Math.max(1, settings.iterations - run.iterations),
  };
  try {
    return await RUN_KINDS[run.kind].solve({
      state,
      settings: { ...settings, ...left },
      best: recorder.best?.result,
      signal,
      report: (step) => recorder.progress(step),
      reportModel: (model) => recorder.solved(model),
    });
  } catch (error) {
    return { status: 'FAILED', error: `The solver could not be started: ${(error as Error).message}` };
  }
}
