import { parseSchool } from '../../src';
import { collect, withServer } from '../support/client';
import { example, slot, smallFile } from '../support/schools';

const shared = withServer();
const lessons = [
  { id: 'x', sessions: [2, 1] },
  { id: 'y', teachers: ['Q'] },
];

async function setUp(fields: object = { lessons }) {
  const { admin } = shared;
  const schoolId = await admin.import(smallFile(fields));
  const [ann, ben] = [await admin.planner('Ann', schoolId), await admin.planner('Ben', schoolId)];
  const fileOf = async () => JSON.parse((await admin.school(schoolId, 'file')).file);
  const gaps = (key: string, maxGaps: number | null, rest = {}) => ({
    schoolId,
    key,
    input: { maxGaps },
    ...rest,
  });
  return { admin, schoolId, ann, ben, fileOf, gaps };
}

test('a school can be built from nothing, changed, renamed and taken apart again', async () => {
  const { admin } = shared;
  const schoolId = (await admin.mutate('schoolCreate', { name: 'New' }, 'school { id }')).school.id;
  const entities: [string, object, object][] = [
    ['building', {}, { name: 'Main' }],
    ['roomGroup', { building: 'building' }, { name: 'Labs' }],
    ['room', { group: 'roomGroup' }, { blocked: [slot('Mon 1')] }],
    ['subject', {}, { family: 'science' }],
    [
      'teacher',
      { homeRooms: { rooms: ['room'], price: 2 } },
      { limits: [{ rule: '`LUNCH_BREAK`', value: 1, periods: { first: 5, last: 6 } }] },
    ],
    ['class', {}, { latestStart: 2 }],
    ['pupilGroup', { class: 'class' }, { division: 'language' }],
    [
      'lesson',
      { sessions: [1], subjects: ['subject'], teachers: ['teacher'], pupilGroups: ['pupilGroup'] },
      { rooms: [{ group: 'roomGroup', count: 1 }] },
    ],
    [
      'sessionRule',
      { rule: '`PREFERRED_ROOMS`', sessions: [{ lesson: 'lesson' }], rooms: ['room'] },
      { price: 3 },
    ],
  ];
  for (const [key, input, change] of entities) {
    await admin.mutate(`${key}Create`, { schoolId, key, input });
    expect(
      (
        await admin.mutate(
          `${key}Update`,
          { schoolId, key, expectedVersion: 1, input: change },
          `${key} { version }`,
        )
      )[key].version,
    ).toBe(2);
  }
  const { standbyNeed } = await admin.mutate(
    'standbyNeedCreate',
    { schoolId, input: { ...slot('Mon 2'), wanted: 1 } },
    'standbyNeed { id }',
  );
  await admin.mutate('standbyNeedUpdate', { schoolId, id: standbyNeed.id, input: { wanted: 2 } });
  await admin.mutate('settingsUpdate', {
    schoolId,
    input: { week: { longBreaksAfter: [2] }, relax: { edge: 5 } },
  });
  await admin.mutate('dayRename', { schoolId, day: 'Mon', newName: 'Mo' });
  for (const [key] of entities)
    await admin.mutate(`${key}Rename`, { schoolId, key, newKey: key.toUpperCase() });

  expect(parseSchool(JSON.parse((await admin.school(schoolId, 'file')).file))).toMatchObject({
    week: { days: ['Mo', 'Tue', 'Wed', 'Thu', 'Fri'], periods: 8, longBreaksAfter: [2] },
    relax: { edge: 5 },
    rooms: [{ id: 'ROOM', group: 'ROOMGROUP', blocked: [slot('Mo 1')] }],
    teachers: [{ homeRooms: { rooms: ['ROOM'], price: 2 }, limits: [{ rule: 'lunchBreak' }] }],
    lessons: [
      {
        id: 'LESSON',
        subjects: ['SUBJECT'],
        teachers: ['TEACHER'],
        pupilGroups: ['PUPILGROUP'],
        rooms: { ROOMGROUP: 1 },
      },
    ],
    sessionRules: [{ sessions: [{ lesson: 'LESSON' }], rooms: ['ROOM'], price: 3 }],
    standby: [{ day: 'Mo', wanted: 2 }],
  });
  await admin.mutate('standbyNeedDelete', { schoolId, id: standbyNeed.id });
  for (const [key] of entities.reverse())
    await admin.mutate(`${key}Delete`, { schoolId, key: key.toUpperCase() });
  expect(await admin.school(schoolId, 'lessons { id } rooms { id } standby { id }')).toEqual({
    lessons: [],
    rooms: [],
    standby: [],
  });
});

