import type { Random } from '../../common/random';
import { countPeriods, covered, firstPeriod, timeAt } from '../../problem/time';
import { NONE, type State } from './timetable/state';

export function anyPeriod(mask: number, random: Random): number {
  let rest = mask;
  for (let skip = random.below(countPeriods(mask)); skip > 0; skip--) rest &= rest - 1;
  return firstPeriod(rest);
}

/** A time at which a resource is free, on this day or else the next that has one. NONE if there is none. */
export function anyFreeTime(state: State, resource: number, firstDay: number, random: Random): number {
  const { taught, blocked, days, problem } = state;
  for (let offset = 0; offset < days; offset++) {
    const day = (firstDay + offset) % days;
    const cell = resource * days + day;
    const free = covered(0, problem.periods) & ~(taught.values[cell] | blocked[cell]);
    if (free !== 0) return timeAt(day, anyPeriod(free, random));
  }
  return NONE;
}
