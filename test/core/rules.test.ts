import { RULES } from '../../src/problem/rules/list';
import { judge, slot } from '../support/schools';

const [x, y, z] = [{ id: 'x' }, { id: 'y' }, { id: 'z' }];
const free = { rules: { oncePerDay: false, noClassGaps: false } };
const sites = {
  buildings: [{ id: 'main' }, { id: 'annex' }],
  roomGroups: [
    { id: 'near', building: 'main' },
    { id: 'far', building: 'annex' },
  ],
  rooms: [
    { id: 'n', group: 'near', capacity: 20 },
    { id: 'f', group: 'far' },
  ],
};
const travelling = (second: object) => ({
  ...sites,
  lessons: [
    { ...x, rooms: { near: 1 } },
    { ...y, rooms: { far: 1 }, ...second },
  ],
});
const limit = (own: object, sessions = [1, 1]) => ({
  ...free,
  teachers: [{ id: 'P', limits: [own] }],
  lessons: [{ ...x, sessions }],
});
const between = (own: object, second = { teachers: ['Q'], classes: ['b'] }) => ({
  ...free,
  lessons: [x, { ...y, ...second }],
  sessionRules: [{ id: 'r', sessions: [{ lesson: 'x' }, { lesson: 'y' }], ...own }],
});
const on = (own: object, lesson: object = {}) => ({
  ...free,
  ...sites,
  lessons: [{ ...x, ...lesson }],
  sessionRules: [{ id: 'r', sessions: [{ lesson: 'x' }], ...own }],
});
const gappy = (teacher: object) => ({ ...free, teachers: [{ id: 'P', ...teacher }], lessons: [x, y] });

