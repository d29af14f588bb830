import { quickCheck } from '../../src';
import { RULES } from '../../src/problem/catalogue';
import { compile } from '../../src/problem/compile/compile';
import { evaluatePlacement } from '../../src/problem/evaluation';
import { emptyPlacement, toPlacement } from '../../src/problem/placement';
import { timeAt } from '../../src/problem/time';
import { Random } from '../../src/solver/search/random';
import { randomSchool, seeds } from '../support/random-school';
import { small, timetableOf } from '../support/schools';

const SIZE = { days: 3, periods: 4, lessons: 7, mostSessions: 3 };
const LEFTOVERS =
  /\b(the|and|has|but|on|for|of|rule|periods?|teacher|class|lessons?|rooms?|group|undefined|NaN)\b/i;

test('a clash reads as a German sentence', () => {
  const school = small({ lessons: [{ id: 'x' }, { id: 'y', classes: ['b'] }] });
  const problem = compile(school);
  const { placement } = toPlacement(problem, timetableOf(school, ['x Mon 1', 'y Mon 1']));
  expect(evaluatePlacement(problem, placement, 'de').violations.map(({ message }) => message)).toEqual([
    'Lehrkraft P wird am Mon in Stunde 1 mehrfach gebraucht: für x (Mon, Stunde 1) und y (Mon, Stunde 1).',
  ]);
});

test('no English is left in a German violation or conflict', () => {
  const seen = new Set<string>();
  for (const seed of seeds(200)) {
    const school = randomSchool(seed, SIZE);
    const problem = compile(school);
    const random = new Random(seed, 0);
    const starts = problem.sessions.map(({ length }) =>
      timeAt(random.below(SIZE.days), random.below(SIZE.periods - length + 1)),
    );
    const { violations } = evaluatePlacement(problem, { ...emptyPlacement(problem), starts }, 'de');
    for (const { rule } of violations) seen.add(rule);
    const sentences = [
      ...violations.map(({ message }) => message),
      ...quickCheck(school).map(({ german }) => german),
    ];
    expect(sentences.filter((sentence) => LEFTOVERS.test(sentence))).toEqual([]);
  }
  expect(seen.size).toBeGreaterThan(0.8 * Object.keys(RULES).length);
});