test('a stale version gets CONFLICT, with the current value and who changed it; other entities do not conflict', async () => {
  const { ann, ben, gaps } = await setUp();
  await ann.mutate('teacherUpdate', gaps('P', 3, { expectedVersion: 1 }));
  await ben.mutate('teacherUpdate', gaps('Q', 4, { expectedVersion: 1 }));
  expect(
    await ben.attempt(
      'teacherUpdate',
      gaps('P', 5, { expectedVersion: 1 }),
      'teacher { version maxGaps } userErrors { current { version value lastChange { author { name } } } }',
    ),
  ).toMatchObject({
    teacher: { version: 2, maxGaps: 3 },
    userErrors: [
      {
        code: 'CONFLICT',
        current: { version: 2, value: { maxGaps: 3 }, lastChange: { author: { name: 'Ann' } } },
      },
    ],
  });
  expect(
    (
      await ben.mutate(
        'teacherUpdate',
        gaps('P', null, { expectedVersion: 2 }),
        'teacher { version maxGaps }',
      )
    ).teacher,
  ).toEqual({ version: 3, maxGaps: null });
});

test('a retry with the same key applies once', async () => {
  const { ann, gaps } = await setUp();
  const request = gaps('P', 3, { expectedVersion: 1, idempotencyKey: 'k' });
  const answers = await Promise.all(
    [1, 2, 3].map(() => ann.mutate('teacherUpdate', request, 'change { revision } teacher { version }')),
  );
  expect(answers).toEqual(
    answers.map(() => ({ change: { revision: 2 }, teacher: { version: 2 }, userErrors: [] })),
  );
  expect(
    (await ann.attempt('teacherUpdate', gaps('P', 4, { idempotencyKey: 'k' }))).userErrors,
  ).toMatchObject([{ field: 'idempotencyKey' }]);
});

test.each([
  ['teacherUpdate', { key: 'P', input: { maxGaps: -1 } }, 'INVALID', /input.maxGaps: must be at least 0/],
  [
    'teacherUpdate',
    { key: 'P', input: { blocked: [slot('Mon 9')] } },
    'INVALID',
    /input.blocked\[0\].period: period 9 is outside the week/,
  ],
  ['teacherUpdate', { key: 'Z', input: {} }, 'NOT_FOUND', /no teacher "Z"/],
  ['teacherCreate', { key: 'P' }, 'DUPLICATE', /already has a teacher "P"/],
  ['teacherCreate', { key: 'a\u0000' }, 'INVALID', /^key: must not contain control characters/],
  ['teacherRename', { key: 'P', newKey: 'Q' }, 'DUPLICATE', /already has/],
  ['teacherDelete', { key: 'P' }, 'IN_USE', /Teacher P is still used by lesson x\./],
  [
    'lessonUpdate',
    { key: 'x', input: { teachers: ['Z'] } },
    'INVALID',
    /input.teachers\[0\]: unknown teacher "Z"/,
  ],
  [
    'sessionPin',
    { input: { lesson: 'y', length: 2, ...slot('Mon 1') } },
    'INVALID',
    /has no session of length 2/,
  ],
  ['sessionPin', { input: { lesson: 'z', length: 1, ...slot('Mon 1') } }, 'INVALID', /unknown lesson "z"/],
  ['sessionPin', { input: { lesson: 'x', length: 2, ...slot('Tue 1') } }, 'INVALID', /one pin too many/],
])('%s with %j is refused and changes nothing', async (name, given, code, cause) => {
  const { admin } = shared;
  const schoolId = await admin.import(
    smallFile({ lessons, fixings: [{ lesson: 'x', length: 2, ...slot('Mon 1') }] }),
  );
  expect((await admin.attempt(name, { schoolId, ...given })).userErrors).toMatchObject([
    { code, message: expect.stringMatching(cause) },
  ]);
  expect((await admin.school(schoolId, 'revision')).revision).toBe(1);
});

test('a batch applies whole as one revision, or not at all', async () => {
  const { admin, schoolId, fileOf } = await setUp();
  const before = await fileOf();
  const edits = [
    { teacherDelete: { key: 'P' } },
    { teacherCreate: { key: 'R' } },
    { lessonUpdate: { key: 'x', input: { teachers: ['R'] } } },
  ];
  expect(
    (await admin.attempt('schoolEdit', { schoolId, edits: [...edits, { classDelete: { key: 'z' } }] }))
      .userErrors,
  ).toMatchObject([{ field: 'edits[3].key' }]);
  expect(await fileOf()).toEqual(before);
  expect(
    (await admin.mutate('schoolEdit', { schoolId, edits }, 'school { revision teachers { key load } }'))
      .school,
  ).toEqual({
    revision: 2,
    teachers: [
      { key: 'Q', load: 1 },
      { key: 'R', load: 3 },
    ],
  });
});

