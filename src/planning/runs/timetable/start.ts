import { msg } from '../../../language/message';
import { parseOptions, type SolveOptions } from '../../../solver/options';
import type { RunRow } from '../../../store/tables/runs';
import type { Actor } from '../../access/actor';
import { lockAs } from '../../access/school-access';
import { refusingBadInput } from '../../checked';
import type { Planning } from '../../planning';
import { queueRun } from '../queue';
import { Refusal } from '../../refusal';

/** More than any machine has, so that a run takes all cores. */
const ALL_THREADS = 256;

export interface RunOptions extends Omit<SolveOptions, 'from' | 'start'> {
  /** What to do with the working timetable: stay close to it, or only begin with it. */
  workingTimetable?: 'from' | 'start';
}

export async function startTimetableRun(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  { workingTimetable, ...options }: RunOptions,
): Promise<RunRow> {
  const { limits } = planning;
  return lockAs(planning, actor, schoolId, 'solve', async (sql, state) => {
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
    return queueRun(planning, sql, actor, state, 'timetable', {
      ...settings,
      timeLimit: Math.min(settings.timeLimit, limits.runSeconds),
      threads: options.threads ?? ALL_THREADS,
    });
  });
}
