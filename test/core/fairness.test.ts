import {
  exportSchool,
  exportTimetable,
  figures,
  parseSchool,
  readFiles,
  readInto,
  solve,
  withPreset,
} from '../../src';
import { PRESETS, withDefaultGoals } from '../../src/school/presets';
import {
  example,
  file,
  judge,
  NO_TIME_LIMIT,
  problemsOf,
  slot,
  small,
  smallFile,
  timetableOf,
} from '../support/schools';
import { free, x, y } from './cases/schools';

const METHODS = ['auto', 'tomip', 'himip', 'semip'] as const;
const twoTeachers = {
  ...free,
  lessons: [
    { ...x, sessions: [1, 1, 1, 1] },
    { ...y, sessions: [1, 1], teachers: ['Q'], classes: ['b'] },
  ],
};
const gappy = ['x Mon 1', 'x Mon 4', 'x Tue 1', 'x Tue 3', 'y Mon 1', 'y Mon 3'];

test('an escalating goal costs the square of each person’s week', () => {
  expect(judge(twoTeachers, gappy).cost).toBe(3 + 1);
  expect(judge({ ...twoTeachers, escalate: ['teacherGaps'] }, gappy).costs).toContainEqual({
    rule: 'teacherGaps',
    amount: 4,
    cost: 9 + 1,
  });
});

test.each([
  [undefined, 6],
  ['squared', 18],
  ['once', 2],
])('a limit with the escalation %s', (escalation, cost) => {
  const teachers = [{ id: 'P', limits: [{ rule: 'maxGapsPerDay', value: 0, price: 2, escalation }] }];
  expect(judge({ ...twoTeachers, teachers, weights: { teacherGaps: 0 } }, gappy).cost).toBe(cost);
});

test.each(METHODS)('%s shares out what escalates', async (method) => {
  // Two of the four periods are unwanted, and P minds them a little less than Q.
  const minding = (id: string, price: number) => ({
    id,
    timeWishes: ['Mon 1', 'Mon 4'].map((text) => ({ ...slot(text), price })),
  });
  const school = small({
    ...free,
    week: { days: ['Mon'], periods: 4 },
    weights: { teacherGaps: 0 },
    escalate: ['timeWish'],
    teachers: [minding('P', 2), minding('Q', 3)],
    lessons: [
      { ...x, sessions: [1, 1] },
      { ...y, sessions: [1, 1], teachers: ['Q'] },
    ],
  });
  const { best } = await solve(school, { method, iterations: 2, threads: 1, timeLimit: NO_TIME_LIMIT });
  expect(best!.evaluation.cost).toBe(2 + 3);
});

test.each(METHODS)('%s picks teachers within their workloads, and keeps one for a lesson', async (method) => {
  const picked = { teachers: [], teacherChoices: [['P', 'Q']] };
  const school = small({
    teachers: [
      { id: 'P', limits: [{ rule: 'workload', value: 3 }] },
      { id: 'Q', limits: [{ rule: 'workload', value: 3 }] },
    ],
    lessons: [
      { ...x, ...picked, sessions: [1, 1] },
      { ...y, ...picked, sessions: [2, 1], classes: ['b'] },
      { id: 'z' },
    ],
  });
  const { best } = await solve(school, { method, firstValid: true, threads: 1, timeLimit: NO_TIME_LIMIT });
  expect(best!.timetable.sessions.map(({ lesson, teachers }) => `${lesson} ${teachers}`)).toEqual([
    'x P',
    'x P',
    'y Q',
    'y Q',
    'z undefined',
  ]);
});

test('a picked teacher clashes with their own lessons and duties, has gaps, and is printed', async () => {
  const fields = {
    ...free,
    lessons: [x, { ...y, classes: ['b'], teachers: [], teacherChoices: [['P', 'Q']] }],
  };
  const messages = (...rest: [string[], string[]?]) =>
    judge(fields, ...rest).violations.map(({ message }) => message);
  expect(messages(['x Mon 1', 'y Mon 1 @P'])).toEqual([
    'Teacher P is needed more than once on Mon in period 1: for x (Mon, period 1) and y (Mon, period 1).',
  ]);
  expect(messages(['x Mon 1', 'y Mon 1 @Q'], ['Q Mon 1'])).toEqual([
    expect.stringMatching(/^Teacher Q is needed more than once.*standby/),
  ]);
  expect(messages(['x Mon 1', 'y Mon 1'])).toEqual([
    'The session y (Mon, period 1) needs a teacher from each of its choices, but has no teacher.',
  ]);
  expect(judge(fields, ['x Mon 1', 'y Mon 3 @P']).cost).toBe(1);
  const school = small(fields);
  const { bytes } = await exportTimetable('t.html', school, timetableOf(school, ['x Mon 1', 'y Mon 1 @Q']), {
    views: ['teacher'],
  });
  expect(Buffer.from(bytes).toString()).toContain('Teacher Q');
});

