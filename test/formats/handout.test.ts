import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { unzipSync } from 'fflate';
import readExcelFile from 'read-excel-file/node';
import { exportTimetable } from '../../src';
import { eventsOf } from '../support/calendar';
import { command, written } from '../support/processes';
import { DATED, small, timetableOf } from '../support/schools';

const schoolWith = (subject = 'Maths', more = {}) =>
  small({
    ...DATED,
    rooms: [{ id: 'R1' }, { id: 'unused' }],
    pupilGroups: [
      { id: 'b1', class: 'b' },
      { id: 'b2', class: 'b' },
    ],
    lessons: [
      { id: 'x', subjects: [subject], sessions: [2, 1], roomChoices: [{ rooms: ['R1'] }] },
      { id: 'y', classes: [], pupilGroups: ['b1'], teachers: ['Q'], sessions: [2] },
      { id: 'z', classes: [], pupilGroups: ['b2'], teachers: [] },
    ],
    ...more,
  });
const SESSIONS = ['x Mon 1-2 R1', 'x Tue 3 R1', 'y Mon 1-2', 'z Mon 2'];
const write = (name: string, options?: object, school = schoolWith(), sessions = SESSIONS) =>
  exportTimetable(name, school, timetableOf(school, sessions, ['Q Tue 1']), options);
const text = async (...given: Parameters<typeof write>) =>
  Buffer.from((await write(...given)).bytes).toString();
/** Through the command, as Jest cannot load the PDF library. */
async function print(school = schoolWith()) {
  const out = written('t.pdf', '');
  const { status, stderr } = await command([
    'convert',
    written('s.json', school),
    written('t.json', timetableOf(school, SESSIONS, ['Q Tue 1'])),
    '--out',
    out,
  ]);
  return { status, stderr, pages: readFileSync(out, 'latin1').match(/\/Type \/Page\b/g)?.length };
}

const titles = (html: string) => [...html.matchAll(/<h1>(.*?)</g)].map(([, title]) => title);

test('there is a page for the overview, each class, teacher and used room, and standby', async () => {
  expect(titles(await text('t.html'))).toEqual([
    'All classes',
    'Class a',
    'Class b',
    'Teacher P',
    'Teacher Q',
    'Room R1',
    'Standby',
  ]);
  expect((await print()).pages).toBe(7);
  expect(titles(await text('t.html', { views: ['teacher'], only: ['Q'], language: 'de' }))).toEqual([
    'Lehrkraft Q',
  ]);
  await expect(write('t.html', { views: ['class'], only: ['Q'] })).rejects.toThrow('there is no class "Q"');
});

test('groups that are taught at once stand side by side', async () => {
  const html = await text('t.html', { only: ['b'] });
  expect(html).toMatch(
    /rowspan="2".*top:0.00%;height:100.00%;left:0.00%;width:50.00%.*<b>y<.*top:50.00%;height:50.00%;left:50.00%.*<b>z</,
  );
});

test('the workbook has a sheet for each page', async () => {
  const sheets = await readExcelFile(Buffer.from((await write('t.xlsx')).bytes));
  expect(sheets).toHaveLength(7);
  expect(sheets.find(({ sheet }) => sheet === 'Teacher Q')!.data.slice(2, 4)).toEqual([
    [null, 'Monday', 'Tuesday'],
    ['1\n08:00–08:45', 'y\nb1', 'Standby'],
  ]);
});

test('the CSV file has a row for each session and duty', async () => {
  const rows = parse(await text('t.csv'), { bom: true, columns: true });
  expect(rows).toHaveLength(5);
  expect(rows[0]).toMatchObject({
    Day: 'Mon',
    Period: '1',
    Length: '2',
    Start: '08:00',
    End: '09:45',
    Subjects: 'Maths',
    Classes: 'a',
    Teachers: 'P',
    Rooms: 'R1',
  });
  expect(parse(await text('t.csv', { only: ['Q'] }), { bom: true, columns: true })).toMatchObject([
    { For: 'Q', Lesson: 'y' },
    { Subjects: 'Standby' },
  ]);
});

test('a calendar keeps the clock time across the change to summer time, and skips holidays', async () => {
  expect(eventsOf((await write('t.ics', { only: ['a'] })).bytes)).toMatchObject([
    {
      summary: 'Maths',
      location: 'R1',
      minutes: 105,
      starts: ['2027-03-22T07:00', '2027-04-05T06:00', '2027-04-12T06:00'],
    },
    { minutes: 45, starts: ['2027-03-16T09:00', '2027-03-23T09:00', '2027-03-30T08:00', '2027-04-06T08:00'] },
  ]);
});

