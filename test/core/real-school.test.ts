import { evaluate, exportTimetable, quickCheck, solve, writeSchool } from '../../src';
import { judge, NO_TIME_LIMIT, places, problemsOf, slot, small, timetableOf } from '../support/schools';
import { x, y, z } from './cases/schools';

const weeks = [{ id: 'A', count: 3 }, { id: 'B' }];
const [inA, inB] = [{ weeks: ['A'] }, { weeks: ['B'] }];
const messages = ({ violations }: any) => violations.map(({ message }) => message);
const METHODS = ['auto', 'tomip', 'himip', 'semip'] as const;
const solved = async (fields: object, method: (typeof METHODS)[number]) =>
  (await solve(small(fields), { method, iterations: 1, threads: 1, timeLimit: NO_TIME_LIMIT })).best!;

test('sessions clash, for people and rooms, only if they share a week', () => {
  const room = { roomChoices: [{ rooms: ['r'] }] };
  const school = (second: object) => ({
    weeks,
    rooms: [{ id: 'r' }],
    lessons: [
      { ...x, ...inA, ...room },
      { ...y, ...room, ...second },
    ],
  });
  expect(judge(school(inB), ['x Mon 1 r', 'y Mon 1 r']).valid).toBe(true);
  expect(judge(school({}), ['x Mon 1 r', 'y Mon 1 r']).violations).toMatchObject([
    { teachers: ['P'], weeks: ['A'], message: expect.stringContaining('(week A)') },
    { classes: ['a'], weeks: ['A'] },
    { rooms: ['r'], weeks: ['A'] },
  ]);
});

test('the cost is the mean over the kinds of week, by their counts', () => {
  const school = { weeks, lessons: [x, { ...y, ...inA, classes: ['b'] }, { ...z, classes: [] }] };
  expect(judge(school, ['x Mon 1', 'y Mon 2', 'z Mon 4']).cost).toBe((3 * 1 + 1 * 2) / 4);
});

test('standby is the same in all weeks', () => {
  const school = { weeks, lessons: [{ ...x, ...inB }], standby: [{ ...slot('Mon 1'), wanted: 1 }] };
  expect(judge(school, ['x Mon 1'], ['P Mon 1']).violations).toMatchObject([{ rule: 'clash', weeks: ['B'] }]);
});

test('a timetable for one kind of week is judged in that alone', () => {
  const school = small({
    weeks,
    lessons: [
      { ...x, ...inA },
      { ...y, ...inB },
    ],
  });
  const timetable = timetableOf(school, ['x Mon 1']);
  expect([timetable, { ...timetable, ...inA }].map((one) => evaluate(school, one).valid)).toEqual([
    false,
    true,
  ]);
});

test('a line binds its teacher only in its own weeks', () => {
  const lines = [
    { teacher: 'P', subject: 'x', classes: ['a'], ...inA },
    { teacher: 'Q', subject: 'x', classes: ['a'], ...inB },
  ];
  const school = (second: object) => ({
    weeks,
    lessons: [
      { ...x, lines },
      { ...y, classes: ['b'], ...second },
    ],
  });
  expect([inA, inB].map((second) => judge(school(second), ['x Mon 1', 'y Mon 1']).valid)).toEqual([
    false,
    true,
  ]);
});

describe('courses', () => {
  const pupils = [
    { id: 'p', class: 'a' },
    { id: 'q', class: 'a' },
  ];
  const school = {
    pupils,
    lessons: [
      { ...x, pupils: ['p'] },
      { ...y, teachers: ['Q'], pupils: ['q'] },
      { ...z, teachers: [] },
    ],
  };

  test('run side by side, but not beside a lesson of their pupils’ class', () => {
    expect(judge(school, ['x Mon 1', 'y Mon 1', 'z Mon 2']).valid).toBe(true);
    expect(judge(school, ['x Mon 1', 'y Mon 2', 'z Mon 2']).violations).toMatchObject([
      { rule: 'clash', pupils: ['q'] },
    ]);
  });

  test('keep their class busy when any pupil is', () => {
    expect(judge(school, ['z Mon 1', 'x Mon 2', 'y Mon 3']).valid).toBe(true);
    expect(messages(judge(school, ['z Mon 1', 'x Mon 2', 'y Mon 4']))).toEqual([
      'Class a has a gap on Mon in period 3.',
    ]);
  });

  test('cost their pupils’ gaps only once that goal has a weight', () => {
    const costs = [{}, { pupilGaps: 0.25 }].map(
      (weights) => judge({ ...school, weights }, ['z Mon 1', 'x Mon 2', 'y Mon 3']).cost,
    );
    expect(costs).toEqual([0, 0.25]);
  });
});

test('with a joint day, any two groups of different divisions still clash', () => {
  const pupilGroups = [1, 2, 3, 4, 5].flatMap((division) =>
    [1, 2, 3].map((group) => ({ id: `g${division}${group}`, class: 'a', division: `d${division}` })),
  );
  const lessons = pupilGroups.map(({ id }) => ({ id, classes: [], teachers: [], pupilGroups: [id] }));
  const school = small({ classes: [{ id: 'a', jointDay: true }], pupilGroups, lessons });
  for (const first of pupilGroups) {
    for (const second of pupilGroups.filter(({ id }) => id > first.id)) {
      const { violations } = evaluate(
        school,
        timetableOf(school, [`${first.id} Mon 1`, `${second.id} Mon 1`]),
      );
      expect(violations.filter(({ rule }) => rule === 'clash')).toHaveLength(
        Number(first.division !== second.division),
      );
    }
  }
});

