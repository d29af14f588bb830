import { MoreThan } from 'typeorm';
import { msg } from '../../language/message';
import { isUuid } from '../../store/records';
import { findCandidate } from '../../store/run-queue';
import { type CandidateRow, CandidateTable, type RunKindName, type RunRow } from '../../store/tables/runs';
import { type Actor, requirePlanner } from '../access/actor';
import type { Edited } from '../edit/commit';
import type { Planning } from '../planning';
import { Refusal } from '../refusal';
import type { Adoption, RunUse } from './kind';
import { RUN_KINDS } from './kinds';
import { openRun } from './runs';

export type FullCandidate = Required<CandidateRow>;

export async function readCandidate({ database }: Planning, id: string): Promise<FullCandidate | undefined> {
  return isUuid(id) ? findCandidate(database.sql, id) : undefined;
}

/** In the order in which they were found, without their results. */
export async function listCandidates(
  { database }: Planning,
  runId: string,
  first: number,
  after: number,
): Promise<CandidateRow[]> {
  return database.sql.find(CandidateTable, {
    where: { runId, sequence: MoreThan(after) },
    order: { sequence: 'ASC' },
    take: first,
  });
}

export async function openCandidate(
  planning: Planning,
  actor: Actor,
  id: string,
  use: RunUse,
): Promise<{ run: RunRow; candidate: FullCandidate }> {
  requirePlanner(actor);
  const missing = Refusal.of('NOT_FOUND', msg('There is no such candidate.'), 'candidateId');
  const candidate = await readCandidate(planning, id);
  if (!candidate) throw missing;
  const run = await openRun(planning, actor, candidate.runId, use).catch((error: unknown) => {
    throw error instanceof Refusal ? missing : error;
  });
  return { run, candidate };
}

export async function adoptCandidate(
  planning: Planning,
  actor: Actor,
  { candidateId, ...request }: Omit<Adoption<RunKindName>, 'run' | 'candidate'> & { candidateId: string },
): Promise<Edited> {
  const { run, candidate } = await openCandidate(planning, actor, candidateId, 'control');
  return RUN_KINDS[run.kind].adopt(planning, actor, { ...request, run, candidate });
}
