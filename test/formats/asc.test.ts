import { evaluate, exportTimetable } from '../../src';
import { eventsOf } from '../support/calendar';
import { notesOf, read } from '../support/files';
import { ASC_XML } from '../support/xml-exports';

/** A section from its entries' attributes, written as `a=1 b=2`. */
const section = (tag: string, entries: string[]) =>
  `<${tag === 'class' ? 'classes' : `${tag}s`}>${entries.map((entry) => `<${tag} ${entry.replace(/=(\S*)/g, '="$1"')}/>`).join('\n')}</${tag === 'class' ? 'classes' : `${tag}s`}>`;

const BASE = {
  period: ['period=1', 'period=2', 'period=3'],
  subject: ['id=Ma', 'id=Fr', 'id=La'],
  teacher: ['id=P', 'id=Q'],
  classroom: ['id=R'],
  class: ['id=a', 'id=b'],
  lesson: ['id=1 subjectid=Ma classids=a teacherids=P periodsperweek=1'],
};
const DOUBLE = ['id=1 subjectid=Ma classids=a periodsperweek=2 periodspercard=2'];

function asc(sections: Record<string, string[]>, options?: object, root = '') {
  const body = Object.entries({ ...BASE, ...sections }).map(([tag, entries]) => section(tag, entries));
  const imported = read({ 'a.xml': `<timetable options="${root}">${body.join('\n')}</timetable>` }, options);
  const placed =
    imported.timetable?.sessions.map(({ day, period, length }) => `${day} ${period}x${length}`) ?? [];
  const said = (kind: string) => notesOf(imported, kind).join('\n');
  return { ...imported, placed, said };
}

describe('a card’s day', () => {
  const card = ['lessonid=1 day=1 period=1'];
  test.each([
    ['counts from 1 with that option', {}, 'idprefix:X,daynumbering1', 'Mon 1x1', true],
    ['follows the list of days', { day: ['day=2 short=Tu', 'day=1 short=Mo'] }, '', 'Mo 1x1', true],
    ['follows a list from 0', { day: ['day=0 short=Mo', 'day=1 short=Tu'] }, '', 'Tu 1x1', true],
    ['is otherwise guessed to count from 0', {}, '', 'Tue 1x1', false],
  ])('%s', (_, sections, root, expected, isSure) => {
    const { placed, readings } = asc({ ...sections, card }, {}, root);
    expect(placed).toEqual([expected]);
    expect(readings!.find(({ name }) => name === 'firstDayNumber')).toMatchObject({ isSure });
  });

  test('can be corrected', () => {
    const mapping = { readings: [{ name: 'firstDayNumber', means: '1' }] };
    expect(asc({ card }, { mapping }).placed).toEqual(['Mon 1x1']);
  });
});

test.each([
  ['a card for each period', ['period=2', 'period=3']],
  ['one card with its length', ['period=2 durationperiods=2']],
  ['two cards with their length', ['period=2 durationperiods=2', 'period=3 durationperiods=2']],
  ['one card at its start', ['period=2']],
])('a double can be %s', (_, cards) => {
  const { school, placed } = asc({
    lesson: DOUBLE,
    card: cards.map((card) => `lessonid=1 days=01000 ${card}`),
  });
  expect([school.lessons[0].sessions, placed]).toEqual([[2], ['Tue 2x2']]);
});

test.each([
  ['after the last period', ['period=3 days=10000', 'period=4 days=10000']],
  ['before the first', ['period=0 days=10000', 'period=1 days=10000']],
  ['on a day that the week lacks', ['period=1 day=9', 'period=2 day=9']],
])('a double that lies %s stays a double, unplaced and reported', (_, cards) => {
  const { school, placed, said } = asc({ lesson: DOUBLE, card: cards.map((card) => `lessonid=1 ${card}`) });
  expect([school.lessons[0].sessions, placed]).toEqual([[2], []]);
  expect(said('leftOut')).toMatch(/a\.xml:\d+: a card of lesson a-Ma lies outside/);
});

test('cards without a lesson’s id find their lesson, or make one; one of a deleted lesson is reported', () => {
  const { school, said } = asc({
    card: [
      'subjectid=Ma classids=a teacherid=P day=0 period=1',
      ...[1, 2].map((day) => `subjectid=Fr classids=b teacherid=Q day=${day} period=1`),
      'lessonid=gone day=0 period=2',
    ],
  });
  expect(school.lessons).toMatchObject([
    { id: 'a-Ma', sessions: [1] },
    { id: 'b-Fr', teachers: ['Q'], sessions: [1, 1] },
  ]);
  expect(said('leftOut')).toContain('lessonid "gone"');
});

test('masks count without definitions, and one of zeros allows any day', () => {
  const { school } = asc({
    lesson: [
      'id=1 subjectid=Ma periodsperweek=0.5 weeks=01 days=000000',
      'id=2 subjectid=Fr periodsperweek=1',
    ],
  });
  expect(school.week.days).toHaveLength(6);
  expect(school.lessons[0]).toMatchObject({ weeks: ['B'], sessions: [1], blocked: [] });
});

