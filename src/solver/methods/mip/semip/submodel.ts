import { range } from '../../../../common/collections';
import { isHard, ofKind } from '../../../../problem/constraints';
import type { Placement } from '../../../../problem/problem';
import { DEFAULT_PROBABILITY_OF_TWO } from '../../../options';
import type { ChainModel } from '../chain-model';
import { focusOn, treatmentsIn } from '../lns/partial-timetable';
import type { ModelRunner } from '../model-runner';
import type { Submodel } from './sequence';

/** Section 4.4.2: it places its sessions around the earlier ones, and only keeps enough periods for the `later` ones. */
export function submodelOf(
  { problem, thread, random }: ModelRunner,
  { stage, sessions }: Submodel,
  earlier: Placement,
  later: Set<number>,
): ChainModel {
  const treatments = treatmentsIn(problem, earlier);
  for (const session of later) treatments[session] = { is: 'pending' };
  for (const session of sessions) treatments[session] = { is: 'free' };
  // Standby is chosen last, unless some of it is a must and the earlier submodels have to leave room for it.
  const choosesStandby = later.size === 0 || ofKind(problem.constraints, 'standby').some(isHard);
  const model: ChainModel = choosesStandby
    ? { treatments, dutyDays: range(problem.days) }
    : { treatments, dutyDays: [], focus: focusOn(problem, sessions) };
  // SeMIP-Ziel-ZZ. The last submodel has the real objective, even if it is one of priority lessons.
  if (stage.kind === 'priority' && later.size > 0)
    model.randomObjective = {
      probabilityOfTwo: thread.settings.probabilityOfTwo ?? DEFAULT_PROBABILITY_OF_TWO,
      seed: random.below(1e9),
    };
  return model;
}
