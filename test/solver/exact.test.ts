import { compile } from '../../src/problem/compile/compile';
import { assess } from '../../src/problem/evaluate/assess';
import { findConflicts } from '../../src/solver/diagnosis/counting';
import { Highs } from '../../src/solver/mip/highs';
import { wholeScope } from '../../src/solver/mip/model/scope';
import { solveScope } from '../../src/solver/mip/solve-scope';
import { cheapBound } from '../../src/solver/search/bound';
import { exhaustiveOptimum } from '../support/exhaustive';
import { randomSchool, seeds } from '../support/random-school';
import { slot, small } from '../support/schools';

let highs: Highs;
beforeAll(async () => void (highs = await Highs.load()));

const solveWhole = (problem, coreTimeForm = true) =>
  solveScope(
    highs,
    problem,
    { scope: wholeScope(problem, coreTimeForm), effort: { seconds: 60 } },
    { shouldStop: () => false },
  );

test('ToMIP’s optimum is that of exhaustive search, with and without the core-time form', () => {
  const seen = { possible: 0, impossible: 0, withCoreTime: 0 };
  for (const seed of seeds(Number(process.env.TEST_SEEDS ?? 200))) {
    const problem = compile(
      randomSchool(seed, { days: 2, periods: 3 + (seed % 2), lessons: 3, mostSessions: 2 }),
    );
    if (problem.sessions.length > 4) continue;
    const optimum = exhaustiveOptimum(problem);
    seen[optimum === undefined ? 'impossible' : 'possible']++;
    for (const coreTimeForm of problem.school.week.coreTime ? [true, false] : [true]) {
      const { progress, placement } = solveWhole(problem, coreTimeForm);
      const { broken = [], cost } = placement ? assess(problem, placement) : {};
      expect({ seed, status: progress.status, cost, broken }).toEqual({
        seed,
        status: optimum === undefined ? 'INFEASIBLE' : 'OPTIMAL',
        cost: optimum,
        broken: [],
      });
      if (optimum !== undefined) expect(progress.incumbent).toBeCloseTo(optimum);
    }
    if (optimum === undefined) continue;
    if (problem.school.week.coreTime) seen.withCoreTime++;
    // What the other proofs claim must be true too.
    expect({ seed, conflicts: findConflicts(problem) }).toEqual({ seed, conflicts: [] });
    expect(cheapBound(problem)).toBeLessThanOrEqual(optimum);
  }
  expect(Math.min(seen.possible, seen.impossible)).toBeGreaterThan(30);
  expect(seen.withCoreTime).toBeGreaterThan(0);
});

test('the core-time form is the smaller model', () => {
  const lessons = [
    { id: 'x', classes: ['a', 'b'], sessions: [2, 2] },
    { id: 'y', sessions: [1, 1] },
  ];
  const problem = compile(small({ week: { coreTime: { first: 2, last: 3 } }, lessons }));
  const [core, plain] = [true, false].map((form) => solveWhole(problem, form).progress);
  expect(core.variables).toBeLessThan(plain.variables);
  expect([core.incumbent, plain.incumbent]).toEqual([0, 0]);
});

test('where capacities hold but no real rooms fit, the model is solved again with the rooms in it', () => {
  // At their wished starts the three doubles never need more rooms than are open, yet x must take B and z must take A, which leaves y none.
  const starts = { x: 'Mon 1', y: 'Mon 2', z: 'Mon 3' };
  const problem = compile(
    small({
      week: { days: ['Mon'] },
      roomGroups: [{ id: 'lab' }],
      rooms: [
        { id: 'A', group: 'lab', blocked: [slot('Mon 1')] },
        { id: 'B', group: 'lab', blocked: [slot('Mon 4')] },
      ],
      lessons: Object.keys(starts).map((id) => ({
        id,
        teachers: [],
        classes: [],
        sessions: [2],
        rooms: { lab: 1 },
      })),
      sessionRules: Object.entries(starts).map(([id, start]) => ({
        id,
        rule: 'allowedStarts',
        sessions: [{ lesson: id }],
        slots: [slot(start)],
        price: 1,
      })),
    }),
  );
  const { placement, exactRooms } = solveWhole(problem);
  expect(exactRooms.sort()).toEqual([0, 1]);
  expect(assess(problem, placement!)).toMatchObject({ broken: [], cost: exhaustiveOptimum(problem) });
});
