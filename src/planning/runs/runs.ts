import { randomUUID } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { In } from 'typeorm';
import { msg } from '../../language/message';
import { parseOptions, type SolveOptions } from '../../solver/options';
import type { Sql } from '../../store/database';
import { insertRows } from '../../store/insert';
import { notify } from '../../store/notifications';
import { isUuid } from '../../store/records';
import { appendNews, isFinal } from '../../store/run-queue';
import type { Role } from '../../store/tables/access';
import { type RunEventRow, type RunRow, type RunStatus, RunTable } from '../../store/tables/runs';
import { inTransaction } from '../../store/transaction';
import { type Actor, lockAs, requirePlanner, requireRole } from '../access/actor';
import { refusingBadInput } from '../checked';
import { Follower, PAGE } from '../follow';
import type { Planning } from '../planning';
import { Refusal } from '../refusal';

/** How long `stopRun` waits to be able to say that the solver has stopped. */
const STOP_WAIT_MS = 5000;

export interface RunOptions extends Omit<SolveOptions, 'from' | 'start'> {
  /** What to do with the working timetable: stay close to it, or only begin with it. */
  workingTimetable?: 'from' | 'start';
}

export async function startRun(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  { workingTimetable, ...options }: RunOptions,
): Promise<RunRow> {
  const { limits } = planning;
  return lockAs(planning, actor, schoolId, 'PLANNER', async (sql, state) => {
    if (workingTimetable && state.entities.placements.length === 0) {
      throw Refusal.of(
        'INVALID',
        msg('The working timetable is empty; adopt a candidate first.'),
        'options.workingTimetable',
      );
    }
    const given = { ...options, ...(workingTimetable && { [workingTimetable]: state.workingTimetable }) };
    const settings = refusingBadInput(() => parseOptions(given, state.school), 'options');
    if ((options.timeLimit ?? 0) > limits.runSeconds)
      throw Refusal.of(
        'LIMIT',
        msg('A run can take {runSeconds} seconds at most.', { runSeconds: limits.runSeconds }),
        'options.timeLimit',
      );
    await checkRunCounts(planning, sql, schoolId);
    const run: RunRow = {
      id: randomUUID(),
      schoolId,
      revision: state.revision,
      snapshot: { ...state.entities, placements: [], duties: [] },
      settings: {
        ...settings,
        timeLimit: Math.min(settings.timeLimit, limits.runSeconds),
        threads: options.threads ?? 256,
      },
      authorId: actor.id,
      authorName: actor.name,
      status: 'QUEUED',
      stopRequested: false,
      attempt: 0,
      heartbeatAt: null,
      sequence: 1,
      iterations: 0,
      elapsed: 0,
      bound: null,
      bestId: null,
      explanation: null,
      error: null,
      createdAt: new Date(),
      startedAt: null,
      finishedAt: null,
    };
    await insertRows(sql, [
      ['run', [run]],
      ['run_event', [bareEvent(run.id, 1, 'QUEUED')]],
    ]);
    await notify(sql, 'queue');
    return run;
  });
}

/** A run takes all cores of whichever machine works on it, unless it asks for fewer. */
export function threadsFor({ settings }: RunRow): number {
  return Math.min(settings.threads, availableParallelism());
}

async function checkRunCounts({ limits }: Planning, sql: Sql, schoolId: string): Promise<void> {
  if (
    (await sql.countBy(RunTable, { schoolId, status: In(['QUEUED', 'RUNNING']) })) >=
    limits.activeRunsPerSchool
  ) {
    throw Refusal.of(
      'LIMIT',
      msg('A school can have {activeRunsPerSchool} runs queued or running; stop one or wait.', {
        activeRunsPerSchool: limits.activeRunsPerSchool,
      }),
    );
  }
  if ((await sql.countBy(RunTable, { schoolId })) >= limits.runsPerSchool) {
    throw Refusal.of(
      'LIMIT',
      msg('A school can keep {runsPerSchool} runs; delete some with solveRunDelete.', {
        runsPerSchool: limits.runsPerSchool,
      }),
    );
  }
}

