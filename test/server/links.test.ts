import { once } from 'node:events';
import { connect } from 'node:net';
import { Client as Postgres } from 'pg';
import { addDays, dayAt, weekStartOf } from '../../src/common/dates';
import { eventsOf } from '../support/calendar';
import { Client, collect, withServer } from '../support/client';
import { serve, sql, until } from '../support/processes';
import { DATED, slot, smallFile } from '../support/schools';

const shared = withServer();
const [monday, next, holiday, later] = [1, 2, 3, 4].map((weeks) =>
  addDays(weekStartOf(dayAt(new Date()), 0), 7 * weeks),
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
  // This school has two days a week, so the first changes are less than 14 days of school old.
  expect((await pageOn(url, later)).changes).toEqual([changes[0], changes[1], 'period 2: y · P is new']);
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

test('marks of change outlast another publication, and a renaming makes none', async () => {
  const { schoolId, url, publish, move } = await published();
  await move('y', 'Mon 4');
  await publish();
  await shared.admin.mutate('teacherRename', { schoolId, key: 'P', newKey: 'Renamed' });
  await shared.admin.mutate('roomRename', { schoolId, key: 'r', newKey: 'hall' });
  await publish();
  expect((await pageOn(url, monday)).changes).toEqual([
    'period 2: y · Renamed is no longer held',
    'period 4: y · Renamed is new',
  ]);
});

test('a first publication for a later day is not shown before it, nor replaced by one without a day', async () => {
  const { schoolId, url, publish } = await published();
  await publish(later);
  await shared.admin.mutate('publicationWithdraw', { schoolId });
  expect((await pageOn(url, monday)).lessons).toEqual([]);
  expect(await (await fetch(`${url}?on=${monday}`)).text()).toContain('Begins on');
  await publish();
  expect((await shared.admin.school(schoolId, 'publications { firstDay isUpToDate }')).publications).toEqual([
    { firstDay: null, isUpToDate: true },
    { firstDay: later, isUpToDate: true },
  ]);
});

const calendarOf = (url: string) => `${url.replace('/timetables/', '/calendars/')}.ics`;
const WITH_TIMES = { week: DATED.week };

test('a page or calendar that has not changed is not sent again, by any server', async () => {
  const { url, publish, move } = await published(WITH_TIMES);
  const other = await serve({ DATABASE_URL: shared.databaseUrl }, '--runs', '0');
  const addresses = [url, calendarOf(url)].map((own) => own.replace(shared.server.origin, other.origin));
  const tags = await Promise.all(addresses.map(async (own) => (await fetch(own)).headers.get('etag')!));
  // Without a Cache-Control of its own, fetch would forbid a 304.
  const statuses = () =>
    Promise.all(
      addresses.map(
        async (own, index) =>
          (await fetch(own, { headers: { 'if-none-match': tags[index], 'cache-control': 'max-age=0' } }))
            .status,
      ),
    );
  await move('x', 'Tue 1');
  expect(await statuses()).toEqual([304, 304]);
  await publish();
  expect(await statuses()).toEqual([200, 200]);
});

test('a calendar gains events with changes, and not with publications', async () => {
  const { url, publish, move } = await published(WITH_TIMES);
  const events = async () => eventsOf(await (await fetch(calendarOf(url))).text());
  const first = await events();
  expect(first.map(({ starts }) => starts.length)).toEqual([3, 2]);
  for (const day of [next, holiday, addDays(holiday, 1)]) await publish(day);
  expect(await events()).toEqual(first);
  await move('x', 'Tue 1');
  await publish(later);
  expect(await events()).toMatchObject([
    { uid: first[0].uid, starts: [`${monday}T08:00`, `${next}T08:00`] },
    first[1],
    { starts: [`${addDays(later, 1)}T08:00`] },
  ]);
});

test('a calendar’s sequence rises with every publication, and when one is taken back', async () => {
  const { schoolId, url, publish, move } = await published(WITH_TIMES);
  const sequences: number[] = [];
  for (const step of [
    () => move('x', 'Tue 1').then(() => publish()),
    () => shared.admin.mutate('publicationWithdraw', { schoolId, restoreReplaced: true }),
    () => publish(later),
    () => shared.admin.mutate('publicationWithdraw', { schoolId, firstDay: later }),
  ]) {
    await step();
    sequences.push(Number(/SEQUENCE:(\d+)/.exec(await (await fetch(calendarOf(url))).text())?.[1]));
  }
  expect(sequences.slice(1).map((sequence, index) => sequence > sequences[index])).toEqual([
    true,
    true,
    true,
  ]);
});

test('publications are a stream of their own, with their own log and lock', async () => {
  const { admin, databaseUrl } = shared;
  const { schoolId, publish } = await published();
  const changes = admin.follow(
    `publicationChanges(schoolId: "${schoolId}", afterRevision: 0) { revision action firstDay }`,
  );
  await publish(later);
  const editor = new Postgres({ connectionString: databaseUrl });
  await editor.connect();
  await editor.query('BEGIN');
  await editor.query(`SELECT FROM stream WHERE name = 'school' AND "schoolId" = $1 FOR UPDATE`, [schoolId]);
  await admin.mutate('publicationWithdraw', { schoolId, firstDay: later });
  await editor.end();
  expect(await admin.school(schoolId, 'revision')).toEqual({ revision: 1 });
  await admin.mutate('personErase', { schoolId, kind: '`PUPIL`', key: 'pupil-q', mode: '`ERASE`' });
  expect(await collect(changes, ({ revision }) => revision === 4)).toEqual([
    { revision: 1, action: 'PUBLISHED', firstDay: null },
    { revision: 2, action: 'PUBLISHED', firstDay: later },
    { revision: 3, action: 'WITHDRAWN', firstDay: later },
    { revision: 4, action: 'REWRITTEN', firstDay: null },
  ]);
});

test('a page that was in memory no longer names someone who has been erased', async () => {
  const { url, schoolId } = await published();
  expect((await pageOn(url, monday)).html).toContain('<span>P</span>');
  const { standIn } = await shared.admin.mutate(
    'personErase',
    { schoolId, kind: '`TEACHER`', key: 'P', mode: '`ANONYMISE`' },
    'standIn',
  );
  expect((await pageOn(url, monday)).html).toContain(`<span>${standIn}</span>`);
});

test('beyond their rate, links are refused with the time to wait, and the API is not', async () => {
  const { url } = await published();
  const limits = { STECKTAFEL_LIMIT_LINK_BURST: '2', STECKTAFEL_LIMIT_LINKS_PER_SECOND: '1' };
  const { origin } = await serve({ DATABASE_URL: shared.databaseUrl, ...limits }, '--runs', '0');
  const answers = await Promise.all(
    Array.from({ length: 30 }, () => fetch(url.replace(shared.server.origin, origin))),
  );
  expect(new Set(answers.map(({ status, headers }) => `${status} ${headers.get('retry-after')}`))).toEqual(
    new Set(['200 null', '429 5']),
  );
  expect(await new Client(origin).ask('{ me { name } }')).toEqual({ name: 'Administrator' });
});

test('nothing is done for a client that has left before its turn', async () => {
  const { databaseUrl } = shared;
  const { schoolId, url, linkTo } = await published();
  const abandoned = new URL(await linkTo('ROOM', 'r'));
  const blocker = new Postgres({ connectionString: databaseUrl });
  await blocker.connect();
  await blocker.query('BEGIN; LOCK calendar_link');
  const ahead = Array.from({ length: 4 }, () => fetch(url));
  const waiting = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;
  await until(async () => (await sql(databaseUrl, waiting)).length === ahead.length);
  const socket = connect(Number(abandoned.port), abandoned.hostname);
  await once(socket.end(`GET ${abandoned.pathname} HTTP/1.1\r\nHost: x\r\n\r\n`).resume(), 'close');
  await blocker.end();
  await Promise.all([...ahead, fetch(url)]);
  expect(
    await sql(
      databaseUrl,
      'SELECT kind FROM calendar_link WHERE "schoolId" = $1 AND "lastUsedAt" IS NOT NULL',
      [schoolId],
    ),
  ).toEqual([{ kind: 'pupil' }]);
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