/** For each rule: a school, a timetable that keeps it, one that breaks only it, and what a planner is told. */
const CASES: Record<string, [school: object, kept: string[], broken: string[], message: string]> = {
  complete: [
    { lessons: [x] },
    ['x Mon 1'],
    [],
    'There is no place in the timetable for x (a session of 1 period).',
  ],
  clash: [
    { lessons: [x, { ...y, classes: ['b'] }] },
    ['x Mon 1', 'y Mon 2'],
    ['x Mon 1', 'y Mon 1'],
    'Teacher P is needed more than once on Mon in period 1: for x (Mon, period 1) and y (Mon, period 1).',
  ],
  rooms: [
    { ...sites, lessons: [{ ...x, rooms: { near: 1 } }] },
    ['x Mon 1 n'],
    ['x Mon 1 f'],
    'The session x (Mon, period 1) needs 1 room of group near, but has f.',
  ],
  blocked: [
    { classes: [{ id: 'a', blocked: [slot('Mon 2')] }], lessons: [{ ...x, sessions: [2] }] },
    ['x Mon 3-4'],
    ['x Mon 1-2'],
    'Class a is blocked on Mon in period 2, but is needed for x (Mon, periods 1-2).',
  ],
  classGaps: [
    { lessons: [x, { ...y, teachers: ['Q'] }] },
    ['x Mon 1', 'y Mon 2'],
    ['x Mon 1', 'y Mon 4'],
    'Class a has a gap on Mon in periods 2-3.',
  ],
  oncePerDay: [
    { subjects: [{ id: 'x' }, { id: 'y', family: 'x' }], lessons: [x, y] },
    ['x Mon 1', 'y Tue 1'],
    ['x Mon 1', 'y Mon 2'],
    'Class a has x 2 times on Mon: x (Mon, period 1) and y (Mon, period 2).',
  ],
  oncePerDayLimit: [
    { relax: { oncePerDay: 0 }, lessons: [{ ...x, sessions: [1, 1, 1] }] },
    ['x Mon 1', 'x Mon 2', 'x Tue 1'],
    ['x Mon 1', 'x Mon 2', 'x Mon 3'],
    'Class a has x 3 times on Mon, but may have it at most 2 times: x (Mon, period 1), x (Mon, period 2) and x (Mon, period 3).',
  ],
  splitLimits: [
    { lessons: [{ ...x, sessions: [1, 1], split: { maxPerDay: 2, maxDays: 1 } }] },
    ['x Mon 1', 'x Mon 2'],
    ['x Mon 1', 'x Tue 1'],
    'The split lesson x meets on 2 days, but may meet on at most 1.',
  ],
  splitTogether: [
    { lessons: [{ ...x, sessions: [1, 1], split: { maxPerDay: 2, together: true } }] },
    ['x Mon 1', 'x Mon 2'],
    ['x Mon 1', 'x Tue 1'],
    'The split lesson x has 1 session on Mon, but needs 2 on each day that it meets.',
  ],
  edge: [
    { lessons: [x, { ...y, edge: true }, z] },
    ['x Mon 1', 'z Mon 2', 'y Mon 3'],
    ['x Mon 1', 'y Mon 2', 'z Mon 3'],
    'The edge session y (Mon, period 2) is neither first nor last in the day of class a.',
  ],
  fixing: [
    { lessons: [x], fixings: [{ lesson: 'x', length: 1, ...slot('Tue 2') }] },
    ['x Tue 2'],
    ['x Mon 1'],
    'Lesson x is pinned on Tue in period 2, but the timetable has x (Mon, period 1).',
  ],
  classTravel: [
    { ...travelling({ teachers: ['Q'] }), week: { longBreaksAfter: [2] } },
    ['x Mon 2 n', 'y Mon 3 f'],
    ['x Mon 1 n', 'y Mon 2 f'],
    'Class a has to change building without a long break between x (Mon, period 1) and y (Mon, period 2).',
  ],
  teacherTravel: [
    travelling({ classes: ['b'] }),
    ['x Mon 1 n', 'y Mon 3 f'],
    ['x Mon 1 n', 'y Mon 2 f'],
    'Teacher P has to change building without a long break between x (Mon, period 1) and y (Mon, period 2).',
  ],
  freeDays: [
    gappy({ freeDays: 1 }),
    ['x Mon 1', 'y Mon 2'],
    ['x Mon 1', 'y Tue 1'],
    'Teacher P has 0 free days, but needs 1.',
  ],
  doubleAcrossBreak: [
    { week: { longBreaksAfter: [2] }, rules: { keepDoublesWhole: true }, lessons: [{ ...x, sessions: [2] }] },
    ['x Mon 1-2'],
    ['x Mon 2-3'],
    'The double x (Mon, periods 2-3) spans a long break.',
  ],
  teacherDayLoad: [
    gappy({ maxPeriodsPerDay: 1 }),
    ['x Mon 1', 'y Tue 1'],
    ['x Mon 1', 'y Mon 2'],
    'Teacher P has 2 periods on Mon, but may have at most 1.',
  ],
  shortDay: [
    { classes: [{ id: 'a', minDayLength: 1 }], lessons: [x, y] },
    ['x Mon 1', 'y Tue 1'],
    ['x Mon 1', 'y Mon 2'],
    'Class a has 0 periods on Tue, but needs at least 1.',
  ],
  longDay: [
    { classes: [{ id: 'a', maxDayLength: 1 }], lessons: [x, y] },
    ['x Mon 1', 'y Tue 1'],
    ['x Mon 1', 'y Mon 2'],
    'Class a has 2 periods on Mon, but may have at most 1.',
  ],
  latestStart: [
    { classes: [{ id: 'a', latestStart: 1, blocked: [slot('Tue 1')] }], lessons: [x] },
    ['x Tue 2'],
    ['x Mon 2'],
    'Class a starts on Mon in period 2, but must start by period 1.',
  ],
  teacherMaxGaps: [
    gappy({ maxGaps: 1, blocked: [slot('Tue 2')] }),
    ['x Tue 1', 'y Tue 4'],
    ['x Mon 1', 'y Mon 4'],
    'Teacher P has 2 gaps in the week, but may have at most 1.',
  ],
  teacherExtraGaps: [
    { ...gappy({ maxGaps: 0, maxExtraGaps: 1 }), relax: { teacherMaxGaps: 5 } },
    ['x Mon 1', 'y Mon 3'],
    ['x Mon 1', 'y Mon 4'],
    'Teacher P has 2 gaps in the week, but may have at most 1.',
  ],
  coreTime: [
    { week: { days: ['Mon'], coreTime: { first: 2, last: 2 } }, lessons: [{ ...x, classes: ['a', 'b'] }] },
    ['x Mon 2'],
    ['x Mon 1'],
    'Class a has no lesson on Mon in period 2, which is core time.',
  ],
  minPeriodsPerDay: [
    limit({ rule: 'minPeriodsPerDay', value: 2 }),
    ['x Mon 1', 'x Mon 2'],
    ['x Mon 1', 'x Tue 1'],
    'Teacher P has 1 period on Mon, but needs at least 2.',
  ],
  maxPeriodsPerDay: [
    limit({ rule: 'maxPeriodsPerDay', value: 1, periods: { first: 4, last: 5 } }),
    ['x Mon 3', 'x Mon 4'],
    ['x Mon 4', 'x Mon 5'],
    'Teacher P has 2 periods on Mon in periods 4-5, but may have at most 1.',
  ],
  minDaysPerWeek: [
    limit({ rule: 'minDaysPerWeek', value: 2 }),
    ['x Mon 1', 'x Tue 1'],
    ['x Mon 1', 'x Mon 2'],
    'Teacher P has lessons on 1 day, but needs at least 2.',
  ],
  maxDaysPerWeek: [
    limit({ rule: 'maxDaysPerWeek', value: 1, periods: { first: 4, last: 5 } }),
    ['x Mon 4', 'x Tue 3'],
    ['x Mon 4', 'x Tue 5'],
    'Teacher P is busy on 2 days in periods 4-5, but may be on at most 1.',
  ],
  maxPeriodsInRow: [
    limit({ rule: 'maxPeriodsInRow', value: 2 }, [2, 1]),
    ['x Mon 1-2', 'x Mon 4'],
    ['x Mon 1-2', 'x Mon 3'],
    'Teacher P has 3 periods in a row on Mon, but may have at most 2.',
  ],
  maxSpanPerDay: [
    limit({ rule: 'maxSpanPerDay', value: 3 }),
    ['x Mon 1', 'x Mon 3'],
    ['x Mon 1', 'x Mon 4'],
    'The day of teacher P on Mon spans 4 periods, but may span at most 3.',
  ],
  maxGapsPerDay: [
    limit({ rule: 'maxGapsPerDay', value: 1 }),
    ['x Mon 1', 'x Mon 3'],
    ['x Mon 1', 'x Mon 4'],
    'Teacher P has 2 gaps on Mon in periods 2-3, but may have at most 1 a day.',
  ],
  maxGapsPerWeek: [
    limit({ rule: 'maxGapsPerWeek', value: 0 }),
    ['x Mon 1', 'x Mon 2'],
    ['x Mon 1', 'x Mon 3'],
    'Teacher P has 1 gap in the week, but may have at most 0.',
  ],
  maxLateStarts: [
    limit({ rule: 'maxLateStarts', value: 1 }),
    ['x Mon 1', 'x Tue 2'],
    ['x Mon 2', 'x Tue 2'],
    'Teacher P starts late on 2 days, but may do so on at most 1.',
  ],
  lunchBreak: [
    {
      classes: [{ id: 'a', limits: [{ rule: 'lunchBreak', value: 1, periods: { first: 3, last: 4 } }] }],
      lessons: [{ ...x, sessions: [2] }, y],
    },
    ['x Mon 2-3', 'y Mon 5'],
    ['x Mon 2-3', 'y Mon 4'],
    'Class a has 0 free periods for lunch on Mon in periods 3-4, but needs 1.',
  ],
  allowedTimes: [
    on({ rule: 'allowedTimes', slots: ['Mon 1', 'Mon 2'].map(slot) }, { sessions: [2] }),
    ['x Mon 1-2'],
    ['x Mon 2-3'],
    'The session x (Mon, periods 2-3) lies outside its allowed times (rule r).',
  ],
  allowedStarts: [
    on({ rule: 'allowedStarts', slots: [slot('Mon 1')] }, { sessions: [2] }),
    ['x Mon 1-2'],
    ['x Mon 2-3'],
    'The session x (Mon, periods 2-3) does not begin at one of its allowed starts (rule r).',
  ],
  forbiddenTimes: [
    on({ rule: 'forbiddenTimes', slots: [slot('Mon 3')] }, { sessions: [2] }),
    ['x Mon 1-2'],
    ['x Mon 2-3'],
    'The session x (Mon, periods 2-3) touches one of its forbidden times (rule r).',
  ],
  forbiddenStarts: [
    on({ rule: 'forbiddenStarts', slots: [slot('Mon 2')] }, { sessions: [2] }),
    ['x Mon 1-2'],
    ['x Mon 2-3'],
    'The session x (Mon, periods 2-3) begins at one of its forbidden starts (rule r).',
  ],
  minDaysApart: [
    between({ rule: 'minDaysApart', value: 1 }),
    ['x Mon 1', 'y Tue 1'],
    ['x Mon 1', 'y Mon 2'],
    'The sessions x (Mon, period 1) and y (Mon, period 2) must be on different days (rule r).',
  ],
  maxDaysApart: [
    between({ rule: 'maxDaysApart', value: 0 }),
    ['x Mon 1', 'y Mon 2'],
    ['x Mon 1', 'y Tue 1'],
    'The sessions x (Mon, period 1) and y (Tue, period 1) must be at most 0 days apart (rule r).',
  ],
  minPeriodsApart: [
    between({ rule: 'minPeriodsApart', value: 1 }),
    ['x Mon 3', 'y Mon 1'],
    ['x Mon 1', 'y Mon 2'],
    'The sessions x (Mon, period 1) and y (Mon, period 2) need at least 1 period between them (rule r).',
  ],
  maxSessionsPerDay: [
    between({ rule: 'maxSessionsPerDay', value: 1 }),
    ['x Mon 1', 'y Tue 1'],
    ['x Mon 1', 'y Mon 2'],
    'At most 1 of the sessions x (Mon, period 1) and y (Mon, period 2) may share a day (rule r).',
  ],
  maxCombinedPerDay: [
    between({ rule: 'maxCombinedPerDay', value: 1 }, { teachers: ['P'], classes: ['b'] }),
    ['x Mon 1', 'y Tue 1'],
    ['x Mon 1', 'y Mon 3'],
    'Teacher P has 2 periods of x (Mon, period 1) and y (Mon, period 3), but may have at most 1 a day (rule r).',
  ],
  maxCombinedInRow: [
    between({ rule: 'maxCombinedInRow', value: 1 }, { teachers: ['Q'], classes: ['a'] }),
    ['x Mon 1', 'y Mon 3'],
    ['x Mon 1', 'y Mon 2'],
    'Class a has 2 periods in a row of x (Mon, period 1) and y (Mon, period 2), but may have at most 1 (rule r).',
  ],
  adjacentIfSameDay: [
    between({ rule: 'adjacentIfSameDay' }),
    ['x Mon 2', 'y Mon 1'],
    ['x Mon 1', 'y Mon 3'],
    'The sessions x (Mon, period 1) and y (Mon, period 3) must be adjacent, as they share a day (rule r).',
  ],
  notOverlapping: [
    between({ rule: 'notOverlapping' }),
    ['x Mon 1', 'y Mon 2'],
    ['x Mon 1', 'y Mon 1'],
    'The sessions x (Mon, period 1) and y (Mon, period 1) must not overlap (rule r).',
  ],
  sameStart: [
    between({ rule: 'sameStart' }),
    ['x Mon 1', 'y Mon 1'],
    ['x Mon 1', 'y Tue 1'],
    'The sessions x (Mon, period 1) and y (Tue, period 1) must start at the same time (rule r).',
  ],
  sameDay: [
    between({ rule: 'sameDay' }),
    ['x Mon 1', 'y Mon 4'],
    ['x Mon 1', 'y Tue 1'],
    'The sessions x (Mon, period 1) and y (Tue, period 1) must be on the same day (rule r).',
  ],
  samePeriod: [
    between({ rule: 'samePeriod' }),
    ['x Mon 1', 'y Tue 1'],
    ['x Mon 1', 'y Mon 2'],
    'The sessions x (Mon, period 1) and y (Mon, period 2) must start in the same period of the day (rule r).',
  ],
  consecutive: [
    { ...between({ rule: 'consecutive' }), week: { blocked: [slot('Tue 2')] } },
    ['x Tue 1', 'y Tue 3'],
    ['x Mon 2', 'y Mon 1'],
    'The sessions x (Mon, period 2) and y (Mon, period 1) must follow each other directly, in this order (rule r).',
  ],
  grouped: [
    between({ rule: 'grouped' }),
    ['x Mon 2', 'y Mon 1'],
    ['x Mon 1', 'y Mon 3'],
    'The sessions x (Mon, period 1) and y (Mon, period 3) must be part of one unbroken block (rule r).',
  ],
  ordered: [
    between({ rule: 'ordered' }),
    ['x Mon 5', 'y Tue 1'],
    ['x Tue 1', 'y Mon 5'],
    'The sessions x (Tue, period 1) and y (Mon, period 5) must come in this order in the week (rule r).',
  ],
  orderedIfSameDay: [
    between({ rule: 'orderedIfSameDay' }),
    ['x Tue 1', 'y Mon 5'],
    ['x Mon 2', 'y Mon 1'],
    'The sessions x (Mon, period 2) and y (Mon, period 1) must come in this order, as they share a day (rule r).',
  ],
  lastInDay: [
    { ...on({ rule: 'lastInDay' }), lessons: [x, y] },
    ['y Mon 1', 'x Mon 2'],
    ['x Mon 1', 'y Mon 2'],
    'The session x (Mon, period 1) is not the last in the day of class a (rule r).',
  ],
  preferredRooms: [
    on({ rule: 'preferredRooms', rooms: ['f'] }, { roomChoices: [{ rooms: ['n', 'f'] }] }),
    ['x Mon 1 f'],
    ['x Mon 1 n'],
    'The session x (Mon, period 1) should have room f, but has n (rule r).',
  ],
  roomCapacity: [
    { ...sites, classes: [{ id: 'a', size: 21 }], lessons: [{ ...x, roomChoices: [{ rooms: ['n', 'f'] }] }] },
    ['x Mon 1 f'],
    ['x Mon 1 n'],
    'The session x (Mon, period 1) needs a room that holds all its pupils, but has n.',
  ],
};