test('a session keeps its UID when it moves', async () => {
  const uids = async (sessions: string[]) =>
    eventsOf((await write('t.ics', { only: ['a'] }, schoolWith(), sessions)).bytes).map(({ uid }) => uid);
  expect(await uids(['x Tue 1-2 R1', 'x Mon 1 R1'])).toEqual((await uids(SESSIONS)).reverse());
});

test('a calendar says what it lacks', async () => {
  await expect(write('t.ics', {}, schoolWith('Maths', { week: {}, term: undefined }))).rejects.toThrow(
    /week.times: .*clock time[^]*term: /,
  );
});

test('a planner’s text stays text', async () => {
  const name = `=1+1,</b><script>x</script>;\\n\r\nEND:VEVENT\rBEGIN:VEVENT ${'🎻ä'.repeat(40)}`;
  const school = schoolWith(name, { name });
  const html = await text('t.html', {}, school);
  expect(html).toContain('END:VEVENT');
  expect(html).not.toContain('<script');
  expect(parse(await text('t.csv', {}, school), { bom: true })[1][5]).toBe(`'${name}`);
  const parts = Object.values(unzipSync((await write('t.xlsx', {}, school)).bytes));
  const xml = parts.map((part) => Buffer.from(part).toString()).join();
  expect(xml).toContain('END:VEVENT');
  expect(xml).not.toMatch(/<f[ >]|<script/);
  const calendar = await text('t.ics', { only: ['a'] }, school);
  expect(eventsOf(calendar).map(({ summary }) => summary)).toEqual(
    Array(2).fill(name.replace(/[\r\n]+/g, ' ')),
  );
  expect(
    calendar.split('\r\n').filter((line) => Buffer.byteLength(line) > 75 || /[\r\n]/.test(line)),
  ).toEqual([]);
});

test('a PDF says so when its font lacks a script', async () => {
  expect((await print(schoolWith('数学'))).stderr).toContain('cannot show names such as "数学');
  expect(await print(schoolWith('Çağdaş Русский رياضيات (חשבון)'))).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining('cannot show'),
  });
});

test('days of another language keep their names, though one looks like Saturday', async () => {
  const school = small({ week: { days: ['Pt', 'Sa', 'Ça'] }, lessons: [{ id: 'x' }] });
  const html = Buffer.from(
    (await exportTimetable('t.html', school, timetableOf(school, ['x Sa 1']))).bytes,
  ).toString();
  expect(html).toContain('>Sa<');
  expect(html).not.toContain('Saturday');
});

test('a band of eight courses is printed in 7 pt or more, with each course’s teacher and room in a legend', async () => {
  const keys = [...'12345678'];
  const school = small({
    week: { days: ['Mon', 'Tue', 'Wed', 'Thu', 'Fri'], periods: 10 },
    teachers: keys.map((key) => ({ id: `Teacher${key}` })),
    rooms: keys.map((key) => ({ id: `Room${key}` })),
    pupilGroups: keys.map((key) => ({ id: `g${key}`, class: 'a' })),
    lessons: keys.map((key) => ({
      id: `Course${key}`,
      sessions: [1, 1],
      classes: [],
      pupilGroups: [`g${key}`],
      teachers: [`Teacher${key}`],
      roomChoices: [{ rooms: [`Room${key}`] }],
    })),
  });
  const timetable = timetableOf(
    school,
    keys
      .map((key) => `Course${key} Mon 1 Room${key}`)
      .concat(keys.map((key) => `Course${key} Tue 10 Room${key}`)),
  );
  const { bytes } = await exportTimetable('t.html', school, timetable, { views: ['class'], only: ['a'] });
  const html = Buffer.from(bytes).toString();
  const sizes = [...html.matchAll(/font-size: ?([\d.]+)pt/g)].map(([, size]) => Number(size));
  expect(Math.min(...sizes)).toBeGreaterThanOrEqual(7);
  expect(html).toContain('[1]');
  for (const key of keys)
    expect(html).toMatch(new RegExp(`Course${key} · [^;]*Teacher${key}[^;]*Room${key}`));
});
