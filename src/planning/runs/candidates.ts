import { isDeepStrictEqual } from 'node:util';
import { MoreThan } from 'typeorm';
import { msg } from '../../language/message';
import type { EntityList } from '../../school/entity-names';
import type { Timetable } from '../../school/timetable';
import { isHard } from '../../problem/constraints';
import { explainFindings } from '../../problem/evaluation';
import { compile } from '../../problem/compile/compile';
import { toPlacement, toTimetable } from '../../problem/placement';
import type { Problem } from '../../problem/problem';
import { withOverrides } from '../../solver/overrides';
import { isUuid } from '../../store/records';
import type { Role } from '../../store/tables/access';
import { type CandidateRow, CandidateTable, type RunRow } from '../../store/tables/runs';
import { type Actor, requirePlanner } from '../access/actor';
import { replaceTimetable, workingEntriesOf } from '../edit/adopt';
import { commitEdit, type Edited, type EditRequest } from '../edit/commit';
import type { Planning } from '../planning';
import { Refusal } from '../refusal';
import type { SchoolState } from '../school-state';
import { openRun } from './runs';

export type FullCandidate = Required<CandidateRow>;

export async function readCandidate({ database }: Planning, id: string): Promise<FullCandidate | undefined> {
  return isUuid(id)
    ? (await database.sql.query<FullCandidate[]>('SELECT * FROM candidate WHERE id = $1', [id])).at(0)
    : undefined;
}

/** In the order in which they were found, without their timetables. */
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
  least: Role,
): Promise<{ run: RunRow; candidate: FullCandidate }> {
  requirePlanner(actor);
  const missing = Refusal.of('NOT_FOUND', msg('There is no such candidate.'), 'candidateId');
  const candidate = await readCandidate(planning, id);
  if (!candidate) throw missing;
  const run = await openRun(planning, actor, candidate.runId, least).catch((error: unknown) => {
    throw error instanceof Refusal ? missing : error;
  });
  return { run, candidate };
}

/** The school's problem under the weights and relaxations of a run. */
export function problemUnder({ settings }: RunRow, state: SchoolState): Problem {
  return settings.weights || settings.relax ? compile(withOverrides(state.school, settings)) : state.problem;
}

/** Whether the school's data or pins differ. Work on the working timetable does not count. */
export function hasChanged(snapshot: SchoolState, today: SchoolState): boolean {
  return snapshot.revision !== today.revision && !isDeepStrictEqual(snapshot.school, today.school);
}

/** A timetable of an earlier revision in today's names, without what the school no longer has. */
export function carryOver(timetable: Timetable, from: SchoolState, to: SchoolState): Timetable {
  const rename = (list: EntityList, key: string): string[] =>
    [to.keyOf(from.idOf(list, key) ?? '') ?? []].flat();
  const [before, after] = [from.school.week, to.school.week];
  // A day that has gone while another stands in its place has been renamed.
  const dayNow = (day: string): string => {
    const successor = before.days.length === after.days.length ? after.days[before.days.indexOf(day)] : day;
    return after.days.includes(day) || before.days.includes(successor) ? day : successor;
  };
  const fits = ({ day, period }: { day: string; period: number }): boolean =>
    after.days.includes(day) && period <= after.periods;
  const lengthsIn = (state: SchoolState, lesson: string): string | undefined =>
    state.find('lessons', state.idOf('lessons', lesson))?.data.sessions.join();
  const sessions = timetable.sessions.flatMap((entry) =>
    rename('lessons', entry.lesson).map((lesson) => ({
      ...entry,
      lesson,
      session:
        entry.session !== undefined && lengthsIn(from, entry.lesson) === lengthsIn(to, lesson)
          ? entry.session
          : undefined,
      day: dayNow(entry.day),
      rooms: entry.rooms.flatMap((room) => rename('rooms', room)),
      ...(entry.teachers && { teachers: entry.teachers.flatMap((teacher) => rename('teachers', teacher)) }),
    })),
  );
  const standby = timetable.standby.flatMap((duty) =>
    rename('teachers', duty.teacher).map((teacher) => ({ ...duty, teacher, day: dayNow(duty.day) })),
  );
  const { placement } = toPlacement(to.problem, {
    format: timetable.format,
    sessions: sessions.filter(fits),
    standby: standby.filter(fits),
  });
  return toTimetable(to.problem, placement);
}

export interface Adoption extends Omit<EditRequest, 'schoolId'> {
  candidateId: string;
  acceptViolations: boolean;
}

/** Makes a candidate the working timetable, after judging it by the school's data and pins as they are now. */
export async function adoptCandidate(
  planning: Planning,
  actor: Actor,
  { candidateId, acceptViolations, ...request }: Adoption,
): Promise<Edited> {
  const { run, candidate } = await openCandidate(planning, actor, candidateId, 'PLANNER');
  const snapshot = await planning.states.snapshotOf(run.id);
  return commitEdit(planning, actor, { ...request, schoolId: run.schoolId }, async (pending) => {
    const timetable = carryOver(candidate.timetable, snapshot, pending.state);
    const problem = problemUnder(run, pending.state);
    const { placement } = toPlacement(problem, timetable);
    const broken = acceptViolations ? [] : explainFindings(problem, placement, isHard);
    if (broken.length > 0) throw Refusal.breaking(broken);
    if (hasChanged(snapshot, pending.state))
      pending.consequences.push(
        msg('The school has changed since this run began at revision {revision}.', {
          revision: run.revision,
        }),
      );
    pending.consequences.push(...explainFindings(problem, placement, ({ rule }) => rule === 'fixing'));
    await replaceTimetable(pending, workingEntriesOf(pending.state.problem, timetable));
    return {
      summary: `Adopted the timetable of iteration ${candidate.iteration}, with cost ${candidate.cost}`,
    };
  });
}
