import { parseSchool } from '../../src';
import { Client, collect, withServer } from '../support/client';
import { dump, serve, sql } from '../support/processes';
import { DATED, slot, smallFile } from '../support/schools';

const shared = withServer();
let second: Client;
beforeAll(async () => {
  second = new Client((await serve({ DATABASE_URL: shared.databaseUrl }, '--runs', '0')).origin);
});

/** A school in which one teacher and one pupil have left every kind of trace. Their words occur nowhere else. */
async function schoolWithPast(mark: string) {
  const { admin } = shared;
  const [old, key, surname, pupil] = ['Qold', 'Qnew', 'Qsurname', 'Qpupil'].map((word) => word + mark);
  const schoolId = await admin.import(
    smallFile({
      ...DATED,
      teachers: [{ id: old, name: `Dr ${surname}`, blocked: [slot('Tue 5')], maxGaps: 0 }],
      pupils: [
        { id: pupil, class: 'a' },
        { id: 'other', class: 'a' },
      ],
      lessons: [
        {
          id: `a-${old}`,
          subjects: ['x'],
          teachers: [old],
          sessions: [1, 1],
          note: `Ask ${surname.toUpperCase()} about ${pupil}.`,
        },
        { id: 'picked', classes: ['b'], teachers: [], teacherChoices: [[old]] },
        { id: 'course', lines: [{ teacher: old, subject: 'y', pupils: [pupil, 'other'] }] },
        { id: 'plain', classes: ['b'] },
      ],
      standby: [{ ...slot('Mon 5'), wanted: 3 }],
    }),
  );
  const edit = (name: string, given: object) => admin.mutate(name, { schoolId, ...given });
  await admin.mutate('candidateAdopt', { candidateId: (await admin.solve(schoolId)).id });
  await edit('timetablePublish', {});
  await edit('teacherRename', { key: old, newKey: key, idempotencyKey: `rename ${old}` });
  await edit('pupilUpdate', { key: pupil, input: { class: 'a' } });
  await admin.solve(schoolId, { workingTimetable: '`FROM`', onlyTeachers: [key], firstValid: true });
  // A proof that names the teacher, and a publication that does.
  await edit('teacherUpdate', { key, input: { freeDays: 2 } });
  await collect(admin.progress(await admin.start(schoolId)));
  await edit('timetablePublish', { firstDay: '2027-04-01', acceptViolations: true });
  await edit('teacherUpdate', { key, input: { freeDays: null } });
  await edit('lessonUpdate', { key: `a-${old}`, input: { size: 20 } });
  await edit('presenceSet', { lookingAt: `teacher ${key}` });
  const { url } = await admin.mutate('calendarLinkCreate', { schoolId, kind: '`TEACHER`', key }, 'url');
  return { schoolId, key, pupil, url, words: [old, key, surname, pupil] };
}

const EVERYTHING = `file workingTimetable { file valid cost } auditTrail { subject detail }
  history { changes { summary german: summary(language: DE) consequences entities { label before after } } }
  runs(first: 5) { explanation { conflicts { message } } best { file timetable { valid } today { valid } } }
  publications { export(format: CSV) { base64 } }`;
const wordsIn = (text: string, words: string[]) =>
  words.filter((word) => text.toLowerCase().includes(word.toLowerCase()));
const erase = (schoolId: string, kind: string, key: string, mode = 'ERASE') =>
  shared.admin.mutate(
    'personErase',
    { schoolId, kind: `\`${kind}\``, key, mode: `\`${mode}\`` },
    'standIn alsoIn { name }',
  );
async function dataOf(schoolId: string, kind: string, key: string) {
  const { base64 } = await shared.admin.ask(
    `{ personData(schoolId: "${schoolId}", kind: ${kind}, key: "${key}") { base64 } }`,
  );
  return JSON.parse(Buffer.from(base64, 'base64').toString());
}

