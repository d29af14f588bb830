import { eventsOf } from '../support/calendar';
import { withServer } from '../support/client';
import { lesson, lines } from '../support/gpu';
import { DATED, slot, small, smallFile, timetableOf } from '../support/schools';

const shared = withServer();
const upload = (name: string, content: string) => ({ name, base64: Buffer.from(content).toString('base64') });
const newSchool = (fields: object, sessions: string[] = []) =>
  shared.admin.import(smallFile(fields), timetableOf(small(fields), sessions));

async function sessionsOf(schoolId: string): Promise<string[]> {
  const { workingTimetable } = await shared.admin.school(
    schoolId,
    'workingTimetable { sessions { lesson { key } length day period timePinned } }',
  );
  return workingTimetable.sessions.map(({ lesson, length, day, period, timePinned }) =>
    [lesson.key, `(${length})`, day, period, timePinned && 'pinned'].filter(Boolean).join(' '),
  );
}

test('kinds of week and pupils are edited like all else, and undone', async () => {
  const { admin } = shared;
  const schoolId = await newSchool({ lessons: [{ id: 'x' }, { id: 'y', teachers: ['Q'] }] }, [
    'x Mon 1',
    'y Mon 1',
  ]);
  const isValid = async () =>
    (await admin.school(schoolId, 'workingTimetable { valid }')).workingTimetable.valid;
  await admin.mutate('schoolEdit', {
    schoolId,
    edits: [
      {
        kindOfWeekCreate: { key: 'A', input: { dates: [{ firstDay: '2027-02-01', lastDay: '2027-02-07' }] } },
      },
      { kindOfWeekCreate: { key: 'B' } },
      { lessonUpdate: { key: 'x', input: { weeks: ['A'] } } },
      { lessonUpdate: { key: 'y', input: { weeks: ['B'] } } },
    ],
  });
  expect([await isValid(), await admin.school(schoolId, 'kindOfWeek(on: "2027-02-03") { key }')]).toEqual([
    true,
    { kindOfWeek: { key: 'A' } },
  ]);
  expect((await admin.attempt('kindOfWeekDelete', { schoolId, key: 'A' })).userErrors).toMatchObject([
    { code: 'IN_USE' },
  ]);
  await admin.mutate('changeUndo', { schoolId });
  expect(await isValid()).toBe(false);

  await admin.mutate('pupilCreate', { schoolId, key: 'p', input: { class: 'a' } });
  await admin.mutate('lessonUpdate', { schoolId, key: 'x', input: { pupils: ['p'] } });
  await admin.mutate('sessionMove', { schoolId, input: { lesson: 'y', session: 1, ...slot('Mon 4') } });
  expect(
    (await admin.school(schoolId, 'workingTimetable { byPupil { gaps sessions { period } } }'))
      .workingTimetable.byPupil,
  ).toEqual([{ gaps: 2, sessions: [{ period: 1 }, { period: 4 }] }]);
  await admin.mutate('pupilDelete', { schoolId, key: 'p' });
  expect(await admin.school(schoolId, 'lesson(key: "x") { pupils { key } }')).toEqual({
    lesson: { pupils: [] },
  });
});

test('a coupling’s lists follow its lines, and a program that knows no lines can still change them', async () => {
  const { admin } = shared;
  const schoolId = await newSchool({ rooms: [{ id: 'r' }], lessons: [{ id: 'x' }] });
  const update = (input: object) =>
    admin.mutate(
      'lessonUpdate',
      { schoolId, key: 'x', input },
      'change { consequences } lesson { teachers { key } lines { teacher { key } } roomChoices { rooms { key } } }',
    );
  const [P, Q] = [{ key: 'P' }, { key: 'Q' }];
  expect(
    (
      await update({
        lines: [
          { teacher: 'Q', classes: ['b'], rooms: ['r'] },
          { teacher: 'P', classes: ['a'] },
        ],
      })
    ).lesson,
  ).toMatchObject({ teachers: [Q, P] });
  expect(await update({ teachers: ['P'] })).toMatchObject({
    lesson: { teachers: [P], lines: [], roomChoices: [{ rooms: [{ key: 'r' }] }] },
    change: { consequences: [expect.stringContaining('no longer says who teaches what')] },
  });
});

