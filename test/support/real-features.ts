import fc from 'fast-check';
import { InputError, parseSchool, type School } from '../../src';
import { between, chance, maybe, some } from './arbitraries';

export const FEATURES = [
  'weeks',
  'weekChoices',
  'periods',
  'lines',
  'pupils',
  'band',
  'alternatives',
  'drawsFrom',
  'jointDay',
  'teacherChoices',
  'workload',
];

const WEEKS = ['A', 'B', 'C'];
const PUPILS = ['p1', 'p2', 'p3'];
const ROOMS = ['r1', 'r2', 'r3'];

const line = fc.record({
  teacher: maybe(90, fc.constantFrom('P', 'Q', 'R')),
  subject: fc.constantFrom('x', 'y'),
  classes: maybe(80, some(['a', 'b'], 1, 1)),
  pupils: maybe(15, some(PUPILS, 1, 2)),
  rooms: maybe(50, some(ROOMS, 1, 2)),
  weeks: maybe(40, some(WEEKS, 1, 2)),
});

const lesson = fc.record({
  weeks: maybe(40, some(WEEKS, 1, 2)),
  weekChoices: maybe(20, fc.constantFrom([['A'], ['B']], [['A', 'C'], ['B']])),
  pupils: maybe(30, some(PUPILS, 0, 2)),
  band: maybe(30, fc.constant('band')),
  teacherChoices: maybe(40, fc.array(some(['P', 'Q', 'R'], 2, 3), { minLength: 1, maxLength: 1 })),
  teacherChangePrice: maybe(60, fc.constant(2)),
  workload: maybe(30, fc.constantFrom(1, 2.5)),
  lines: maybe(25, fc.array(line, { minLength: 1, maxLength: 2 })),
  free: maybe(
    35,
    fc.record({
      periods: between(2, 3),
      doubles: fc.record({
        min: maybe(40, between(0, 1)),
        max: maybe(40, between(0, 1)),
        minPrice: maybe(50, fc.constant(3)),
        maxPrice: maybe(50, fc.constant(4)),
      }),
    }),
  ),
});

/** What a real school has beyond one week of whole classes. */
export const features = (lessons: number) =>
  fc.record({
    lessons: fc.array(lesson, { minLength: lessons, maxLength: lessons }),
    pupilGaps: maybe(50, fc.constant(0.5)),
    teacherDays: maybe(30, fc.constant(2)),
    goals: fc.record(
      Object.fromEntries(
        [
          'singleLessonDays',
          'unevenDays',
          'subjectSpread',
          'missedLunch',
          'lateStarts',
          'afternoonPeriods',
          'afternoonDays',
          'alwaysLate',
          'roomChanges',
          'blocksAcrossBreaks',
          'courseSpread',
        ].map((goal) => [goal, maybe(30, between(1, 3))]),
      ),
    ),
    lunch: maybe(30, fc.constant({ first: 2, last: 3 })),
    lunchDayLength: maybe(50, fc.constant(3)),
    alternatives: maybe(50, some(['r2', 'r3'], 1, 2)),
    drawsFrom: chance(30),
    jointDay: chance(30),
  });

/** Adds each feature in turn, unless the school would then be ill-formed. */
export function withFeatures(plain: School, drawn: any): School {
  let school: any = parseSchool({
    ...plain,
    weeks: WEEKS.map((id, index) => ({ id, count: index === 0 ? 2 : 1 })),
    pupils: [{ id: 'p1', class: 'a', pupilGroups: ['a1'] }, { id: 'p2', class: 'b' }, { id: 'p3' }],
    week: {
      ...plain.week,
      lunch: drawn.lunch,
      lunchDayLength: drawn.lunchDayLength,
      afternoonFrom: plain.week.periods,
    },
    weights: { ...plain.weights, ...drawn.goals, pupilGaps: drawn.pupilGaps, teacherDays: drawn.teacherDays },
  });
  const change = (list: string, index: number, fields: object) => {
    try {
      school = parseSchool(
        JSON.parse(
          JSON.stringify({
            ...school,
            [list]: school[list].with(index, { ...school[list][index], ...fields }),
          }),
        ),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  };
  change('rooms', 0, { alternatives: drawn.alternatives });
  if (drawn.drawsFrom) change('classes', 1, { drawsFrom: ['a'] });
  if (drawn.jointDay) {
    change('pupilGroups', 2, { blocked: [], limits: [], timeWishes: [] });
    change('classes', 0, { jointDay: true });
  }
  plain.lessons.forEach((_, index) => {
    const { free, lines, ...fields } = drawn.lessons[index];
    if (free) change('lessons', index, { ...free, sessions: [] });
    if (lines) change('lessons', index, { lines, subjects: [], classes: [], pupilGroups: [], teachers: [] });
    for (const [field, value] of Object.entries(fields))
      if (value) change('lessons', index, { [field]: value });
  });
  return school;
}

export function featuresOf({ lessons, rooms, classes }: School): string[] {
  return FEATURES.filter((feature) => [...lessons, ...rooms, ...classes].some((entry) => entry[feature]));
}
