import { withStarts } from '../../src/problem/advice/rooms';
import { rateSlots, suggestChains } from '../../src/problem/advice/slots';
import { compile } from '../../src/problem/compile/compile';
import { assess } from '../../src/problem/evaluate/assess';
import { timeOfSlot } from '../../src/problem/grid';
import { Search } from '../../src/solver/search/search';
import { example } from '../support/schools';

const problem = compile(example());
const search = new Search(problem, 1, 0);
while (!search.isValid) search.advance(0);
const placement = search.best();
const before = assess(problem, placement).cost;
const sample = problem.sessions.map((_, session) => session).filter((session) => session % 23 === 0);
const judged = (moves: any[]) =>
  assess(
    problem,
    withStarts(
      problem,
      placement,
      new Map(moves.map((move) => [move.session, timeOfSlot(problem.school.week, move)])),
    ),
  );

test('each slot rating says what the whole evaluator says of that move', () => {
  const verdicts = new Set<boolean>();
  for (const session of sample) {
    for (const rating of rateSlots(problem, placement, session)) {
      const { broken, cost } = judged([{ session, ...rating }]);
      expect([rating.free, rating.costChange]).toEqual([broken.length === 0, cost - before]);
      verdicts.add(rating.free);
    }
  }
  expect(verdicts).toEqual(new Set([true, false]));
});

test('each suggested chain keeps a valid timetable valid, at the stated cost', () => {
  const chains = sample.flatMap((session) => suggestChains(problem, placement, session));
  expect(chains.length).toBeGreaterThan(3);
  for (const { moves, costChange } of chains)
    expect(judged(moves)).toMatchObject({ broken: [], cost: before + costChange });
});
