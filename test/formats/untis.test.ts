import { encode } from 'iconv-lite';
import { compareTimetables, evaluate, exportTimetable, importTimetable, solve } from '../../src';
import { generateSchool } from '../../bench/generate';
import { notesOf, read } from '../support/files';
import { seeds } from '../support/random-school';
import { NO_TIME_LIMIT, problemsOf, slot, small, timetableOf } from '../support/schools';
import { lesson, lines, row } from '../support/gpu';

const GPU002 = lines(
  lesson(1, 4, '5a', 'Mül', 'M', { 28: 1, 29: 2, 24: 'aBn' }),
  lesson(2, 2, '5a', 'Mül', 'Sp', { 8: 'H1~H2', 30: 2 }),
  lesson(2, 2, '5b', 'Lo', 'Sp', { 8: 'H1' }),
);

test('GPU002 alone is enough: couplings are merged, the rest is created, and the grid is assumed', () => {
  const imported = read({ 'GPU002.TXT': GPU002 });
  expect(imported.school.week).toMatchObject({ days: ['Mon', 'Tue', 'Wed', 'Thu', 'Fri'], periods: 10 });
  expect(imported.school.lessons).toMatchObject([
    { id: '1 5a M', sessions: [2, 1, 1], periods: 4, doubles: { min: 1, max: 2 }, note: 'Untis flags: aBn' },
    {
      id: '2 5a+5b Sp',
      sessions: [2],
      teachers: ['Mül', 'Lo'],
      lines: [
        { teacher: 'Mül', rooms: ['H1'] },
        { teacher: 'Mül', rooms: ['H2'] },
        { teacher: 'Lo', rooms: ['H1'] },
      ],
    },
  ]);
  expect(notesOf(imported, 'merged')).toEqual([
    'GPU002.TXT:2: 2 rows of lesson 2, in lines 2 and 3, are one coupling',
  ]);
  expect(notesOf(imported, 'assumed').join()).toMatch(
    /does not export its time grid.*created 2 classes that no file lists: 5a and 5b/,
  );
  expect(read({ 'GPU002.TXT': GPU002 }, { days: ['Mo', 'Di'], periods: 4 }).school.week).toMatchObject({
    days: ['Mo', 'Di'],
    periods: 4,
  });
});

test('all files together, each with its own separator and encoding, give a school and its timetable', () => {
  const { school, timetable } = read({
    'gpu002.txt': encode(GPU002.replaceAll(',', ';'), 'windows-1252'),
    'GPU003.TXT': row({ 1: '5a', 2: 'Five, a', 4: 'R1', 7: 1, 8: 6, 9: 1, 10: 2 }),
    'GPU004.TXT': `\ufeff${row({ 1: 'Mül', 2: 'Surname', 3: 'private', 9: 5, 11: 2, 14: 4, 29: 'First' }).replaceAll(',', '\t')}`,
    'GPU005.TXT': lines(row({ 1: 'H1', 3: 'H3', 8: 60 }), row({ 1: 'H3', 3: 'H1' })),
    'GPU006.TXT': row({ 1: 'M', 2: 'Mathematik' }),
    'GPU016.TXT': lines(
      '"L","Mül",5,1,-3',
      '"L","Lo",1,1,-2',
      '"K","5b",1,2,3',
      '"R","H1",2,1,-3',
      '"F","Sp",1,1,-3',
      '"F","M",1,6,-1',
    ),
    'GPU001.TXT': lines(
      ...['1,1', '1,2', '2,1', '4,1'].map((time) => `1,"5a","Mül","M","R1",${time},,`),
      ...['3,1', '3,2'].flatMap((time) => [
        `2,"5a","Mül","Sp","H3",${time},,`,
        `2,"5b","Lo","Sp","H2",${time},,`,
      ]),
    ),
  });
  expect(school.teachers).toMatchObject([
    {
      id: 'Mül',
      name: 'First Surname',
      maxPeriodsPerDay: 5,
      maxGaps: 2,
      limits: [{ rule: 'maxPeriodsInRow', value: 4 }],
      blocked: [slot('Fri 1')],
    },
    { id: 'Lo', timeWishes: [{ ...slot('Mon 1'), price: 2 }] },
  ]);
  expect(JSON.stringify(school)).not.toContain('private');
  expect(school.classes).toMatchObject([
    {
      name: 'Five, a',
      homeRooms: { rooms: ['R1'] },
      minDayLength: 1,
      maxDayLength: 6,
      limits: [{ rule: 'lunchBreak', value: 1 }],
    },
    { timeWishes: [{ ...slot('Mon 2'), price: 20, wanted: true }] },
  ]);
  expect(school.rooms[0]).toMatchObject({ capacity: 60, alternatives: ['H3'], blocked: [slot('Tue 1')] });
  expect(school.lessons[1]).toMatchObject({
    blocked: [slot('Mon 1')],
    lines: [{ rooms: ['H3', 'H1'] }, { rooms: ['H2'] }, { teacher: 'Lo', rooms: ['H2', 'H1'] }],
  });
  expect(school.sessionRules).toMatchObject([{ rule: 'forbiddenTimes', price: 1, slots: [slot('Mon 6')] }]);
  expect(timetable!.sessions.map(({ day, length }) => `${day} ${length}`)).toEqual([
    'Mon 2',
    'Tue 1',
    'Thu 1',
    'Wed 2',
  ]);
  expect(evaluate(school, timetable!).valid).toBe(true);
});

