import { solve } from '../src';
import { Random } from '../src/common/random';
import { Highs } from '../src/mip/highs';
import { compile } from '../src/problem/compile/compile';
import { assess } from '../src/problem/evaluate/assess';
import { toPlacement } from '../src/problem/placement';
import type { Placement, Problem } from '../src/problem/problem';
import { refit } from '../src/solver/methods/auto/refit';
import { head, openSchool, row } from './measure';

/** Half the time for fix-and-optimise, against more search. With a `limit` under 25 s, AUTO does not refit by itself. */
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
      ? refitFor(limit / 2, highs, problem, toPlacement(problem, half.timetable).placement)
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

function refitFor(
  seconds: number,
  highs: Highs,
  problem: Problem,
  first: Placement,
): { cost: number; models: number } {
  const random = new Random(1, 0);
  const deadline = performance.now() + 1000 * seconds;
  const secondsLeft = (): number => (deadline - performance.now()) / 1000;
  let placement = first;
  let models = 0;
  for (; secondsLeft() > 0; models++) placement = refit(highs, problem, placement, random, secondsLeft);
  return { cost: assess(problem, placement).cost, models };
}
