import { msg } from '../../../language/message';
import { isHard } from '../../../problem/constraints';
import { explainFindings } from '../../../problem/evaluation';
import { toPlacement } from '../../../problem/placement';
import type { Actor } from '../../access/actor';
import { replaceTimetable, workingEntriesOf } from '../../edit/adopt';
import { commitEdit, type Edited } from '../../edit/commit';
import type { Adoption } from '../kind';
import type { Planning } from '../../planning';
import { Refusal } from '../../refusal';
import { carryOver, hasChanged, problemUnder } from './carry-over';

/** Makes a candidate the working timetable, after judging it by the school's data and pins as they are now. */
export async function adoptTimetable(
  planning: Planning,
  actor: Actor,
  { run, candidate, acceptViolations, ...request }: Adoption<'timetable'>,
): Promise<Edited> {
  const snapshot = await planning.states.snapshotOf(run.id);
  return commitEdit(planning, actor, { ...request, schoolId: run.schoolId }, async (pending) => {
    const timetable = carryOver(candidate.result, snapshot, pending.state);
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