test('zero or fractional periods, an open post and very long names are read, with warnings', () => {
  const imported = read({
    'GPU002.TXT': lines(
      lesson(1, 0, '5a', 'A', 'M'),
      lesson(2, 1.5, '5a', '?', 'D'),
      lesson(3, 1, '', 'A', 'x'.repeat(500)),
    ),
  });
  expect(imported.school.lessons).toMatchObject([
    { teachers: [], sessions: [1, 1] },
    { classes: [], teachers: ['A'] },
  ]);
  expect(notesOf(imported, 'leftOut')).toEqual(['GPU002.TXT:1: lesson 1 has no periods (1 row)']);
  expect(notesOf(imported, 'assumed').join()).toMatch(
    /an open post.*500 characters was cut.*states 1.5 periods, and gets 2/,
  );
});

test.each([
  ['GPU004.TXT', GPU002, /should hold teachers, but this file has lessons/],
  [
    'GPU004.TXT',
    '"5a","Five"\n"5b","Five"',
    /should hold teachers, but the lessons use its names as classes/,
  ],
  ['GPU001.TXT', '"A","Surname"', /should hold the timetable, but no row looks so/],
  ['notes.txt', 'Dear colleagues', /only one school/],
])('a wrong file as %s is named', (name, content, cause) => {
  expect(problemsOf(() => read({ 'GPU002.TXT': GPU002, [name]: content }))).toEqual([
    expect.stringMatching(new RegExp(`^${name}: .*${cause.source}`)),
  ]);
});

test('an empty or zero weekday is refused with file and line', () => {
  const files = {
    'GPU002.TXT': GPU002,
    'GPU001.TXT': '1,"5a","Mül","M",,1,1\n1,"5a","Mül","M",,,2',
    'GPU016.TXT': '"L","Lo",0,1,-3',
  };
  expect(problemsOf(() => read(files))).toEqual([
    'GPU001.TXT:2: field 6: the weekday is empty; it must be 1 to 7',
    'GPU016.TXT:1: field 3: the weekday is "0"; it must be 1 to 7',
  ]);
});

test('no lesson of a class’s second group vanishes, and every row is accounted for', () => {
  const imported = read({
    'GPU002.TXT': lines(
      lesson(1, 2, '5a', 'A', 'Sp', { 42: 'girls' }),
      lesson(2, 2, '5a', 'B', 'Sp', { 42: 'boys' }),
      lesson(3, 1, '5a', 'C', 'Mu', { 42: 'choir' }),
      lesson(3, 1, '5b', 'C', 'Mu'),
      lesson(4, 0, '5a', 'A', 'M'),
    ),
  });
  expect(imported.school.lessons).toMatchObject([
    { classes: [], pupilGroups: ['5a/girls'] },
    { pupilGroups: ['5a/boys'] },
    { classes: ['5a', '5b'] },
  ]);
  expect(notesOf(imported, 'read')).toContain(
    'GPU002.TXT: 5 rows make 3 lessons: 1 merged into couplings, 1 left out',
  );
  expect(notesOf(imported, 'merged').join()).toMatch(/the lessons of group choir take all of class 5a/);
});

test.each(seeds(3))('a timetable reads back from GPU001 (seed %i)', async (seed) => {
  const school = generateSchool(4, seed);
  const { timetable } = (
    await solve(school, { firstValid: true, seed, threads: 1, timeLimit: NO_TIME_LIMIT })
  ).best!;
  const { bytes } = await exportTimetable('GPU001.TXT', school, timetable);
  const back = importTimetable({ name: 'any.txt', bytes }, school);
  const periods = ({ sessions }) =>
    sessions
      .flatMap((own) =>
        seeds(own.length).map((offset) =>
          [own.lesson, own.day, own.period + offset, own.rooms.toSorted()].join(),
        ),
      )
      .sort();
  expect(timetable.sessions.length).toBeGreaterThan(50);
  expect(periods(back.timetable)).toEqual(periods(timetable));
  expect(back.timetable.sessions).toHaveLength(timetable.sessions.length);
});

test('GPU001 keeps a lesson’s Untis number, and a name stays text', async () => {
  const school = small({ lessons: [{ id: '17', subjects: ['=A1'], sessions: [2] }] });
  const timetable = timetableOf(school, ['17 Tue 2-3']);
  const { bytes } = await exportTimetable('t.txt', school, timetable);
  expect(Buffer.from(bytes).toString()).toBe('17,"a","P","\'=A1",,2,2,,\r\n17,"a","P","\'=A1",,2,3,,\r\n');
  expect(compareTimetables(timetable, importTimetable({ name: 't.txt', bytes }, school).timetable)).toEqual(
    [],
  );
});
