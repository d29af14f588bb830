import type { RuleCases } from '../../support/rule-tester';
import { slot } from '../../support/schools';
import { between, free, limit, on, x, y } from './schools';

const slots = (...texts: string[]) => texts.map(slot);
const [morning, afternoon] = [slots('Mon 1', 'Mon 2', 'Tue 1', 'Tue 2'), slots('Mon 3', 'Mon 4', 'Mon 5')];

/** The rules that count within chosen times, and the goals on the shape of days. */
export const COUNT_CASES: Record<string, RuleCases> = {
  periodsPerWindow: {
    school: limit({ rule: 'periodsPerWindow', least: 2, value: 2, windows: [morning, afternoon] }, [1, 1, 1]),
    cases: [
      [1, 'x Mon 3', 'x Mon 4', 'x Mon 5'],
      [3, 'x Mon 1', 'x Mon 3', 'x Tue 1'],
      [0, 'x Mon 1', 'x Mon 2', 'x Tue 5'],
    ],
    sentence: 'Teacher P has 3 periods on Mon in periods 3-5, but may have at most 2.',
  },
  periodsPerWeek: {
    school: limit({ rule: 'periodsPerWeek', least: 2, value: 2, windows: [morning] }, [1, 1, 1]),
    cases: [
      [1, 'x Mon 1', 'x Mon 3', 'x Mon 4'],
      [1, 'x Mon 1', 'x Mon 2', 'x Tue 1'],
      [0, 'x Mon 3', 'x Mon 4', 'x Mon 5'],
    ],
    sentence: 'Teacher P has 1 period in the week, but needs at least 2.',
  },
  windowsPerWeek: {
    school: limit({ rule: 'windowsPerWeek', least: 1, value: 1, windows: [morning, afternoon] }),
    cases: [
      [1, 'x Mon 2', 'x Mon 3'],
      [1, 'x Tue 3', 'x Tue 4'],
      [0, 'x Mon 1', 'x Tue 4'],
    ],
    sentence: 'Teacher P has lessons in 2 of the chosen times, but may have at most 1.',
  },
  gapsInWindows: {
    school: {
      ...limit({}),
      teachers: [
        {
          id: 'P',
          blocked: slots('Mon 4'),
          limits: [{ rule: 'gapsInWindows', value: 0, windows: [morning, afternoon] }],
        },
      ],
    },
    cases: [
      [1, 'x Mon 3', 'x Mon 5'],
      [0, 'x Mon 1', 'x Mon 5'],
    ],
    sentence: 'Teacher P has 1 idle period in the chosen times, but may have at most 0.',
  },
  minRestOvernight: {
    school: limit({ rule: 'minRestOvernight', value: 3 }),
    cases: [
      [2, 'x Mon 4', 'x Tue 1'],
      [0, 'x Mon 4', 'x Tue 3'],
    ],
    sentence: 'Teacher P has 1 period of rest after the lessons on Mon, but needs 3.',
  },
  minRestBetweenWeeks: {
    school: limit({ rule: 'minRestBetweenWeeks', value: 1 }),
    cases: [
      [1, 'x Mon 1', 'x Tue 5'],
      [0, 'x Mon 5', 'x Tue 1'],
    ],
    sentence: 'Teacher P has 0 periods of rest after the lessons on Tue, but needs 1.',
  },
  startsPerWindow: {
    school: on(
      { rule: 'startsPerWindow', least: 1, value: 1, windows: [morning, afternoon] },
      { sessions: [2, 1] },
    ),
    cases: [
      [2, 'x Mon 2-3', 'x Tue 1'],
      [0, 'x Mon 3-4', 'x Tue 1'],
    ],
    sentence:
      '2 of the sessions x (Mon, periods 2-3) and x (Tue, period 1) begin in one of the chosen times, but at most 1 may (rule r).',
  },
  maxSimultaneous: {
    school: between({ rule: 'maxSimultaneous', value: 1, slots: morning }),
    cases: [
      [1, 'x Mon 1', 'y Mon 1'],
      [0, 'x Mon 3', 'y Mon 3'],
      [0, 'x Mon 1', 'y Mon 2'],
    ],
    sentence:
      '2 of the sessions x (Mon, period 1) and y (Mon, period 1) meet on Mon in period 1, but at most 1 may (rule r).',
  },
  maxOccupiedPeriods: {
    school: between({ rule: 'maxOccupiedPeriods', value: 1, slots: morning }),
    cases: [
      [1, 'x Mon 1', 'y Tue 1'],
      [0, 'x Mon 1', 'y Mon 1'],
    ],
    sentence:
      'The sessions x (Mon, period 1) and y (Tue, period 1) take 2 of the chosen periods, but may take at most 1 (rule r).',
  },
  minOccupiedPeriods: {
    school: between({ rule: 'minOccupiedPeriods', value: 2, slots: morning }),
    cases: [
      [1, 'x Mon 1', 'y Mon 1'],
      [0, 'x Mon 1', 'y Tue 2'],
    ],
    sentence:
      'The sessions x (Mon, period 1) and y (Mon, period 1) take 1 of the chosen periods, but must take at least 2 (rule r).',
  },
  minSimultaneous: {
    school: between({ rule: 'minSimultaneous', value: 2, slots: morning }),
    cases: [
      [1, 'x Mon 1', 'y Mon 3'],
      [0, 'x Mon 1', 'y Mon 1'],
      [0, 'x Mon 3', 'y Mon 4'],
    ],
    sentence:
      '1 of the sessions x (Mon, period 1) and y (Mon, period 3) meet on Mon in period 1, but none or at least 2 must (rule r).',
  },
  periodsInWindows: {
    school: on({ rule: 'periodsInWindows', least: 1, value: 2, windows: [morning] }, { sessions: [2, 1] }),
    cases: [
      [1, 'x Mon 1-2', 'x Tue 1'],
      [1, 'x Mon 3-4', 'x Tue 3'],
      [0, 'x Mon 2-3', 'x Tue 1'],
    ],
    sentence:
      'The sessions x (Mon, periods 1-2) and x (Tue, period 1) have 3 periods in one of the chosen times, but may have at most 2 (rule r).',
  },
  windowsUsed: {
    school: on(
      { rule: 'windowsUsed', least: 1, value: 1, windows: [morning, afternoon] },
      { sessions: [2, 1] },
    ),
    cases: [
      [1, 'x Mon 1-2', 'x Mon 3'],
      [1, 'x Tue 3-4', 'x Tue 5'],
      [0, 'x Mon 2-3', 'x Tue 1'],
    ],
    sentence:
      'The sessions x (Mon, periods 1-2) and x (Mon, period 3) begin in 2 of the chosen times, but may in at most 1 (rule r).',
  },
  maxLessonsPerDay: {
    school: { ...between({ rule: 'maxLessonsPerDay', value: 1 }), lessons: [{ ...x, sessions: [1, 1] }, y] },
    cases: [
      [1, 'x Mon 1', 'y Mon 2', 'x Tue 1'],
      [0, 'x Mon 1', 'x Mon 2', 'y Tue 1'],
    ],
    sentence:
      'The sessions x (Mon, period 1) and y (Mon, period 2) are of 2 lessons, but at most 1 may share a day (rule r).',
  },
  oneSubjectAtATime: {
    school: {
      ...between({ rule: 'oneSubjectAtATime', sessions: ['x', 'y', 'z'].map((lesson) => ({ lesson })) }),
      lessons: [
        x,
        { ...y, teachers: ['Q'], classes: [] },
        { id: 'z', subjects: ['x'], teachers: [], classes: ['b'] },
      ],
    },
    cases: [
      [1, 'x Mon 1', 'y Mon 1', 'z Mon 2'],
      [1, 'x Mon 1', 'y Mon 1', 'z Mon 1'],
      [0, 'x Mon 1', 'y Mon 2', 'z Mon 1'],
    ],
    sentence:
      'In 1 period, sessions of different subjects meet: x (Mon, period 1), y (Mon, period 1) and z (Mon, period 2) (rule r).',
  },
  sameTimes: {
    school: {
      ...between({ rule: 'sameTimes' }),
      lessons: [
        { ...x, sessions: [2] },
        { ...y, sessions: [1, 1], teachers: ['Q'], classes: ['b'] },
      ],
    },
    cases: [
      [2, 'x Mon 1-2', 'y Mon 2', 'y Mon 3'],
      [0, 'x Mon 1-2', 'y Mon 1', 'y Mon 2'],
    ],
    sentence:
      'In 2 periods, only some of the lessons meet: x (Mon, periods 1-2), y (Mon, period 2) and y (Mon, period 3) (rule r).',
  },
  minPeriodsAfter: {
    school: between({ rule: 'minPeriodsAfter', value: 1 }),
    cases: [
      [1, 'x Mon 1', 'y Mon 2'],
      [0, 'x Mon 2', 'y Mon 1'],
      [0, 'x Mon 1', 'y Mon 3'],
    ],
    sentence:
      'The sessions x (Mon, period 1) and y (Mon, period 2) need at least 1 period between them in this order (rule r).',
  },
  singleLessonDays: {
    school: { ...free, weights: { singleLessonDays: 100 }, lessons: [x, y] },
    cases: [
      [2, 'x Mon 1', 'y Tue 1'],
      [0, 'x Mon 1', 'y Mon 2'],
    ],
    sentence: 'Teacher P has to come in for a single period on Mon.',
  },
  unevenDays: {
    school: { ...free, weights: { unevenDays: 100 }, lessons: [{ ...x, sessions: [2] }, y] },
    cases: [
      [2, 'x Mon 1-2', 'y Mon 3'],
      [0, 'x Mon 1-2', 'y Tue 1'],
    ],
    sentence: 'Class a has 3 periods on Mon, where 2 would be even.',
  },
  subjectSpread: {
    school: {
      week: { days: ['Mon', 'Tue', 'Wed'] },
      weights: { subjectSpread: 100 },
      lessons: [{ ...x, sessions: [1, 1] }],
    },
    cases: [
      [1, 'x Mon 1', 'x Tue 1'],
      [0, 'x Mon 1', 'x Wed 1'],
    ],
    sentence: 'The sessions x (Mon, period 1) and x (Tue, period 1) have no day between them.',
  },
  missedLunch: {
    school: {
      week: { lunch: { first: 3, last: 4 } },
      weights: { missedLunch: 100 },
      lessons: [{ ...x, sessions: [2] }, y],
    },
    cases: [
      [2, 'x Mon 2-3', 'y Mon 4'],
      [0, 'x Mon 2-3', 'y Mon 5'],
    ],
    sentence: 'Class a has no time for lunch on Mon in periods 3-4.',
  },
};
