import { solve } from '../src';
import { compile } from '../src/problem/compile/compile';
import { assess } from '../src/problem/evaluate/assess';
import { toPlacement } from '../src/problem/placement';
import type { Placement, Problem } from '../src/problem/problem';
import { dayOf } from '../src/problem/time';
import { range } from '../src/school/collections';
import { Highs } from '../src/solver/mip/highs';
import { type Role, wholeScope } from '../src/solver/mip/model/scope';
import { solveScope } from '../src/solver/mip/solve-scope';
import { Random } from '../src/solver/search/random';
import { head, openSchool, row } from './measure';

const SECONDS_PER_MODEL = 2;
const CLASSES_PER_MODEL = 3;

/** Whether AUTO should give half its time to fix-and-optimise with HiGHS. Each side has one thread and `limit` in all. */
export async function compareRefitting(sources: string[], limit: number): Promise<void> {
  const highs = await Highs.load();
  head(
    'school',
    'search for half the time',
    'then fix-and-optimise',
    'models solved',
    'search for all of it',
  );
  for (const { name, school } of sources.map(openSchool)) {
    const [half, whole] = await Promise.all(
      [limit / 2, limit].map(async (timeLimit) => (await solve(school, { timeLimit, threads: 1 })).best),
    );
    const problem = compile(school);
    const refitted = half?.evaluation.valid
      ? refit(highs, problem, toPlacement(problem, half.timetable).placement, limit / 2)
      : undefined;
    row(
      name,
      refitted ? half?.evaluation.cost : 'failed',
      refitted?.cost,
      refitted?.models,
      whole?.evaluation.valid ? whole.evaluation.cost : 'failed',
    );
  }
}

/** Frees a day, or a few classes' weeks, in turn. */
function refit(
  highs: Highs,
  problem: Problem,
  first: Placement,
  limit: number,
): { cost: number; models: number } {
  const random = new Random(1, 0);
  const deadline = performance.now() + 1000 * limit;
  const classes = problem.school.classes.map(({ id }) => id);
  let best = { placement: first, cost: assess(problem, first).cost };
  let models = 0;
  for (; performance.now() < deadline; models++) {
    const { starts } = best.placement;
    const [day, chosen] = [random.below(problem.days), random.shuffled(classes).slice(0, CLASSES_PER_MODEL)];
    const roles = range(starts.length).map((session): Role => {
      const isOfChosen = problem.sessions[session].resources.some(
        (own) => problem.resources[own].kind === 'class' && chosen.includes(problem.resources[own].key),
      );
      if (models % 2 === 0 ? isOfChosen : dayOf(starts[session]) === day)
        return { is: 'free', days: models % 2 === 0 ? undefined : [day] };
      return { is: 'fixed', start: starts[session] };
    });
    const task = {
      scope: { ...wholeScope(problem), roles },
      effort: { seconds: SECONDS_PER_MODEL },
      start: best.placement,
    };
    const { placement } = solveScope(highs, problem, task, {
      shouldStop: () => performance.now() > deadline,
    });
    const found = placement && assess(problem, placement);
    if (placement && found?.broken.length === 0 && found.cost <= best.cost)
      best = { placement, cost: found.cost };
  }
  return { cost: Math.round(100 * best.cost) / 100, models };
}
