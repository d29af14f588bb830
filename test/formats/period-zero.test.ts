import { exportTimetable, importTimetable, readInto } from '../../src';
import { read } from '../support/files';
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