test.each(Object.entries(CASES))('the rule %s', (rule, [school, kept, broken, message]) => {
  expect(judge(school, kept).valid).toBe(true);
  const { valid, violations } = judge(school, broken);
  const hard = violations.filter((violation) => violation.hard);
  expect(valid).toBe(false);
  expect(new Set(hard.map((violation) => violation.rule))).toEqual(new Set([rule]));
  expect(hard[0].message).toBe(message);
});

test.each([
  ['oncePerDay', 1],
  ['splitTogether', 2],
  ['edge', 1],
  ['fixing', 1],
  ['classTravel', 1],
  ['teacherTravel', 1],
  ['freeDays', 1],
  ['doubleAcrossBreak', 1],
  ['shortDay', 1],
  ['longDay', 1],
  ['teacherMaxGaps', 1],
  ['roomCapacity', 1],
])('relaxing %s charges its price %i times', (rule, amount) => {
  const [school, , broken] = CASES[rule];
  const { valid, costs, violations } = judge({ ...school, relax: { [rule]: 100 } }, broken);
  expect(valid).toBe(true);
  expect(costs).toContainEqual({ rule, amount, cost: 100 * amount });
  expect(violations[0]).toMatchObject({ rule, hard: false, cost: 100 });
});

test('early start scores 1 before the latest start, 2 in the shortest day from it on, and 3 later', () => {
  const school = {
    week: { days: ['Mon'] },
    weights: { earlyStart: 10 },
    classes: [{ id: 'a', latestStart: 2, minDayLength: 2 }],
    lessons: [{ ...x, sessions: [5] }],
  };
  expect(judge(school, ['x Mon 1-5']).cost).toBe(10 * (1 + 2 + 2 + 3 + 3));
});