test('a planner divides a double and joins it again', async () => {
  const { admin } = shared;
  const schoolId = await newSchool({ lessons: [{ id: 'x', periods: 2 }] }, ['x Mon 1-2']);
  const takeOther = async () => {
    const [{ otherOptions }] = (
      await admin.school(schoolId, 'workingTimetable { sessions { otherOptions { number } } }')
    ).workingTimetable.sessions;
    await admin.mutate('sessionMove', {
      schoolId,
      input: { lesson: 'x', session: otherOptions[0].number, ...slot('Tue 1') },
    });
    return sessionsOf(schoolId);
  };
  expect([await takeOther(), await takeOther()]).toEqual([['x (1) Tue 1', 'x (1)'], ['x (2) Tue 1']]);
  await admin.mutate('lessonUpdate', { schoolId, key: 'x', input: { sessions: [2, 1] } });
  expect(await sessionsOf(schoolId)).toEqual(['x (2) Tue 1', 'x (1)']);
});

test('a band is moved, pinned and unplaced as one', async () => {
  const { admin } = shared;
  const schoolId = await newSchool({
    lessons: [
      { id: 'x', band: 'B1' },
      { id: 'y', band: 'B1', classes: ['b'], teachers: ['Q'] },
    ],
  });
  await admin.mutate('sessionMove', { schoolId, input: { lesson: 'y', session: 1, ...slot('Tue 2') } });
  await admin.mutate('sessionsPin', { schoolId, selection: { lesson: 'x' } });
  expect(await sessionsOf(schoolId)).toEqual(['x (1) Tue 2 pinned', 'y (1) Tue 2 pinned']);
  await admin.mutate('sessionsUnpin', { schoolId, selection: { lesson: 'y' } });
  await admin.mutate('sessionUnplace', { schoolId, input: { lesson: 'x', session: 1 } });
  expect(await sessionsOf(schoolId)).toEqual(['x (1)', 'y (1)']);
});

test('each publication holds from its day until the next one’s, also in a pupil’s secret calendar', async () => {
  const { admin } = shared;
  const term = { firstDay: '2027-02-01', lastDay: '2027-02-21', timeZone: 'Europe/London' };
  const schoolId = await newSchool(
    {
      ...DATED,
      term,
      pupils: [{ id: 'p' }, { id: 'q' }],
      lessons: [
        { id: 'x', pupils: ['p'] },
        { id: 'y', pupils: ['q'] },
      ],
    },
    ['x Mon 1', 'y Mon 2'],
  );
  await admin.mutate('timetablePublish', { schoolId });
  await admin.mutate('sessionMove', { schoolId, input: { lesson: 'x', session: 1, ...slot('Tue 1') } });
  await admin.mutate('timetablePublish', { schoolId, firstDay: '2027-02-15' });
  const { url } = await admin.mutate('calendarLinkCreate', { schoolId, kind: '`PUPIL`', key: 'p' }, 'url');
  const days = async () =>
    eventsOf(await (await fetch(`${url}?only=q`)).text()).map(({ summary, starts }) =>
      [summary, ...starts.map((start) => start.slice(8, 10))].join(),
    );
  expect(await days()).toEqual(['x,01,08', 'x,16']);
  expect(
    await admin.school(
      schoolId,
      'before: publication(on: "2027-02-14") { firstDay } after: publication(on: "2027-02-15") { firstDay }',
    ),
  ).toEqual({ before: { firstDay: null }, after: { firstDay: '2027-02-15' } });
  expect(
    await (await admin.fetch(`/files/schools/${schoolId}/published.html?on=2027-02-20`)).text(),
  ).toContain('Valid from 15 February 2027');
  await admin.mutate('publicationWithdraw', { schoolId, firstDay: '2027-02-15' });
  expect(await days()).toEqual(['x,01,08,15']);
});

