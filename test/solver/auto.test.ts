import { evaluate, parseSchool, type Progress, type School, solve, type Timetable } from '../../src';
import { compile } from '../../src/problem/compile/compile';
import { gapOf } from '../../src/solver/result';
import { Search } from '../../src/solver/search/search';
import { example, NO_TIME_LIMIT, places, slot, small } from '../support/schools';

const school = example();
let base: Timetable;
beforeAll(async () => void (base = (await solve(school, { threads: 1, iterations: 4 })).best!.timetable));

const allPinned = (timetable: Timetable): School => ({
  ...school,
  fixings: timetable.sessions.map((session) => ({ ...session, rooms: [] })),
});
const moved = (result) => result.best.differences.filter((difference) => difference.moved);

test('a run that begins from a timetable has that as its first candidate, and ends with no worse', async () => {
  const costs: number[] = [];
  const onProgress = ({ candidate }: Progress) => candidate && costs.push(candidate.evaluation.cost);
  const { best } = await solve(school, { start: base, threads: 1, iterations: 1, seed: 5 }, { onProgress });
  expect(costs[0]).toBe(base.cost);
  expect(best!.evaluation.cost).toBeLessThanOrEqual(base.cost!);
});

test('one seed, one thread and a number of iterations give one timetable', async () => {
  const [again, other] = await Promise.all(
    [1, 2].map((seed) => solve(school, { threads: 1, iterations: 4, seed })),
  );
  expect(again).toMatchObject({ status: 'SOLVED', iterations: 4, best: { timetable: base } });
  expect(other.best!.timetable).not.toEqual(base);
  expect(evaluate(school, base)).toMatchObject({ valid: true, cost: base.cost });
  expect(again.bound).toBeLessThanOrEqual(base.cost!);
  expect(base.standby.length).toBeGreaterThan(0);
});

test('a run that is stopped keeps the best that it ever reported', async () => {
  const stop = new AbortController();
  const costs: number[] = [];
  const onProgress = ({ best }: Progress) =>
    best?.evaluation.valid && costs.push(best.evaluation.cost) === 3 && stop.abort();
  const { status, best } = await solve(
    school,
    { timeLimit: NO_TIME_LIMIT, threads: 2 },
    { signal: stop.signal, onProgress },
  );
  expect([status, best!.evaluation.cost]).toEqual(['STOPPED', Math.min(...costs)]);
});

test('with every session pinned, the run ends by itself: valid, or with the conflict', async () => {
  const { status, best } = await solve(allPinned(base), { timeLimit: NO_TIME_LIMIT });
  expect(places(base, '7a-maths')).not.toEqual([]);
  expect([status, places(best!.timetable, '7a-maths')]).toEqual([
    'SOLVED',
    expect.arrayContaining(places(base, '7a-maths')),
  ]);

  const late = {
    ...base,
    sessions: base.sessions.map((session) =>
      session.lesson === '7a-music' ? { ...session, ...slot('Fri 8') } : session,
    ),
  };
  const result = await solve(allPinned(late), { timeLimit: NO_TIME_LIMIT });
  expect(result.status).toBe('IMPOSSIBLE');
  expect(result.explanation!.conflicts[0].lessons).toContain('7a-music');
});

test('when time runs out, the best attempt is marked invalid and says what is broken', async () => {
  const tight = {
    ...school,
    teachers: school.teachers.map((teacher) => ({
      ...teacher,
      maxGaps: 0,
      maxPeriodsPerDay: 5,
      blocked: [],
    })),
  };
  const { status, best } = await solve(tight, { threads: 1, iterations: 1 });
  expect(status).toBe('NOT_FOUND');
  expect(best!.timetable.broken).not.toEqual([]);
  expect(best!.timetable).toMatchObject({
    valid: false,
    broken: evaluate(tight, best!.timetable)
      .violations.filter(({ hard }) => hard)
      .map(({ message }) => message),
  });
});

test('HiGHS proves a small school optimal, so the run does not wait for its limit', async () => {
  const tiny = small({
    teachers: [
      { id: 'P', timeWishes: [1, 2, 3, 4, 5].map((period) => ({ day: 'Tue', period, price: period })) },
    ],
    lessons: [{ id: 'x', sessions: [2, 1] }],
  });
  expect(await solve(tiny, { timeLimit: NO_TIME_LIMIT })).toMatchObject({
    status: 'SOLVED',
    bound: 1,
    best: { evaluation: { cost: 1 } },
  });
});

test('a school without lessons has an empty timetable', async () => {
  expect(await solve(small(), { timeLimit: NO_TIME_LIMIT })).toMatchObject({
    status: 'SOLVED',
    best: { timetable: { sessions: [], cost: 0 } },
  });
});

