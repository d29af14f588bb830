import { evaluate, exportTimetable } from '../../src';
import { eventsOf } from '../support/calendar';
import { read } from '../support/files';
import { problemsOf, slot } from '../support/schools';
import { ASC_XML, UNTIS_XML } from '../support/xml-exports';

describe('Untis XML', () => {
  const imported = read({ 'untis.xml': UNTIS_XML }, { timeZone: 'Europe/London' });
  const { school, timetable } = imported;
  const text = async (name: string, options: object) =>
    Buffer.from((await exportTimetable(name, school, timetable!, options)).bytes).toString();

  test('gives the grid, the couplings with their pupils, the weeks and a valid timetable', () => {
    expect(school).toMatchObject({
      name: 'Hill School',
      week: { days: ['Mon', 'Tue'], periods: 2 },
      classes: [{ id: '6 c', name: 'Six C' }, { id: '6d' }],
    });
    expect(school.lessons).toMatchObject([
      {
        lines: [
          { teacher: 'A', subject: 'Fr', pupils: ['one'] },
          { teacher: 'B', subject: 'La', pupils: ['two'] },
        ],
      },
      { weeks: ['A'] },
      { weeks: ['B'] },
    ]);
    expect(evaluate(school, timetable!)).toMatchObject({ valid: true, violations: [] });
    expect(JSON.stringify(school)).not.toContain('Private');
  });

  test('a pupil’s calendar has their own line, and each lesson in its weeks', async () => {
    const events = eventsOf(await text('two.ics', { views: ['pupil'], only: ['two'] }));
    expect(
      events.map(({ summary, location, starts }) => [
        summary,
        location,
        starts.map((start) => start.slice(8, 10)).join(),
      ]),
    ).toEqual([
      ['La', 'B1', '02,09,16'],
      ['Mu', 'A1', '02,16'],
      ['Art', 'A1', '09'],
    ]);
  });

  test('a printed page says who teaches what and where, in which week and from when', async () => {
    const page = await text('6d.html', { only: ['6d'], validFrom: '2027-02-08' });
    for (const words of ['Fr · A · A1', 'La · B · B1', 'Week A', 'Week B', 'Valid from 8 February 2027'])
      expect(page).toContain(words);
    expect(await text('B.html', { only: ['B'] })).not.toContain('Fr');
    expect(await text('6d.html', { only: ['6d'], week: 'B' })).not.toContain('Mu');
    expect(await text('all.html', {})).not.toContain('Pupil');
  });
});

test('aSc XML gives weeks, the divisions in use, and cards as sessions', () => {
  const { school, timetable } = read({ 'asc.xml': ASC_XML });
  expect(school.week).toMatchObject({
    days: ['Mo', 'Tu'],
    periodNames: ['0', '1'],
    times: [{ start: '07:10' }, {}],
  });
  expect(school.pupilGroups.map(({ id }) => id)).toEqual(['6c/Fr', '6c/La']);
  expect(school.lessons).toMatchObject([
    {
      sessions: [2],
      weekChoices: [['Odd'], ['Even']],
      roomChoices: [{ rooms: ['R1', 'R2'] }],
      blocked: ['Tu 1', 'Tu 2'].map(slot),
    },
    { sessions: [1], classes: [] },
    { sessions: [1, 1] },
  ]);
  expect(timetable!.sessions[0]).toEqual({
    lesson: '6c-Art',
    length: 2,
    ...slot('Mo 1'),
    rooms: ['R2'],
    weeks: ['Even'],
  });
  expect(evaluate(school, timetable!).violations).toMatchObject([
    { rule: 'complete', sessions: [{ lesson: '6c/La-La' }] },
  ]);
  expect(JSON.stringify(school)).not.toContain('private');
});

test.each([
  [ASC_XML.replace('teacherids="t2"', 'teacherids="t9"'), 'x.xml:16: lesson: unknown teacherids "t9"'],
  [
    ASC_XML.replace('days="01" weeks="11"', 'days="Tu" weeks="11"'),
    'x.xml:20: card: "days" must be digits 0 and 1, such as 01000, not "Tu"',
  ],
  [
    ASC_XML.replace('"2,0"', '"two"'),
    'x.xml:16: lesson: "periodsperweek" must be a number from 0 to 200, not "two"',
  ],
  [
    UNTIS_XML.replace('20270219', '20270230'),
    'x.xml:2: general: must be a date such as 20260914, not "20270230"',
  ],
  [UNTIS_XML.replace('LS_400', 'four'), 'x.xml:14: lesson: a lesson’s id must be like "LS_1200", not "four"'],
  [
    '<school/>',
    'x.xml:1: school: this is no export of Untis or aSc, and no XHSTT instance: its root is <school>',
  ],
  [`<timetable>${'<a>'.repeat(40)}`, 'x.xml:1: nested more than 32 deep'],
  ['<!DOCTYPE d [<!ENTITY e "x">]><document/>', 'x.xml:1: XML entity declarations are not allowed'],
])('a bad export is refused with its line (%#)', (text, problem) => {
  expect(problemsOf(() => read({ 'x.xml': text }))).toEqual([problem]);
});