describe.each(METHODS)('%s', (method) => {
  test('takes the doubles that it must, and no more than it may', async () => {
    const { timetable, evaluation } = await solved(
      {
        lessons: [
          { ...x, periods: 3, doubles: { max: 1 } },
          { ...y, periods: 2, doubles: { max: 0 } },
        ],
      },
      method,
    );
    expect(evaluation.valid).toBe(true);
    expect(timetable.sessions.map(({ lesson, length }) => lesson + length)).toEqual(['x2', 'x1', 'y1', 'y1']);
  });

  test('puts a session into the week that has room', async () => {
    const week = { days: ['Mon'], periods: 1 };
    const { timetable, evaluation } = await solved(
      {
        week,
        weeks,
        lessons: [
          { ...x, ...inA },
          { ...y, weekChoices: [['A'], ['B']] },
        ],
      },
      method,
    );
    expect([evaluation.valid, timetable.sessions[1].weeks]).toEqual([true, ['B']]);
  });

  test('divides a band as one', async () => {
    const course = { band: 'B1', periods: 3, classes: [] };
    const { timetable, evaluation } = await solved(
      {
        lessons: [
          { ...x, ...course },
          { ...y, ...course, teachers: ['Q'] },
        ],
      },
      method,
    );
    expect(evaluation.valid).toBe(true);
    expect(places(timetable, 'x').sort()).toEqual(places(timetable, 'y').sort());
  });
});

test('an impossible school gets its best attempt on request, with the rest unplaced', async () => {
  const school = small({ week: { days: ['Mon'], periods: 2 }, lessons: [x, y, z] });
  const { status, best } = await solve(school, { bestAttempt: true, threads: 1, timeLimit: NO_TIME_LIMIT });
  expect([
    status,
    best!.timetable.sessions.length,
    best!.evaluation.violations.map(({ rule }) => rule),
  ]).toEqual(['IMPOSSIBLE', 2, ['complete']]);
});

test('a proof names the week that it is about, and what an import has assumed', () => {
  const lessons = [
    { ...x, ...inA, assumed: 'group G meets in week A' },
    { ...y, teachers: [] },
  ];
  expect(quickCheck(small({ week: { days: ['Mon'], periods: 1 }, weeks, lessons }))[0].message).toMatch(
    /^Class a \(week A\) has 2 periods.* This rests on what the import has assumed: group G meets in week A\.$/,
  );
});

test('the school file has a lesson’s periods without sessions, and a course without pupils as such', () => {
  const { lessons } = JSON.parse(
    Buffer.from(
      writeSchool('s.json', small({ lessons: [{ ...x, periods: 3, pupils: [] }] })).bytes,
    ).toString(),
  );
  expect(lessons).toEqual([
    { id: 'x', subjects: ['x'], classes: ['a'], teachers: ['P'], pupils: [], periods: 3 },
  ]);
});

test('FET gets one week, with the sessions as they were chosen', async () => {
  const school = small({
    weeks,
    lessons: [
      { ...x, periods: 2 },
      { ...y, ...inB },
    ],
  });
  const { bytes, notes } = await exportTimetable(
    't.fet',
    school,
    timetableOf(school, ['x Mon 1-2', 'y Tue 1']),
  );
  expect(
    Buffer.from(bytes)
      .toString()
      .match(/<Duration>\d/g),
  ).toEqual(['<Duration>2']);
  expect(notes[0].message).toBe('not written for FET: all kinds of week but A');
});

test.each([
  [{ lessons: [{ ...x, weeks: ['C'] }] }, 'lessons[0].weeks[0]: unknown kind of week "C"'],
  [{ lessons: [{ ...x, pupils: ['p'] }] }, 'lessons[0].pupils[0]: unknown pupil "p"'],
  [
    { lessons: [{ ...x, periods: 3, sessions: [3] }] },
    'lessons[0].periods: cannot be given together with "sessions"',
  ],
  [
    { lessons: [{ ...x, periods: 3, doubles: { min: 2 } }] },
    'lessons[0].doubles.min: must be at most 1, not 2',
  ],
  [
    { lessons: [{ ...x, teachers: ['Q'], lines: [{ teacher: 'P' }] }] },
    'lessons[0].teachers: differs from what the lesson’s lines say; change the lines, and leave this out',
  ],
  [
    {
      lessons: [
        { ...x, band: 'B1', sessions: [1, 1, 1] },
        { ...y, band: 'B1', sessions: [2] },
      ],
    },
    'lessons[1].band: the sessions of y do not fit into those of x, the longest lesson of band B1',
  ],
  [
    { weeks: ['A', 'B'].map((id) => ({ id, dates: [{ firstDay: '2027-01-04' }] })) },
    'weeks[1].dates[0]: 2027-01-04 already lies in a week of kind A',
  ],
])('%j is refused', (fields, problem) => {
  expect(problemsOf(() => small({ weeks, ...fields }))).toEqual([problem]);
});