test('weights and relaxations can be set for one run, and bad options are named', async () => {
  const twice = small({ week: { days: ['Mon'] }, lessons: [{ id: 'x', sessions: [1, 1] }] });
  expect(
    (await solve(twice, { relax: { oncePerDay: 7 }, timeLimit: NO_TIME_LIMIT })).best!.evaluation.cost,
  ).toBe(7);
  expect(
    (
      await solve(parseSchool({ ...twice, relax: { oncePerDay: 7 } }), {
        relax: { oncePerDay: null },
        timeLimit: NO_TIME_LIMIT,
      })
    ).status,
  ).toBe('IMPOSSIBLE');
  await expect(solve(twice, { threads: 0, maxMoves: 2 })).rejects.toThrow(
    'threads: must be at least 1, not 0\nmaxMoves: needs a timetable to re-solve from',
  );
});

describe('re-solving', () => {
  const options = () => ({ from: base, threads: 1, iterations: 4 });
  /** The teacher of 9a-geography is away when it meets. */
  const changed = (): School => {
    const [teacher] = school.lessons.find(({ id }) => id === '9a-geography')!.teachers;
    const blocked = places(base, '9a-geography').map(slot);
    return {
      ...school,
      teachers: school.teachers.map((own) =>
        own.id === teacher ? { ...own, blocked: [...own.blocked, ...blocked] } : own,
      ),
    };
  };

  test('changes nothing, not even a room or a duty, if nothing has changed', async () => {
    const { best } = await solve(school, { from: base, timeLimit: NO_TIME_LIMIT });
    expect([best!.differences, best!.timetable.standby]).toEqual([[], base.standby]);
  });

  test('moves few sessions when a teacher’s availability changes, and lists them', async () => {
    const result = await solve(changed(), options());
    expect(result.best!.evaluation).toEqual(evaluate(changed(), result.best!.timetable));
    expect(result.status).toBe('SOLVED');
    expect(moved(result)).toContainEqual(
      expect.objectContaining({
        lesson: '9a-geography',
        from: expect.objectContaining(slot(places(base, '9a-geography')[0])),
      }),
    );
    expect(moved(result).length).toBeLessThanOrEqual(8);
  });

  test('moves at most a given number', async () => {
    // The first valid timetable leaves much to gain by a few moves.
    const result = await solve(school, {
      ...options(),
      from: (await solve(school, { threads: 1, firstValid: true })).best!.timetable,
      maxMoves: 6,
      weights: { teacherGaps: 0, earlyStart: 5 },
    });
    expect(result.status).toBe('SOLVED');
    expect(moved(result).length).toBeGreaterThan(0);
    expect(moved(result).length).toBeLessThanOrEqual(6);
    expect((await solve(changed(), { ...options(), maxMoves: 0 })).status).not.toBe('SOLVED');
  });

  test('moves only the sessions of chosen classes', async () => {
    const result = await solve(changed(), { ...options(), onlyClasses: ['9a', '9b'] });
    expect(result.status).toBe('SOLVED');
    const lessons = moved(result).map(({ lesson }) => lesson);
    expect(lessons).toContain('9a-geography');
    expect(lessons.filter((lesson) => !lesson.startsWith('9'))).toEqual([]);
    expect(
      (await solve(changed(), { ...options(), onlyClasses: ['5a'] })).explanation!.conflicts[0],
    ).toMatchObject({ lessons: ['9a-geography'], rules: ['blocked', 'staysPut'] });
  });
});

test('a run with a stall limit ends by itself, without a proof', async () => {
  const { status, best, bound } = await solve(example(), {
    timeLimit: NO_TIME_LIMIT,
    threads: 1,
    stallLimit: 0.01,
  });
  expect(status).toBe('SOLVED');
  expect(bound ?? 0).toBeLessThan(best!.evaluation.cost);
});

test('the check of the running cost passes on a real run, and names both figures where they differ', async () => {
  expect((await solve(example(), { threads: 1, firstValid: true, checkCosts: true })).status).toBe('SOLVED');
  const search = new Search(compile(small({ lessons: [{ id: 'x' }] })), 1, 0);
  search.advance(0);
  (search as any).timetable.ledger.breaches++;
  expect(() => search.checkCosts()).toThrow(/the search counts 1 breaches .* but the evaluator 0/);
});

test('a gap is given only where the bound is at least half the cost', () => {
  expect([10, 8, 5, 4, 0].map((bound) => gapOf(10, bound))).toEqual([0, 0.2, 0.5, undefined, undefined]);
});
