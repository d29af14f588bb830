import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { isBetter } from '../../solver/result';
import { type Stage, type StageKind, stageText } from '../../solver/stage';
import type { SolvedModel } from '../../solver/statistics';
import type { Database } from '../../store/database';
import { isPassing } from '../../store/failures';
import { appendNews, type RunNews } from '../../store/run-queue';
import type { CandidateRow, RunEventRow, RunRow, RunStatus } from '../../store/tables/runs';
import { inTransaction } from '../../store/transaction';
import type { RunStep } from './kind';

/** How long a finished run waits for a database that is away, unless the process is ending. */
const PATIENCE_MS = 120_000;

/** Stores a run's events and candidates in order, without making the solver wait. */
export class Recorder {
  private unsaved: RunNews = { events: [], candidates: [], fields: {} };
  private saving: Promise<void> | undefined;
  private last: Pick<RunEventRow, 'sequence' | 'iteration' | 'elapsed' | 'bound'>;
  private failure: Error | undefined;
  private solvedModels: SolvedModel[] = [];

  /** `onLost` is called if the run can no longer be written to. */
  constructor(
    private readonly database: Database,
    private readonly run: RunRow,
    public best: CandidateRow | undefined,
    private readonly shutdown: AbortSignal,
    private readonly onLost: () => void,
  ) {
    this.last = { sequence: run.sequence, iteration: run.iterations, elapsed: run.elapsed, bound: run.bound };
  }

  /** After a takeover, iterations and time go on from where the last worker left them. */
  progress({ iteration, stage, elapsed, found, bound, model }: RunStep): void {
    const { run, unsaved, last } = this;
    Object.assign(last, {
      iteration: Math.max(last.iteration, run.iterations + iteration),
      elapsed: run.elapsed + elapsed,
    });
    if (bound !== undefined) last.bound = Math.max(bound, last.bound ?? 0);
    const row: CandidateRow | undefined = found && {
      ...found,
      id: randomUUID(),
      runId: run.id,
      sequence: last.sequence + 1,
      iteration: run.iterations + found.iteration,
    };
    if (row) unsaved.candidates.push(row);
    if (row && isBetter(row, this.best)) {
      this.best = row;
      unsaved.fields.bestId = row.id;
    }
    this.add('RUNNING', stage, {
      iteration: run.iterations + iteration,
      model: model ?? null,
      candidateId: row?.id ?? null,
    });
  }

  /** Models end by the dozen each second, so they are stored with the next event. */
  solved(model: SolvedModel): void {
    this.solvedModels.push({ ...model, iteration: model.iteration && this.run.iterations + model.iteration });
  }

  status(status: RunStatus, kind: StageKind, fields: RunNews['fields'] = {}): void {
    Object.assign(this.unsaved.fields, fields);
    this.add(status, { kind }, { iteration: this.last.iteration, model: null, candidateId: null });
  }

  /** Resolves when all is stored. */
  async flush(): Promise<void> {
    await this.saving;
    if (this.failure) throw this.failure;
  }

  private add(
    status: RunStatus,
    stage: Stage,
    details: Pick<RunEventRow, 'iteration' | 'model' | 'candidateId'>,
  ): void {
    const { best, last } = this;
    last.sequence++;
    this.unsaved.fields.iterations = last.iteration;
    this.unsaved.events.push({
      runId: this.run.id,
      ...last,
      status,
      stage: stageText(stage),
      stageDetails: stage,
      bestCost: best?.valid ? best.cost : null,
      breaches: best?.breaches ?? null,
      solvedModels: this.solvedModels,
      ...details,
    });
    this.solvedModels = [];
    this.saving ??= this.save();
  }

  private async save(): Promise<void> {
    try {
      while (this.unsaved.events.length > 0) {
        const news = this.unsaved;
        this.unsaved = { events: [], candidates: [], fields: {} };
        if (!(await this.persist(news))) return this.onLost();
      }
      this.saving = undefined;
    } catch (error) {
      this.failure = error as Error;
      this.onLost();
    }
  }

  private async persist(news: RunNews): Promise<boolean> {
    for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(250)) {
      try {
        return await inTransaction(this.database.sql, (sql) => appendNews(sql, this.run, news));
      } catch (error) {
        if (!isPassing(error) || Date.now() > deadline || this.shutdown.aborted) throw error;
      }
    }
  }
}
