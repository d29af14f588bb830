import type { Worker } from 'node:worker_threads';
import { range } from '../common/collections';
import type { School } from '../school/school';
import type { Explanation } from './explanation';
import { newSharedMemory, type Report, type SharedTimetable } from './messages';
import { isChain, parseOptions, type Settings, type SolveOptions } from './options';
import {
  type Candidate,
  type FinalStatus,
  isBetter,
  type Progress,
  type SolveResult,
  standingOf,
} from './result';
import { stageText } from './stage';
import { ModelLog, type SolvedModel } from './statistics';
import { startWorker } from './workers';

/** How long a thread has to hand in its best after it was told to stop. */
const GRACE_MS = 1200;

/** Held from one run to the next; `loadHighs` says why. */
const kept: { highsCode?: object } = {};

export interface SolveHooks {
  onProgress?: (progress: Progress) => void;
  /** Called for each model that HiGHS has been given, once it has ended. */
  onModel?: (model: SolvedModel) => void;
  /** Aborting ends the run as STOPPED, with its best so far. */
  signal?: AbortSignal;
  /** Solve at a lower priority, so that the rest of the process stays responsive. */
  inBackground?: boolean;
}

/** Solves a validated school in worker threads. It rejects only for bad options or a hook that throws. */
export async function solve(
  school: School,
  options: SolveOptions = {},
  hooks: SolveHooks = {},
): Promise<SolveResult> {
  return new Solving(parseOptions(options, school), hooks).run(school);
}

/** Starts a run's threads, keeps their best, and ends them. */
class Solving {
  private readonly started = performance.now();
  private readonly sharedMemory = newSharedMemory();
  private readonly models = new ModelLog((model) => this.callHook(() => this.hooks.onModel?.(model)));
  private workers: Worker[] = [];
  private watchdog: NodeJS.Timeout | undefined;
  private stallTimer: NodeJS.Timeout | undefined;
  private best: Candidate | undefined;
  private iteration = 0;
  private firstValidAfter: number | undefined;
  private explanation: Explanation | undefined;
  private explainer: Worker | undefined;
  private bound: number | undefined;
  private error: string | undefined;
  private hookError: Error | undefined;
  private wasStopped = false;
  private neededLastResort = false;

  constructor(
    private readonly settings: Settings,
    private readonly hooks: SolveHooks,
  ) {}

  async run(school: School): Promise<SolveResult> {
    const { settings, hooks } = this;
    const deadline = Date.now() + settings.timeLimit * 1000;
    const common = { school, settings, deadline, yields: hooks.inBackground ?? false, ...this.sharedMemory };
    this.workers = range(settings.threads).map((thread) => startWorker({ ...common, thread }));
    const onAbort = (): void => {
      this.wasStopped = this.watchdog === undefined;
      this.stop();
    };
    if (hooks.signal?.aborted) onAbort();
    hooks.signal?.addEventListener('abort', onAbort);
    const limit = setTimeout(() => this.stop(), settings.timeLimit * 1000);
    await Promise.all(this.workers.map((worker) => this.follow(worker)));
    clearTimeout(limit);
    clearTimeout(this.watchdog);
    clearTimeout(this.stallTimer);
    hooks.signal?.removeEventListener('abort', onAbort);
    if (this.hookError) throw this.hookError;
    const { best, explanation, bound, error, firstValidAfter } = this;
    return {
      status: this.status(),
      best,
      explanation,
      bound,
      error,
      iterations: this.iteration,
      elapsed: this.elapsed(),
      firstValidAfter,
      ...(this.neededLastResort && { neededLastResort: true }),
    };
  }

  private follow(worker: Worker): Promise<void> {
    worker.on('message', (report: Report) => this.receive(report, worker));
    worker.on('error', (error: NodeJS.ErrnoException) => {
      const cause =
        error.code === 'ERR_WORKER_OUT_OF_MEMORY'
          ? 'ran out of memory'
          : `failed: ${error.message.slice(0, 300)}`;
      this.error ??= `The solver ${cause}.`;
      this.stop();
    });
    worker.once('exit', () => this.models.threadEnded(worker));
    return new Promise((resolve) => worker.once('exit', () => resolve()));
  }

