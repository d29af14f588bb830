import { In } from 'typeorm';
import { isPassing } from '../../store/failures';
import { ACTIVE, claimNextLongRun, claimRun } from '../../store/run-queue';
import { type Lane, type RunRow, RunTable } from '../../store/tables/runs';
import type { Planning } from '../planning';
import { executeRun } from './execute';
import { requeueShortRuns } from './queue';

export interface RunWorker {
  /** The number of runs that it is solving. */
  active(): number;
  /** Hands its runs back, each with its best stored. */
  drain(): Promise<void>;
}

/** Works on up to `slots` long runs and as many short ones, and takes over those whose worker has died. */
export async function startWorker(planning: Planning, slots: number): Promise<RunWorker> {
  const worker = new Worker(planning, slots);
  await worker.start();
  return worker;
}

class Worker implements RunWorker {
  private readonly shutdown = new AbortController();
  private readonly running: Record<Lane, Map<string, Promise<void>>> = { short: new Map(), long: new Map() };
  private readonly stops: (() => unknown)[] = [];
  /** Looks for long runs follow one another, and at most one waits. */
  private looking = Promise.resolve();
  private isLookWaiting = false;

  constructor(
    private readonly planning: Planning,
    private readonly slots: number,
  ) {}

  async start(): Promise<void> {
    const { jobs, notifications } = this.planning;
    await requeueShortRuns(this.planning).catch((error: unknown) => this.complain(error));
    for (let slot = 0; slot < this.slots; slot++)
      this.stops.push(await jobs.work('shortRun', ({ runId }) => this.doShortRun(runId)));
    // The topic is also woken on every tick, which finds the long runs of dead workers.
    this.stops.push(notifications.listen('queue', () => this.lookForLongRuns()));
    this.lookForLongRuns();
  }

  active(): number {
    return this.running.short.size + this.running.long.size;
  }

  async drain(): Promise<void> {
    this.shutdown.abort();
    for (const stop of this.stops) await stop();
    await this.looking;
    await Promise.all([...this.running.short.values(), ...this.running.long.values()]);
  }

  /** The job is done only once its run has ended, whoever ends it. Until then, it fails and comes again. */
  private async doShortRun(id: string): Promise<void> {
    const { sql } = this.planning.database;
    const mayClaim = !this.shutdown.signal.aborted && !this.running.short.has(id);
    const run = mayClaim ? await claimRun(sql, id) : undefined;
    if (run) await this.execute(run);
    if (await sql.existsBy(RunTable, { id, status: In(ACTIVE) })) throw new Error('the run has not ended');
  }

  private lookForLongRuns(): void {
    if (this.isLookWaiting) return;
    this.isLookWaiting = true;
    this.looking = this.looking
      .then(() => this.claimLongRuns())
      .catch((error: unknown) => this.complain(error));
  }

  private async claimLongRuns(): Promise<void> {
    const { long } = this.running;
    this.isLookWaiting = false;
    while (long.size < this.slots && !this.shutdown.signal.aborted) {
      const run = await claimNextLongRun(this.planning.database.sql, [...long.keys()]);
      if (!run) return;
      void this.execute(run).then(() => this.lookForLongRuns());
    }
  }

  /** Whatever fails here, the run falls silent and is claimed again. */
  private execute(run: RunRow): Promise<void> {
    const ofLane = this.running[run.lane];
    const work = executeRun(this.planning, run, this.shutdown.signal)
      .catch((error: unknown) => this.complain(error))
      .finally(() => ofLane.delete(run.id));
    ofLane.set(run.id, work);
    return work;
  }

  private complain(error: unknown): void {
    this.planning.log[isPassing(error) ? 'warn' : 'error']({ err: error }, 'cannot work on a run');
  }
}
