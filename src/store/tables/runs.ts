import type { ModelProgress } from '../../mip/progress';
import type { Timetable } from '../../school/timetable';
import type { Explanation } from '../../solver/explanation';
import type { Settings } from '../../solver/options';
import type { FinalStatus } from '../../solver/result';
import type { Stage } from '../../solver/stage';
import type { SolvedModel } from '../../solver/statistics';
import {
  EXPLANATION_NAMING,
  SOLVE_OPTIONS_NAMING,
  STAGE_NAMING,
  STORED_NAMING,
  TIMETABLE_NAMING,
} from '../naming/documents';
import type { StoredEntities } from '../records';
import { now, optional, ownedBy, primaryId, refersTo, required, StoredTable } from './define';

export type RunStatus = 'QUEUED' | 'RUNNING' | FinalStatus;

/** What each kind of run is given, and what it finds. */
export interface RunContents {
  timetable: { settings: Settings; result: Timetable };
}
export type RunKindName = keyof RunContents;
export type SettingsOf<Kind extends RunKindName> = RunContents[Kind]['settings'];
export type ResultOf<Kind extends RunKindName> = RunContents[Kind]['result'];

/** A short run has slots of its own, so that it never waits for a long one. */
export type Lane = 'short' | 'long';

export interface RunRow<Kind extends RunKindName = RunKindName> {
  id: string;
  kind: Kind;
  lane: Lane;
  schoolId: string;
  revision: number;
  /** The school as it was at that revision. It is only read when asked for. */
  snapshot?: StoredEntities;
  settings: SettingsOf<Kind>;
  authorId: string;
  authorName: string;
  status: RunStatus;
  stopRequested: boolean;
  /** Counts the workers that have taken the run. Only the latest may write. */
  attempt: number;
  heartbeatAt: Date | null;
  /** That of its latest event. */
  sequence: number;
  iterations: number;
  elapsed: number;
  bound: number | null;
  bestId: string | null;
  explanation: Explanation | null;
  error: string | null;
  createdAt: Date;
  startedAt: Date | null;
  finishedAt: Date | null;
}

export const RunTable = new StoredTable<RunRow>({
  name: 'run',
  columns: {
    id: primaryId,
    kind: required('text'),
    lane: required('text'),
    schoolId: required('uuid'),
    revision: required('integer'),
    snapshot: { type: 'json', select: false },
    settings: required('json'),
    authorId: required('uuid'),
    authorName: required('text'),
    status: required('text'),
    stopRequested: required('boolean'),
    attempt: required('integer'),
    heartbeatAt: optional('timestamptz'),
    sequence: required('integer'),
    iterations: required('integer'),
    elapsed: required('double precision'),
    bound: optional('double precision'),
    bestId: optional('uuid'),
    explanation: optional('json'),
    error: optional('text'),
    createdAt: now,
    startedAt: optional('timestamptz'),
    finishedAt: optional('timestamptz'),
  },
  foreignKeys: [ownedBy('schoolId', 'school'), refersTo('authorId', 'planner')],
  indices: [{ columns: ['schoolId', 'createdAt'] }, { columns: ['status'] }],
  naming: {
    id: 'nobody',
    kind: 'nobody',
    lane: 'nobody',
    schoolId: 'nobody',
    revision: 'nobody',
    snapshot: STORED_NAMING,
    settings: SOLVE_OPTIONS_NAMING,
    authorId: 'id',
    authorName: 'authorName',
    status: 'nobody',
    stopRequested: 'nobody',
    attempt: 'nobody',
    heartbeatAt: 'nobody',
    sequence: 'nobody',
    iterations: 'nobody',
    elapsed: 'nobody',
    bound: 'nobody',
    bestId: 'nobody',
    explanation: EXPLANATION_NAMING,
    error: 'sentence',
    createdAt: 'nobody',
    startedAt: 'nobody',
    finishedAt: 'nobody',
  },
  // A run of the first release has no pupils.
  idsByKey: ({ snapshot: { teachers, pupils = [] } }) =>
    [...teachers, ...pupils].map(({ id, data }) => [data.id, id]),
});

export interface CandidateRow<Kind extends RunKindName = RunKindName> {
  id: string;
  runId: string;
  /** That of the event which brought it. */
  sequence: number;
  iteration: number;
  valid: boolean;
  cost: number;
  objective: number;
  /** The sum of its hard violations' amounts. */
  breaches: number;
  /** It is only read when asked for. */
  result?: ResultOf<Kind>;
}

export const CandidateTable = new StoredTable<CandidateRow>({
  name: 'candidate',
  columns: {
    id: primaryId,
    runId: required('uuid'),
    sequence: required('integer'),
    iteration: required('integer'),
    valid: required('boolean'),
    cost: required('double precision'),
    objective: required('double precision'),
    breaches: required('integer'),
    result: { type: 'json', select: false },
  },
  foreignKeys: [ownedBy('runId', 'run')],
  indices: [{ columns: ['runId', 'sequence'] }],
  naming: {
    id: 'nobody',
    runId: 'nobody',
    sequence: 'nobody',
    iteration: 'nobody',
    valid: 'nobody',
    cost: 'nobody',
    objective: 'nobody',
    breaches: 'nobody',
    result: TIMETABLE_NAMING,
  },
});

export interface RunEventRow {
  runId: string;
  sequence: number;
  status: RunStatus;
  iteration: number;
  stage: string;
  /** Null where an earlier release has stored a text that is none of today's stages. */
  stageDetails: Stage | null;
  elapsed: number;
  bestCost: number | null;
  breaches: number | null;
  bound: number | null;
  model: ModelProgress | null;
  /** The models that have ended since the event before. They are only read when asked for. */
  solvedModels?: SolvedModel[] | null;
  candidateId: string | null;
}

export const RunEventTable = new StoredTable<RunEventRow>({
  name: 'run_event',
  columns: {
    runId: primaryId,
    sequence: { type: 'integer', primary: true },
    status: required('text'),
    iteration: required('integer'),
    stage: required('text'),
    stageDetails: optional('json'),
    elapsed: required('double precision'),
    bestCost: optional('double precision'),
    breaches: optional('integer'),
    bound: optional('double precision'),
    model: optional('json'),
    solvedModels: { ...optional('json'), select: false },
    candidateId: optional('uuid'),
  },
  foreignKeys: [ownedBy('runId', 'run')],
  naming: {
    runId: 'nobody',
    sequence: 'nobody',
    status: 'nobody',
    iteration: 'nobody',
    stage: 'sentence',
    stageDetails: STAGE_NAMING,
    elapsed: 'nobody',
    bestCost: 'nobody',
    breaches: 'nobody',
    bound: 'nobody',
    model: 'nobody',
    solvedModels: 'nobody',
    candidateId: 'nobody',
  },
});
