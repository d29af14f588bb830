import type { Sql } from './database';
import { insertRows } from './insert';
import { notify } from './notifications';
import { type CandidateRow, type RunEventRow, type RunRow, type RunStatus, RunTable } from './tables/runs';

export const SOLVE_TASK = 'solve';
/** A worker that has been silent for this long has lost its run. */
const LOST = `interval '10 seconds'`;
const IS_UNATTENDED = `(status = 'QUEUED' OR (status = 'RUNNING' AND ("heartbeatAt" IS NULL OR "heartbeatAt" < now() - ${LOST})))`;
const ADD_JOB = `graphile_worker.add_job('${SOLVE_TASK}', json_build_object('runId', id), job_key => id::text, job_key_mode => 'preserve_run_at', max_attempts => 1)`;

export function isFinal(status: RunStatus): boolean {
  return status !== 'QUEUED' && status !== 'RUNNING';
}

/** A job only prompts a worker to claim its run, so a second job for the same run does no harm. */
export async function enqueue(sql: Sql, runId: string): Promise<void> {
  await sql.query(`SELECT ${ADD_JOB} FROM run WHERE id = $1`, [runId]);
}

/** The queue would keep a dead worker's job for hours, so such runs get a new one. */
export async function enqueueUnattended(sql: Sql): Promise<void> {
  await sql.query(
    `SELECT ${ADD_JOB} FROM run WHERE ${IS_UNATTENDED} AND "createdAt" < now() - ${LOST} ORDER BY "createdAt"`,
  );
}

/** Takes a run that no live worker has. From now on, only the returned `attempt` may write to it. */
export async function claimRun(sql: Sql, runId: string): Promise<RunRow | undefined> {
  const [rows] = await sql.query<[RunRow[]]>(
    `UPDATE run SET attempt = attempt + 1, status = 'RUNNING', "heartbeatAt" = now() WHERE id = $1 AND ${IS_UNATTENDED} RETURNING *`,
    [runId],
  );
  return rows.at(0);
}

export type Claim = Pick<RunRow, 'id' | 'attempt'>;

export async function heartbeat(sql: Sql, { id, attempt }: Claim): Promise<'go on' | 'stop' | 'lost'> {
  const [rows] = await sql.query<[Pick<RunRow, 'stopRequested'>[]]>(
    `UPDATE run SET "heartbeatAt" = now() WHERE id = $1 AND attempt = $2 AND status = 'RUNNING' RETURNING "stopRequested"`,
    [id, attempt],
  );
  return rows.length === 0 ? 'lost' : rows[0].stopRequested ? 'stop' : 'go on';
}

/** Hands a run back, for another worker to go on with at once. */
export async function releaseRun(sql: Sql, { id, attempt }: Claim): Promise<void> {
  await sql.transaction(async (transaction) => {
    await transaction.update(RunTable, { id, attempt, status: 'RUNNING' }, { heartbeatAt: null });
    await enqueue(transaction, id);
  });
}

export interface RunNews {
  events: RunEventRow[];
  candidates: CandidateRow[];
  fields: Partial<Pick<RunRow, 'bestId' | 'explanation' | 'error' | 'iterations'>>;
}

/** Appends events with their candidates, all or none. False if the run is no longer this claim's. */
export async function appendNews(
  sql: Sql,
  { id, attempt }: Claim,
  { events, candidates, fields }: RunNews,
): Promise<boolean> {
  return sql.transaction(async (transaction) => {
    // A worker that freezes in here would otherwise keep the run's row from its successor.
    await transaction.query(`SET LOCAL idle_in_transaction_session_timeout = '10s'`);
    const run = await transaction.findOne(RunTable, {
      where: { id, attempt },
      select: { id: true, sequence: true, status: true },
      lock: { mode: 'pessimistic_write' },
    });
    if (!run || isFinal(run.status)) return false;
    // After a lost connection, a write is tried again without knowing whether it had been committed.
    const isNew = (row: { sequence: number }): boolean => row.sequence > run.sequence;
    await insertRows(transaction, [
      ['candidate', candidates.filter(isNew)],
      ['run_event', events.filter(isNew)],
    ]);
    const { sequence, status, iteration, elapsed, bound } = events[events.length - 1];
    const finishedAt = isFinal(status) ? new Date() : null;
    await transaction.update(
      RunTable,
      { id },
      { iterations: iteration, ...fields, sequence, status, elapsed, bound, finishedAt },
    );
    await notify(transaction, `run ${id}`);
    return true;
  });
}
