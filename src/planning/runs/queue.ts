import { randomUUID } from 'node:crypto';
import { In } from 'typeorm';
import { msg } from '../../language/message';
import { type Stage, stageText } from '../../solver/stage';
import type { Sql } from '../../store/database';
import { insertRows } from '../../store/insert';
import { notify } from '../../store/notifications';
import { ACTIVE } from '../../store/run-queue';
import {
  type RunEventRow,
  type RunKindName,
  type RunRow,
  RunTable,
  type SettingsOf,
} from '../../store/tables/runs';
import type { Actor } from '../access/actor';
import type { Planning } from '../planning';
import { Refusal } from '../refusal';
import type { SchoolState } from '../school-state';

/** A run with no more than this time limit is a short one. A re-solve is, by default. */
const SHORT_SECONDS = 10;
/** What a run takes beyond its limit, to load and to store its last result. */
const OVERHEAD_SECONDS = 3;

/** Stores a new run on the school as it is now. Call it under the school's lock. */
export async function queueRun<Kind extends RunKindName>(
  planning: Planning,
  sql: Sql,
  actor: Actor,
  state: SchoolState,
  kind: Kind,
  settings: SettingsOf<Kind>,
): Promise<RunRow<Kind>> {
  await checkRunCounts(planning, sql, state.id);
  const run: RunRow<Kind> = {
    id: randomUUID(),
    kind,
    lane: settings.timeLimit <= SHORT_SECONDS ? 'short' : 'long',
    schoolId: state.id,
    revision: state.revision,
    snapshot: { ...state.entities, placements: [], duties: [] },
    settings,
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
  if (run.lane === 'short') await sendJob(planning, sql, run);
  else await notify(sql, 'queue');
  return run;
}

/** A backup has no jobs, so a short run that was restored needs a new one. A second job for a run does no harm. */
export async function requeueShortRuns(planning: Planning): Promise<void> {
  const { sql } = planning.database;
  for (const run of await sql.findBy(RunTable, { lane: 'short', status: In(ACTIVE) }))
    await sendJob(planning, sql, run);
}

/** The more runs a school already has in the lane, the later its next comes. The same holds, less so, for a planner. */
async function sendJob(
  { jobs }: Planning,
  sql: Sql,
  { id, schoolId, authorId, settings }: RunRow,
): Promise<void> {
  const inLane = { lane: 'short', status: In(ACTIVE) } as const;
  const ofSchool = await sql.countBy(RunTable, { ...inLane, schoolId });
  const ofAuthor = await sql.countBy(RunTable, { ...inLane, authorId });
  await jobs.send(
    sql,
    'shortRun',
    { runId: id },
    {
      priority: -(2 * ofSchool + ofAuthor),
      expireInSeconds: Math.ceil(settings.timeLimit) + OVERHEAD_SECONDS,
    },
  );
}

async function checkRunCounts({ limits }: Planning, sql: Sql, schoolId: string): Promise<void> {
  if ((await sql.countBy(RunTable, { schoolId, status: In(ACTIVE) })) >= limits.activeRunsPerSchool) {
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

/** An event of a run that no worker has. */
export function bareEvent(runId: string, sequence: number, status: 'QUEUED' | 'STOPPED'): RunEventRow {
  const stageDetails: Stage = { kind: status === 'QUEUED' ? 'queued' : 'stopped' };
  const unknown = { bestCost: null, breaches: null, bound: null, model: null, candidateId: null };
  return {
    runId,
    sequence,
    status,
    iteration: 0,
    stage: stageText(stageDetails),
    stageDetails,
    elapsed: 0,
    ...unknown,
  };
}
