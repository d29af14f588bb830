import { PRICE, type RuleCases } from '../../support/rule-tester';
import { slot } from '../../support/schools';
import { free, limit, sites, x, y } from './schools';

const week = { afternoonFrom: 4 };
const twice = { ...x, sessions: [1, 1] };
const inEitherRoom = { roomChoices: [{ rooms: ['n', 'f'] }] };
const lunch = { lunch: { first: 2, last: 3 }, lunchDayLength: 3 };

/** The goals for what pupils feel. */
export const PUPIL_CASES: [rule: string, RuleCases][] = [
  [
    'lateStarts',
    {
      school: {
        weights: { lateStarts: PRICE },
        classes: [{ id: 'a', blocked: [slot('Tue 1')] }],
        lessons: [twice],
      },
      cases: [
        [2, 'x Mon 3', 'x Tue 3'],
        [0, 'x Mon 1', 'x Tue 2'],
      ],
      sentence: 'Class a does not begin with the first period on Mon.',
    },
  ],
  [
    'lateStarts',
    {
      school: {
        week: { periodNames: ['0', '1', '2', '3', '4'] },
        weights: { lateStarts: PRICE },
        lessons: [twice],
      },
      cases: [
        [1, 'x Mon 3', 'x Tue 2'],
        [0, 'x Mon 1', 'x Tue 2'],
      ],
      sentence: 'Class a does not begin with the first period on Mon in periods 1-4.',
    },
  ],
  [
    'afternoonPeriods',
    {
      school: { week, weights: { afternoonPeriods: PRICE }, lessons: [{ ...x, sessions: [3] }] },
      cases: [
        [2, 'x Mon 3-5'],
        [0, 'x Mon 1-3'],
      ],
      sentence: 'Class a has 2 periods outside the morning on Mon in periods 4-5.',
    },
  ],
  [
    'afternoonDays',
    {
      school: { week, weights: { afternoonDays: PRICE }, lessons: [x, y] },
      cases: [
        [1, 'x Mon 4', 'y Mon 5'],
        [2, 'x Mon 4', 'y Tue 5'],
        [0, 'x Mon 3', 'y Tue 1'],
      ],
      sentence: 'Class a has afternoon lessons on Mon in periods 4-5.',
    },
  ],
  [
    'lateMainSubjects',
    {
      school: {
        week: { afternoonFrom: 5 },
        weights: { lateMainSubjects: PRICE },
        subjects: [{ id: 'x', isMain: true }, { id: 'y' }],
        lessons: [x, y],
      },
      cases: [
        [1, 'x Mon 3', 'y Tue 5'],
        [2, 'x Mon 5', 'y Tue 5'],
        [0, 'x Mon 2', 'y Tue 5'],
      ],
      sentence: 'The main subject x (Mon, period 3) lies late in the day.',
    },
  ],
  [
    'alwaysLate',
    {
      school: { week, weights: { alwaysLate: PRICE }, lessons: [twice, { ...y, classes: ['b'] }] },
      cases: [
        [1, 'x Mon 4', 'x Tue 5', 'y Mon 5'],
        [0, 'x Mon 3', 'x Tue 5', 'y Mon 5'],
      ],
      sentence: 'Lesson x meets only in the afternoon: x (Mon, period 4) and x (Tue, period 5).',
    },
  ],
  [
    'roomChanges',
    {
      school: {
        ...free,
        ...sites,
        buildings: [],
        roomGroups: [{ id: 'near' }, { id: 'far' }],
        weights: { roomChanges: PRICE },
        lessons: [x, y].map((lesson) => ({ ...lesson, ...inEitherRoom })),
      },
      cases: [
        [1, 'x Mon 1 n', 'y Mon 2 f'],
        [0, 'x Mon 1 n', 'y Mon 2 n'],
        [0, 'x Mon 1 n', 'y Mon 3 f'],
      ],
      sentence: 'Class a changes room once on Mon.',
    },
  ],
  [
    'blocksAcrossBreaks',
    {
      school: {
        week: { periods: 8, longBreaksAfter: [2, 4] },
        weights: { blocksAcrossBreaks: PRICE },
        lessons: [{ ...x, sessions: [2, 4] }],
      },
      cases: [
        [1, 'x Mon 2-3', 'x Tue 1-4'],
        [1, 'x Mon 6-7', 'x Tue 3-6'],
        [1, 'x Mon 1-2', 'x Tue 5-8'],
        [0, 'x Mon 7-8', 'x Tue 1-4'],
      ],
      sentence: 'The session x (Mon, periods 2-3) spans a long break or midday.',
    },
  ],
  [
    'courseSpread',
    {
      school: {
        weights: { courseSpread: PRICE },
        pupils: [{ id: 'p' }],
        lessons: [{ ...x, classes: [], pupils: ['p'], periods: 3, doubles: { max: 1 } }],
      },
      cases: [
        [1, 'x Mon 1-2', 'x Mon 3'],
        [0, 'x Mon 1-2', 'x Tue 3'],
      ],
      sentence: 'Lesson x meets 2 times on Mon: x (Mon, periods 1-2) and x (Mon, period 3).',
    },
  ],
  [
    'maxGapLength',
    {
      school: limit({ rule: 'maxGapLength', value: 1 }, [1, 1, 1]),
      cases: [
        [1, 'x Mon 1', 'x Mon 2', 'x Mon 5'],
        [0, 'x Mon 1', 'x Mon 3', 'x Mon 5'],
        [2, 'x Mon 1', 'x Mon 5', 'x Tue 1'],
      ],
      sentence: 'Teacher P has a gap of 2 periods on Mon, but may have one of at most 1.',
    },
  ],
  [
    'maxGapLength',
    {
      school: { ...limit({ rule: 'maxGapLength', value: 1 }, [1, 1, 1]), week: lunch },
      cases: [
        [1, 'x Mon 1', 'x Mon 4', 'x Tue 1'],
        [0, 'x Mon 1', 'x Mon 4', 'x Mon 5'],
      ],
      sentence: 'Teacher P has a gap of 2 periods on Mon, but may have one of at most 1.',
    },
  ],
  [
    'classGaps',
    {
      school: { week: lunch, rules: { oncePerDay: false }, lessons: [{ ...x, sessions: [1, 1, 1] }] },
      cases: [
        [1, 'x Mon 1', 'x Mon 3', 'x Tue 1'],
        [0, 'x Mon 1', 'x Mon 3', 'x Mon 4'],
      ],
      sentence: 'Class a has a gap on Mon in period 2.',
    },
  ],
  [
    'missedLunch',
    {
      school: { week: lunch, weights: { missedLunch: PRICE }, lessons: [{ ...x, sessions: [2] }, y] },
      cases: [
        [2, 'x Mon 2-3', 'y Mon 4'],
        [0, 'x Mon 2-3', 'y Tue 4'],
      ],
      sentence: 'Class a has no time for lunch on Mon in periods 2-3.',
    },
  ],
];
