import assert from 'node:assert/strict';
import { Random } from '../../src/common/random';
import { RELAXATIONS } from '../../src/school/plain/rule-forms';
import { compile } from '../../src/problem/compile/compile';
import { assess } from '../../src/problem/evaluate/assess';
import { withStability } from '../../src/problem/stability';
import { countPeriods } from '../../src/problem/time';
import { Proposals } from '../../src/solver/search/proposals';
import { Search } from '../../src/solver/search/search';
import { RatedTimetable } from '../../src/solver/search/timetable/rated-timetable';
import { TUNING } from '../../src/solver/search/tuning';
import { checkSchools, seeds } from '../support/random-school';

/** Over all who use too many days, the periods of their lightest day but one. */
function furtherPeriods({ problem, state: { taught, duties } }: RatedTimetable): number {
  let total = 0;
  for (const { kind, per, measure, sense, price, resource, bounds } of problem.constraints as any[]) {
    if (
      kind !== 'pattern' ||
      per !== 'week' ||
      measure.of !== 'used' ||
      sense !== 'atMost' ||
      price !== undefined
    )
      continue;
    const busy = seeds(problem.days)
      .map((day) => resource * problem.days + day - 1)
      .map((cell) => countPeriods((taught.values[cell] | duties.values[cell]) & measure.periods))
      .filter(Boolean);
    if (busy.length > bounds[0]) total += Math.min(...busy) - 1;
  }
  return total;
}

/** jest's `expect` would take longer than the moves that it checks. */
function assertClose(actual: number, expected: number): void {
  if (!(Math.abs(actual - expected) < 0.005)) assert.fail(`${actual} is not ${expected}`);
}

test('after any moves, undos and restores, the incremental cost is the evaluator’s', async () => {
  const sizes = [false, true].map((hasFeatures) => ({
    days: 3,
    periods: 5,
    lessons: 7,
    mostSessions: 3,
    hasFeatures,
  }));
  let settled = 0;
  const broken = await checkSchools({ sizes, runs: 3 }, (school, { seed }) => {
    let problem = compile(school);
    if (seed % 5 === 0) {
      const search = new Search(problem, seed, 0);
      search.advance(0);
      problem = withStability(problem, search.best(), { maxMoves: seed % 2 ? 2 : undefined });
    }
    const rules = new Set<string>();
    const timetable = new RatedTimetable(problem);
    const random = new Random(seed);
    const proposals = new Proposals(timetable, random);
    proposals.useChainSettings({ ...TUNING.repairing, repeat: 0.5 });
    timetable.costScale = 1;
    let snapshot = timetable.snapshot();
    for (let step = 0; step < 600; step++) {
      const { ledger } = timetable;
      const [cost, breaches, limit] = [ledger.cost, ledger.breaches, random.pick([0, 5, Infinity])];
      const further = furtherPeriods(timetable);
      const rating = random.chance(0.5)
        ? proposals.aimedAt(random.below(ledger.focus.length), limit)
        : proposals.anywhere(limit);
      if (timetable.settle(rating, limit)) {
        settled++;
        assertClose(
          rating,
          ledger.cost -
            cost +
            ledger.breaches -
            breaches +
            TUNING.weighting.furtherPeriod * (furtherPeriods(timetable) - further),
        );
      }
      if (step % 70 === 0) snapshot = timetable.snapshot();
      if (step % 100 === 99) timetable.restore(snapshot);
      if (step % 4 !== 3) continue;
      const assessed = assess(problem, timetable.toPlacement());
      assertClose(ledger.cost, assessed.cost);
      assert.equal(
        ledger.breaches,
        assessed.broken.reduce((total, { amount }) => total + amount, 0),
      );
      for (const { rule } of [...assessed.broken, ...assessed.priced]) rules.add(rule);
    }
    return [...rules];
  });
  expect([...broken]).toEqual(expect.arrayContaining([...RELAXATIONS, 'timeWish', 'homeRooms', 'moved']));
  expect(settled).toBeGreaterThan(5000);
});
