import { evaluate, exportTimetable, importTimetable, readInto, type School } from '../../src';
import { notesOf, read } from '../support/files';
import { lesson, lines, row } from '../support/gpu';
import { seeds } from '../support/random-school';
import { file, problemsOf, small, timetableOf } from '../support/schools';
import { UNTIS_XML } from '../support/xml-exports';

const firstDays = ({ weeks = [] }: School) =>
  Object.fromEntries(
    weeks.map(({ id, dates }) => [id, dates?.map(({ firstDay }) => firstDay.slice(5)).join()]),
  );
const inGroups = (groups: string[], dates = {}) =>
  lines(
    ...groups.map((group, index) => lesson(index + 1, 1, '5a', 'A', `S${index}`, { 12: group, ...dates })),
  );
const FEBRUARY = { 15: '20270201', 16: '20270305' };

describe('lesson groups', () => {
  const files = {
    'GPU002.TXT': inGroups(['A', 'B'], FEBRUARY),
    'GPU018.TXT': '"H","Half term","20270208","20270214"',
  };

  test('take turns on the files’ dates, as a guess', () => {
    const { school, readings } = read(files);
    expect(firstDays(school)).toEqual({ A: '02-01,02-22', B: '02-15,03-01' });
    expect(readings!.find(({ name }) => name === 'firstWeek')).toMatchObject({ value: 'A', isSure: false });
  });

  test('are half-years of a given term, whose second begins when the planner says', () => {
    const halves = (means?: string) =>
      read(
        { 'GPU002.TXT': inGroups(['1.HJ', '2.HJ']) },
        {
          term: { firstDay: '2026-09-07', lastDay: '2027-07-09' },
          mapping: { readings: means && [{ name: 'termStarts', means }] },
        },
      ).school;
    expect(firstDays(halves())).toEqual({ '1.HJ': '09-07', '2.HJ': '02-08' });
    expect(firstDays(halves('2027-02-01'))['2.HJ']).toBe('02-01');
    expect(problemsOf(() => halves('February')).join()).toContain('must be written like 2027-02-08');
  });

  test('keep the school’s own dates in a later import', () => {
    const { school } = read(files);
    const [first, second] = school.weeks!;
    [first.dates, second.dates] = [second.dates, first.dates];
    const again = readInto(
      school,
      undefined,
      Object.entries(files).map(([name, text]) => file(name, text)),
    );
    expect(firstDays(again.school)).toEqual(firstDays(school));
  });
});

test('a lesson for each week of a year keeps its own week, and more weeks are refused', () => {
  const day = (week: number, weekday: number) =>
    new Date(Date.UTC(2026, 7, 24 + 7 * week + weekday)).toJSON().slice(0, 10).replaceAll('-', '');
  const weekly = (count: number) =>
    read({
      'GPU002.TXT': lines(
        ...seeds(count).map((week) =>
          lesson(week, 1, '5a', 'A', 'M', { 15: day(week, 0), 16: day(week, 6) }),
        ),
      ),
    });
  expect(new Set(weekly(44).school.lessons.map(({ weeks }) => weeks!.join())).size).toBe(44);
  expect(problemsOf(() => weekly(60)).join()).toMatch(/GPU002.TXT.*60 kinds of week, and 53 are the most/);
});

test('lists whose names are numbers are what their files’ names say', () => {
  const { school } = read({
    'GPU002.TXT': lesson(1, 1, '5', '17', 'M'),
    'GPU001.TXT': '1,"5","17",,"101",1,1,,',
    'GPU003.TXT': row({ 1: '5', 2: '5', 4: '101', 7: 4, 8: 6 }),
    'GPU005.TXT': lines(...['101', '102'].map((room) => row({ 1: room, 2: room, 7: 2, 8: 30 }))),
  });
  expect(school.rooms).toMatchObject([{ id: '101', capacity: 30 }, { id: '102' }]);
  expect(school.classes).toMatchObject([{ id: '5', maxDayLength: 6 }]);
});

