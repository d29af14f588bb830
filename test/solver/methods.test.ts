import fc from 'fast-check';
import loadHighs from 'highs';
import { evaluate, exportModel, solve, type SolveOptions } from '../../src';
import { Highs } from '../../src/mip/highs';
import { Model } from '../../src/mip/model';
import { compile } from '../../src/problem/compile/compile';
import { assess } from '../../src/problem/evaluate/assess';
import { runHimip } from '../../src/solver/methods/mip/himip/himip';
import { runSemip } from '../../src/solver/methods/mip/semip/semip';
import { planSequence, widened } from '../../src/solver/methods/mip/semip/sequence';
import { wholeScope } from '../../src/solver/model/scope';
import { solveScope } from '../../src/solver/model/solve-scope';
import { parseOptions } from '../../src/solver/options';
import { Search } from '../../src/solver/search/search';
import { stageText } from '../../src/solver/stage';
import { generateSchool } from '../../bench/generate';
import { checkSchools, MIP_SIZES } from '../support/random-school';
import { example, NO_TIME_LIMIT, slot, small, timetableOf } from '../support/schools';
import { threadOf } from '../support/thread';
import { watch } from '../support/watched';

const school = generateSchool(2, 1);
const watched = (options: SolveOptions, own = school) => watch(own, options);

test('ToMIP reports each incumbent with its model, and begins from a given timetable', async () => {
  const first = await watched({ method: 'tomip', iterations: 1 });
  expect(first).toMatchObject({ status: 'SOLVED', iterations: 1 });
  expect(evaluate(school, first.best!.timetable).valid).toBe(true);
  expect(first.steps[0].model).toMatchObject({
    status: 'SOLVING',
    variables: expect.any(Number),
    rows: expect.any(Number),
  });

  const second = await watched({ method: 'tomip', iterations: 1, start: first.best!.timetable });
  expect(second.candidates[0].timetable).toEqual(first.best!.timetable);
  expect(second.best!.evaluation.cost).toBeLessThan(first.best!.evaluation.cost);
  expect(second.bound).toBeLessThanOrEqual(second.best!.evaluation.cost);
});

test('ToMIP proves an optimum on two threads, which number their incumbents together', async () => {
  const { status, best, bound, candidates } = await watched({ method: 'tomip', threads: 2 });
  expect([status, bound]).toEqual(['SOLVED', best!.evaluation.cost]);
  expect(candidates.length).toBeGreaterThan(1);
  expect(new Set(candidates.map(({ iteration }) => iteration)).size).toBe(candidates.length);
});

test.each(['tomip', 'himip', 'semip'] as const)(
  '%s mends a timetable that it is handed, and moves no more than it must',
  async (method) => {
    const own = small({ lessons: [{ id: 'x' }, { id: 'y' }, { id: 'z', teachers: ['Q'], classes: ['b'] }] });
    const from = timetableOf(own, ['x Mon 1', 'y Mon 1', 'z Tue 3']);
    const { best } = await watched({ method, from, iterations: 1 }, own);
    expect(best!.evaluation.valid).toBe(true);
    expect(best!.differences).toHaveLength(1);
  },
);

test('HiMIP solves a week and then each day, and keeps every iteration’s timetable', async () => {
  const { status, stages, candidates } = await watched({
    method: 'himip',
    iterations: 2,
    threads: 2,
  });
  expect(status).toBe('SOLVED');
  expect(stages).toEqual(expect.arrayContaining(['week', 'day Mon', 'day Fri', 'complete']));
  expect(
    candidates.map(({ iteration, timetable }) => [iteration, evaluate(school, timetable).valid]).sort(),
  ).toEqual([
    [1, true],
    [2, true],
  ]);
  expect(candidates[0].timetable.sessions).not.toEqual(candidates[1].timetable.sessions);
});

test('HiMIP lets a failed day exchange sessions with another', async () => {
  // The two lessons must not overlap, which only a day model knows, and without any luck the week model puts both on Monday.
  const lessons = [{ id: 'x' }, { id: 'y', teachers: ['Q'], classes: ['b'] }];
  const sessions = [{ lesson: 'x' }, { lesson: 'y' }];
  const sessionRules = [
    { id: 'apart', rule: 'notOverlapping', sessions },
    { id: 'monday', rule: 'allowedTimes', sessions, slots: [slot('Mon 1')], price: 5 },
  ];
  const { stages, best } = await watched(
    { method: 'himip', iterations: 1, threads: 1 },
    small({ week: { periods: 1 }, lessons, sessionRules }),
  );
  expect(stages).toEqual(['week', 'day Mon', 'day Tue', 'days together', 'complete']);
  expect(best!.evaluation).toMatchObject({ valid: true, cost: 5 });
});