test('seminars get the pupils who chose them, groups their members, and classes their rooms', () => {
  const { school, timetable, said } = asc({
    class: ['id=a classroomids=R', 'id=b'],
    student: ['id=s1 classid=a', 'id=s2 classid=a', 'id=s3 classid=b'],
    group: [
      'id=g1 classid=a name=x divisiontag=1 studentids=s1,left',
      'id=g2 classid=a name=y divisiontag=1 studentids=s2',
    ],
    studentsubject: [
      'studentid=s1 subjectid=Fr seminargroup=1',
      'studentid=s2 subjectid=La seminargroup=',
      'studentid=s3 subjectid=Fr seminargroup=1',
      'studentid=s3 subjectid=Ma seminargroup=',
    ],
    lesson: [
      'id=1 subjectid=Fr classids=a seminargroup=1 periodsperweek=1',
      'id=2 subjectid=La classids=a seminargroup=1 periodsperweek=1',
      'id=3 subjectid=Fr classids=b seminargroup=1 periodsperweek=1',
      'id=4 subjectid=Ma classids=a groupids=g1 periodsperweek=1',
    ],
    card: [1, 1, 1, 2].map((period, index) => `lessonid=${index + 1} days=10000 period=${period}`),
  });
  expect(school.lessons.map(({ pupils }) => pupils)).toEqual([['s1'], ['s2'], ['s3'], undefined]);
  expect(school.pupils!.map(({ pupilGroups }) => pupilGroups)).toEqual([['a/x'], ['a/y'], undefined]);
  expect(school.classes[0].homeRooms!.rooms).toEqual(['R']);
  expect(evaluate(school, timetable!).valid).toBe(true);
  expect(said('leftOut')).toMatch(/studentids "left".*a choice of Ma/s);
});

test('a group of several classes is a group in each', () => {
  const { school } = asc({
    group: ['id=g classids=a,b name=x divisiontag=1', 'id=all classids=a,b entireclass=1'],
    lesson: [
      'id=1 subjectid=Ma groupid=g periodsperweek=1',
      'id=2 subjectid=Fr groupid=all periodsperweek=1',
    ],
  });
  expect(school.lessons).toMatchObject([{ pupilGroups: ['a/x', 'b/x'] }, { classes: ['a', 'b'] }]);
});

test('locked cards become pins, unless all are locked', () => {
  const lesson = [...DOUBLE, 'id=2 subjectid=Fr classids=a periodsperweek=1'];
  const cards = (locked: number) => [
    ...[1, 2].map((period) => `lessonid=1 days=10000 period=${period} locked=1`),
    `lessonid=2 days=01000 period=1 locked=${locked}`,
  ];
  expect(asc({ lesson, card: cards(0) }).school.fixings).toEqual([
    { lesson: 'a-Ma', length: 2, day: 'Mon', period: 1, rooms: [] },
  ]);
  const { school, readings } = asc({ lesson, card: cards(1) });
  expect(school.fixings).toEqual([]);
  expect(readings!.find(({ name }) => name === 'fixedLessons')).toMatchObject({ value: 'no', isSure: false });
});

test.each([
  ['a twelve-hour clock', '11:40-12:25 12:30-1:15 2:00-2:45', '11:40-12:25 12:30-13:15 14:00-14:45', false],
  ['an unused period 0', '0:00-0:00 8:00-8:45 9:05-9:50', '07:15-08:00 08:00-08:45 09:05-09:50', true],
  ['a stale last period', '8:00-8:45 9:05-9:50 7:00-7:45', '08:00-08:45 09:05-09:50 09:50-10:35', true],
  ['an overlap', '8:00-8:50 8:45-9:30 9:50-10:35', '08:00-08:45 08:45-09:30 09:50-10:35', true],
])('the breaks survive %s', (_, given, expected, isNoted) => {
  const period = given
    .split(' ')
    .map((both, index) => `period=${index} starttime=${both.replace('-', ' endtime=')}`);
  const { school, said } = asc({ period });
  expect(school.week.times.map(({ start, end }) => `${start}-${end}`).join(' ')).toBe(expected);
  expect(said('assumed').includes('its own times are missing or overlap')).toBe(isNoted);
});

test('a period 0 with a name is still period 0, unless the school calls it 1', () => {
  const namesOf = (first: string, second: string) =>
    asc({ period: [`period=0 name=${first}`, `period=1 name=${second}`] }).school.week.periodNames;
  expect([namesOf('Early', '1'), namesOf('1', '2')]).toEqual([['0', '1'], []]);
});

test('other bell times and unknown sections are reported with what follows', () => {
  const { said } = asc({
    period: ['period=1 starttime=8:00 endtime=8:45'],
    dayperiod: ['day=0 period=1 starttime=8:00 endtime=8:45', 'day=2 period=1 starttime=9:00 endtime=9:45'],
    class: ['id=a short=a', 'id=b short=b bell=2'],
    building: ['id=x'],
  });
  expect(said('leftOut')).toMatch(
    /bell times of Wed\..*wrong clock times.*grid "2" \(classes: b\).*clash can be missed.*<buildings> with 1 entry/s,
  );
});

test('with a term, the weeks take turns around the holidays, and the planner can turn them', async () => {
  const dates = {
    term: { firstDay: '2027-02-01', lastDay: '2027-03-05' },
    holidays: [{ firstDay: '2027-02-08', lastDay: '2027-02-14' }],
    timeZone: 'Europe/London',
  };
  const artDays = async (readings: object[]) => {
    const { school, timetable } = read({ 'a.xml': ASC_XML }, { ...dates, mapping: { readings } });
    const [art] = eventsOf((await exportTimetable('a.ics', school, timetable!, { week: 'Even' })).bytes);
    return art.starts.map((start) => start.slice(5, 10));
  };
  expect(await artDays([])).toEqual(['02-15', '03-01']);
  expect(await artDays([{ name: 'firstWeek', means: 'Even' }])).toEqual(['02-01', '02-22']);
  expect(await artDays([{ name: 'holidayWeeks', means: 'count' }])).toEqual(['02-22']);
});
