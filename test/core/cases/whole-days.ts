import type { RuleCases } from '../../support/rule-tester';
import { between, free, limit, sites, x, y } from './schools';

const week = { days: ['M1', 'M2', 'T1', 'T2', 'W1'], periods: 3 };
const halves = (school: object) => ({ ...school, week });
const moving = (rule: string) =>
  halves({
    ...free,
    ...sites,
    teachers: [{ id: 'P', limits: [{ rule, value: 0 }] }],
    relax: { classTravel: 0, teacherTravel: 0 },
    lessons: [
      { ...x, rooms: { near: 1 } },
      { ...y, rooms: { far: 1 } },
    ],
  });
const moves: RuleCases['cases'] = [
  [1, 'x M1 1 n', 'y M2 3 f'],
  [1, 'x W1 1 n', 'y W1 3 f'],
  [0, 'x M2 1 n', 'y T1 1 f'],
];

/** The rules for weeks that list mornings and afternoons as their days. */
export const WHOLE_DAY_CASES: Record<string, RuleCases> = {
  periodsPerWholeDay: {
    school: halves(limit({ rule: 'periodsPerWholeDay', least: 2, value: 2 }, [1, 1, 1, 1])),
    cases: [
      [2, 'x M1 1', 'x M1 2', 'x M2 1', 'x M2 3'],
      [2, 'x M1 1', 'x M2 1', 'x T1 1', 'x W1 1'],
      [0, 'x M1 1', 'x M2 1', 'x W1 1', 'x W1 2'],
    ],
    sentence: 'Teacher P has 4 periods on M1 and its afternoon, but may have at most 2.',
  },
  maxSpanPerWholeDay: {
    school: halves(limit({ rule: 'maxSpanPerWholeDay', value: 2 })),
    cases: [
      [2, 'x M1 2', 'x M2 2'],
      [1, 'x T2 1', 'x T2 3'],
      [0, 'x M1 3', 'x M2 1'],
      [0, 'x M2 1', 'x T1 3'],
    ],
    sentence: 'The lessons of teacher P span 4 periods on M1 and its afternoon, but may span at most 2.',
  },
  maxGapsPerWholeDay: {
    school: {
      ...limit({ rule: 'maxGapsPerWholeDay', value: 1 }),
      week: { ...week, blocked: [{ day: 'T1', period: 3 }] },
    },
    cases: [
      [1, 'x M1 2', 'x M2 2'],
      [0, 'x T1 2', 'x T2 2'],
      [0, 'x M2 1', 'x T1 2'],
    ],
    sentence: 'Teacher P has 2 gaps on M1 and its afternoon, but may have at most 1.',
  },
  maxWholeDayGapsPerWeek: {
    school: halves(limit({ rule: 'maxWholeDayGapsPerWeek', value: 1 }, [1, 1, 1, 1])),
    cases: [
      [1, 'x M1 2', 'x M2 1', 'x W1 1', 'x W1 3'],
      [0, 'x M1 2', 'x M2 1', 'x T2 1', 'x W1 3'],
    ],
    sentence: 'Teacher P has 2 gaps in the whole days of the week, but may have at most 1.',
  },
  wholeDaysPerWeek: {
    school: halves(limit({ rule: 'wholeDaysPerWeek', least: 2, value: 2 }, [1, 1, 1])),
    cases: [
      [1, 'x M2 1', 'x T1 1', 'x W1 1'],
      [1, 'x M1 1', 'x M2 1', 'x M2 2'],
      [0, 'x M1 1', 'x M2 1', 'x T2 1'],
    ],
    sentence: 'Teacher P has lessons on 3 whole days, but may have at most 2.',
  },
  maxDaysWithBothHalves: {
    school: halves(limit({ rule: 'maxDaysWithBothHalves', value: 1 }, [1, 1, 1, 1])),
    cases: [
      [1, 'x M1 1', 'x M2 1', 'x T1 1', 'x T2 1'],
      [0, 'x M2 1', 'x T1 1', 'x T2 1', 'x W1 1'],
    ],
    sentence: 'Teacher P has lessons in both halves of 2 days, but may on at most 1.',
  },
  minRestAtMidday: {
    school: halves(limit({ rule: 'minRestAtMidday', value: 2 })),
    cases: [
      [1, 'x M1 3', 'x M2 2'],
      [0, 'x M1 2', 'x M2 2'],
      [0, 'x M2 3', 'x T1 1'],
    ],
    sentence: 'Teacher P has 1 period of rest after the lessons on M1, but needs 2.',
  },
  maxRoomChangesPerWholeDay: {
    school: moving('maxRoomChangesPerWholeDay'),
    cases: moves,
    sentence: 'Teacher P changes room once on M1 and its afternoon, but may do so at most 0 times.',
  },
  maxBuildingChangesPerWholeDay: {
    school: moving('maxBuildingChangesPerWholeDay'),
    cases: moves,
    sentence: 'Teacher P changes building once on M1 and its afternoon, but may do so at most 0 times.',
  },
  minWholeDaysApart: {
    school: halves(between({ rule: 'minWholeDaysApart', value: 1 })),
    cases: [
      [1, 'x M1 1', 'y M2 1'],
      [0, 'x M2 1', 'y T1 1'],
    ],
    sentence: 'The sessions x (M1, period 1) and y (M2, period 1) must be on different whole days (rule r).',
  },
  maxWholeDaysApart: {
    school: halves(between({ rule: 'maxWholeDaysApart', value: 1 })),
    cases: [
      [1, 'x M2 1', 'y W1 1'],
      [0, 'x M1 1', 'y T2 1'],
    ],
    sentence:
      'The sessions x (M2, period 1) and y (W1, period 1) must be at most 1 whole day apart (rule r).',
  },
  sameHalfIfSameDay: {
    school: halves(between({ rule: 'sameHalfIfSameDay' })),
    cases: [
      [1, 'x M1 3', 'y M2 1'],
      [0, 'x M1 1', 'y M1 3'],
      [0, 'x M2 1', 'y T1 1'],
    ],
    sentence:
      'The sessions x (M1, period 3) and y (M2, period 1) must not lie in both halves of one day (rule r).',
  },
};
