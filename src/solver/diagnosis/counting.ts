import { groupBy } from '../../common/collections';
import { openStarts } from '../../problem/domains';
import type { Problem } from '../../problem/problem';
import { crowdedCliques } from './cliques';
import type { Conflict } from './conflict';
import { overloadedPeople, overloadedRooms } from './load';
import { clashingPins } from './pins';
import { tooManyRooms } from './room-changes';
import { sessionsWithoutPlace, tooFewDays } from './sessions';

const MOST_CONFLICTS = 20;

/** The instant checks. Each conflict is a proof; finding none proves nothing. */
export function findConflicts(problem: Problem): Conflict[] {
  const starts = openStarts(problem);
  const homeless = sessionsWithoutPlace(problem, starts);
  // The later checks would only repeat, in vaguer words, what an earlier one has found.
  let conflicts =
    homeless.length > 0
      ? homeless
      : [
          ...overloadedPeople(problem),
          ...overloadedRooms(problem),
          ...tooFewDays(problem, starts),
          ...tooManyRooms(problem, starts),
        ];
  conflicts.push(...clashingPins(problem, starts));
  if (conflicts.length === 0) conflicts = crowdedCliques(problem, starts);
  return [...groupBy(conflicts, ({ message }) => message).values()]
    .map(([first]) => first)
    .slice(0, MOST_CONFLICTS);
}
