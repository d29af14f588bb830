import { msg } from '../../../language/message';
import { isHard } from '../../../problem/constraints';
import { assess } from '../../../problem/evaluate/assess';
import { explainFindings } from '../../../problem/evaluation';
import { toPlacement } from '../../../problem/placement';
import type { Actor } from '../../access/actor';
import { requireRevision } from '../../checked';
import { replaceTimetable, workingEntriesOf } from '../../edit/adopt';
import { commitEdit, type Edited } from '../../edit/commit';
import type { Adoption } from '../kind';
import type { Planning } from '../../planning';
import { Refusal } from '../../refusal';
import { carryOver, hasChanged, problemUnder } from './carry-over';
import { changesByHand, withHandWork } from './hand-work';

/** Makes a candidate the working timetable, after judging it by the school's data and pins as they are now. */
export async function adoptTimetable(
  planning: Planning,
  actor: Actor,
  {
    run,
    candidate,
    acceptViolations,
    keepChanges,
    keepSettings,
    expectedRevision,
    ...request
  }: Adoption<'timetable'>,
): Promise<Edited> {
  const snapshot = await planning.states.snapshotOf(run.id);
  return commitEdit(planning, actor, { ...request, schoolId: run.schoolId }, async (pending, sql) => {
    const { base } = pending;
    requireRevision(base, expectedRevision);
    const changes = await changesByHand(sql, run);
    const carried = carryOver(candidate.result, snapshot, base);
    const timetable = keepChanges ? withHandWork(carried, changes, base) : carried;
    const problem = problemUnder(run, base);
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
    if (!keepChanges && changes.length > 0)
      pending.consequences.push(
        msg(
          'It takes the place of {count, plural, one {# change} other {# changes}} made on the board meanwhile.',
          {
            count: changes.length,
          },
        ),
      );
    if (keepSettings) {
      const [stored] = base.entities.settings;
      const { weights, relax } = problem.school;
      pending.put('settings', { ...stored.data, weights, relax }, stored);
    }
    await replaceTimetable(pending, workingEntriesOf(pending.state.problem, timetable));
    const { cost } = assess(pending.state.problem, pending.state.placement);
    return {
      summary: `Adopted the timetable of iteration ${candidate.iteration}, with cost ${cost}`,
    };
  });
}
