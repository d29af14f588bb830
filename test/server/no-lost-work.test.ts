import { withServer } from '../support/client';
import { slot, small, smallFile, timetableOf } from '../support/schools';

const shared = withServer();
const first = (lesson: string) => ({ lesson, session: 1 });

async function placesIn(schoolId: string): Promise<string[]> {
  const { workingTimetable } = await shared.admin.school(
    schoolId,
    'workingTimetable { sessions { lesson { key } length day period } }',
  );
  return workingTimetable.sessions
    .map(({ lesson, length, day, period }) => `${lesson.key} ${day} ${period} ×${length}`)
    .sort();
}

test('an adoption keeps what was moved by hand if asked to, and otherwise says that it has not', async () => {
  const { admin } = shared;
  const school = small({
    rules: { noClassGaps: false },
    lessons: [{ id: 'x', sessions: [1, 1] }, { id: 'y' }],
  });
  const schoolId = await admin.import(school, timetableOf(school, ['x Mon 1', 'x Tue 1', 'y Mon 2']));
  const { id: candidateId } = await admin.solve(schoolId, { workingTimetable: '`FROM`', firstValid: true });
  await admin.mutate('sessionMove', { schoolId, input: { lesson: 'x', session: 2, ...slot('Tue 5') } });
  await admin.mutate('dutySet', { schoolId, teacher: 'Q', slot: slot('Mon 1'), onDuty: true });
  const stale = await admin.attempt('candidateAdopt', { candidateId, expectedRevision: 1 });
  expect(stale.userErrors).toMatchObject([{ code: 'CONFLICT' }]);

  await admin.mutate('candidateAdopt', { candidateId, keepChanges: true, acceptViolations: true });
  expect(await placesIn(schoolId)).toEqual(['x Mon 1 ×1', 'x Tue 5 ×1', 'y Mon 2 ×1']);
  expect(
    (await admin.school(schoolId, 'workingTimetable { standby { period } }')).workingTimetable.standby,
  ).toHaveLength(1);
  await admin.mutate('changeUndo', { schoolId });
  const { change } = await admin.mutate('candidateAdopt', { candidateId }, 'change { consequences }');
  expect(change.consequences).toEqual(['It takes the place of 2 changes made on the board meanwhile.']);
  expect(await placesIn(schoolId)).toContain('x Tue 1 ×1');
});

test('a double is made of whichever singles lie there, and the others stay', async () => {
  const { admin } = shared;
  const school = small({ lessons: [{ id: 'x', periods: 3 }] });
  for (const order of [
    ['Mon 1', 'Mon 2', 'Tue 4'],
    ['Mon 1', 'Tue 4', 'Mon 2'],
    ['Tue 4', 'Mon 1', 'Mon 2'],
  ]) {
    const schoolId = await admin.import(school);
    await admin.mutate('sessionsMove', {
      schoolId,
      moves: order.map((at, index) => ({ lesson: 'x', session: index + 2, ...slot(at) })),
    });
    await admin.mutate('sessionMove', { schoolId, input: { ...first('x'), ...slot('Mon 1') } });
    expect(await placesIn(schoolId)).toEqual(['x Mon 1 ×2', 'x Tue 4 ×1']);
  }
});

test.each(['AUTO', 'TOMIP', 'HIMIP', 'SEMIP'])(
  '%s keeps a pinned room that the lesson does not ask for',
  async (method) => {
    const { admin } = shared;
    const school = small({
      roomGroups: [{ id: 'lab' }],
      rooms: [{ id: 'r', group: 'lab' }, { id: 'hall' }, { id: 'yard' }],
      lessons: [{ id: 'x', sessions: [1, 1], rooms: { lab: 1 } }, { id: 'y' }],
    });
    const schoolId = await admin.import(school, timetableOf(school, ['x Mon 1 r', 'x Tue 1 r', 'y Mon 2']));
    await admin.mutate('sessionRoomsSet', { schoolId, input: first('x'), rooms: ['hall'], pin: true });
    await admin.mutate('sessionRoomsSet', { schoolId, input: first('y'), rooms: ['yard'], pin: true });
    const { file } = await admin.solve(schoolId, { method: `\`${method}\``, firstValid: true, threads: 1 });
    expect(JSON.parse(file)).toMatchObject({ valid: true });
    expect(
      JSON.parse(file)
        .sessions.flatMap(({ rooms }) => rooms)
        .sort(),
    ).toEqual(['hall', 'r', 'yard']);
  },
);

test('an import without an expected revision merges onto what colleagues do meanwhile', async () => {
  const { admin } = shared;
  const schoolId = await admin.import(smallFile({ lessons: [{ id: 'x' }] }));
  const next = JSON.stringify(smallFile({ lessons: [{ id: 'x' }, { id: 'y' }] }));
  let isDone = false;
  const importing = admin
    .attempt('schoolImportInto', { schoolId, files: [{ name: 'school.json', base64: btoa(next) }] })
    .finally(() => (isDone = true));
  for (let turn = 0; !isDone; turn++)
    await admin.mutate('sessionMove', {
      schoolId,
      input: { ...first('x'), day: 'Mon', period: 1 + (turn % 5) },
    });
  expect((await importing).userErrors).toEqual([]);
  expect((await admin.school(schoolId, 'lessons { key }')).lessons).toHaveLength(2);
});

test('a short name with a line break is refused, and one that a file has brought stays editable', async () => {
  const { admin } = shared;
  const school = small({
    teachers: [{ id: 'two\nlines' }],
    lessons: [{ id: 'x', teachers: ['two\nlines'] }],
  });
  const schoolId = await admin.import(school, timetableOf(school, ['x Mon 1']));
  const { userErrors } = await admin.attempt('roomCreate', { schoolId, key: 'a\nb', input: {} });
  expect(userErrors).toMatchObject([{ message: 'A short name cannot have a line break.', field: 'key' }]);
  await admin.mutate('teacherUpdate', { schoolId, key: 'two\nlines', input: { freeDays: 1 } });
  await expect(admin.school(schoolId, 'export(format: TXT) { name }')).rejects.toThrow('has a line break');
});

test('an owner cannot make a way in for a member who also works elsewhere', async () => {
  const { admin } = shared;
  const [schoolId, other] = [await admin.import(smallFile()), await admin.import(smallFile())];
  const [owner, member] = [
    await admin.planner('Head', schoolId, 'OWNER'),
    await admin.planner('Both', schoolId),
  ];
  await admin.mutate('memberSet', { schoolId: other, plannerId: member.id, role: '`VIEWER`' });
  expect(
    await owner.attempt('memberTokenCreate', { schoolId, plannerId: member.id }, 'secret'),
  ).toMatchObject({ secret: null, userErrors: [{ code: 'IN_USE' }] });
});
