import { MoreThan } from 'typeorm';
import { msg } from '../../language/message';
import { notify } from '../../store/notifications';
import { isUuid } from '../../store/records';
import { appendNews, isFinal } from '../../store/run-queue';
import { type RunEventRow, RunEventTable, type RunRow, RunTable } from '../../store/tables/runs';
import { inTransaction } from '../../store/transaction';
import { type Actor, requirePlanner } from '../access/actor';
import { requireCapability } from '../access/school-access';
import { Follower, PAGE } from '../follow';
import type { Planning } from '../planning';
import { Refusal } from '../refusal';
import type { RunUse } from './kind';
import { RUN_KINDS } from './kinds';
import { bareEvent } from './queue';

/** How long `stopRun` waits to be able to say that the solver has stopped. */
const STOP_WAIT_MS = 5000;

function noSuchRun(): Refusal {
  return Refusal.of('NOT_FOUND', msg('There is no such run.'), 'runId');
}

export async function openRun(planning: Planning, actor: Actor, id: string, use: RunUse): Promise<RunRow> {
  requirePlanner(actor);
  const run = isUuid(id) ? await planning.database.sql.findOneBy(RunTable, { id }) : null;
  if (!run) throw noSuchRun();
  await requireCapability(planning, actor, run.schoolId, RUN_KINDS[run.kind].capabilities[use], noSuchRun);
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
  await openRun(planning, actor, id, 'control');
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
  return openRun(planning, actor, id, 'read');
}

export async function deleteRun(planning: Planning, actor: Actor, id: string): Promise<void> {
  const run = await openRun(planning, actor, id, 'control');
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
  const { schoolId, kind } = await openRun(planning, actor, id, 'read');
  const topic = `run ${id}` as const;
  let after = afterSequence;
  const read = async (): Promise<RunEventRow[] | undefined> => {
    const { status, events } = await notifications.shareRead(topic, String(after), async () => ({
      // The status is read first: if it is final, every event is there to be read.
      status: (await database.sql.findOne(RunTable, { where: { id }, select: { id: true, status: true } }))
        ?.status,
      events: await database.sql.find(RunEventTable, {
        where: { runId: id, sequence: MoreThan(after) },
        order: { sequence: 'ASC' },
        take: PAGE,
      }),
    }));
    after = events.at(-1)?.sequence ?? after;
    return events.length === 0 && (status === undefined || isFinal(status)) ? undefined : events;
  };
  return new Follower(planning, actor, {
    schoolId,
    capability: RUN_KINDS[kind].capabilities.read,
    topic,
    read,
    isLast: ({ status }) => isFinal(status),
  });
}