test('a standby duty counts as a gap, so it is free where a gap was anyway', () => {
  const school = { ...gappy({}), weights: { standby: 5 }, standby: [{ ...slot('Mon 2'), wanted: 1 }] };
  expect(judge(school, ['x Mon 1', 'y Mon 3']).cost).toBe(1 + 5);
  expect(judge(school, ['x Mon 1', 'y Mon 3'], ['P Mon 2']).cost).toBe(1);
  expect(judge(school, ['x Mon 1', 'y Mon 3'], ['Q Mon 2']).cost).toBe(2);
});

test('standby has a least level, and cannot overlap a lesson', () => {
  const school = { lessons: [x], standby: [{ ...slot('Mon 1'), wanted: 2, maxShortfall: 1 }] };
  expect(judge(school, ['x Mon 1']).violations).toMatchObject([
    { rule: 'standbyMinimum', message: 'Standby on Mon in period 1 has 0 teachers but needs 1.' },
  ]);
  expect(judge(school, ['x Mon 1'], ['P Mon 1']).violations[0].message).toBe(
    'Teacher P is needed more than once on Mon in period 1: for x (Mon, period 1) and standby.',
  );
});

test('time wishes and home rooms have their prices', () => {
  const timeWishes = [
    { ...slot('Mon 1'), price: 2 },
    { ...slot('Tue 1'), price: 0.5, wanted: true },
  ];
  const school = {
    ...sites,
    teachers: [{ id: 'P', timeWishes, homeRooms: { rooms: ['n'], price: 4 } }],
    lessons: [x],
  };
  expect(judge(school, ['x Tue 1 n']).cost).toBe(0);
  expect(judge(school, ['x Mon 1']).violations.map(({ rule, cost }) => [rule, cost])).toEqual([
    ['homeRooms', 4],
    ['timeWish', 2],
    ['timeWish', 0.5],
  ]);
});

