import { evaluate, exportTimetable, quickCheck } from '../../src';
import { notesOf, read } from '../support/files';
import { lesson, lines, row } from '../support/gpu';
import { seeds } from '../support/random-school';
import { problemsOf } from '../support/schools';

const placed = (
  number: number,
  schoolClass: string,
  teacher: string,
  subject: string,
  time: string,
  room = '',
) => `${number},"${schoolClass}","${teacher}","${subject}",${room && `"${room}"`},${time},,`;
const inGroups = (...names: string[]) =>
  lines(...names.map((name, index) => lesson(index + 1, 1, '6c', 'A', `S${index}`, { 12: name })));
const weeksOf = ({ school }: any) => school.lessons.map(({ weeks }) => weeks?.join());
const hardOf = ({ school, timetable }: any) =>
  evaluate(school, timetable).violations.filter(({ hard }) => hard);
const gpu001 = async ({ school, timetable }: any, options?: object) =>
  Buffer.from((await exportTimetable('GPU001.TXT', school, timetable, options)).bytes)
    .toString()
    .trim()
    .split('\r\n');
const ONE_PERIOD = { days: ['Mon'], periods: 1 };

test.each([
  ['A', 'B'],
  ['WA', 'WB'],
  ['A-Woche', 'B-Woche'],
  ['UW', 'GW'],
  ['1SEM', '2SEM'],
  ['1.HJ', '2.HJ'],
  ['Lab1', 'Lab2'],
])('the groups %s and %s take turns', (first, second) => {
  const imported = read({ 'GPU002.TXT': inGroups(first, second) }, ONE_PERIOD);
  expect(weeksOf(imported)).toEqual([first, second]);
  expect(quickCheck(imported.school)).toEqual([]);
  expect(notesOf(imported, 'assumed').filter((note) => note.includes(`"${first}"`))).toHaveLength(1);
});

test('weeks and half-years together make four kinds', () => {
  const imported = read({ 'GPU002.TXT': inGroups('WA', 'WB', 'HJ1', 'HJ2', 'JAHR') });
  expect(imported.school.weeks!.map(({ id, count }) => `${id}: ${count}`)).toEqual([
    'WA HJ1: 10',
    'WB HJ1: 10',
    'WA HJ2: 10',
    'WB HJ2: 10',
  ]);
  expect(weeksOf(imported)).toEqual([
    'WA HJ1,WA HJ2',
    'WB HJ1,WB HJ2',
    'WA HJ1,WB HJ1',
    'WA HJ2,WB HJ2',
    undefined,
  ]);
});

test('a proof names the assumption about a group, and the planner can correct it', () => {
  const files = { 'GPU002.TXT': inGroups('Red', 'Blue') };
  const assumed = read(files, ONE_PERIOD);
  expect(quickCheck(assumed.school)[0].message).toMatch(/assumed: lesson group "Red" meets every week/);
  expect(assumed.mapping!.weekGroups).toEqual(['Red', 'Blue'].map((name) => ({ name, means: 'all' })));
  const mapping = {
    weekGroups: [
      { name: 'Red', means: 'A' },
      { name: 'Blue', means: 'B' },
    ],
  };
  const { school } = read(files, { ...ONE_PERIOD, mapping });
  expect([quickCheck(school), school.mapping]).toEqual([[], mapping]);
  expect(
    problemsOf(() => read(files, { mapping: { weekGroups: [{ name: 'Red', means: 'often' }] } }))[0],
  ).toMatch(/"Red" cannot mean "often"/);
});

test('groups that GPU001 shows at one time take turns', () => {
  const imported = read({
    'GPU002.TXT': inGroups('Red', 'Blue'),
    'GPU001.TXT': lines(placed(1, '6c', 'A', 'S0', '1,1'), placed(2, '6c', 'A', 'S1', '1,1')),
  });
  expect([weeksOf(imported), hardOf(imported)]).toEqual([['Red', 'Blue'], []]);
});

