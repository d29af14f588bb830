import { Random } from '../../src/common/random';
import { compile } from '../../src/problem/compile/compile';
import { assess } from '../../src/problem/evaluate/assess';
import { toPlacement, toTimetable } from '../../src/problem/placement';
import { timeAt } from '../../src/problem/time';
import { ConstraintWeighting } from '../../src/solver/search/constraint-weighting';
import { Doubles } from '../../src/solver/search/doubles';
import { withoutImplied } from '../../src/solver/search/implied';
import { KempeChains } from '../../src/solver/search/kempe-chains';
import { load } from '../../src/solver/search/origin';
import { Proposals } from '../../src/solver/search/proposals';
import { RatedTimetable } from '../../src/solver/search/timetable/rated-timetable';
import { TUNING } from '../../src/solver/search/tuning';
import { slot, small, timetableOf } from '../support/schools';

function begin(fields, sessions: string[]) {
  const school = small(fields);
  const timetable = new RatedTimetable(compile(school));
  load(timetable, toPlacement(timetable.problem, timetableOf(school, sessions)).placement);
  return timetable;
}

const shown = (timetable: RatedTimetable): string[] =>
  toTimetable(timetable.problem, timetable.toPlacement())
    .sessions.map(
      ({ lesson, day, period, length }) =>
        `${lesson} ${day} ${period}${length > 1 ? `-${period + length - 1}` : ''}`,
    )
    .sort();

/** The timetable after the chain that takes a lesson's session from one slot to another. */
function afterChain(timetable: RatedTimetable, lesson: string, from: string, to: string, limits = {}) {
  const { problem, state } = timetable;
  const [origin, target] = [from, to]
    .map(slot)
    .map(({ day, period }) => timeAt(problem.school.week.days.indexOf(day), period - 1));
  const session = problem.sessions.findIndex(
    (one, index) => one.lesson.id === lesson && state.start.values[index] === origin,
  );
  const chains = new KempeChains(timetable, new Doubles(state));
  Object.assign(chains.limits, { length: 20, cutAfter: 20, divides: true, joins: true }, limits);
  if (!chains.build(session, origin, target, -1)) return undefined;
  expect(timetable.settle(timetable.tryMove(chains.move), Infinity)).toBe(true);
  return shown(timetable);
}

describe('a free double', () => {
  const lessons = [{ id: 'x', periods: 2 }, { id: 'y' }];

  test('is divided when only one half is in the way', () => {
    const timetable = begin({ lessons }, ['x Mon 1-2', 'y Tue 1']);
    expect(afterChain(timetable, 'y', 'Tue 1', 'Mon 2')).toEqual(['x Mon 1', 'x Tue 1', 'y Mon 2']);
  });

  test('moves whole in a chain that does not divide', () => {
    const timetable = begin({ lessons }, ['x Mon 1-2', 'y Tue 1']);
    expect(afterChain(timetable, 'y', 'Tue 1', 'Mon 1', { divides: false })).toEqual([
      'x Tue 1-2',
      'y Mon 1',
    ]);
  });

  test('is made of two singles that are pushed side by side', () => {
    const timetable = begin({ lessons }, ['x Mon 1', 'x Tue 1', 'y Mon 2']);
    expect(afterChain(timetable, 'y', 'Mon 2', 'Tue 1')).toEqual(['x Mon 1-2', 'y Tue 1']);
  });

  test.each([
    ['Mon 1', 'Tue 2', ['x Tue 1-2', 'x Wed 1']],
    ['Tue 1', 'Wed 2', ['x Mon 1', 'x Wed 1-2']],
    ['Wed 1', 'Mon 2', ['x Mon 1-2', 'x Tue 1']],
  ])('is made of any two of three singles: %s to %s', (from, to, expected) => {
    const fields = { week: { days: ['Mon', 'Tue', 'Wed'] }, lessons: [{ id: 'x', periods: 3 }] };
    const timetable = begin(fields, ['x Mon 1', 'x Tue 1', 'x Wed 1']);
    expect(afterChain(timetable, 'x', from, to)).toEqual(expected);
    expect(timetable.ledger.breaches).toBe(0);
  });

  test('is divided in all lessons of its band', () => {
    const band = [
      { id: 'x', periods: 2, band: 'b' },
      { id: 'z', periods: 2, band: 'b', classes: ['b'], teachers: ['Q'] },
      { id: 'y' },
    ];
    const timetable = begin({ lessons: band }, ['x Mon 1-2', 'z Mon 1-2', 'y Tue 1']);
    expect(afterChain(timetable, 'y', 'Tue 1', 'Mon 2')).toEqual([
      'x Mon 1',
      'x Tue 1',
      'y Mon 2',
      'z Mon 1',
      'z Tue 1',
    ]);
  });
});