test('the figures name who is worst off, also in print', async () => {
  const school = small({
    ...twoTeachers,
    teachers: [{ id: 'Q', timeWishes: [{ ...slot('Mon 1'), price: 5 }] }],
    pupils: [{ id: 'p', class: 'b' }],
  });
  const timetable = timetableOf(school, gappy);
  expect(figures(school, timetable)).toEqual([
    { kind: 'teacher', key: 'Q', periods: 2, days: 1, gaps: 1, brokenWishes: 1, burden: 6 },
    { kind: 'teacher', key: 'P', periods: 4, days: 2, gaps: 3, brokenWishes: 0, burden: 3 },
    { kind: 'class', key: 'a', periods: 4, days: 2, gaps: 3, brokenWishes: 0, burden: 0 },
    { kind: 'class', key: 'b', periods: 2, days: 1, gaps: 1, brokenWishes: 0, burden: 0 },
    { kind: 'pupil', key: 'p', periods: 2, days: 1, gaps: 1, brokenWishes: 0, burden: 0 },
  ]);
  const { bytes } = await exportTimetable('t.html', school, timetable, { views: ['figures'] });
  expect(Buffer.from(bytes).toString()).toMatch(
    /Teachers, the worst off first.*>Q<.*>P<.*Classes, the worst off first/s,
  );
});

test('a spreadsheet starts with the balanced weights, and what was stored keeps its own', async () => {
  const sheet = file('Lessons.csv', 'Subject,Class,Teacher,Sessions\nMaths,5a,T1,1+1\n');
  expect(readFiles([sheet]).school.weights).toEqual(PRESETS.balanced.weights);
  expect(readFiles([sheet], { preset: 'fair' }).school.escalate).toContain('teacherGaps');
  expect(readInto(small(), undefined, [sheet], { preset: 'teachers' }).school.weights.teacherGaps).toBe(3);
  const stored = { name: 'school.xlsx', bytes: (await exportSchool('school.xlsx', example())).bytes };
  expect(readFiles([stored]).school.weights).toEqual(example().weights);
  expect(small().weights).toEqual({ earlyStart: 1, teacherGaps: 1, standby: 1 });
  for (const name of Object.keys(PRESETS))
    expect(parseSchool(withPreset(example(), name as any)).weights).toMatchObject(PRESETS[name].weights);
});

test('lunch lies at midday, unless the days are short or have a break for it', () => {
  const at = (hours: number[]) =>
    hours
      .map((hour) => String(hour).padStart(2, '0'))
      .map((hour) => ({ start: `${hour}:00`, end: `${hour}:50` }));
  const lunch = (week: object) => withDefaultGoals(small({ week })).week.lunch;
  expect(lunch({ periods: 6 })).toBeUndefined();
  expect(lunch({ periods: 9 })).toEqual({ first: 5, last: 7 });
  expect(lunch({ periods: 8, times: at([8, 9, 10, 11, 12, 13, 14, 15]) })).toEqual({ first: 4, last: 6 });
  expect(lunch({ periods: 8, times: at([8, 9, 10, 11, 12, 14, 15, 16]) })).toBeUndefined();
});

test('a limit is refused with a field that it does not take, an empty range, or the wrong owner', () => {
  const limits = [
    { rule: 'maxGapsPerDay', value: 1, least: 1 },
    { rule: 'periodsPerWeek', value: 1, least: 2 },
    { rule: 'workload', value: 1 },
  ];
  expect(problemsOf(() => parseSchool(smallFile({ classes: [{ id: 'a', limits }] })))).toEqual(
    ['does not apply to maxGapsPerDay', 'must be at most 1, not 2', 'workload is only for teachers'].map(
      (text) => expect.stringContaining(text),
    ),
  );
});

test('a picked teacher bears the broken wishes of their sessions, and one who cannot be picked is refused', () => {
  const school = small({
    ...free,
    lessons: [{ ...x, teachers: [], teacherChoices: [['P']] }],
    sessionRules: [
      { id: 'r', rule: 'forbiddenTimes', sessions: [{ lesson: 'x' }], slots: [slot('Mon 1')], price: 4 },
    ],
  });
  expect(figures(school, timetableOf(school, ['x Mon 1 @P']))[0]).toMatchObject({ key: 'P', burden: 4 });
  expect(problemsOf(() => timetableOf(school, ['x Mon 1 @Q']))).toEqual([
    expect.stringContaining('no lesson has Q among its choices of teacher'),
  ]);
});

test('the figures are a CSV file of their own', async () => {
  const school = small(twoTeachers);
  const write = (name: string, ...views: any[]) =>
    exportTimetable(name, school, timetableOf(school, gappy), { views });
  expect(Buffer.from((await write('t.csv', 'figures')).bytes).toString()).toMatch(
    /Kind,Short name,Periods,Days,Gaps,Broken wishes,Burden\s+Teachers,P,4,2,3,0,3\s/,
  );
  await expect(write('t.csv', 'figures', 'class')).rejects.toThrow('a CSV file of their own');
  await expect(write('t.ics', 'figures')).rejects.toThrow('a CSV file of their own');
});

test('an export says that it drops an escalation or rounds a price', async () => {
  const notes = async (name: string, fields: object) =>
    (await exportSchool(name, small({ ...twoTeachers, ...fields }))).notes.map(({ message }) => message);
  expect(await notes('s.fet', { escalate: ['teacherGaps'] })).toContainEqual(
    expect.stringContaining('that prices escalate'),
  );
  expect(await notes('s.xml', { weights: { teacherGaps: 0.1234567 } })).toContainEqual(
    expect.stringContaining('which are rounded'),
  );
});
