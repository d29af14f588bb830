import { sum } from '../../common/collections';
import type { Highs } from '../../mip/highs';
import type { Constraint } from '../../problem/constraints';
import type { Problem } from '../../problem/problem';
import { outlineOf } from '../model/outline';
import { wholeScope } from '../model/scope';
import { provenBound } from '../model/solve-scope';
import { TimetableModel } from '../model/timetable-model';
import type { SolverThread } from '../thread';

/** The bound gets this share of a run's time on one thread, up to these seconds. */
const TIME = { share: 0.2, most: 40 };
/** Beyond this many variables, HiGHS gets nowhere with the whole model, and takes gigabytes. */
const MOST_VARIABLES = 100_000;

/** Reports the bound of the whole model's linear relaxation, if that is solved in its share of the time. */
export function reportRelaxedBound(thread: SolverThread, highs: Highs, iteration: number): void {
  const { problem, settings } = thread;
  // A re-solve's bound would be on its moves.
  if (thread.origin || thread.shouldStop() || countStarts(problem) > MOST_VARIABLES) return;
  // Leaving a price out only lowers the bound.
  const withRooms = isWithinReach(problem);
  const priceOf = (constraint: Constraint): number | undefined =>
    withRooms || !needsRooms(constraint) ? constraint.price : 0;
  const { model } = new TimetableModel(problem, { ...wholeScope(problem), priceOf });
  const seconds = Math.min(TIME.most, TIME.share * settings.timeLimit, thread.secondsLeft());
  const bound = provenBound(
    problem,
    highs.relaxedBound(model, seconds, () => thread.shouldStop()),
  );
  if (bound !== undefined) thread.report({ type: 'step', iteration, stage: { kind: 'bound' }, bound });
}

/** Whether the whole model is small enough to be worth building. */
export function isWithinReach(problem: Problem): boolean {
  const { open, domains } = outlineOf(problem);
  const named = new Set(
    problem.constraints.flatMap((constraint) =>
      constraint.kind === 'pin' && needsRooms(constraint) ? constraint.sessions : [],
    ),
  );
  const rooms = [...named].map(
    (session) => open[session].length * sum(domains[session].needs.map((need) => need.candidates.length)),
  );
  return countStarts(problem) + sum(rooms) <= MOST_VARIABLES;
}

function needsRooms(constraint: Constraint): boolean {
  return (
    constraint.kind === 'roomChanges' ||
    constraint.kind === 'assignment' ||
    (constraint.kind === 'pin' && constraint.start === undefined && Boolean(constraint.price))
  );
}

export function countStarts(problem: Problem): number {
  const { open, likenesses, domains } = outlineOf(problem);
  // A session whose teacher is picked has a variable for each start and each of its rooms and teachers too.
  const variants = domains.map(
    ({ needs }) =>
      1 +
      (needs.some(({ teacher }) => teacher === 'picked')
        ? sum(needs.map(({ candidates }) => candidates.length))
        : 0),
  );
  return sum(
    new Map(
      likenesses.map((likeness, session) => [likeness, open[session].length * variants[session]]),
    ).values(),
  );
}