test('lessons with dates of their own make kinds with those dates, also where they change in mid-week', () => {
  const { school } = read(
    {
      'GPU002.TXT': lines(
        lesson(1, 1, '6c', 'A', 'M', { 15: '20270201', 16: '20270216' }),
        lesson(2, 1, '6c', 'A', 'D', { 15: '20270217', 16: '20270305' }),
      ),
      'GPU018.TXT': '"W","Winter","20270222","20270226"',
    },
    { timeZone: 'Europe/Vienna' },
  );
  expect(school.weeks).toEqual([
    { id: '2027-02-01', count: 2, dates: [{ firstDay: '2027-02-01', lastDay: '2027-02-14' }] },
    {
      id: '2027-02-15',
      count: 2,
      dates: [
        { firstDay: '2027-02-15', lastDay: '2027-02-21' },
        { firstDay: '2027-03-01', lastDay: '2027-03-07' },
      ],
    },
  ]);
  expect(school.term).toMatchObject({
    lastDay: '2027-03-05',
    timeZone: 'Europe/Vienna',
    holidays: [{ name: 'Winter' }],
  });
});

test('a GPU001 of one half-year is valid for that, and is the one that is written', async () => {
  const rows = [placed(2, '6c', 'A', 'S1', '2,1'), placed(3, '6c', 'A', 'S2', '2,2')];
  const imported = read({ 'GPU002.TXT': inGroups('SEM1', 'SEM2', 'YEAR'), 'GPU001.TXT': lines(...rows) });
  expect([imported.timetable!.weeks, hardOf(imported), await gpu001(imported)]).toEqual([['SEM2'], [], rows]);
  expect(await gpu001(imported, { week: 'SEM1' })).toEqual([rows[1]]);
  await expect(gpu001(imported, { week: 'C' })).rejects.toThrow(
    'unknown kind of week "C"; the school has SEM1 and SEM2',
  );
});

test('a coupling gives back its own rows, also where two lines have exchanged rooms', async () => {
  const taught = [
    ['6c', 'A', 'Fr', 'R1', 'R2'],
    ['6d', 'B', 'La', 'R2', 'R1'],
    ['6d', 'C', 'Fr', '', ''],
  ];
  const rows = [3, 4].flatMap((column) =>
    taught.map((line) => placed(8, line[0], line[1], line[2], `${column},1`, line[column])),
  );
  const GPU002 = lines(
    ...taught.map(([schoolClass, teacher, subject, room]) =>
      lesson(8, 2, schoolClass, teacher, subject, { 8: room }),
    ),
  );
  expect(await gpu001(read({ 'GPU002.TXT': GPU002, 'GPU001.TXT': lines(...rows) }))).toEqual(rows);
  expect(await gpu001(read({ 'GPU001.TXT': lines(...rows) }))).toEqual(rows);
});

test('the timetable of another export is refused, row by row', () => {
  const files = {
    'GPU002.TXT': lesson(1, 1, '6c', 'A', 'M'),
    'GPU001.TXT': placed(1, '9a', 'Z', 'M', '1,1'),
  };
  expect(problemsOf(() => read(files))).toEqual([
    expect.stringMatching(/^GPU001.TXT:1: lesson 1 has 9a and Z here, but is "1 6c M"/),
  ]);
});

test.each([
  ['3', '3', 0],
  ['3', '4', 1],
  ['A', 'B', 0],
  ['A', 'A', 1],
  ['A', '', 1],
])('the clash codes %j and %j make %i clashes', (first, second, clashes) => {
  const GPU002 = lines(
    lesson(1, 1, '6c', 'A', 'M', { 27: first }),
    lesson(2, 1, '6c', 'B', 'D', { 27: second }),
  );
  expect(
    hardOf(
      read({
        'GPU002.TXT': GPU002,
        'GPU001.TXT': lines(placed(1, '6c', 'A', 'M', '1,1'), placed(2, '6c', 'B', 'D', '1,1')),
      }),
    ),
  ).toHaveLength(clashes);
});