test('SeMIP goes through a priority phase and a class phase', async () => {
  const { status, stages, best } = await watched({
    method: 'semip',
    iterations: 1,
    classSubmodels: 2,
  });
  expect(status).toBe('SOLVED');
  expect(stages.filter((stage) => !/freed|mend|dead end/.test(stage))).toEqual([
    'priority 1/2',
    'priority 2/2',
    'classes 1/2',
    'classes 2/2',
    'complete',
  ]);
  expect(evaluate(school, best!.timetable).valid).toBe(true);
});

test('SeMIP frees earlier sessions at a dead end', async () => {
  // Placed first, x takes the only start that y could have, since any other costs it a price.
  const lessons = [
    { id: 'x', teachers: [], roomChoices: [{ rooms: ['r'] }] },
    { id: 'y', teachers: [], classes: ['b'], roomChoices: [{ rooms: ['r'] }] },
  ];
  const first = (id: string, price?: number) => ({
    id,
    rule: 'allowedStarts',
    sessions: [{ lesson: id }],
    slots: [slot('Mon 1')],
    price,
  });
  const { stages, best } = await watched(
    { method: 'semip', iterations: 1, priorityLessons: ['x'] },
    small({ rooms: [{ id: 'r' }], lessons, sessionRules: [first('x', 9), first('y')] }),
  );
  expect(stages).toEqual(['priority 1/1', 'classes 1/1', 'classes 1/1, 1 earlier session freed', 'complete']);
  expect(best!.evaluation).toMatchObject({ valid: true, cost: 9 });
});

test('the planner chooses SeMIP’s priority lessons and class sets, and every session is in one submodel', () => {
  const problem = compile(example());
  const options = {
    method: 'semip',
    priorityLessons: ['choir', '9-french'],
    prioritySubmodels: 2,
    classSets: [['10a'], ['5a', '5b']],
  };
  const sequence = planSequence(problem, parseOptions(options, problem.school));
  const lessons = sequence.map(({ sessions }) =>
    sessions.map((session) => problem.sessions[session].lesson.id),
  );
  expect(sequence.map(({ stage }) => stageText(stage))).toEqual([
    'priority 1/2',
    'priority 2/2',
    'classes 1/3',
    'classes 2/3',
    'classes 3/3',
  ]);
  expect(lessons.slice(0, 2)).toEqual([['choir'], ['9-french', '9-french']]);
  expect(lessons[2]).toEqual(expect.arrayContaining(['10a-maths', '10-religion']));
  expect(sequence.flatMap(({ sessions }) => sessions).sort((a, b) => a - b)).toEqual([
    ...problem.sessions.keys(),
  ]);
});

test('a submodel is widened by the earlier ones that it competes with, but never beyond half the school', () => {
  const problem = compile(example());
  const settings = parseOptions({ method: 'semip', classSubmodels: 6 }, problem.school);
  const sequence = planSequence(problem, settings);
  const last = sequence.at(-1)!;
  const [{ sessions }] = widened(problem, settings, last, sequence.slice(0, -1));
  expect(sessions).toEqual(expect.arrayContaining(last.sessions));
  expect(sessions.length).toBeGreaterThan(last.sessions.length);
  expect(sessions.length).toBeLessThanOrEqual(problem.sessions.length / 2);
  expect(widened(problem, settings, sequence[0], [])).toEqual([]);
});

test('the classes that SeMIP has failed for go first, after the sets that the planner has named', () => {
  const problem = compile(example());
  const settings = parseOptions(
    { method: 'semip', priorityLessons: [], classSets: [['5a']], classSubmodels: 20 },
    problem.school,
  );
  const [first, second] = planSequence(problem, settings, new Map([['10a', 1]])).map(({ sessions }) =>
    sessions.map((session) => problem.sessions[session].lesson.id),
  );
  expect(first).toContain('5a-german');
  expect(second).toContain('10a-maths');
});

