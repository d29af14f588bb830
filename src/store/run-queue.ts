import type { Sql } from './database';
import { insertRows } from './insert';
import { notify } from './notifications';
import { type CandidateRow, type RunEventRow, type RunRow, type RunStatus, RunTable } from './tables/runs';
import { inTransaction } from './transaction';

/** A worker that has been silent for this long has lost its run. */
const LOST = `interval '10 seconds'`;
const IS_UNATTENDED = `(status = 'QUEUED' OR (status = 'RUNNING' AND ("heartbeatAt" IS NULL OR "heartbeatAt" < now() - ${LOST})))`;
const QUEUE_LOCK = 0x51756575;

/**
 * Fair between schools, and between planners who have many: first those who have least running, then those
 * whose last turn is longest ago. A run that has lost its worker has had its turn, and goes on at once.
 */
const IN_TURN = `ORDER BY status = 'QUEUED',
  (SELECT count(*) FROM run other WHERE other.status = 'RUNNING' AND (other."schoolId" = run."schoolId" OR other."authorId" = run."authorId")),
  (SELECT max("startedAt") FROM run other WHERE other."schoolId" = run."schoolId" OR other."authorId" = run."authorId") NULLS FIRST,
  (SELECT max("startedAt") FROM run other WHERE other."schoolId" = run."schoolId") NULLS FIRST,
  "createdAt"`;

export const ACTIVE: RunStatus[] = ['QUEUED', 'RUNNING'];

export function isFinal(status: RunStatus): boolean {
  return !ACTIVE.includes(status);
}

/**
 * Takes the next long run that no live worker has, but none of the caller's own. From now on, only the returned
 * `attempt` may write to it. docs/development.md says why long runs are not jobs.
 */
export async function claimNextLongRun(sql: Sql, own: string[]): Promise<RunRow | undefined> {
  const waiting = `SELECT id FROM run WHERE lane = 'long' AND ${IS_UNATTENDED} AND id <> ALL($1)`;
  if ((await sql.query<unknown[]>(`${waiting} LIMIT 1`, [own])).length === 0) return undefined;
  return inTransaction(sql, async (transaction) => {
    // One worker chooses at a time, so that each sees whose turn the others have served.
    await transaction.query('SELECT pg_advisory_xact_lock($1)', [QUEUE_LOCK]);
    return claim(transaction, `id = (${waiting} ${IN_TURN} LIMIT 1 FOR UPDATE SKIP LOCKED)`, [own]);
  });
}

/** The same for one run, whose job has come up. */
export function claimRun(sql: Sql, id: string): Promise<RunRow | undefined> {
  return inTransaction(sql, (transaction) => claim(transaction, `id = $1 AND ${IS_UNATTENDED}`, [id]));
}

async function claim(transaction: Sql, condition: string, values: unknown[]): Promise<RunRow | undefined> {
  const [rows] = await transaction.query<[{ id: string }[]]>(
    `UPDATE run SET attempt = attempt + 1, status = 'RUNNING', "heartbeatAt" = now(), "startedAt" = coalesce("startedAt", now())
     WHERE ${condition} RETURNING id`,
    values,
  );
  return rows.length === 0 ? undefined : transaction.findOneByOrFail(RunTable, rows[0]);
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
  await sql.update(RunTable, { id, attempt, status: 'RUNNING' }, { heartbeatAt: null });
  await notify(sql, 'queue');
}

export interface RunNews {
  events: RunEventRow[];
  candidates: CandidateRow[];
  fields: Partial<Pick<RunRow, 'bestId' | 'explanation' | 'error' | 'iterations'>>;
}

/** Appends events with their candidates. False if the run is no longer this claim's. Call it in a transaction. */
export async function appendNews(
  transaction: Sql,
  { id, attempt }: Claim,
  { events, candidates, fields }: RunNews,
): Promise<boolean> {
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
}

/** With its result. */
export async function findCandidate(sql: Sql, id: string): Promise<Required<CandidateRow> | undefined> {
  return (await sql.query<Required<CandidateRow>[]>('SELECT * FROM candidate WHERE id = $1', [id])).at(0);
}
