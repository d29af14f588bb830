import { generateSchool } from '../../bench/generate';
import { evaluate, solve } from '../../src';
import { Highs } from '../../src/mip/highs';
import { emptyPlacement } from '../../src/problem/placement';
import { iterate } from '../../src/solver/methods/mip/chain';
import { Himip } from '../../src/solver/methods/mip/himip/himip';
import { MipRun } from '../../src/solver/methods/mip/mip-run';
import { ModelLog, type SolvedModel } from '../../src/solver/statistics';
import { NO_TIME_LIMIT, slot, small } from '../support/schools';
import { threadOf } from '../support/thread';
import { watch } from '../support/watched';

const school = generateSchool(2, 1);
const kindsOf = (models: SolvedModel[]) => [...new Set(models.map(({ kind }) => kind))];

/** Two lessons must not overlap, which only a day model knows, and the week model puts both on Monday. */
function crowdedMonday() {
  const sessions = [{ lesson: 'x' }, { lesson: 'y' }];
  return small({
    week: { periods: 1 },
    lessons: [{ id: 'x' }, { id: 'y', teachers: ['Q'], classes: ['b'] }],
    sessionRules: [
      { id: 'apart', rule: 'notOverlapping', sessions },
      { id: 'monday', rule: 'allowedTimes', sessions, slots: [slot('Mon 1')], price: 5 },
    ],
  });
}

describe('as printed', () => {
  const tiny = small({
    week: { days: ['Mon', 'Tue', 'Wed'] },
    weights: { teacherGaps: 1 },
    lessons: [
      { id: 'x', sessions: [1, 1] },
      { id: 'y', classes: ['b'], sessions: [2, 1] },
      { id: 'z', classes: ['a', 'b'], teachers: ['Q'] },
    ],
  });

  test.each([
    ['tomip', ['whole']],
    ['himip', ['week', 'day', 'day', 'day']],
    ['semip', ['priority', 'classes']],
  ] as const)('%s solves the chapter’s models and no others', async (method, kinds) => {
    const { models, best } = await watch(tiny, { method, asPrinted: true, firstValid: true });
    expect(models.map(({ kind }) => kind)).toEqual(kinds);
    expect(evaluate(tiny, best!.timetable).valid).toBe(true);
  });

  test('SeMIP with one submodel is ToMIP', async () => {
    const exact = await watch(tiny, { method: 'tomip', asPrinted: true });
    const { models, best, bound } = await watch(tiny, {
      method: 'semip',
      asPrinted: true,
      iterations: 1,
      priorityLessons: [],
      classSubmodels: 1,
    });
    const { variables, rows } = exact.models[0];
    expect(models).toMatchObject([{ share: 1, status: 'OPTIMAL', variables, rows }]);
    expect([best!.evaluation.cost, bound]).toEqual([exact.best!.evaluation.cost, exact.bound]);
  });

  test('a failed day ends its iteration, and nothing is mended', async () => {
    const { status, stages, models } = await watch(crowdedMonday(), {
      method: 'himip',
      asPrinted: true,
      iterations: 3,
    });
    expect([status, stages]).toEqual(['NOT_FOUND', ['week', 'day Mon', 'dead end in day Mon']]);
    expect(
      models.filter(({ kind }) => kind === 'day').map(({ iteration, status }) => [iteration, status]),
    ).toEqual([1, 2, 3].map((iteration) => [iteration, 'INFEASIBLE']));
  });

  test('prob(2) sets the coefficients of the week’s objective', async () => {
    for (const probabilityOfTwo of [0, 1]) {
      const { models } = await watch(tiny, {
        method: 'himip',
        asPrinted: true,
        iterations: 1,
        probabilityOfTwo,
      });
      expect(models[0]).toMatchObject({ kind: 'week', incumbent: 5 * (1 + probabilityOfTwo) });
    }
  });

  test('a model ends at its own limit, though the run has none', async () => {
    const { status, models } = await watch(generateSchool(12, 1), {
      method: 'tomip',
      asPrinted: true,
      modelTimeLimit: 0.001,
    });
    expect([status, models]).toMatchObject(['NOT_FOUND', [{ kind: 'whole', status: 'UNDECIDED' }]]);
  });

  test('is refused for the default method, which the chapter does not have', async () => {
    await expect(solve(tiny, { asPrinted: true })).rejects.toThrow(
      'applies only to the methods tomip, himip and semip',
    );
  });
});

test.each([
  ['himip', ['week', 'day']],
  ['semip', ['priority', 'classes']],
] as const)('by default, %s lets no model choose more than half of the periods', async (method, kinds) => {
  const { models, status, neededLastResort } = await watch(school, { method, firstValid: true });
  expect([status, neededLastResort]).toEqual(['SOLVED', undefined]);
  expect(kindsOf(models)).toEqual(expect.arrayContaining([...kinds]));
  expect(Math.max(...models.map(({ share }) => share))).toBeLessThanOrEqual(0.5);
});

test('HiMIP gives a failed day back to the week model as a cut', async () => {
  const thread = threadOf(crowdedMonday(), { method: 'himip' });
  const himip = new Himip(new MipRun(thread, await Highs.load()));
  himip.run.runner.timeFactor = NO_TIME_LIMIT;
  const mendsInPass = () => {
    thread.reports.length = 0;
    expect(himip.pass(() => false).faults).toEqual([]);
    return thread.reports.some((report) => report.type === 'model' && report.model.kind === 'mend');
  };
  expect([mendsInPass(), mendsInPass()]).toEqual([true, false]);
  expect(himip.conflicts).toEqual([{ day: 0, sessions: expect.arrayContaining([0, 1]) }]);
});

test('a chain that keeps failing names its dead ends, and then says that it takes the last resort', async () => {
  const thread = threadOf(crowdedMonday(), { method: 'himip', iterations: 20, firstValid: true });
  const run = new MipRun(thread, await Highs.load());
  run.improveBest = () => undefined;
  const fault = { rule: 'complete' as const, sessions: [1], amount: 1 };
  iterate(run, () => ({
    placement: emptyPlacement(thread.problem),
    faults: [fault],
    where: { kind: 'week' },
  }));
  const stages = thread.reports.flatMap((report) => (report.type === 'step' ? report.stage : []));
  expect(stages.slice(0, 10)).toEqual([
    ...Array(8).fill({ kind: 'week', deadEndFor: ['Q', 'b'] }),
    { kind: 'lastResort' },
    { kind: 'core' },
  ]);
  expect(run.best?.objective).toBe(5);
});

test('a model whose thread is ended from outside is in the statistics too, once', () => {
  const ended: SolvedModel[] = [];
  const log = new ModelLog((model) => ended.push(model));
  const [first, second] = [{}, {}];
  const model = {
    kind: 'whole',
    share: 1,
    seconds: 0,
    variables: 1,
    rows: 1,
    nonzeros: 1,
    status: 'SOLVING',
  } as const;
  log.enter(first, model);
  log.enter(second, model);
  log.enter(first, { ...model, incumbent: 7 });
  log.enter(second, { ...model, status: 'INFEASIBLE' });
  for (const thread of [first, second]) log.threadEnded(thread);
  expect(ended).toMatchObject([{ status: 'INFEASIBLE' }, { status: 'FEASIBLE', incumbent: 7 }]);
});
