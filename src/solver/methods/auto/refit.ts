import type { Random } from '../../../common/random';
import type { Highs } from '../../../mip/highs';
import { assess } from '../../../problem/evaluate/assess';
import type { Placement, Problem } from '../../../problem/problem';
import { settledAt, type Treatment, wholeScope } from '../../model/scope';
import { solveScope } from '../../model/solve-scope';

const CLASSES = 3;
const MOST_SECONDS = 2;

/** Fix-and-optimise: plans a few classes' weeks afresh around all else. The result is valid and costs no more. */
export function refit(
  highs: Highs,
  problem: Problem,
  start: Placement,
  random: Random,
  secondsLeft: () => number,
): Placement {
  const chosen = random.shuffled(problem.school.classes.map(({ id }) => id)).slice(0, CLASSES);
  const free = new Set(
    problem.resources.flatMap(({ kind, key, sessions }) =>
      kind === 'class' && chosen.includes(key) ? sessions : [],
    ),
  );
  const treatments = start.starts.map((time, session): Treatment =>
    free.has(session) ? { is: 'free' } : settledAt(time),
  );
  const task = {
    scope: { ...wholeScope(problem), treatments },
    effort: { seconds: Math.min(MOST_SECONDS, secondsLeft()) },
    start,
  };
  const { placement = start } = solveScope(highs, problem, task, { shouldStop: () => secondsLeft() <= 0 });
  const { broken, cost } = assess(problem, placement);
  return broken.length === 0 && cost <= assess(problem, start).cost ? placement : start;
}
