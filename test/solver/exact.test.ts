import fc from 'fast-check';
import { Highs } from '../../src/mip/highs';
import { compile } from '../../src/problem/compile/compile';
import { assess } from '../../src/problem/evaluate/assess';
import { extremeOf } from '../../src/problem/problem';
import { findConflicts } from '../../src/solver/diagnosis/counting';
import { cheapBound } from '../../src/solver/methods/cheap-bound';
import { wholeScope } from '../../src/solver/model/scope';
import { solveScope } from '../../src/solver/model/solve-scope';
import { TimetableModel } from '../../src/solver/model/timetable-model';
import { exhaustiveOptimum } from '../support/exhaustive';
import { checkSchools } from '../support/random-school';
import { NO_TIME_LIMIT, slot, small } from '../support/schools';

let highs: Highs;
beforeAll(async () => void (highs = await Highs.load()));

const solveWhole = (problem, coreTimeForm = true) =>
  solveScope(
    highs,
    problem,
    { scope: wholeScope(problem, coreTimeForm), effort: { seconds: NO_TIME_LIMIT } },
    { shouldStop: () => false },
  );

const relaxedBound = (problem, mostShapes?: number) =>
  highs.relaxedBound(
    new TimetableModel(problem, { ...wholeScope(problem), mostShapes }).model,
    NO_TIME_LIMIT,
    () => false,
  )!;

test('ToMIP’s optimum is that of exhaustive search, with and without the core-time form', async () => {
  const seen = { possible: 0, impossible: 0, withCoreTime: 0, withBetterBound: 0, withTighterShapes: 0 };
  const sizes = [3, 4].map((periods) => ({
    days: 2,
    periods,
    lessons: 3,
    mostSessions: 2,
    hasFeatures: periods === 3,
  }));
  await checkSchools({ sizes, runs: 5, rulesPerSchool: 2 }, (school) => {
    const problem = compile(school);
    fc.pre(
      extremeOf(problem, [...problem.sessions.keys()], () => 1, Math.max) <= 4 &&
        problem.sessions
          .flatMap(({ needs }) => needs)
          .reduce((ways, { candidates, optional }) => ways * (candidates.length + Number(optional)), 1) <= 8,
    );
    const optimum = exhaustiveOptimum(problem);
    seen[optimum === undefined ? 'impossible' : 'possible']++;
    for (const coreTimeForm of problem.school.week.coreTime ? [true, false] : [true]) {
      const { progress, placement } = solveWhole(problem, coreTimeForm);
      const { broken = [], cost } = placement ? assess(problem, placement) : {};
      expect({ status: progress.status, incumbent: progress.incumbent, cost, broken }).toEqual({
        status: optimum === undefined ? 'INFEASIBLE' : 'OPTIMAL',
        incumbent: optimum === undefined ? undefined : expect.closeTo(optimum),
        cost: optimum,
        broken: [],
      });
    }
    if (optimum === undefined) return [];
    if (problem.school.week.coreTime) seen.withCoreTime++;
    // What the other proofs claim must be true too.
    expect(findConflicts(problem)).toEqual([]);
    expect(cheapBound(problem)).toBeLessThanOrEqual(optimum);
    const [relaxed, byShapes] = [undefined, 1000].map((mostShapes) => relaxedBound(problem, mostShapes));
    expect(Math.max(relaxed, byShapes)).toBeLessThanOrEqual(optimum + 1e-6);
    if (relaxed > cheapBound(problem) + 0.5) seen.withBetterBound++;
    if (byShapes > relaxed + 0.1) seen.withTighterShapes++;
    return problem.constraints.map(({ rule }) => rule);
  });
  expect(Math.min(seen.possible, seen.impossible)).toBeGreaterThan(30);
  expect(seen.withCoreTime).toBeGreaterThan(0);
  expect(seen.withBetterBound).toBeGreaterThan(10);
  expect(seen.withTighterShapes).toBeGreaterThan(0);
});

test('day shapes show a gap that fractions of lessons hide', () => {
  // Three teachers with two lessons each fill two classes' three periods, so one of them has the first and the last.
  const problem = compile(
    small({
      week: { days: ['Mon'], periods: 3 },
      weights: { earlyStart: 0, teacherGaps: 1 },
      teachers: [{ id: 'R' }],
      lessons: ['P', 'Q', 'R'].flatMap((teacher) =>
        ['a', 'b'].map((own) => ({ id: teacher + own, teachers: [teacher], classes: [own] })),
      ),
    }),
  );
  expect([relaxedBound(problem), relaxedBound(problem, 1000)]).toEqual([
    expect.closeTo(0),
    expect.closeTo(1),
  ]);
  expect(solveWhole(problem).progress.incumbent).toBeCloseTo(1);
});

test('a model on which HiGHS’s presolve fails is still decided', () => {
  const school = small({
    week: { periods: 4 },
    rules: { oncePerDay: false },
    relax: { splitTogether: 10 },
    classes: [{ id: 'a', blocked: ['Mon 3', 'Mon 4'].map(slot) }],
    lessons: [
      {
        id: 'x',
        classes: ['a', 'b'],
        teachers: [],
        sessions: [2, 1],
        split: { maxPerDay: 2, together: true },
      },
      { id: 'y', classes: ['b'], teachers: ['P', 'Q'] },
    ],
    sessionRules: [
      { id: 'r', rule: 'maxSessionsPerDay', value: 1, sessions: [{ lesson: 'x' }, { lesson: 'y' }] },
    ],
  });
  expect(solveWhole(compile(school))).toMatchObject({
    progress: { status: 'INFEASIBLE' },
    placement: undefined,
  });
});

test('a bound whose time ran out while its model was built is left out', () => {
  const problem = compile(small({ lessons: [{ id: 'x' }] }));
  expect(
    highs.relaxedBound(new TimetableModel(problem, wholeScope(problem)).model, -0.1, () => false),
  ).toBeUndefined();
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