test('a new export shows what it would change, keeps what still applies, and can be undone', async () => {
  const { admin } = shared;
  const exportOf = (...rows: string[]) => [upload('GPU002.TXT', lines(...rows))];
  const first = exportOf(
    lesson(1, 1, '6c', 'A', 'M'),
    lesson(2, 1, '6c', 'B', 'D', { 12: 'Red' }),
    lesson(3, 1, '6c', 'B', 'E'),
  );
  const mapping = { weekGroups: [{ name: 'Red', means: 'A' }] };
  const schoolId = (
    await admin.mutate(
      'schoolImport',
      { files: first, days: ['Mo', 'Di'], periods: 4, mapping },
      'school { id }',
    )
  ).school.id;
  const keys = ['1 6c M', '2 6c D', '3 6c E'];
  await admin.mutate('schoolEdit', {
    schoolId,
    edits: [
      {
        sessionsMove: {
          moves: keys.map((key, index) => ({ lesson: key, session: 1, day: 'Di', period: index + 1 })),
        },
      },
      { sessionsPin: { selection: {} } },
      { teacherUpdate: { key: 'A', input: { freeDays: 1 } } },
      {
        sessionRuleCreate: {
          key: 'rule',
          input: { rule: '`NOT_OVERLAPPING`', sessions: keys.map((key) => ({ lesson: key })) },
        },
      },
    ],
  });
  const before = await admin.school(schoolId, 'file workingTimetable { file }');
  const files = exportOf(
    lesson(1, 2, '6c~6d', 'A', 'M'),
    lesson(2, 1, '6c', 'C', 'D', { 12: 'Red' }),
    lesson(4, 1, '6d', 'B', 'Mu'),
  );
  const { report } = await admin.mutate(
    'schoolImportInto',
    { schoolId, files, dryRun: true },
    'report { changes { list key action fields } notes { message } }',
  );
  expect(
    report.changes
      .filter(({ list }) => list === 'lessons')
      .map(({ key, action, fields }) => [key, action, ...fields.sort()].join()),
  ).toEqual([
    '1 6c+6d M,CHANGED,classes,sessions',
    '2 6c D,CHANGED,teachers',
    '4 6d Mu,ADDED',
    '3 6c E,REMOVED',
  ]);
  expect(report.notes).toContainEqual({
    message: 'the pin of 3 6c E on Di in period 3, whose lesson is gone',
  });
  expect(await admin.school(schoolId, 'file workingTimetable { file }')).toEqual(before);

  await admin.mutate('schoolImportInto', { schoolId, files });
  expect(await sessionsOf(schoolId)).toEqual([
    '1 6c+6d M (1) Di 1 pinned',
    '1 6c+6d M (1)',
    '2 6c D (1) Di 2 pinned',
    '4 6d Mu (1)',
  ]);
  expect(
    await admin.school(
      schoolId,
      'teacher(key: "A") { freeDays } sessionRules { sessions { lesson { key } } } lesson(key: "2 6c D") { weeks { key } }',
    ),
  ).toEqual({
    teacher: { freeDays: 1 },
    sessionRules: [{ sessions: ['1 6c+6d M', '2 6c D'].map((key) => ({ lesson: { key } })) }],
    lesson: { weeks: [{ key: 'Red' }] },
  });
  await admin.mutate('changeUndo', { schoolId });
  expect(await admin.school(schoolId, 'file workingTimetable { file }')).toEqual(before);
  expect(
    (await admin.attempt('schoolImportInto', { schoolId, files, expectedRevision: 1 })).userErrors,
  ).toMatchObject([{ code: 'CONFLICT' }]);
});
