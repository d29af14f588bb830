import { unzipSync } from 'fflate';
import { evaluate, exportSchool, exportTimetable, importTimetable, readInto } from '../../src';
import { plain, read } from '../support/files';
import { lesson, lines, row } from '../support/gpu';
import { file, problemsOf } from '../support/schools';

const GPU002 = lines(lesson(1, 1, '5a', 'A', 'M'), lesson(2, 1, '5a', 'B', 'D'));
const GPU001 = lines('1,"5a","A","M",,1,0,,', '2,"5a","B","D",,2,4,,');
const EARLY = { 'GPU002.TXT': GPU002, 'GPU001.TXT': GPU001 };
const filesOf = (files: Record<string, string>) =>
  Object.entries(files).map(([name, text]) => file(name, text));

test('GPU files with a period 0 are read, and GPU001 is written with the same numbers', async () => {
  const { school, timetable } = read({ ...EARLY, 'GPU016.TXT': '"L","A",3,2,-3' });
  expect(school.week.periodNames).toEqual(['0', '1', '2', '3', '4', '5', '6', '7', '8']);
  expect(school.teachers[0].blocked).toEqual([{ day: 'Wed', period: 3 }]);
  expect(timetable!.sessions.map(({ period }) => period)).toEqual([1, 5]);
  const { bytes } = await exportTimetable('GPU001.TXT', school, timetable!);
  expect(Buffer.from(bytes).toString().trim()).toBe(GPU001);
  expect(importTimetable({ name: 'GPU001.TXT', bytes }, school).timetable).toEqual(timetable);
});

test('a time request alone shows a period 0, and the given lunch is in the school’s numbers', () => {
  const { school } = read(
    { 'GPU002.TXT': GPU002, 'GPU003.TXT': row({ 1: '5a', 9: 1 }), 'GPU016.TXT': '"K","5a",1,0,-3' },
    { lunch: { first: 4, last: 5 } },
  );
  expect(school.classes[0]).toMatchObject({
    blocked: [{ day: 'Mon', period: 1 }],
    limits: [{ periods: { first: 5, last: 6 } }],
  });
});

test.each([4, 5])('periods 0 to 4 may be given as %i', (periods) => {
  expect(read(EARLY, { periods }).school.week.periods).toBe(5);
});

test('a later export keeps the school’s numbering, or is refused', () => {
  const late = { ...EARLY, 'GPU001.TXT': GPU001.replace(',1,0,', ',1,1,') };
  const { timetable } = readInto(read(EARLY).school, undefined, filesOf(late));
  expect(timetable.sessions.map(({ period }) => period)).toEqual([2, 5]);
  expect(problemsOf(() => readInto(read(late).school, undefined, filesOf(EARLY))).join()).toMatch(
    /the files have a period 0, but the school has none/,
  );
});

describe('a school with a period 0', () => {
  const { school, timetable } = read({ ...EARLY, 'GPU016.TXT': '"L","A",1,0,-3' });
  const text = async (name: string, options = {}) =>
    Buffer.from((await exportTimetable(name, school, timetable!, options)).bytes).toString();

  test('sees its own numbers on pages, in lists and in sentences', async () => {
    const headings = (page: string) =>
      [...page.matchAll(/scope="row"[^>]*>(.*?)<\/th>/g)].map(([, one]) => one);
    expect(headings(await text('a.html', { only: ['5a'] }))).toEqual(['0', '1', '2', '3', '4']);
    expect(headings(await text('a.html', { views: ['overview'] }))[0]).toBe('Mon 0');
    expect(await text('a.csv')).toMatch(/Mon,0,1,.*\s+Tue,4,1,/);
    expect(evaluate(school, timetable!).violations[0].message).toMatch(/period 0/);
  });

  test('has them in its workbook, which reads back unchanged', async () => {
    const whole = {
      ...school,
      week: { ...school.week, longBreaksAfter: [1, 3], lunch: { first: 6, last: 7 } },
      classes: [{ ...school.classes[0], latestStart: 2 }],
    };
    const { bytes } = await exportSchool('s.zip', whole);
    const sheets = Object.values(unzipSync(bytes))
      .map((sheet) => Buffer.from(sheet).toString())
      .join();
    for (const words of ['Mon 0', '0; 2', 'Lunch from,5']) expect(sheets).toContain(words);
    expect(plain(read({ 's.zip': bytes }).school)).toEqual(plain(whole));
  });
});

test('a workbook whose period 1 is only named 0 still counts from 1', () => {
  const { school } = read({
    'Periods.csv': 'Period,Name\n1,0\n2,1\n3,2',
    'Teachers.csv': 'Short name,Blocked\nA,Mon 1',
  });
  expect(school.teachers[0].blocked).toEqual([{ day: 'Mon', period: 1 }]);
  expect(school.week.periodNames).toEqual(['0', '1', '2']);
});
