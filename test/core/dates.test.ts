import { DatedTimetable } from '../../src/dates/dated-timetable';
import { isNewsOn, Publications } from '../../src/dates/publications';
import { schoolDayOn } from '../../src/dates/school-days';
import { spansOf } from '../../src/dates/spans';
import { DATED, small, timetableOf } from '../support/schools';

const times = [
  ['08:00', '08:45'],
  ['09:05', '09:50'],
  ['11:00', '11:45'],
].map(([start, end]) => ({ start, end }));
const school = small({
  ...DATED,
  week: { periods: 3, times },
  weeks: [
    { id: 'A', dates: [{ firstDay: '2027-03-22', lastDay: '2027-03-28' }] },
    { id: 'B', dates: [{ firstDay: '2027-04-05', lastDay: '2027-04-11' }] },
  ],
  lessons: [
    { id: 'x', sessions: [3] },
    {
      id: 'turns',
      lines: [
        { teacher: 'P', subject: 'art', classes: ['b'], weeks: ['A'] },
        { teacher: 'Q', subject: 'music', classes: ['b'], weeks: ['B'] },
      ],
    },
  ],
});
const timetable = timetableOf(school, ['x Tue 1-3', 'turns Mon 1'], ['Q Mon 2']);
const identities = { lessons: {}, teachers: { P: 'p', Q: 'q' }, classes: {}, sessions: ['first', 'second'] };
const published = (firstDay: string, on: string) =>
  new DatedTimetable({ school, timetable, identities, firstDay, revision: 1, publishedAt: new Date(on) });
const lessonsOn = (date: string) => published('', '2027-03-01').lessonsOf()(schoolDayOn(school, date));

test('a lesson on a date has an id, and clock times that a long break divides', () => {
  expect(lessonsOn('2027-03-23')).toMatchObject([
    {
      id: 'first 2027-03-23',
      times: [
        { start: '08:00', end: '09:50' },
        { start: '11:00', end: '11:45' },
      ],
    },
  ]);
});

test('a date has only the lines of its kind of week, and standby in every week', () => {
  const teachersOn = (date: string) => lessonsOn(date).map(({ session }) => session.teachers);
  expect(['2027-03-22', '2027-04-05', '2027-04-12'].map(teachersOn)).toEqual([
    [['P'], ['Q']],
    [['Q'], ['Q']],
    [['Q']],
  ]);
});

test('nothing takes place on a holiday, a weekend or outside the term', () => {
  const dates = ['2027-03-29', '2027-03-20', '2027-04-13'];
  expect(dates.flatMap(lessonsOn)).toEqual([]);
  expect(dates.map((date) => schoolDayOn(school, date).closure)).toEqual([
    { reason: 'holiday', name: 'Easter' },
    undefined,
    { reason: 'outsideTerm' },
  ]);
});

test('each publication holds until the next, and follows the one that people have known', () => {
  const [first, second] = [published('2027-03-20', '2027-03-21'), published('2027-04-01', '2027-03-25')];
  const replaced = [published('2027-03-20', '2027-03-01'), published('2027-04-01', '2027-03-24')];
  const publications = new Publications([first, second], replaced, { sequence: 0, at: new Date() });
  const holding = ['2027-03-01', '2027-03-31', '2027-04-01'].map((date) => publications.on(date));
  expect(holding.map((own) => own?.edition.firstDay)).toEqual(['2027-03-20', '2027-03-20', '2027-04-01']);
  expect(publications.formerOf(first)).toBe(replaced[0]);
  expect(publications.formerOf(second)).toBe(first);
});

test('a session has one span for as long as it stays as it is, and its reader is the same', () => {
  const edition = (firstDay: string, sessions: string[], own = school) =>
    new DatedTimetable({ school: own, timetable: timetableOf(own, sessions, ['Q Mon 2']), firstDay });
  const rung = {
    ...school,
    week: { ...school.week, times: [times[0], times[1], { start: '12:00', end: '12:45' }] },
  };
  const timetables = [
    edition('', ['x Tue 1-3', 'turns Mon 1']),
    edition('2027-03-25', ['x Mon 1-3', 'turns Mon 1']),
    edition('2027-04-01', ['x Mon 1-3', 'turns Tue 1']),
    edition('2027-04-05', ['x Mon 1-3', 'turns Tue 1'], rung),
    edition('2027-04-08', ['x Mon 1-3', 'turns Tue 1'], rung),
  ];
  const spans = spansOf(timetables, (own) =>
    own === timetables[4] ? undefined : { kind: 'teacher', id: 'Q' },
  );
  expect(
    spans.map(({ timetable, session, until }) => [session.lesson?.id, timetable.edition.firstDay, until]),
  ).toEqual([
    ['turns', '', '2027-04-01'],
    [undefined, '', '2027-04-05'],
    ['turns', '2027-04-01', '2027-04-05'],
    [undefined, '2027-04-05', '2027-04-08'],
    ['turns', '2027-04-05', '2027-04-08'],
  ]);
});

test('changes are news for 14 days of school, however many holidays lie among them', () => {
  const term = {
    firstDay: '2027-03-01',
    lastDay: '2027-07-01',
    timeZone: 'UTC',
    holidays: [{ firstDay: '2027-03-08', lastDay: '2027-04-04' }],
  };
  const own = new DatedTimetable({ ...published('', '2027-03-10').edition, school: { ...school, term } });
  // The school has two days a week, from 5 April on.
  expect(['2027-04-05', '2027-05-18', '2027-05-24'].map((date) => isNewsOn(own, date))).toEqual([
    true,
    true,
    false,
  ]);
});
