import fc from 'fast-check';
import { Highs } from '../../src/mip/highs';
import { compile } from '../../src/problem/compile/compile';
import { assess } from '../../src/problem/evaluate/assess';
import { emptyPlacement, toPlacement } from '../../src/problem/placement';
import { priced } from '../../src/solver/methods/mip/lns/fix-and-optimise';
import { Prover } from '../../src/solver/methods/auto/prover';
import { MipRun } from '../../src/solver/methods/mip/mip-run';
import { wholeScope } from '../../src/solver/model/scope';
import { solveScope } from '../../src/solver/model/solve-scope';
import { checkSchools, MIP_SIZES } from '../support/random-school';
import { NO_TIME_LIMIT, small, timetableOf } from '../support/schools';
import { threadOf } from '../support/thread';

let highs: Highs;
beforeAll(async () => void (highs = await Highs.load()));

function runOf(school) {
  const run = new MipRun(threadOf(school), highs);
  run.runner.timeFactor = NO_TIME_LIMIT;
  const placementOf = (...entries: string[]) =>
    toPlacement(run.thread.problem, timetableOf(school, entries)).placement;
  return { ...run, problem: run.thread.problem, placementOf };
}

test('neighbourhoods alone lead from nothing to a valid timetable, and never to a dearer one, with every kind of rule', async () => {
  await checkSchools({ sizes: MIP_SIZES, runs: 1, rulesPerSchool: 3 }, (school) => {
    const task = {
      scope: wholeScope(compile(school)),
      effort: { seconds: NO_TIME_LIMIT, anySolution: true },
    };
    fc.pre(solveScope(highs, compile(school), task, { shouldStop: () => false }).placement !== undefined);
    const { repairer, optimiser, problem, runner } = runOf(school);
    const { placement, faults } = repairer.repair(emptyPlacement(problem), {
      stage: { kind: 'mend' },
      patience: 5,
    });
    expect([faults, assess(problem, placement).broken]).toEqual([[], []]);
    const first = priced(problem, placement)!;
    // Proving a neighbourhood optimal can take minutes, and a model that is cut short must hold to the same.
    runner.timeFactor = 1;
    const next = optimiser.improve(optimiser.optimiseRoomsAndStandby(first));
    expect(assess(problem, next.placement)).toMatchObject({ broken: [], cost: next.objective });
    expect(next.objective).toBeLessThanOrEqual(first.objective);
    return problem.constraints.map(({ rule }) => rule);
  });
});

test('a rule that cannot be mended is named as stubborn', () => {
  const { repairer, problem, placementOf } = runOf(
    small({
      teachers: [{ id: 'P', limits: [{ rule: 'maxDaysPerWeek', value: 1 }] }],
      lessons: [{ id: 'x', sessions: [1, 1] }],
    }),
  );
  const { faults } = repairer.repair(placementOf('x Mon 1', 'x Tue 1'), { stage: { kind: 'mend' } });
  expect(faults.map(({ rule }) => rule)).toEqual(['maxDaysPerWeek']);
  expect(repairer.stubborn()).toEqual(problem.constraints.filter(({ rule }) => rule === 'maxDaysPerWeek'));
});

test('two threads’ gains are both kept where they fit together, and else the larger', () => {
  const { optimiser, problem, placementOf } = runOf(
    small({
      week: { days: ['Mon'] },
      rules: { enforceLatestStart: false },
      classes: ['a', 'b'].map((id) => ({ id, latestStart: 1, minDayLength: 1 })),
      weights: { teacherGaps: 0 },
      lessons: [{ id: 'x' }, { id: 'y', classes: ['b'] }],
    }),
  );
  const of = (x: number, y: number) => priced(problem, placementOf(`x Mon ${x}`, `y Mon ${y}`))!;
  expect(optimiser.merge(of(3, 4), of(2, 4), of(3, 1).placement).placement).toEqual(of(2, 1).placement);
  expect(optimiser.merge(of(3, 4), of(1, 4), of(3, 1).placement).placement).toEqual(of(3, 1).placement);
});

test('AUTO’s refitting moves a valid timetable’s sessions to where they cost less', async () => {
  const school = small({
    week: { days: ['Mon'] },
    rules: { enforceLatestStart: false },
    classes: [{ id: 'a', latestStart: 1, minDayLength: 1 }],
    lessons: [{ id: 'x' }],
  });
  const { placementOf } = runOf(school);
  const prover = await Prover.load(threadOf(school));
  expect(prover.refit(placementOf('x Mon 4'), 1).starts).toEqual(placementOf('x Mon 1').starts);
});