export function bareEvent(runId: string, sequence: number, status: RunStatus): RunEventRow {
  const unknown = { bestCost: null, breaches: null, bound: null, model: null, candidateId: null };
  return { runId, sequence, status, iteration: 0, stage: status.toLowerCase(), elapsed: 0, ...unknown };
}

function noSuchRun(): Refusal {
  return Refusal.of('NOT_FOUND', msg('There is no such run.'), 'runId');
}

export async function openRun(planning: Planning, actor: Actor, id: string, least: Role): Promise<RunRow> {
  requirePlanner(actor);
  const run = isUuid(id) ? await planning.database.sql.findOneBy(RunTable, { id }) : null;
  if (!run) throw noSuchRun();
  await requireRole(planning, actor, run.schoolId, least, noSuchRun);
  return run;
}

/** The newest first. */
export async function listRuns(
  { database }: Planning,
  schoolId: string,
  first: number,
  skip: number,
): Promise<RunRow[]> {
  return database.sql.find(RunTable, {
    where: { schoolId },
    order: { createdAt: 'DESC', id: 'ASC' },
    take: first,
    skip,
  });
}

/** Stopping twice, or stopping a run that has ended, changes nothing. */
export async function stopRun(planning: Planning, actor: Actor, id: string): Promise<RunRow> {
  await openRun(planning, actor, id, 'PLANNER');
  const run = await inTransaction(planning.database.sql, async (sql) => {
    const locked = await sql.findOne(RunTable, { where: { id }, lock: { mode: 'pessimistic_write' } });
    if (!locked) throw noSuchRun();
    if (locked.status === 'QUEUED')
      await appendNews(sql, locked, {
        events: [bareEvent(id, locked.sequence + 1, 'STOPPED')],
        candidates: [],
        fields: {},
      });
    if (locked.status === 'RUNNING') {
      await sql.update(RunTable, { id }, { stopRequested: true });
      await notify(sql, `stop ${id}`);
    }
    return locked;
  });
  const events = await followRun(planning, actor, id, run.sequence);
  const timer = setTimeout(() => void events.return(), STOP_WAIT_MS);
  try {
    while (!(await events.next()).done);
  } finally {
    clearTimeout(timer);
  }
  return openRun(planning, actor, id, 'VIEWER');
}

export async function deleteRun(planning: Planning, actor: Actor, id: string): Promise<void> {
  const run = await openRun(planning, actor, id, 'PLANNER');
  if (!isFinal(run.status)) throw Refusal.of('IN_USE', msg('The run has not ended; stop it first.'), 'runId');
  await planning.database.sql.delete(RunTable, { id });
}

/** Replays the events after a sequence number, follows new ones, and ends with the run. */
export async function followRun(
  planning: Planning,
  actor: Actor,
  id: string,
  afterSequence = 0,
): Promise<Follower<RunEventRow>> {
  const { database, notifications } = planning;
  const { schoolId } = await openRun(planning, actor, id, 'VIEWER');
  const topic = `run ${id}` as const;
  let after = afterSequence;
  const read = async (): Promise<RunEventRow[] | undefined> => {
    const { status, events } = await notifications.shareRead(topic, String(after), async () => ({
      // The status is read first: if it is final, every event is there to be read.
      status: (await database.sql.findOne(RunTable, { where: { id }, select: { id: true, status: true } }))
        ?.status,
      events: await database.sql.query<RunEventRow[]>(
        `SELECT * FROM run_event WHERE "runId" = $1 AND sequence > $2 ORDER BY sequence LIMIT ${PAGE}`,
        [id, after],
      ),
    }));
    after = events.at(-1)?.sequence ?? after;
    return events.length === 0 && (status === undefined || isFinal(status)) ? undefined : events;
  };
  return new Follower(planning, actor, { schoolId, topic, read, isLast: ({ status }) => isFinal(status) });
}