test.each(['auto', 'tomip', 'himip', 'semip'] as const)(
  '%s has a bound that no class shows by itself',
  async (method) => {
    // Too many sessions for AUTO's proof. In each class, two lessons wish for the same period.
    const ids = Array.from({ length: 21 }, (_, index) => `c${index}`);
    const lessons = ids.flatMap((id) =>
      ['x', 'y'].map((name) => ({ id: `${id}${name}`, teachers: [], classes: [id] })),
    );
    const own = small({
      classes: ids.map((id) => ({ id })),
      weights: { earlyStart: 0 },
      lessons,
      sessionRules: [
        {
          id: 'wish',
          rule: 'allowedStarts',
          sessions: lessons.map(({ id }) => ({ lesson: id })),
          slots: [slot('Mon 1')],
          price: 3,
        },
      ],
    });
    expect((await watched({ method, iterations: 2 }, own)).bound).toBe(21 * 3);
  },
);

/** A short search's valid timetable. A school for which it finds none is skipped. */
function searched(problem: ReturnType<typeof compile>): Search {
  const search = new Search(problem, 1, 0);
  while (search.work < 5000 && !search.isValid) search.advance(0);
  fc.pre(search.isValid);
  return search;
}

test.each([
  ['himip', runHimip],
  ['semip', runSemip],
] as const)('%s returns only valid timetables for schools with every kind of rule', async (method, run) => {
  const highs = await Highs.load();
  await checkSchools({ sizes: MIP_SIZES, runs: 1, rulesPerSchool: 3 }, (school, { rules }) => {
    const thread = threadOf(school, { method, iterations: 5, firstValid: true });
    const present: string[] = thread.problem.constraints.map(({ rule }) => rule);
    fc.pre(rules.every((rule) => present.includes(rule)));
    searched(thread.problem);
    run(thread, highs);
    const found = thread.reports.flatMap((report) => (report.type === 'step' && report.found) || []);
    expect(found.map(({ candidate }) => evaluate(school, candidate.timetable).valid)).toEqual([true]);
    return present;
  });
});

test('with every session fixed, the model’s objective is the evaluator’s cost', async () => {
  const highs = await Highs.load();
  const sizes = [{ days: 4, periods: 6, lessons: 6, mostSessions: 3 }];
  await checkSchools({ sizes, runs: 1 }, (school, { rules }) => {
    const problem = compile(school);
    const present: string[] = problem.constraints.map(({ rule }) => rule);
    fc.pre(rules.every((rule) => present.includes(rule)));
    const search = searched(problem);
    const treatments = search.best().starts.map((start) => ({ is: 'fixed' as const, start }));
    const { progress, placement } = solveScope(
      highs,
      problem,
      { scope: { ...wholeScope(problem), treatments }, effort: { seconds: NO_TIME_LIMIT } },
      { shouldStop: () => false },
    );
    const { broken, cost } = assess(problem, placement!);
    expect([broken, progress.incumbent]).toEqual([[], expect.closeTo(cost)]);
    expect(cost).toBeLessThanOrEqual(search.score + 1e-6);
    return present;
  });
});

test('a stop ends a run that is inside HiGHS', async () => {
  const stop = new AbortController();
  const result = await solve(
    generateSchool(30, 1),
    { method: 'tomip', timeLimit: NO_TIME_LIMIT },
    { signal: stop.signal, onProgress: ({ model }) => model && stop.abort() },
  );
  expect(result.status).toBe('STOPPED');
});

test('an error inside HiGHS comes out as one clear line', async () => {
  const model = new Model();
  model.charge(model.integer('x'), NaN);
  const highs = await Highs.load();
  expect(() => highs.solve(model, { seconds: 1 }, { shouldStop: () => false })).toThrow(
    /^HiGHS broke down: .{1,200}$/,
  );
});

test.each(['lp', 'mps'] as const)('the model exported as %s has the school’s optimum', async (format) => {
  const tiny = small({
    classes: [{ id: 'a', latestStart: 2, minDayLength: 1 }],
    lessons: [{ id: 'Ü 1', sessions: [2, 1] }],
  });
  const model = (await loadHighs()).createModel({ format, data: await exportModel(tiny, format) });
  model.options.set('output_flag', false);
  model.run();
  expect(model.getObjectiveValue()).toBeCloseTo(1 + 2 + 1);
  model.dispose();
});
