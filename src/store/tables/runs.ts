import { EntitySchema } from 'typeorm';
import type { Timetable } from '../../school/timetable';
import type { Explanation } from '../../solver/diagnosis/conflict';
import type { Settings } from '../../solver/options';
import type { FinalStatus, ModelProgress } from '../../solver/result';
import type { StoredEntities } from '../records';
import { now, optional, ownedBy, primaryId, refersTo, required } from './define';

export type RunStatus = 'QUEUED' | 'RUNNING' | FinalStatus;

export interface RunRow {
  id: string;
  schoolId: string;
  revision: number;
  /** The school as it was at that revision. It is only read when asked for. */
  snapshot?: StoredEntities;
  settings: Settings;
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

export const RunTable = new EntitySchema<RunRow>({
  name: 'run',
  columns: {
    id: primaryId,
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
});

export interface CandidateRow {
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
  timetable?: Timetable;
}

export const CandidateTable = new EntitySchema<CandidateRow>({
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
    timetable: { type: 'json', select: false },
  },
  foreignKeys: [ownedBy('runId', 'run')],
  indices: [{ columns: ['runId', 'sequence'] }],
});

export interface RunEventRow {
  runId: string;
  sequence: number;
  status: RunStatus;
  iteration: number;
  stage: string;
  elapsed: number;
  bestCost: number | null;
  breaches: number | null;
  bound: number | null;
  model: ModelProgress | null;
  candidateId: string | null;
}

export const RunEventTable = new EntitySchema<RunEventRow>({
  name: 'run_event',
  columns: {
    runId: primaryId,
    sequence: { type: 'integer', primary: true },
    status: required('text'),
    iteration: required('integer'),
    stage: required('text'),
    elapsed: required('double precision'),
    bestCost: optional('double precision'),
    breaches: optional('integer'),
    bound: optional('double precision'),
    model: optional('json'),
    candidateId: optional('uuid'),
  },
  foreignKeys: [ownedBy('runId', 'run')],
});
