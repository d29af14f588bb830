import { addDays, dayAt, mondayOf } from '../../src/common/dates';
import { withServer } from '../support/client';
import { sql } from '../support/processes';
import { slot, smallFile } from '../support/schools';

const shared = withServer();
const [monday, next, holiday, later] = [1, 2, 3, 4].map((weeks) =>
  addDays(mondayOf(dayAt(new Date())), 7 * weeks),
);
const week = (firstDay: string) => ({ firstDay, lastDay: addDays(firstDay, 6) });
const MARKUP = '<img src=x>';

/** Pupil p has x in room r each Monday, and y in A weeks. Pupil q has z. */
async function published(fields: object = {}) {
  const course = (id: string, pupil: string, more = {}) => ({
    id,
    subjects: [id],
    classes: [],
    teachers: ['P'],
    pupils: [pupil],
    ...more,
  });
  const school = smallFile({
    subjects: [{ id: 'x', name: MARKUP }, { id: 'y' }, { id: 'z' }],
    rooms: [{ id: 'r' }, { id: 's' }],
    pupils: [{ id: 'pupil-p' }, { id: 'pupil-q' }],
    weeks: [
      { id: 'A', dates: [week(monday), week(later)] },
      { id: 'B', dates: [week(next)] },
    ],
    term: {
      firstDay: monday,
      lastDay: addDays(later, 6),
      timeZone: 'UTC',
      holidays: [{ name: 'Break', ...week(holiday) }],
    },
    lessons: [
      course('x', 'pupil-p', { roomChoices: [{ rooms: ['r', 's'] }] }),
      course('y', 'pupil-p', { weeks: ['A'] }),
      course('z', 'pupil-q'),
    ],
    ...fields,
  });
  const sessions = ['x', 'y', 'z'].map((lesson, index) => ({
    lesson,
    length: 1,
    ...slot(`Mon ${index + 1}`),
    rooms: index ? [] : ['r'],
  }));
  const { admin } = shared;
  const schoolId = await admin.import(school, { format: 'stecktafel-timetable/1', sessions });
  const publish = (firstDay?: string) =>
    admin.mutate('timetablePublish', { schoolId, ...(firstDay && { firstDay }) });
  await publish();
  const linkTo = async (kind: string, key: string): Promise<string> =>
    (
      await admin.mutate(
        'timetableLinksCreate',
        { schoolId, kind: `\`${kind}\``, keys: [key] },
        'links { url }',
      )
    ).links[0].url;
  const move = (lesson: string, to: string) =>
    admin.mutate('sessionMove', { schoolId, input: { lesson, session: 1, ...slot(to) } });
  return { schoolId, publish, linkTo, move, url: await linkTo('PUPIL', 'pupil-p') };
}

async function pageOn(url: string, on?: string) {
  const html = await (await fetch(on ? `${url}?on=${on}` : url)).text();
  const all = (pattern: RegExp) => [...html.matchAll(pattern)].map(([, text]) => text);
  return { html, lessons: all(/class="short">(.*?)</g), changes: all(/<li>[^<,]*, (period[^<]*)</g) };
}

test('a link’s page has its owner’s lessons in that date’s kind of week, and nothing of anyone else', async () => {
  const { url, linkTo } = await published();
  expect((await pageOn(url, monday)).lessons).toEqual(['x', 'y']);
  expect((await pageOn(url, addDays(next, 3))).lessons).toEqual(['x']);
  expect(await pageOn(url, holiday)).toMatchObject({ lessons: [], html: expect.stringContaining('Break') });
  // Before the term, its first week is shown.
  const { html, lessons } = await pageOn(`${url}?view=teacher&only=pupil-q&language=de`);
  expect([lessons, html]).toEqual([['x', 'y'], expect.stringContaining('Kein Unterricht: Außerhalb')]);
  expect(html).not.toMatch(/pupil-q|<img/);
  expect((await pageOn(await linkTo('ROOM', 'r'), monday)).lessons).toEqual(['x']);
  expect(await pageOn(await linkTo('TEACHER', 'P'), monday)).toMatchObject({
    lessons: ['x', 'y', 'z'],
    html: expect.not.stringContaining('pupil-'),
  });
  for (const on of ['0001-01-01', '9999-12-31'])
    expect((await fetch(`${url}?on=${on}`)).status).toBeLessThan(500);
  for (const [address, status] of [
    [`${url}?on=soon`, 400],
    [`${url}x`, 404],
  ] as const) {
    const response = await fetch(address);
    expect([response.status, response.headers.get('content-type')]).toEqual([
      status,
      'text/html; charset=utf-8',
    ]);
  }
});

