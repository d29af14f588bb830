import { quickCheck, solve } from '../../src';
import { METHODS } from '../../src/solver/options';
import { example, NO_TIME_LIMIT, slot, small } from '../support/schools';

const pin = (lesson: string, start: string) => ({ lesson, length: 1, ...slot(start) });
const [x, y, z] = [{ id: 'x' }, { id: 'y' }, { id: 'z' }];
const lab = (...blocked: string[][]) => ({
  roomGroups: [{ id: 'lab' }],
  rooms: blocked.map((own, index) => ({ id: `lab${index}`, group: 'lab', blocked: own.map(slot) })),
});
const sharedTeacher = {
  lessons: [x, { ...y, classes: ['b'] }],
  fixings: [pin('x', 'Mon 1'), pin('y', 'Mon 1')],
};

test.each([
  [
    'two pins share a teacher',
    sharedTeacher,
    { lessons: ['x', 'y'], teachers: ['P'] },
    /Teacher P is needed more than once on Mon in period 1: for x .* and y/,
  ],
  [
    'pins stretch a day',
    {
      classes: [{ id: 'a', maxDayLength: 3 }],
      lessons: [x, y, z],
      fixings: [pin('x', 'Mon 1'), pin('y', 'Mon 5')],
    },
    { lessons: ['x', 'y'], classes: ['a'] },
    /to 5 periods/,
  ],
  [
    'pins need too many rooms',
    {
      ...lab([]),
      lessons: [
        { ...x, rooms: { lab: 1 } },
        { ...y, classes: ['b'], teachers: ['Q'], rooms: { lab: 1 } },
      ],
      fixings: sharedTeacher.fixings,
    },
    { roomGroups: ['lab'] },
    /need 2 rooms of group lab on Mon in period 1/,
  ],
  [
    'a teacher has too little time',
    {
      teachers: [{ id: 'P', freeDays: 1 }],
      lessons: [
        { ...x, sessions: [3] },
        { ...y, classes: ['b'], sessions: [3] },
      ],
    },
    { teachers: ['P'], rules: ['clash', 'freeDays'] },
    /6 periods of lessons, but time for only 5/,
  ],
  [
    'a class cannot fill its days',
    { classes: [{ id: 'a', minDayLength: 2 }], lessons: [x] },
    { classes: ['a'] },
    /1 period of lessons, but .* calls for 4/,
  ],
  [
    'a room group has too little time',
    {
      ...lab([]),
      lessons: [
        { ...x, sessions: [3, 3], rooms: { lab: 1 } },
        { ...y, classes: ['b'], teachers: ['Q'], sessions: [3, 3], rooms: { lab: 1 } },
      ],
    },
    { roomGroups: ['lab'] },
    /12 periods in room group lab, where only 10/,
  ],
  [
    'there are more sessions than days',
    { lessons: [{ ...x, sessions: [1, 1, 1] }] },
    { lessons: ['x'] },
    /meets 3 times a week/,
  ],
  [
    'no one room is free for a whole double',
    {
      week: { days: ['Mon'], periods: 2 },
      ...lab(['Mon 1'], ['Mon 2']),
      lessons: [{ ...x, sessions: [2], rooms: { lab: 1 } }],
    },
    { roomGroups: ['lab'] },
    /no possible start/,
  ],
  [
    'lessons that clash in a ring exceed the week',
    {
      lessons: [
        { ...x, sessions: [2, 2] },
        { ...y, sessions: [2, 2], classes: ['b'] },
        { ...z, sessions: [2, 1], classes: ['a', 'b'], teachers: ['Q'] },
      ],
    },
    { lessons: ['x', 'y', 'z'] },
    /need 11 periods, and only 10/,
  ],
])('counting shows that %s', (_, fields, named, words) => {
  expect(quickCheck(small(fields))).toMatchObject([{ ...named, message: expect.stringMatching(words) }]);
});

test.each(['auto', 'tomip', 'himip', 'semip'] as const)(
  '%s names clashing pins, and suggests relaxing them',
  async (method) => {
    const { status, explanation } = await solve(small(sharedTeacher), { method, timeLimit: NO_TIME_LIMIT });
    expect(status).toBe('IMPOSSIBLE');
    expect(explanation).toMatchObject({
      conflicts: [{ lessons: ['x', 'y'], teachers: ['P'] }],
      suggestion: { relax: ['fixing'], breaks: [expect.stringMatching(/is pinned on Mon in period 1/)] },
    });
  },
);

test.each(METHODS)('%s shrinks a conflict that counting cannot see', async (method) => {
  // x needs Monday and y needs Tuesday, so P has no free day; z has nothing to do with it.
  const away = (day: string) => [1, 2, 3, 4, 5].map((period) => ({ day, period }));
  const school = small({
    teachers: [{ id: 'P', freeDays: 1, maxGaps: 2 }],
    lessons: [
      { ...x, blocked: away('Tue') },
      { ...y, blocked: away('Mon') },
      { ...z, teachers: ['Q'] },
    ],
  });
  expect(quickCheck(school)).toEqual([]);
  // Whichever thread gets the only iteration must explain.
  const { explanation } = await solve(school, {
    method,
    threads: 2,
    iterations: 1,
    timeLimit: NO_TIME_LIMIT,
  });
  expect(explanation).toMatchObject({
    conflicts: [{ lessons: ['x', 'y'], teachers: ['P'], rules: ['blocked', 'freeDays'] }],
    suggestion: { relax: ['freeDays'] },
  });
});

test.each(METHODS)('%s finds a conflict within one class of a whole school', async (method) => {
  // In days without a free period, a single period at the sports centre always lacks a long break on one side.
  const school = example();
  const sessions = { '6a-sport': [2, 1], '6a-geography': [1] };
  school.lessons = school.lessons.map((lesson) => ({
    ...lesson,
    sessions: sessions[lesson.id] ?? lesson.sessions,
  }));
  const { status, explanation } = await solve(school, { method, threads: 1, timeLimit: NO_TIME_LIMIT });
  expect(status).toBe('IMPOSSIBLE');
  expect(explanation!.conflicts[0]).toMatchObject({
    lessons: expect.arrayContaining(['6a-sport']),
    rules: expect.arrayContaining(['classTravel']),
    classes: expect.arrayContaining(['6a']),
  });
});

test('more rooms than the room changes allow are found by counting', () => {
  const school = (days: string[]) =>
    small({
      week: { days },
      rooms: [{ id: 'n' }, { id: 'f' }],
      classes: [{ id: 'a', limits: [{ rule: 'maxRoomChangesPerDay', value: 0 }] }],
      lessons: [
        { id: 'x', roomChoices: [{ rooms: ['n'] }] },
        { id: 'y', roomChoices: [{ rooms: ['f'] }] },
      ],
    });
  expect(quickCheck(school(['Mon', 'Tue']))).toEqual([]);
  expect(quickCheck(school(['Mon']))).toMatchObject([
    {
      rooms: ['n', 'f'],
      message:
        'Class a needs 2 different rooms in 1 day, so 1 room change on one day, but the rule "Most room changes a day" allows 0.',
    },
  ]);
});

test('a conflict names the session rules that are in it', () => {
  const apart = { id: 'apart', rule: 'minDaysApart', value: 2, sessions: [{ lesson: 'x' }] };
  const school = small({ lessons: [{ id: 'x', sessions: [1, 1] }], sessionRules: [apart] });
  expect(quickCheck(school)).toMatchObject([{ sessionRules: ['apart'] }]);
});