test('a pin goes with its session or its lesson, and the answer says so', async () => {
  const fixings = [
    { lesson: 'x', length: 2, ...slot('Mon 1') },
    { lesson: 'x', length: 1, session: 2, ...slot('Tue 1') },
  ];
  const { admin, schoolId } = await setUp({ lessons, fixings });
  const selection = 'change { consequences } school { fixings { day session } }';
  expect(
    await admin.mutate('lessonUpdate', { schoolId, key: 'x', input: { sessions: [1] } }, selection),
  ).toMatchObject({
    change: { consequences: ['The pin of x on Mon in period 1 was removed.'] },
    school: { fixings: [{ day: 'Tue', session: 1 }] },
  });
  expect(await admin.mutate('lessonDelete', { schoolId, key: 'x' }, selection)).toMatchObject({
    change: { consequences: ['The pin of x on Tue in period 1 was removed.'] },
    school: { fixings: [] },
  });
});

test('refusals, consequences and import reports can be read in German', async () => {
  const { admin, schoolId } = await setUp({
    lessons,
    fixings: [{ lesson: 'x', length: 2, ...slot('Mon 1') }],
  });
  const german = async (mutation: string, selection = 'userErrors { message(language: DE) }') =>
    Object.values(await admin.ask(`mutation { ${mutation} { ${selection} } }`))[0];
  const school = `schoolId: "${schoolId}"`;
  expect(await german(`teacherDelete(${school}, key: "P")`)).toEqual([
    { message: expect.stringMatching(/^Lehrkraft P wird noch verwendet: Unterricht x/) },
  ]);
  expect(await german(`teacherUpdate(${school}, key: "P", input: { maxGaps: -1 })`)).toEqual([
    { message: 'input.maxGaps: muss mindestens 0 sein, nicht -1' },
  ]);
  expect(await german(`timetablePublish(${school})`)).toContainEqual({
    message: expect.stringMatching(/^Im Stundenplan fehlt/),
  });
  expect(await german(`lessonDelete(${school}, key: "x")`, 'change { consequences(language: DE) }')).toEqual({
    consequences: ['Fixierung von x am Mon in Stunde 1 wurde entfernt.'],
  });
  const files = `[{ name: "Lehrkräfte.csv", base64: "${Buffer.from('Kürzel;Hobby\nP;Schach').toString('base64')}" }]`;
  expect(
    await german(
      `schoolImport(files: ${files}, dryRun: true)`,
      'report { notes { field(language: DE) message(language: DE) } }',
    ),
  ).toEqual({
    notes: expect.arrayContaining([{ field: 'Zelle B1', message: 'die unbekannte Spalte "Hobby"' }]),
  });
  expect(
    (await admin.http(`{ school(id: "${schoolId}") { export(format: ICS) { name } } }`)).errors,
  ).toMatchObject([
    { extensions: { german: expect.stringContaining('ein Kalender braucht die Uhrzeit jeder Stunde') } },
  ]);
});

test('planners undo and redo their own changes, past those of others', async () => {
  const { schoolId, ann, ben, fileOf, gaps } = await setUp({
    lessons,
    fixings: [{ lesson: 'x', length: 2, ...slot('Mon 1') }],
  });
  await ben.mutate('teacherUpdate', gaps('Q', 4));
  const states = [await fileOf()];
  for (const [name, given] of [
    ['teacherUpdate', gaps('P', 1)],
    ['teacherRename', { schoolId, key: 'P', newKey: 'R' }],
    ['lessonDelete', { schoolId, key: 'x' }],
  ] as const) {
    await ann.mutate(name, given);
    states.push(await fileOf());
  }
  for (const [name, index] of [
    ['changeUndo', 2],
    ['changeUndo', 1],
    ['changeUndo', 0],
    ['changeRedo', 1],
    ['changeRedo', 2],
    ['changeUndo', 1],
    ['changeRedo', 2],
    ['changeRedo', 3],
  ] as const) {
    await ann.mutate(name, { schoolId });
    expect(await fileOf()).toEqual(states[index]);
  }
  expect((await ann.attempt('changeRedo', { schoolId })).userErrors[0].code).toBe('NOT_FOUND');
  expect((await ann.attempt('changeUndo', { schoolId, revision: 2 })).userErrors[0].code).toBe('NOT_FOUND');
  await ben.mutate('changeUndo', { schoolId });
  expect((await fileOf()).teachers).toEqual([{ id: 'R', maxGaps: 1 }, { id: 'Q' }]);
});