describe('a band', () => {
  const lessons = [
    { id: 'x', band: 'b' },
    { id: 'z', band: 'b', classes: ['b'], teachers: ['Q'] },
    { id: 'y' },
  ];

  test('is unplaced as a whole', () => {
    const timetable = begin({ lessons }, ['x Mon 1', 'z Mon 1', 'y Tue 1']);
    expect(afterChain(timetable, 'y', 'Tue 1', 'Mon 1', { evictions: 1, cutAfter: 0 })).toEqual(['y Mon 1']);
  });

  test('comes together when one of its parted sessions moves', () => {
    const timetable = begin({ lessons }, ['x Mon 1', 'z Mon 3', 'y Tue 1']);
    expect(afterChain(timetable, 'x', 'Mon 1', 'Mon 2')).toEqual(['x Mon 2', 'y Tue 1', 'z Mon 2']);
  });

  test('is never parted by any proposal', () => {
    const timetable = begin({ lessons: lessons.map((lesson) => ({ ...lesson, periods: 3 })) }, []);
    const random = new Random(1);
    const proposals = new Proposals(timetable, random);
    proposals.useChainSettings({ ...TUNING.repairing, evict: 0.5 });
    const seen = new Set<string>();
    for (let step = 0; step < 2000; step++) {
      const term = random.below(timetable.ledger.focus.length);
      timetable.settle(
        step % 50 ? proposals.aimedAt(term, Infinity) : proposals.clear(term, Infinity),
        Infinity,
      );
      const [x, z] = ['x', 'z'].map((id) =>
        shown(timetable).flatMap((text) => (text[0] === id ? text.slice(1) : [])),
      );
      expect(z).toEqual(x);
      seen.add(x.join());
    }
    expect(seen.size).toBeGreaterThan(50);
  });
});

test('the rules on a class’s days are left out only where its lessons fill the week and keep them', () => {
  const rulesOn = (sessions: number[], maxDayLength: number) => {
    const school = small({
      week: { periods: 2 },
      classes: [{ id: 'a', minDayLength: 1, maxDayLength }],
      lessons: [{ id: 'x', sessions }],
    });
    const { constraints, resources } = withoutImplied(compile(school));
    return constraints
      .flatMap((one) => (one.kind === 'pattern' && resources[one.resource].key === 'a' ? one.rule : []))
      .sort();
  };
  expect(rulesOn([2, 2], 2)).toEqual([]);
  expect(rulesOn([2, 2], 1)).toEqual(['longDay']);
  expect(rulesOn([2, 1], 2)).toEqual(expect.arrayContaining(['classGaps', 'shortDay']));
});

test('an unplaced session raises the weight of its lesson’s other sessions, and of no other lesson’s', () => {
  const timetable = begin({ lessons: [{ id: 'x', sessions: [1, 1] }, { id: 'y' }] }, ['x Mon 1', 'y Mon 2']);
  const { ledger, problem } = timetable;
  expect(assess(problem, timetable.toPlacement()).broken.map(({ rule }) => rule)).toEqual(['complete']);
  const weights = new ConstraintWeighting(timetable);
  const before = [...ledger.weightOf];
  weights.adjust(1, 0);
  const raised = ledger.focus.filter((_, term) => ledger.weightOf[term] > before[term]);
  expect(raised).toMatchObject([
    { about: 'start', sessions: [0] },
    { about: 'start', sessions: [1] },
  ]);
});
