import { exportTimetable, parseSchool, type Timetable } from '../../src';
import { namedWeekdays } from '../../src/language/weekdays';
import { DatedTimetable } from '../../src/dates/dated-timetable';
import { Publications } from '../../src/dates/publications';
import { visualPieces } from '../../src/formats/handout/direction';
import { writeLinkedPage } from '../../src/formats/handout/linked-page';
import { eventsOf } from '../support/calendar';

const TIMES = ['09:00-09:45', '09:50-10:35', '10:55-11:40', '12:40-13:25'].map((both) => ({
  start: both.slice(0, 5),
  end: both.slice(6),
}));
const ARABIC = ['الأحد', 'الإثنين', 'الثلاثاء', 'الأربعاء', 'الخميس'];

/** One block of four periods on the first day, in the fortnight from Sunday 31 January 2027. */
function held(week: { days: string[]; longBreaksAfter?: number[] }, more = {}, subject = 'Art') {
  const school = parseSchool({
    format: 'stecktafel-school/1',
    name: 'School',
    week: { periods: 4, times: TIMES, ...week },
    term: { firstDay: '2027-01-31', lastDay: '2027-02-13', timeZone: 'Europe/London' },
    subjects: [{ id: subject }],
    teachers: [],
    classes: [{ id: '5' }],
    lessons: [{ id: 'l', subjects: [subject], classes: ['5'], sessions: [4] }],
    ...more,
  });
  const timetable: Timetable = {
    format: 'stecktafel-timetable/1',
    sessions: [{ lesson: 'l', length: 4, day: week.days[0], period: 1, rooms: [] }],
    standby: [],
  };
  const write = (name: string, options = {}) => exportTimetable(name, school, timetable, options);
  return { school, timetable, write };
}

test('an event ends at a break of half an hour, but goes on across a morning’s long break', async () => {
  const events = eventsOf((await held({ days: ['Mon'], longBreaksAfter: [2] }).write('a.ics')).bytes);
  expect(events.map(({ starts, minutes }) => [starts[0].slice(11), minutes])).toEqual([
    ['09:00', 160],
    ['12:40', 45],
  ]);
  expect(new Set(events.map(({ uid }) => uid)).size).toBe(events.length);
});

test.each([
  [ARABIC.join(' '), [6, 0, 1, 2, 3]],
  ['سبت احد اثنين', [5, 6, 0]],
  ['ראשון שני שלישי', [6, 0, 1]],
  ['Lundi Mardi Jeudi Vendredi', [0, 1, 3, 4]],
  ['Martes Miercoles', [1, 2]],
  ['Pa Sa Ça Pe Cu', [0, 1, 2, 3, 4]],
  ['Вт Ср Чт', [1, 2, 3]],
  ['火 水 木', [1, 2, 3]],
  ['A B C', undefined],
  ['Day1 Day2', undefined],
])('the days %s are the weekdays %j', (days, weekdays) => {
  expect(namedWeekdays(days.split(' '))).toEqual(weekdays);
});

describe('a school that writes Arabic, from Sunday to Thursday,', () => {
  const { school, timetable, write } = held({ days: ARABIC }, {}, 'فنون');

  test('has its first day on Sundays, and first in a linked page’s week', async () => {
    const { bytes, notes } = await write('a.ics');
    expect(eventsOf(bytes)[0].starts).toEqual(['2027-01-31T09:00', '2027-02-07T09:00']);
    expect(notes).toEqual([]);
    const identities = { lessons: {}, teachers: {}, classes: {}, sessions: [] };
    const edition = {
      school,
      timetable,
      identities,
      firstDay: '',
      revision: 1,
      publishedAt: new Date('2027-01-01'),
    };
    const page = writeLinkedPage(
      {
        publications: new Publications([new DatedTimetable(edition)], []),
        ownerIn: () => ({ kind: 'class', id: '5' }),
      },
      { today: '2027-02-05', language: 'en', calendar: '' },
    );
    expect(page).toMatch(/dir="rtl".*Week of 7 February.*Sun 7.*Thu 11/s);
  });

  test('gets pages that run from the right', async () => {
    expect(Buffer.from((await write('a.html')).bytes).toString()).toContain('dir="rtl"');
    expect(visualPieces('صف ١٢ (Lab)').join('|')).toBe('(|Lab|)| |١|٢| |صف');
  });
});

test('a calendar of one kind of week needs that kind’s dates, and says what falls on no day', async () => {
  const undated = held({ days: ['Mon'] }, { weeks: [{ id: 'A' }, { id: 'B' }] });
  await expect(undated.write('a.ics', { week: 'A' })).rejects.toThrow(/the dates of each kind of week/);
  const weeks = ['2027-02-01', '2027-03-01'].map((firstDay, week) => ({
    id: 'AB'[week],
    dates: [{ firstDay }],
  }));
  const { notes } = await held({ days: ['Mon'] }, { weeks }).write('a.ics', { week: 'B' });
  expect(notes).toMatchObject([{ kind: 'leftOut', message: expect.stringContaining('Art, for which') }]);
});
