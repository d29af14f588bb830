import { compile } from '../../src/problem/compile/compile';
import { toPlacement } from '../../src/problem/placement';
import { FiguresToBeat } from '../../src/solver/figures-to-beat';
import { small, timetableOf } from '../support/schools';

const GAP = ['x Mon 1', 'y Mon 5'];
const NO_GAP = ['x Mon 1', 'y Mon 2'];

function race(figuresToBeat: object, teacherGaps: number) {
  const school = small({
    lessons: [{ id: 'x' }, { id: 'y', classes: ['b'] }],
    weights: { teacherGaps },
    figuresToBeat,
  });
  const problem = compile(school);
  const figures = new FiguresToBeat(problem);
  const placed = (sessions: string[]) => toPlacement(problem, timetableOf(school, sessions)).placement;
  return {
    arrears: (sessions: string[]) => figures.arrearsOf(placed(sessions)),
    priceAfter: (sessions: string[], step: number) =>
      figures.catchUp(placed(sessions), step)?.constraints.find(({ rule }) => rule === 'teacherGaps')?.price,
  };
}

test('being behind counts ten times its price', () => {
  const { arrears } = race({ teacherGaps: 1 }, 2);
  expect([arrears(GAP), arrears(NO_GAP)]).toEqual([40, 0]);
});

test('a price rises while the run is behind, and falls back to the school’s own once it is ahead', () => {
  const { priceAfter } = race({ teacherGaps: 1 }, 2);
  const raised = priceAfter(GAP, 4)!;
  expect(raised).toBeGreaterThan(4);
  expect(priceAfter(NO_GAP, 4)).toBeLessThan(raised);
  expect(priceAfter(NO_GAP, 1000)).toBe(2);
  expect(priceAfter(NO_GAP, 4)).toBeUndefined();
});

test.each([
  [2, 24],
  [50, 200],
])('a price of %d rises to %d at most', (price, most) => {
  expect(race({ teacherGaps: 0 }, price).priceAfter(GAP, 1000)).toBe(most);
});

test('a figure that no priced rule counts is not pursued', () => {
  const { arrears, priceAfter } = race({ classDays: 1, teacherDays: 0 }, 2);
  expect([arrears(GAP), priceAfter(GAP, 4)]).toEqual([0, undefined]);
});