test.each(['ERASE', 'ANONYMISE'])(
  'after %s, no key or name is in the database or in any server, and all still works',
  async (mode) => {
    const { admin, databaseUrl } = shared;
    const { schoolId, key, pupil, url, words } = await schoolWithPast(mode.toLowerCase());
    expect(wordsIn(await dump(databaseUrl), words)).toEqual(words);
    const before = await second.school(schoolId, EVERYTHING);
    const { standIn } = await erase(schoolId, 'TEACHER', key, mode);
    await erase(schoolId, 'PUPIL', pupil, mode);

    expect(wordsIn(await dump(databaseUrl), words)).toEqual([]);
    const after = await second.school(schoolId, EVERYTHING);
    expect(wordsIn(JSON.stringify(after), words)).toEqual([]);
    expect(after).toEqual(
      await admin.school(schoolId, EVERYTHING).then((own) => ({ ...own, auditTrail: after.auditTrail })),
    );
    expect((await fetch(url)).status).toBe(404);
    const { teachers, pupils, lessons } = parseSchool(JSON.parse(after.file));
    expect(lessons.map(({ id }) => id)).toEqual([`a-${standIn}`, 'picked', 'course', 'plain']);
    // The newest run broke only the teacher's own rule, which an erasure takes along.
    expect(after.runs.map(({ best }) => best.timetable.valid)).toEqual([mode === 'ERASE', true, true]);
    if (mode === 'ANONYMISE') {
      expect(teachers.at(-1)).toEqual({
        id: standIn,
        blocked: [slot('Tue 5')],
        maxGaps: 0,
        timeWishes: [],
        limits: [],
      });
      expect(after.workingTimetable).toMatchObject({ valid: true, cost: before.workingTimetable.cost });
    } else {
      expect([teachers.map(({ id }) => id), pupils, lessons[0].teachers]).toEqual([
        ['P', 'Q'],
        [{ id: 'other', class: 'a' }],
        [],
      ]);
      expect((await dataOf(schoolId, 'TEACHER', standIn)).runs[0].record).toEqual({
        id: standIn,
        blocked: [],
        timeWishes: [],
        limits: [],
      });
    }
    // Undo passes the erasure over, and brings no name back.
    const { userErrors } = await admin.attempt('changeUndo', { schoolId });
    expect(userErrors.map(({ code }) => code)).toEqual(mode === 'ERASE' ? ['CONFLICT'] : []);
    expect(wordsIn(await dump(databaseUrl), words)).toEqual([]);
    expect(await admin.solve(schoolId)).toMatchObject({ cost: expect.any(Number) });
  },
);

test('an owner hands out all about one person, and nothing about their classmates', async () => {
  const { schoolId, key, pupil, words } = await schoolWithPast('handed');
  const teacher = await dataOf(schoolId, 'TEACHER', key);
  expect(teacher).toMatchObject({ keys: [key, words[0]], record: { id: key, blocked: [slot('Tue 5')] } });
  expect(teacher.lessons.map(({ id }) => id)).toEqual([`a-${words[0]}`, 'picked', 'course']);
  expect(teacher.week.filter((line) => !line.includes('standby'))).toHaveLength(4);
  expect(teacher.history).toContainEqual(
    expect.objectContaining({ after: expect.objectContaining({ freeDays: 2 }) }),
  );
  expect([teacher.runs, teacher.publications, teacher.calendarLinks].map(({ length }) => length)).toEqual([
    3, 2, 1,
  ]);
  expect(teacher.runs[2].conflicts).toEqual([expect.stringContaining(key)]);
  const own = await dataOf(schoolId, 'PUPIL', pupil);
  expect(own.week).toHaveLength(3);
  expect(JSON.stringify(own)).not.toContain('other');
});

test('someone who was deleted long ago is erased too, and a copy of the school is named', async () => {
  const { admin } = shared;
  const schoolId = await admin.import(smallFile({ teachers: [{ id: 'Qgone', name: 'Qleft' }] }));
  const { school } = await admin.mutate('schoolCopy', { schoolId, name: 'Next year' }, 'school { id }');
  await admin.mutate('teacherDelete', { schoolId, key: 'Qgone' });
  expect((await erase(schoolId, 'TEACHER', 'Qgone')).alsoIn).toEqual([{ name: 'Next year' }]);
  await erase(school.id, 'TEACHER', 'Qgone');
  await admin.mutate('changeUndo', { schoolId });
  expect(wordsIn(await dump(shared.databaseUrl), ['Qgone', 'Qleft'])).toEqual([]);
});

