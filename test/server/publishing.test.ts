import { eventsOf } from '../support/calendar';
import { withServer } from '../support/client';
import { plain, read } from '../support/files';
import { DATED, slot, small, smallFile, timetableOf } from '../support/schools';

const shared = withServer();
const fields = {
  ...DATED,
  name: 'A "b"\r\nX-Evil: 1',
  lessons: [{ id: 'x', sessions: [1, 1], note: 'kept' }],
};
const newSchool = () =>
  shared.admin.import(smallFile(fields), timetableOf(small(fields), ['x Mon 1', 'x Tue 1']));
const upload = (name: string, content: string) => ({ name, base64: Buffer.from(content).toString('base64') });

test('a dry run reports and stores nothing, and neither does an import with one bad row', async () => {
  const { admin } = shared;
  const before = await admin.ask('{ schools { id } }');
  const files = [upload('GPU002.TXT', '1,2,,,"5a","A","M"\n2,0,,,"5a","A","D"')];
  const { school, report } = await admin.mutate(
    'schoolImport',
    { files, dryRun: true },
    'school { id } report { notes { kind file line } }',
  );
  expect(school).toBeNull();
  expect(report.notes).toContainEqual({ kind: 'LEFT_OUT', file: 'GPU002.TXT', line: 2 });
  const refused = await admin.ask(
    'mutation ($files: [FileInput!]!) { schoolImport(files: $files) { userErrors { file line } } }',
    { files: [...files, upload('GPU001.TXT', '1,"5a","A","M",,0,1')] },
  );
  expect(refused.userErrors).toEqual([{ file: 'GPU001.TXT', line: 1 }]);
  expect(await admin.ask('{ schools { id } }')).toEqual(before);
  const stored = await admin.mutate(
    'schoolImport',
    { files: [...files, upload('GPU001.TXT', '1,"5a","A","M",,2,1')], name: 'Ours', periods: 6 },
    'school { name week { periods } workingTimetable { sessions { day } } }',
  );
  expect(stored.school).toEqual({
    name: 'Ours',
    week: { periods: 6 },
    workingTimetable: { sessions: [{ day: 'Tue' }, { day: null }] },
  });
});

test('members download every format, and others none', async () => {
  const { admin } = shared;
  const schoolId = await newSchool();
  await admin.mutate('timetablePublish', { schoolId });
  const [viewer, outsider] = [
    await admin.planner('Viewer', schoolId, 'VIEWER'),
    await admin.planner('Outsider'),
  ];
  const names = [
    ...['json', 'fet', 'xlsx', 'zip'].map((own) => `school.${own}`),
    ...['html', 'pdf', 'xlsx', 'csv', 'txt', 'ics'].flatMap((own) => [
      `timetable.${own}`,
      `published.${own}`,
    ]),
  ];
  for (const name of names) {
    const path = `/files/schools/${schoolId}/${name}`;
    const statuses = [
      await viewer.fetch(path),
      await outsider.fetch(path),
      await fetch(admin.origin + path),
    ].map(({ status }) => status);
    expect([name, ...statuses]).toEqual([name, 200, 404, 401]);
  }
  const workbook = await viewer.fetch(`/files/schools/${schoolId}/school.xlsx?language=de`);
  expect(workbook.headers.get('content-disposition')).toMatch(/^attachment; filename="?school.xlsx"?$/);
  expect(plain(read({ 's.xlsx': new Uint8Array(await workbook.arrayBuffer()) }).school)).toEqual(
    plain(small(fields)),
  );
  expect((await viewer.fetch(`/files/schools/${schoolId}/timetable.pdf?only=nobody`)).status).toBe(400);
  const { export: page } = await viewer.school(
    schoolId,
    'export(format: HTML, options: { only: ["a"], language: DE }) { base64 }',
  );
  expect(Buffer.from(page.base64, 'base64').toString()).toContain('<h1>Klasse a</h1>');
});

test('a calendar link shows what was published, keeps its UIDs through moves and renames, and can be revoked', async () => {
  const { admin } = shared;
  const schoolId = await newSchool();
  const { url, link } = await admin.mutate(
    'calendarLinkCreate',
    { schoolId, kind: '`TEACHER`', key: 'P' },
    'url link { id }',
  );
  expect((await fetch(url)).status).toBe(404);
  await admin.mutate('timetablePublish', { schoolId });
  const events = async () =>
    eventsOf(await (await fetch(url)).text()).map(({ uid, starts }) => [uid, starts[0]]);
  const [monday, tuesday] = await events();

  // The two sessions exchange their days, so only one period of the week differs.
  await admin.mutate('sessionsMove', {
    schoolId,
    moves: [
      { lesson: 'x', session: 1, ...slot('Tue 1') },
      { lesson: 'x', session: 2, ...slot('Mon 2') },
    ],
  });
  await admin.mutate('lessonRename', { schoolId, key: 'x', newKey: 'y' });
  await admin.mutate('teacherRename', { schoolId, key: 'P', newKey: 'R' });
  expect(await events()).toEqual([monday, tuesday]);
  await admin.mutate('timetablePublish', { schoolId });
  expect(await events()).toEqual([[monday[0], '2027-03-22T08:00'], tuesday]);

  const secret = /([^/]+)\.ics$/.exec(url)![1];
  expect(
    (
      await admin.fetch(`/files/schools/${schoolId}/school.json`, {
        headers: { authorization: `Bearer ${secret}` },
      })
    ).status,
  ).toBe(401);
  expect((await admin.school(schoolId, 'calendarLinks { key }')).calendarLinks).toEqual([{ key: 'R' }]);
  await admin.mutate('calendarLinkRevoke', { id: link.id });
  expect((await fetch(url)).status).toBe(404);
});