test('where kinds of week have no dates, each lesson says in which it is held', async () => {
  const { url } = await published({ weeks: [{ id: 'A' }, { id: 'B' }], term: undefined });
  const { html, lessons } = await pageOn(url, next);
  expect([lessons, html]).toEqual([['x', 'y'], expect.stringContaining('Week A')]);
  expect(html).not.toContain('webcal');
});

test('a page shows the publication of its date, and what has changed since the one that held before', async () => {
  const { schoolId, url, publish, move } = await published();
  const { admin } = shared;
  await move('y', 'Mon 4');
  await admin.mutate('sessionRoomsSet', { schoolId, input: { lesson: 'x', session: 1 }, rooms: ['s'] });
  expect((await pageOn(url, monday)).changes).toEqual([]);
  await publish();
  const changes = [
    expect.stringMatching(/^period 1: .* P · s, in place of P · r$/),
    'period 2: y · P is no longer held',
    'period 4: y · P is new',
  ];
  expect((await pageOn(url, monday)).changes).toEqual(changes);

  // The first of these two never holds.
  for (const to of ['Tue 1', 'Tue 2']) await move('y', to).then(() => publish(later));
  expect((await pageOn(url, monday)).changes).toEqual(changes);
  expect((await pageOn(url, later)).changes).toEqual([
    'period 4: y · P is no longer held',
    'period 2: y · P is new',
  ]);
  expect((await admin.school(schoolId, 'publications { firstDay }')).publications).toHaveLength(2);

  await admin.mutate('publicationWithdraw', { schoolId, restoreReplaced: true });
  expect(await pageOn(url, monday)).toMatchObject({ lessons: ['x', 'y'], changes: [] });
  await admin.mutate('personErase', { schoolId, kind: '`PUPIL`', key: 'pupil-p', mode: '`ERASE`' });
  expect(
    JSON.stringify(
      await sql(shared.databaseUrl, 'SELECT * FROM publication WHERE "schoolId" = $1', [schoolId]),
    ),
  ).not.toContain('pupil-p');
  await admin.mutate('publicationWithdraw', { schoolId, firstDay: later });
  expect((await admin.school(schoolId, 'publications { firstDay }')).publications).toEqual([
    { firstDay: null },
  ]);
});

test('the check names teachers and rooms with little time to spare, but not what is impossible', async () => {
  const { admin } = shared;
  const tight = async (periods: number) => {
    const lessons = [
      { id: 'x', classes: [], teachers: ['P'], sessions: [periods], roomChoices: [{ rooms: ['r'] }] },
    ];
    const schoolId = await admin.import(
      smallFile({
        week: { days: ['Mon'], periods: 9, blocked: [slot('Mon 9')] },
        rooms: [{ id: 'r' }],
        lessons,
      }),
    );
    return (await admin.school(schoolId, 'tightSpots { message }')).tightSpots.map(({ message }) => message);
  };
  expect(await tight(7)).toEqual([
    expect.stringMatching(/7 periods in room r, where only 8/),
    'Teacher P has 7 periods of lessons, and time for 8.',
  ]);
  expect([await tight(6), await tight(9)]).toEqual([[], []]);
});