test('a key that also means something else is erased only where it means the person', async () => {
  const { admin } = shared;
  const file = smallFile({
    teachers: [{ id: 'Ma', name: 'Sam North' }, { id: 'Mon' }, { id: 'No', name: 'Kim North' }],
    pupils: [{ id: '1', class: 'a' }],
    lessons: [
      { id: 'a-Ma-1', subjects: ['Ma'], teachers: ['Ma', 'Mon'], note: 'Sam North, or else Kim North' },
    ],
  });
  const schoolId = await admin.import(file);
  const { id } = await admin.solve(schoolId);
  await admin.mutate('candidateAdopt', { candidateId: id });
  await admin.mutate('teacherUpdate', { schoolId, key: 'Ma', input: { maxGaps: 1 } });
  const { standIn } = await erase(schoolId, 'TEACHER', 'Ma', 'ANONYMISE');
  const other = (await erase(schoolId, 'TEACHER', 'Mon', 'ANONYMISE')).standIn;
  await erase(schoolId, 'PUPIL', '1');
  const after = await admin.school(
    schoolId,
    'file history { changes { summary } } runs { best { today { valid } } }',
  );
  expect(JSON.parse(after.file)).toMatchObject({
    week: { days: ['Mon', 'Tue'] },
    subjects: [{ id: 'Ma' }],
    lessons: [
      { id: 'a-Ma-1', subjects: ['Ma'], teachers: [standIn, other], note: `${standIn}, or else Kim North` },
    ],
  });
  expect(after.history.changes).toContainEqual({ summary: `Changed teacher ${standIn}: Max gaps` });
  expect(after.runs[0].best.today.valid).toBe(true);
});

test('an erasure waits for the school’s runs to end', async () => {
  const schoolId = await shared.admin.import(smallFile());
  const runId = await shared.admin.start(schoolId, { firstValid: true });
  await collect(shared.admin.progress(runId));
  await sql(
    shared.databaseUrl,
    `UPDATE run SET status = 'RUNNING', "heartbeatAt" = now() + interval '1 day' WHERE id = $1`,
    [runId],
  );
  await expect(erase(schoolId, 'TEACHER', 'P')).rejects.toThrow('IN_USE');
});

test('an erased planner has no access and no name left', async () => {
  const { admin, databaseUrl } = shared;
  const schoolId = await admin.import(smallFile({ lessons: [{ id: 'x' }] }));
  const planner = await admin.planner('Qplanner', schoolId);
  await planner.mutate('candidateAdopt', { candidateId: (await planner.solve(schoolId)).id });
  await planner.mutate('timetablePublish', { schoolId });
  await admin.mutate('plannerErase', { plannerId: planner.id });
  expect(wordsIn(await dump(databaseUrl), ['Qplanner'])).toEqual([]);
  expect((await planner.fetch('/metrics')).status).toBe(401);
  expect((await admin.school(schoolId, 'members { role }')).members).toEqual([]);
});

test('old runs and history stay until an owner lets them expire, and revisions keep no holes', async () => {
  const { admin, databaseUrl } = shared;
  const schoolId = await admin.import(smallFile({ lessons: [{ id: 'x' }] }));
  await second.school(schoolId, 'revision');
  await admin.solve(schoolId);
  await admin.mutate('teacherUpdate', { schoolId, key: 'P', input: { name: 'Qexpired' } });
  await admin.mutate('teacherUpdate', { schoolId, key: 'P', input: { name: 'Kept' } });
  for (const aging of ['run SET "finishedAt"', 'change SET at'])
    await sql(databaseUrl, `UPDATE ${aging} = now() - interval '31 days' WHERE "schoolId" = $1`, [schoolId]);
  await admin.mutate('teacherCreate', { schoolId, key: 'R' });
  const past = () =>
    admin.school(
      schoolId,
      'retention { keepRunsDays } runs { status } history { changes { revision action } }',
    );
  await admin.mutate('retentionSet', { schoolId, keepRunsDays: 32 });
  expect(await past()).toMatchObject({ retention: { keepRunsDays: 32 }, runs: [{ status: 'SOLVED' }] });
  expect(wordsIn(await dump(databaseUrl), ['Qexpired'])).toEqual(['Qexpired']);

  await admin.mutate('retentionSet', { schoolId, keepRunsDays: 30, keepHistoryDays: 30 });
  const { runs, history } = await past();
  expect([runs, history.changes.map(({ revision, action }) => `${revision} ${action}`)]).toEqual([
    [],
    ['4 teacherCreate', '3 expired', '2 expired', '1 expired'],
  ]);
  expect(wordsIn(await dump(databaseUrl), ['Qexpired'])).toEqual([]);
  expect(await second.school(schoolId, 'teacher(key: "P") { name }')).toEqual({ teacher: { name: 'Kept' } });
  await admin.mutate('changeUndo', { schoolId });
  expect((await admin.attempt('changeUndo', { schoolId })).userErrors[0].code).toBe('NOT_FOUND');
});

const mentionsOf = (schoolId: string, key: string) =>
  shared.admin.ask(
    `{ personMentions(schoolId: "${schoolId}", kind: TEACHER, key: "${key}") { text kind suggestion byDefault } }`,
  );