test('a change that someone has built on cannot be undone', async () => {
  const { schoolId, ann, ben, gaps } = await setUp();
  await ann.mutate('teacherUpdate', gaps('P', 1));
  await ben.mutate('teacherUpdate', gaps('P', 2));
  expect((await ann.attempt('changeUndo', { schoolId })).userErrors).toMatchObject([
    { code: 'CONFLICT', message: expect.stringContaining('teacher P has been changed since') },
  ]);
  await ann.mutate('teacherCreate', { schoolId, key: 'R' });
  await ben.mutate('lessonUpdate', { schoolId, key: 'y', input: { teachers: ['R'] } });
  expect((await ann.attempt('changeUndo', { schoolId })).userErrors).toMatchObject([
    { code: 'CONFLICT', message: expect.stringContaining('still used by lesson y') },
  ]);
  await ann.mutate('classDelete', { schoolId, key: 'b' });
  await ben.mutate('classCreate', { schoolId, key: 'b' });
  expect((await ann.attempt('changeUndo', { schoolId })).userErrors).toMatchObject([
    { code: 'CONFLICT', message: expect.stringContaining('duplicate class "b"') },
  ]);
});

test('changes say who changed what, resume from any revision, and are paged as history', async () => {
  const { admin, schoolId, ann, ben, gaps } = await setUp();
  for (let count = 1; count <= 30; count++) await ann.mutate('teacherUpdate', gaps('P', count));
  const events = ben.follow(
    `schoolChanges(schoolId: "${schoolId}", afterRevision: 2) { revision author { name } summary entities { kind label before after } }`,
  );
  await ben.mutate('lessonUpdate', { schoolId, key: 'y', input: { teachers: ['P'] } });
  const seen = await collect(events, ({ revision }) => revision === 32);
  expect(seen.map(({ revision }) => revision)).toEqual(seen.map((_, index) => index + 3));
  expect(seen.at(-1)).toMatchObject({
    author: { name: 'Ben' },
    summary: 'Changed lesson y: Teachers',
    entities: [
      { kind: 'LESSONS', label: 'lesson y', before: { teachers: ['Q'] }, after: { teachers: ['P'] } },
    ],
  });

  const page = async (given: string) =>
    (await admin.school(schoolId, `history(${given}) { changes { revision } nextBefore }`)).history;
  expect(await page('first: 2')).toEqual({ changes: [{ revision: 32 }, { revision: 31 }], nextBefore: 31 });
  expect(await page('first: 5, beforeRevision: 3')).toEqual({
    changes: [{ revision: 2 }, { revision: 1 }],
    nextBefore: null,
  });
});

test('presence shows who is looking at what', async () => {
  const { schoolId, ann, ben } = await setUp();
  const lists = ben.follow(`schoolPresence(schoolId: "${schoolId}") { planner { name } lookingAt }`);
  expect((await lists.next()).value).toEqual([]);
  await ann.mutate('presenceSet', { schoolId, lookingAt: 'class a' });
  expect((await lists.next()).value).toEqual([{ planner: { name: 'Ann' }, lookingAt: 'class a' }]);
  await ann.mutate('presenceSet', { schoolId });
  expect((await lists.next()).value).toEqual([]);
});

test('a copy has all that the school has, and a life of its own', async () => {
  const { admin } = shared;
  const schoolId = await admin.import(example());
  await admin.mutate('sessionMove', { schoolId, input: { lesson: 'choir', session: 1, ...slot('Tue 7') } });
  const { school: copy } = await admin.mutate(
    'schoolCopy',
    { schoolId, name: 'Next year' },
    'school { id file workingTimetable { file } }',
  );
  expect(parseSchool(JSON.parse(copy.file))).toEqual({ ...example(), name: 'Next year' });
  expect(JSON.parse(copy.workingTimetable.file).sessions).toMatchObject([
    { lesson: 'choir', ...slot('Tue 7'), rooms: ['Mus'] },
  ]);
  await admin.mutate('schoolDelete', { schoolId });
  expect([await admin.school(schoolId, 'name'), await admin.school(copy.id, 'name')]).toEqual([
    null,
    { name: 'Next year' },
  ]);
});

test('a day too short for a lesson and its pin is refused, naming both', async () => {
  const { admin } = shared;
  const schoolId = await admin.import(
    smallFile({ lessons, fixings: [{ lesson: 'x', length: 2, ...slot('Mon 1') }] }),
  );
  const input = { week: { periods: 1 } };
  expect((await admin.attempt('settingsUpdate', { schoolId, input })).userErrors).toMatchObject([
    { code: 'INVALID', message: expect.stringMatching(/Lesson x, .*length 2 does not fit/) },
    { code: 'INVALID', message: expect.stringMatching(/Pin of x .*runs past the day/) },
  ]);
  expect((await admin.school(schoolId, 'revision')).revision).toBe(1);
});