test('our GPU001 reads back with the picked teachers, also where they change within a day', async () => {
  const school = small({
    teachers: [{ id: 'P' }, { id: 'Q' }],
    lessons: [
      { id: 'x', teachers: [], teacherChoices: [['P', 'Q']], teacherChangePrice: 1, sessions: [2, 1] },
    ],
  });
  const timetable = timetableOf(school, ['x Mon 1', 'x Mon 2-3']);
  timetable.sessions.forEach((session, index) => (session.teachers = ['QP'[index]]));
  const { bytes } = await exportTimetable('GPU001.TXT', school, timetable);
  const back = importTimetable({ name: 'GPU001.TXT', bytes }, school);
  expect(back.timetable.sessions).toEqual(timetable.sessions);
  expect(notesOf(back, 'leftOut')).toEqual([]);
});

describe('Untis XML', () => {
  const changed = (from: string | RegExp, to: string) => read({ 'u.xml': UNTIS_XML.replace(from, to) });
  const period = (day: number, start: string, more = '') =>
    `<timeperiod><day>${day}</day><period>1</period><starttime>${start}00</starttime><endtime>${start}45</endtime>${more}</timeperiod>`;

  test('keeps the usual bell times, and says what follows for a day with others', () => {
    const imported = changed('<timeperiods>', `<timeperiods>${period(3, '07')}`);
    expect(imported.school.week.times[0].start).toBe('08:00');
    expect(notesOf(imported, 'leftOut').join()).toMatch(
      /bell times of Wed\..*calendars show wrong clock times/,
    );
  });

  test('keeps the grid of most classes, and says what follows from another', () => {
    const grid = '<timegrid>Infants</timegrid>';
    const imported = changed(
      /<timeperiods>(.*)<\/classes>/s,
      `<timeperiods>${period(1, '07', grid)}$1<class id="CL_1">${grid}</class></classes>`,
    );
    expect(imported.school.week.times[0].start).toBe('08:00');
    expect(notesOf(imported, 'leftOut').join()).toMatch(
      /grid "Infants" \(classes: 1\).*a real clash can be missed/,
    );
  });

  test('has rooms’ capacities, and survives a time beyond the grid', () => {
    const rooms = '<rooms><room id="RM_A1"><capacity>24</capacity></room></rooms>';
    expect(changed('<classes>', `${rooms}<classes>`).school.rooms[0]).toMatchObject({
      id: 'A1',
      capacity: 24,
    });
    const imported = changed('<assigned_period>2', '<assigned_period>9');
    expect(notesOf(imported, 'leftOut').join()).toContain('a time of lesson 4 that lies outside the grid');
    expect(evaluate(imported.school, imported.timetable!).violations).toMatchObject([{ rule: 'complete' }]);
  });

  test('without each lesson’s days, its letters take turns', () => {
    const text = UNTIS_XML.replace(/<occurence>\w+<\/occurence>/g, '').replace('<week>B', '<week>C');
    expect(firstDays(read({ 'u.xml': text }).school)).toMatchObject({ A: '02-01', C: '02-15' });
  });
});

test('GPU files that went through a spreadsheet lose their captions, and keep their numbers', () => {
  const imported = read({
    'GPU002.TXT': '1,2E+00,,,"12 a","A","M",,,,,,,,20270201.0,2.0270305E+07',
    'GPU003.TXT': lines('Our classes', 'Name,Long name', '"12 a"', '"5b","Five"', 'Total,,,,,,12'),
    'GPU006.TXT': lines('Subjects', '"M","Maths"', '"E","English"'),
    'GPU016.TXT': '"L","A",1,1,−3',
  });
  expect(imported.school).toMatchObject({
    classes: [{ id: '12 a' }, { id: '5b' }],
    teachers: [{ blocked: [{ day: 'Mon', period: 1 }] }],
    lessons: [{ sessions: [1, 1] }],
    term: { firstDay: '2027-02-01', lastDay: '2027-03-05' },
  });
  expect(notesOf(imported, 'assumed').join()).toMatch(
    /above line 3 is a title.*below line 4 is a total.*"Subjects" is a short name and no title/,
  );
});

test('a holiday without its first day is refused', () => {
  const files = { 'GPU002.TXT': inGroups(['A']), 'GPU018.TXT': '"H","Half term",,"20270214"' };
  expect(problemsOf(() => read(files))).toEqual([
    'GPU018.TXT:1: field 3: the holiday’s first day is missing',
  ]);
});