test.each(['Hall', 'HAL'])('anonymising Ms Hall, whose key is %s, renames no room', async (key) => {
  const { admin } = shared;
  const schoolId = await admin.import(
    smallFile({
      teachers: [{ id: key, name: 'Ms Hall' }],
      rooms: [{ id: 'Hall A' }, { id: 'B', name: 'Hall B' }],
      lessons: [{ id: 'x', teachers: [key], roomChoices: [{ rooms: ['Hall A'] }] }],
    }),
  );
  await admin.mutate('candidateAdopt', { candidateId: (await admin.solve(schoolId)).id });
  await admin.mutate('timetablePublish', { schoolId });
  await admin.mutate('roomUpdate', { schoolId, key: 'Hall A', input: { capacity: 30 } });
  const { standIn, kept } = await admin.mutate(
    'personErase',
    { schoolId, kind: '`TEACHER`', key, mode: '`ANONYMISE`' },
    'standIn kept',
  );
  expect(kept.sort()).toEqual(['Hall A', 'Hall B']);
  const after = await admin.school(
    schoolId,
    'file history { changes { summary } } runs { best { file } } publications { export(format: CSV) { base64 } }',
  );
  expect(JSON.parse(after.file)).toMatchObject({
    rooms: [{ id: 'Hall A' }, { id: 'B', name: 'Hall B' }],
    lessons: [{ teachers: [standIn] }],
  });
  expect(after.history.changes).toContainEqual({ summary: 'Changed room Hall A: Capacity' });
  expect(after.runs[0].best.file).toContain('"Hall A"');
  expect(Buffer.from(after.publications[0].export.base64, 'base64').toString()).toMatch(
    new RegExp(`${standIn}.*Hall A`),
  );
});

test('an owner sees each text that may name a teacher, also in the past, and decides on it', async () => {
  const { admin, databaseUrl } = shared;
  const notes = ['Qümels Raum', 'ask Ute first', 'with Li', 'Quemel knows', 'nothing to do with her'];
  const schoolId = await admin.import(
    smallFile({
      teachers: [
        { id: 'QUE', name: 'Ute Li-Qümel' },
        { id: 'TQ', name: 'Tom Li' },
      ],
      rooms: [{ id: 'r' }, { id: 'Qümelsaal' }],
      lessons: notes.map((note, index) => ({ id: `l${index}`, note })),
    }),
  );
  await admin.mutate('lessonUpdate', { schoolId, key: 'l0', input: { note: null } });
  const mentions = await mentionsOf(schoolId, 'QUE');
  const X = /anon-\w+/.exec(mentions[0].suggestion)![0];
  expect(Object.fromEntries(mentions.map(({ text, suggestion }) => [text, suggestion]))).toEqual({
    'Qümels Raum': `${X} Raum`,
    'ask Ute first': `ask ${X} first`,
    'with Li': `with ${X}`,
    'Quemel knows': `${X} knows`,
    Qümelsaal: X,
  });
  const person = { schoolId, kind: '`TEACHER`', key: 'QUE', mode: '`ERASE`' };
  for (const [text, by, code] of [
    ['Qümelsaal', 'r', 'DUPLICATE'],
    ['with Li', '', 'INVALID'],
    ['l0', 'other', 'INVALID'],
  ])
    expect(
      (await admin.attempt('personErase', { ...person, replacements: [{ text, by }] })).userErrors,
    ).toMatchObject([{ code }]);
  expect(await mentionsOf(schoolId, 'QUE')).toEqual(mentions);

  const decided = { 'with Li': 'with Li', Qümelsaal: 'Saal' };
  const replacements = mentions.map(({ text, suggestion }) => ({ text, by: decided[text] ?? suggestion }));
  expect(await admin.mutate('personErase', { ...person, replacements }, 'standIn kept')).toMatchObject({
    standIn: X,
    kept: [],
  });
  expect(wordsIn(await dump(databaseUrl), ['Qümel', 'Quemel', 'ask Ute'])).toEqual([]);
  const { lessons, teachers, rooms } = JSON.parse((await admin.school(schoolId, 'file')).file);
  expect(lessons.map(({ note }) => note)).toEqual([
    undefined,
    `ask ${X} first`,
    'with Li',
    `${X} knows`,
    notes[4],
  ]);
  expect([teachers.at(-1).name, rooms.at(-1).id]).toEqual(['Tom Li', 'Saal']);
});