test('publishing a broken timetable needs consent, and a link needs a term', async () => {
  const { admin } = shared;
  const schoolId = await admin.import(smallFile({ lessons: [{ id: 'x' }] }));
  expect((await admin.attempt('timetablePublish', { schoolId })).userErrors).toMatchObject([
    { code: 'BREAKS_RULES' },
  ]);
  expect(
    (await admin.mutate('timetablePublish', { schoolId, acceptViolations: true }, 'publication { valid }'))
      .publication.valid,
  ).toBe(false);
  const refused = await admin.attempt('calendarLinkCreate', { schoolId, kind: '`CLASS`', key: 'a' });
  expect(refused.userErrors.map(({ field }) => field)).toEqual(['week.times', 'term']);
  await admin.mutate('settingsUpdate', { schoolId, input: DATED });
  await admin.mutate('calendarLinkCreate', { schoolId, kind: '`CLASS`', key: 'a' });
});

test('a large file arrives whole in a variable or in the query, however it is escaped', async () => {
  const { admin } = shared;
  const { base64 } = upload('', JSON.stringify(smallFile({ name: '???>>> Ü' })) + ' '.repeat(400_000));
  const wrapped = base64.replace(/.{76}/g, '$&\n');
  const answer = 'school { name } userErrors { message }';
  const inVariable = (text: string) =>
    JSON.stringify({
      query: `mutation ($files: [FileInput!]!) { schoolImport(files: $files) { ${answer} } }`,
      variables: { files: [{ name: 'a.json', base64: text }] },
    });
  const inQuery = (text: string) =>
    JSON.stringify({
      query: `mutation { schoolImport(files: [{ base64 :\n ${text}, name: "a.json" }]) { ${answer} } }`,
    });
  const send = async (body: string) =>
    ((await (await admin.fetch('/graphql', { method: 'POST', body })).json()) as any).data.schoolImport;
  for (const body of [
    inVariable(base64),
    inVariable(wrapped).replaceAll('/', '\\/').replaceAll('+', '\\u002B'),
    inQuery(JSON.stringify(wrapped)),
    inQuery(`"""${wrapped}"""`),
  ])
    expect(await send(body)).toEqual({ school: { name: '???>>> Ü' }, userErrors: [] });
  for (const body of [
    inVariable(`${base64}"`),
    inVariable(`${base64}ü`),
    inQuery(JSON.stringify(`${base64}"`)),
  ])
    expect((await send(body)).userErrors).toEqual([{ message: 'a.json: the content is not base64.' }]);
});

test('files also arrive as they are, in a multipart request', async () => {
  const { origin, token } = shared.admin;
  const send = async (
    parts: Record<string, string>,
    headers: object = { authorization: `Bearer ${token}` },
  ) => {
    const body = new FormData();
    const query =
      'mutation ($files: [FileInput!]!) { schoolImport(files: $files) { school { name } userErrors { message } } }';
    body.set(
      'operations',
      JSON.stringify({ query, variables: { files: [{ name: 'a.json', upload: null }] } }),
    );
    body.set('map', JSON.stringify({ 0: ['variables.files.0.upload'] }));
    for (const [name, text] of Object.entries(parts)) body.set(name, new Blob([text]), 'ignored');
    return (
      await fetch(`${origin}/graphql`, { method: 'POST', body, headers: { ...headers } })
    ).json() as any;
  };
  const text = JSON.stringify(smallFile({ name: 'Ü' })) + ' '.repeat(400_000);
  expect((await send({ 0: text })).data.schoolImport).toEqual({ school: { name: 'Ü' }, userErrors: [] });
  expect((await send({})).data.schoolImport.userErrors).toEqual([
    { message: 'a.json: the upload is missing or was broken off.' },
  ]);
  expect((await send({ 0: '{}' }, {})).errors[0].extensions.code).toBe('UNAUTHENTICATED');
  const { errors } = await shared.admin.http(
    'mutation { schoolImport(files: [{ name: "a.json", upload: "x" }]) { school { id } } }',
  );
  expect(errors[0].message).toContain('needs a multipart request');
});
