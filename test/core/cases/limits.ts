import type { RuleCases } from '../../support/rule-tester';
import { free, limit, x, y, z } from './schools';

export const LIMIT_CASES: Record<string, RuleCases> = {
  minPeriodsPerDay: {
    school: limit({ rule: 'minPeriodsPerDay', value: 2 }),
    cases: [
      [2, 'x Mon 1', 'x Tue 1'],
      [0, 'x Mon 1', 'x Mon 2'],
    ],
    sentence: 'Teacher P has 1 period on Mon, but needs at least 2.',
  },
  maxPeriodsPerDay: {
    school: limit({ rule: 'maxPeriodsPerDay', value: 1, periods: { first: 4, last: 5 } }),
    cases: [
      [1, 'x Mon 4', 'x Mon 5'],
      [0, 'x Mon 3', 'x Mon 4'],
    ],
    sentence: 'Teacher P has 2 periods on Mon in periods 4-5, but may have at most 1.',
  },
  minDaysPerWeek: {
    school: limit({ rule: 'minDaysPerWeek', value: 2 }),
    cases: [
      [1, 'x Mon 1', 'x Mon 2'],
      [0, 'x Mon 1', 'x Tue 1'],
    ],
    sentence: 'Teacher P has lessons on 1 day, but needs at least 2.',
  },
  maxDaysPerWeek: {
    school: limit({ rule: 'maxDaysPerWeek', value: 1, periods: { first: 4, last: 5 } }),
    cases: [
      [1, 'x Mon 4', 'x Tue 5'],
      [0, 'x Mon 4', 'x Tue 3'],
    ],
    sentence: 'Teacher P is busy on 2 days in periods 4-5, but may be on at most 1.',
  },
  maxPeriodsInRow: {
    school: limit({ rule: 'maxPeriodsInRow', value: 2 }, [2, 1]),
    cases: [
      [1, 'x Mon 1-2', 'x Mon 3'],
      [0, 'x Mon 1-2', 'x Mon 4'],
      [0, 'x Mon 1-2', 'x Tue 1'],
    ],
    sentence: 'Teacher P has 3 periods in a row on Mon, but may have at most 2.',
  },
  maxSpanPerDay: {
    school: limit({ rule: 'maxSpanPerDay', value: 3 }),
    cases: [
      [1, 'x Mon 1', 'x Mon 4'],
      [0, 'x Mon 1', 'x Mon 3'],
      [2, 'x Mon 1', 'x Mon 5'],
    ],
    sentence: 'The day of teacher P on Mon spans 4 periods, but may span at most 3.',
  },
  maxGapsPerDay: {
    school: limit({ rule: 'maxGapsPerDay', value: 1 }),
    cases: [
      [1, 'x Mon 1', 'x Mon 4'],
      [0, 'x Mon 1', 'x Mon 3'],
      [2, 'x Mon 1', 'x Mon 5'],
    ],
    sentence: 'Teacher P has 2 gaps on Mon in periods 2-3, but may have at most 1 a day.',
  },
  maxGapsPerWeek: {
    school: limit({ rule: 'maxGapsPerWeek', value: 0 }),
    cases: [
      [1, 'x Mon 1', 'x Mon 3'],
      [0, 'x Mon 1', 'x Mon 2'],
      [3, 'x Tue 1', 'x Tue 5'],
    ],
    sentence: 'Teacher P has 1 gap in the week, but may have at most 0.',
  },
  maxLateStarts: {
    school: limit({ rule: 'maxLateStarts', value: 1 }),
    cases: [
      [1, 'x Mon 2', 'x Tue 2'],
      [0, 'x Mon 1', 'x Tue 2'],
      [2, 'x Mon 1', 'x Tue 4'],
    ],
    sentence: 'Teacher P starts late on 2 days, but may do so on at most 1.',
  },
  maxRoomChangesPerDay: {
    school: {
      ...free,
      rooms: [{ id: 'n' }, { id: 'f' }],
      classes: [{ id: 'a', limits: [{ rule: 'maxRoomChangesPerDay', value: 0 }] }],
      lessons: [
        { ...x, sessions: [1, 1], roomChoices: [{ rooms: ['n', 'f'] }] },
        { ...y, roomChoices: [{ rooms: ['n'] }, { rooms: ['f'] }] },
        z,
      ],
    },
    cases: [
      [1, 'x Mon 1 n', 'x Mon 4 f', 'y Tue 1 n f', 'z Tue 2'],
      [0, 'x Mon 1 n', 'z Mon 2', 'x Mon 3 n', 'y Tue 1 n f'],
      [2, 'x Mon 1 n', 'y Mon 2 n f', 'x Mon 3 n', 'z Tue 1'],
    ],
    sentence: 'Class a changes room once on Mon, but may do so at most 0 times.',
  },
  lunchBreak: {
    school: {
      classes: [{ id: 'a', limits: [{ rule: 'lunchBreak', value: 1, periods: { first: 3, last: 4 } }] }],
      lessons: [{ ...x, sessions: [2] }, y],
    },
    cases: [
      [1, 'x Mon 2-3', 'y Mon 4'],
      [0, 'x Mon 2-3', 'y Mon 5'],
    ],
    sentence: 'Class a has 0 free periods for lunch on Mon in periods 3-4, but needs 1.',
  },
};
