import { groupBy } from '../../common/collections';
import { openStarts } from '../../problem/domains';
import type { Problem } from '../../problem/problem';
import type { Conflict } from '../explanation';
import { crowdedCliques } from './cliques';
import { overloadedPeople, overloadedPools } from './load';
import { clashingPins } from './pins';
import { tooManyRooms } from './room-changes';
import { sessionsWithoutPlace, tooFewDays } from './sessions';

const MOST_CONFLICTS = 20;

/** The instant checks. Each conflict is a proof; finding none proves nothing. */
export function findConflicts(problem: Problem): Conflict[] {
  const starts = openStarts(problem);
  const withoutPlace = sessionsWithoutPlace(problem, starts);
  // The later checks would only repeat, in vaguer words, what an earlier one has found.
  let conflicts =
    withoutPlace.length > 0
      ? withoutPlace
      : [
          ...overloadedPeople(problem),
          ...overloadedPools(problem),
          ...tooFewDays(problem, starts),
          ...tooManyRooms(problem, starts),
        ];
  conflicts.push(...clashingPins(problem, starts));
  if (conflicts.length === 0) conflicts = crowdedCliques(problem, starts);
  return [...groupBy(conflicts, ({ message }) => message).values()]
    .map(([first]) => first)
    .slice(0, MOST_CONFLICTS);
}