test('every rule of the catalogue is tested', () => {
  const elsewhere = [
    'earlyStart',
    'teacherGaps',
    'standby',
    'standbyMinimum',
    'timeWish',
    'homeRooms',
    'moved',
    'staysPut',
  ];
  expect(Object.keys(RULES).sort()).toEqual([...Object.keys(CASES), ...elsewhere].sort());
});

test('pupil groups of one division can be taught at once, and those of different divisions cannot', () => {
  const pupilGroups = [
    { id: 'french', class: 'a' },
    { id: 'latin', class: 'a' },
    { id: 'choir', class: 'a', division: 'music' },
  ];
  const pair = (second: string) => ({
    pupilGroups,
    lessons: [
      { ...x, classes: [], pupilGroups: ['french'] },
      { ...y, classes: [], teachers: ['Q'], pupilGroups: [second] },
    ],
  });
  expect(judge(pair('latin'), ['x Mon 1', 'y Mon 1']).valid).toBe(true);
  expect(judge(pair('choir'), ['x Mon 1', 'y Mon 1']).violations).toMatchObject([
    { rule: 'clash', classes: ['a'], pupilGroups: ['french', 'choir'] },
  ]);
});

test('a violation names its rooms and sessions', () => {
  const school = {
    ...sites,
    lessons: [
      { ...x, rooms: { near: 1 } },
      { ...y, rooms: { near: 1 }, classes: ['b'], teachers: ['Q'] },
    ],
  };
  expect(judge(school, ['x Tue 2 n', 'y Tue 2 n']).violations).toMatchObject([
    {
      rule: 'clash',
      rooms: ['n'],
      teachers: ['P', 'Q'],
      classes: ['a', 'b'],
      day: 'Tue',
      sessions: [{ lesson: 'x', ...slot('Tue 2') }, { lesson: 'y' }],
    },
  ]);
});

test('a surplus session, and one past the end of the day, make a timetable invalid', () => {
  expect(judge({ lessons: [x] }, ['x Mon 1', 'x Tue 1']).violations[0].message).toMatch(
    /x with length 1 on Tue in period 1 is surplus/,
  );
  expect(judge({ lessons: [{ ...x, sessions: [2] }] }, ['x Mon 5-6']).violations[0].message).toMatch(
    /runs past the end of the day/,
  );
});
