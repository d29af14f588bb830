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
/** Each teacher and class may have its share of this many variables for the shapes of its days. */
const MOST_SHAPES = 60_000;

/** Reports the bounds of the whole model's linear relaxation and of a tighter one, as far as their share of the time allows. */
export function reportRelaxedBound(thread: SolverThread, highs: Highs, iteration: number): void {
  const { problem, settings } = thread;
  // A re-solve's bound would be on its moves.
  if (thread.origin || countStarts(problem) > MOST_VARIABLES) return;
  // Leaving a price out only lowers the bound.
  const withRooms = isWithinReach(problem);
  const priceOf = (constraint: Constraint): number | undefined =>
    withRooms || !needsRooms(constraint) ? constraint.price : 0;
  const seconds = Math.min(TIME.most, TIME.share * settings.timeLimit);
  const deadline = performance.now() + 1000 * seconds;
  const secondsLeft = (): number => (deadline - performance.now()) / 1000;
  const relax = (mostShapes?: number): void => {
    if (thread.shouldStop()) return;
    const enter = thread.modelEntry({ kind: 'bound', iteration, share: 0 });
    const { model } = new TimetableModel(problem, { ...wholeScope(problem), priceOf, mostShapes });
    const relaxed = highs.relaxedBound(model, thread.secondsForModel(secondsLeft()), () =>
      thread.shouldStop(),
    );
    const bound = provenBound(problem, relaxed);
    enter({ ...model.size, status: bound === undefined ? 'UNDECIDED' : 'FEASIBLE', bound });
    if (bound !== undefined) thread.report({ type: 'step', iteration, stage: { kind: 'bound' }, bound });
  };
  relax();
  // The tighter one takes at least as long, and is worth nothing unless it is finished.
  if (secondsLeft() > seconds / 2) relax(MOST_SHAPES / problem.resources.length);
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