test('classes share pupils until their class group falls', () => {
  const codes = { '8a': 1, '8b': 1, fr: 2, la: 2, art: 3, '9a': 1 };
  const { school } = read({
    'GPU002.TXT': lesson(1, 1, '8a', 'A', 'M'),
    'GPU003.TXT': lines(...Object.entries(codes).map(([id, code]) => row({ 1: id, 13: code }))),
  });
  expect(school.classes.map(({ drawsFrom }) => drawsFrom?.join())).toEqual([
    undefined,
    undefined,
    '8a,8b',
    '8a,8b',
    '8a,8b,fr,la',
    undefined,
  ]);
});

test('what Untis weighs has a price, and lunch is read off the timetable', () => {
  const imported = read({
    'GPU002.TXT': lines(lesson(1, 2, '6c', 'A', 'M', { 8: 'R1', 10: 30 }), lesson(2, 1, '6c', 'A', 'D')),
    'GPU003.TXT': row({ 1: '6c', 9: 1 }),
    'GPU004.TXT': row({ 1: 'A', 9: 2 }),
    'GPU005.TXT': row({ 1: 'R1', 8: 20 }),
    'GPU001.TXT': lines(
      placed(1, '6c', 'A', 'M', '1,1', 'R1'),
      placed(1, '6c', 'A', 'M', '1,2', 'R1'),
      placed(2, '6c', 'A', 'D', '1,4'),
    ),
  });
  expect(imported.school.classes[0].limits).toMatchObject([
    { rule: 'lunchBreak', periods: { first: 3, last: 3 } },
  ]);
  expect(evaluate(imported.school, imported.timetable!)).toMatchObject({
    valid: true,
    violations: [
      { rule: 'roomCapacity', cost: 10 },
      { rule: 'teacherDayLoad', cost: 10 },
    ],
  });
});

describe('a year of courses', () => {
  const GPU002 = lines(
    ...seeds(24).map((number) => lesson(number, 3, 'Q1', `T${number}`, `S${number}`, { 42: `S${number}_Q` })),
  );

  test('without its pupils is not impossible, and the report says what to export', () => {
    const imported = read({ 'GPU002.TXT': GPU002 });
    expect([quickCheck(imported.school), imported.school.lessons[0].pupils]).toEqual([[], []]);
    expect(notesOf(imported, 'assumed').join()).toMatch(
      /missing for Q1 \(24 courses with 72 periods\).*GPU010 and GPU015/,
    );
  });

  test('gets its pupils and bands, and nothing personal', () => {
    const key = 'Pupil_One_20090131';
    const { school } = read({
      'GPU002.TXT': GPU002,
      'GPU010.TXT': row({ 1: key, 2: 'Surname', 10: 'Q1', 13: '20090131' }),
      'GPU015.TXT': lines(
        ...seeds(24).map((number) =>
          row({ 1: number < 3 ? key : `K${number}`, 2: number, 3: `S${number}`, 5: 'Q1' }),
        ),
      ),
      'GPU019.TXT': lines('"Rail",2,3,3', '"Rail",2,3,4'),
    });
    expect(school.lessons.slice(0, 4).map(({ pupils, band }) => [pupils, band])).toEqual([
      [['Pupil_One'], undefined],
      [['Pupil_One'], undefined],
      [['K3'], 'Rail'],
      [['K4'], 'Rail'],
    ]);
    expect(JSON.stringify(school)).not.toMatch(/Surname|2009/);
  });
});

test('the report has one line for a cause, with its count and a few examples', () => {
  const imported = read({
    'GPU002.TXT': lines(
      ...seeds(40).map((number) => lesson(number, 1, '6c', 'A', 'M', { 24: 'In' })),
      lesson(41, 0, '6c', 'A', 'D', { 44: 60 }),
    ),
    'README.md': 'Notes',
  });
  expect(notesOf(imported, 'leftOut')).toEqual([
    'README.md: a file that holds no school',
    'GPU002.TXT:1: 40 times, such as: lesson 1 is marked as ignored; lesson 2 is marked as ignored; lesson 3 is marked as ignored',
    'GPU002.TXT:41: lesson 41 has 60 periods a year, and no weekly ones',
  ]);
});
