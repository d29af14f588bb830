import { range } from '../../../../common/collections';
import type { Placement, Problem } from '../../../../problem/problem';
import { covered, UNPLACED, type WeekMask } from '../../../../problem/time';
import { NO_DAY, settledAt, type Treatment } from '../../../model/scope';
import type { ChainModel } from '../chain-model';

/** Section 4.3.3. The earlier days stand in it as constants, so it gets what they have left of each weekly allowance. */
export function dayModel(
  problem: Problem,
  day: number,
  dayOfSession: number[],
  { starts, assigned, duties }: Placement,
): ChainModel {
  const treatments = dayOfSession.map((own, session): Treatment => {
    if (own === day) return { is: 'free', within: onlyOn(problem, day) };
    if (own > day || own === NO_DAY) return { is: 'away', day: own };
    return starts[session] === UNPLACED
      ? { is: 'free', within: onlyOn(problem, NO_DAY), price: 0 }
      : settledAt(starts[session], assigned[session]);
  });
  return { treatments, days: range(day + 1), dutyDays: [day], duties };
}

export function onlyOn({ days, periods }: Problem, day: number): WeekMask {
  return range(days).map((other) => (other === day ? covered(0, periods) : 0));
}