  private receive(report: Report, from: Worker): void {
    switch (report.type) {
      case 'step':
        this.step(report, from);
        break;
      case 'gain':
        this.share(report, from);
        break;
      case 'model':
        this.models.enter(from, report.model);
        break;
      case 'impossible':
        // The first thread to have a proof goes on to explain it.
        this.explainer ??= from;
        if (this.explainer !== from) break;
        this.explanation = report.explanation;
        for (const worker of this.workers) if (worker !== from) void worker.terminate();
        break;
      case 'settled':
        this.stop();
        break;
      case 'compiled':
        kept.highsCode ??= report.code;
        break;
      case 'done':
        void from.terminate();
    }
  }

  private step(
    { iteration, stage, found, model, bound }: Extract<Report, { type: 'step' }>,
    from: Worker,
  ): void {
    this.neededLastResort ||= stage.kind === 'lastResort';
    const isBest =
      found !== undefined && isBetter(standingOf(found.candidate), this.best && standingOf(this.best));
    // AUTO's threads count their rounds side by side; one that lags is news only if it has found something.
    const keepsAll = this.settings.method !== 'auto';
    if (!keepsAll && !isBest && !model && bound === undefined && iteration <= this.iteration) return;
    const candidate = isBest || keepsAll ? found?.candidate : undefined;
    this.iteration = Math.max(this.iteration, iteration);
    // A re-solve's bound is on its moves, which are no part of the cost.
    if (bound !== undefined && !this.settings.from) this.bound = Math.max(bound, this.bound ?? 0);
    if (isBest) this.best = candidate;
    if (this.best?.evaluation.valid && this.best.objective === 0) this.bound = 0;
    if (isBest && candidate?.evaluation.valid) {
      this.firstValidAfter ??= this.elapsed();
      this.share({ placement: found.placement, objective: candidate.objective }, from);
      if (this.settings.firstValid) this.stop();
    }
    const isOptimal = this.best?.evaluation.valid && this.best.objective <= (this.bound ?? -1);
    // Whoever counts out iterations that each give a timetable wants them all, to choose from.
    if (isOptimal && !(isChain(this.settings) && this.settings.iterations !== undefined)) this.stop();
    this.callHook(() =>
      this.hooks.onProgress?.({
        iteration: isChain(this.settings) ? iteration : this.iteration,
        stage: stageText(stage),
        stageDetails: stage,
        elapsed: this.elapsed(),
        best: this.best,
        candidate,
        model,
        bound: this.bound,
      }),
    );
  }

  private callHook(call: () => void): void {
    try {
      call();
    } catch (error) {
      this.hookError ??= error as Error;
      this.stop();
    }
  }

  /** Passes a gain on to the other threads, and gives the run time for the next. */
  private share({ placement, objective }: SharedTimetable, from: Worker): void {
    const { stallLimit } = this.settings;
    clearTimeout(this.stallTimer);
    if (stallLimit !== undefined) this.stallTimer = setTimeout(() => this.stop(), 1000 * stallLimit);
    for (const worker of this.workers) if (worker !== from) worker.postMessage({ placement, objective });
  }

  private stop(): void {
    Atomics.store(this.sharedMemory.stopFlag, 0, 1);
    this.watchdog ??= setTimeout(() => this.workers.forEach((worker) => void worker.terminate()), GRACE_MS);
  }

  private status(): FinalStatus {
    if (this.explanation) return 'IMPOSSIBLE';
    if (this.error !== undefined) return 'FAILED';
    if (this.wasStopped) return 'STOPPED';
    return this.best?.evaluation.valid ? 'SOLVED' : 'NOT_FOUND';
  }

  private elapsed(): number {
    return (performance.now() - this.started) / 1000;
  }
}
