import { unzipSync } from 'fflate';
import { exportTemplate, InputError, quickCheck } from '../../src';
import { Random } from '../../src/common/random';
import { compile } from '../../src/problem/compile/compile';
import { evaluatePlacement } from '../../src/problem/evaluation';
import { toPlacement } from '../../src/problem/placement';
import { RULES } from '../../src/problem/rules/list';
import { timeAt } from '../../src/problem/time';
import { constraint, fetFile } from '../support/fet';
import { read } from '../support/files';
import { randomSchool, seeds } from '../support/random-school';
import { small, timetableOf } from '../support/schools';

const SIZE = { days: 3, periods: 4, lessons: 7, mostSessions: 3 };
const LEFTOVERS =
  /\b(the|and|has|but|on|for|of|rule|periods?|teacher|class|lessons?|rooms?|group|weeks?|pupil|undefined|NaN)\b/i;

test('a clash reads as a German sentence', () => {
  const school = small({ lessons: [{ id: 'x' }, { id: 'y', classes: ['b'] }] });
  const problem = compile(school);
  const { placement } = toPlacement(problem, timetableOf(school, ['x Mon 1', 'y Mon 1']));
  expect(evaluatePlacement(problem, placement, 'de').violations.map(({ message }) => message)).toEqual([
    'Lehrkraft P wird am Mo in der 1. Stunde mehrfach gebraucht: für x (Mo, 1. Stunde) und y (Mo, 1. Stunde).',
  ]);
});

test('no English is left in a German violation or conflict', () => {
  const seen = new Set<string>();
  for (const seed of seeds(200)) {
    const school = randomSchool(seed, { ...SIZE, hasFeatures: seed % 2 === 0 });
    const problem = compile(school);
    const random = new Random(seed, 0);
    const starts = problem.sessions.map(({ length }) =>
      timeAt(random.below(SIZE.days), random.below(SIZE.periods - length + 1)),
    );
    const rooms = problem.sessions.map(({ needs }) =>
      needs.flatMap((need) =>
        need.candidates.length > 0 && random.chance(0.8) ? random.pick(need.candidates) : [],
      ),
    );
    const { violations } = evaluatePlacement(problem, { starts, assigned: rooms, duties: [] }, 'de');
    for (const { rule } of violations) seen.add(rule);
    const sentences = [
      ...violations.map(({ message }) => message),
      ...quickCheck(school).map(({ german }) => german),
    ];
    expect(sentences.filter((sentence) => LEFTOVERS.test(sentence))).toEqual([]);
  }
  expect(seen.size).toBeGreaterThan(0.8 * Object.keys(RULES).length);
});

describe('a German report or refusal has no English in it', () => {
  const ENGLISH =
    /\b(the|and|has|is|of|not|must|unknown|duplicate|cell|column|field|setting|periods?|undefined|NaN)\b|\[object/i;
  /** What readers say when one value at a time is replaced by something else. */
  const sentencesOn = (files: Record<string, string>, value: RegExp): string[] => {
    const random = new Random(1, 0);
    return seeds(150).flatMap(() => {
      const name = random.pick(Object.keys(files));
      const { 0: old, index } = random.pick([...files[name].matchAll(value)]);
      const wrong = random.pick(['', 'xyz', '99', '-1', '1,000', '01. Mai', 'Mo 77', '"']);
      const text = files[name].slice(0, index) + wrong + files[name].slice(index + old.length);
      try {
        return read({ ...files, [name]: text }, { leaveOutUnsupported: true }).notes.map(
          ({ german }) => german,
        );
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return error.problems.map(
          ({ german, field, germanField = field?.replace(/^\w+[.[].*/, '') }) =>
            `${germanField ?? ''} ${german}`,
        );
      }
    });
  };
  const check = (sentences: string[], kinds: number) => {
    expect(
      sentences.filter((sentence) => ENGLISH.test(sentence.replace(/"[^"]*"|<\w+>|XML \(.*/g, ''))),
    ).toEqual([]);
    expect(new Set(sentences.map((sentence) => sentence.replace(/"[^"]*"|\d+/g, ''))).size).toBeGreaterThan(
      kinds,
    );
  };

  test('from sheets', async () => {
    const sheets = Object.entries(unzipSync((await exportTemplate('t.zip', 'de')).bytes));
    const files = Object.fromEntries(sheets.map(([name, bytes]) => [name, Buffer.from(bytes).toString()]));
    check(sentencesOn(files, /[^;"\r\n]+/g), 40);
  });

  test('from Untis', () => {
    const files = {
      'GPU001.TXT': '1,5a,P,M,R,1,1,,\n1,5a,P,M,R,2,1,,\n2,5a,Q,D,R,2,2,,',
      'GPU002.TXT': '1,2,2,2,5a,P,M,R\n2,1,1,1,5a,Q,D,R\n2,1,1,1,5b,Q,D,R',
      'GPU004.TXT': 'P,Name,,,,,,1,5,,2,1\nQ,Name',
      'GPU016.TXT': 'L,P,5,1,-3\nK,5a,1,2,3\nR,R,3,1,-1',
    };
    check(sentencesOn(files, /[^,\n]+/g), 20);
  });

  test('from FET', () => {
    const text = fetFile([
      constraint('TeachersMaxAfternoonsPerWeek', {}),
      constraint('TeacherMaxGapsPerWeek', { Teacher: 'P', Max_Gaps: 1 }),
    ]);
    check(sentencesOn({ 's.fet': text }, /(?<=>)[^<\n]+/g), 10);
  });
});
