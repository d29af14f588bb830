import { collect, withServer } from '../support/client';
import { slot, small, smallFile, timetableOf } from '../support/schools';

const shared = withServer();
const lab = { rooms: { lab: 1 } };
const school = small({
  roomGroups: [{ id: 'lab' }],
  rooms: ['r1', 'r2'].map((id) => ({ id, group: 'lab' })),
  lessons: [
    { id: 'x', sessions: [2], ...lab },
    { id: 'y', teachers: ['Q'] },
    { id: 'z', classes: ['b'], teachers: ['Q'], ...lab },
  ],
  standby: [{ ...slot('Tue 2'), wanted: 1 }],
});
const of = (lesson: string) => ({ lesson, session: 1 });

async function setUp() {
  const { admin } = shared;
  const schoolId = await admin.import(
    school,
    timetableOf(school, ['x Mon 1-2 r1', 'y Mon 3', 'z Tue 1 r1'], ['Q Tue 2']),
  );
  const working = async (selection: string) =>
    (await admin.school(schoolId, `workingTimetable { ${selection} }`)).workingTimetable;
  const places = async () =>
    (await working('sessions { lesson { key } day period rooms { key } }')).sessions.map(
      ({ lesson, day, period, rooms }) =>
        [lesson.key, day, period, ...rooms.map(({ key }) => key)].join(' ').trim(),
    );
  const pins = async () => JSON.parse((await admin.school(schoolId, 'file')).file).fixings ?? [];
  const edit = (name: string, given: object, selection?: string) =>
    admin.mutate(name, { schoolId, ...given }, selection);
  const refusal = async (name: string, given: object) =>
    (await admin.attempt(name, { schoolId, ...given })).userErrors[0]?.code;
  return { admin, schoolId, working, places, pins, edit, refusal };
}

test('sessions are moved, swapped, unplaced and given rooms, and the verdict follows', async () => {
  const { working, places, edit, refusal } = await setUp();
  expect(await working('valid cost')).toEqual({ valid: true, cost: 1 });
  await edit('sessionsSwap', { first: of('x'), second: of('y') });
  expect(await places()).toEqual(['x Mon 2 r1', 'y Mon 1', 'z Tue 1 r1']);
  await edit('sessionMove', { input: { ...of('z'), expectedVersion: 1, ...slot('Mon 3') } });
  expect((await places())[2]).toBe('z Mon 3 r2');
  expect(await refusal('sessionMove', { input: { ...of('z'), expectedVersion: 1, ...slot('Mon 4') } })).toBe(
    'CONFLICT',
  );
  expect(await refusal('sessionMove', { input: { ...of('x'), ...slot('Mon 5') } })).toBe('INVALID');
  await edit('sessionRoomsSet', { input: of('z'), rooms: ['r1'] });
  expect((await working('violations { rule rooms { key } sessions { lesson { key } } }')).violations).toEqual(
    [
      {
        rule: 'clash',
        rooms: [{ key: 'r1' }],
        sessions: [{ lesson: { key: 'x' } }, { lesson: { key: 'z' } }],
      },
    ],
  );
  await edit('sessionUnplace', { input: of('z') });
  expect(await working('unplaced { lesson { key } } violations { rule }')).toEqual({
    unplaced: [{ lesson: { key: 'z' } }],
    violations: [{ rule: 'complete' }],
  });
  const { change } = await edit(
    'sessionMove',
    { input: { ...of('z'), ...slot('Tue 2') } },
    'change { consequences }',
  );
  expect(change.consequences).toEqual(['The standby duty of Q on Tue in period 2 gave way to the lesson.']);
  await edit('dutySet', { teacher: 'P', slot: slot('Tue 2'), onDuty: true });
  expect(await working('valid standby { teacher { key } }')).toEqual({
    valid: true,
    standby: [{ teacher: { key: 'P' } }],
  });
});

test('the verdict follows changes to the school’s data too', async () => {
  const { working, places, edit } = await setUp();
  await edit('teacherUpdate', { key: 'P', input: { blocked: [slot('Mon 2')] } });
  await edit('settingsUpdate', { input: { weights: { teacherGaps: 4 } } });
  expect(await working('cost violations { rule teachers { key } }')).toEqual({
    cost: 4,
    violations: [{ rule: 'blocked', teachers: [{ key: 'P' }] }],
  });
  await edit('settingsUpdate', { input: { week: { periods: 2 } } });
  await edit('roomDelete', { key: 'r1' });
  expect(await places()).toEqual(['x Mon 1', 'y', 'z Tue 1']);
});

test('time and rooms are pinned and freed separately', async () => {
  const { admin, schoolId, pins, edit, refusal } = await setUp();
  const selection = of('x');
  await edit('sessionsPin', { selection });
  expect(await pins()).toEqual([{ lesson: 'x', length: 2, ...slot('Mon 1') }]);
  expect(await refusal('sessionMove', { input: { ...selection, ...slot('Tue 3') } })).toBe('PINNED');
  await edit('sessionRoomsSet', { input: selection, rooms: ['r2'] });
  await edit('sessionsPin', { selection, time: false, rooms: true });
  await edit('sessionMove', { input: { ...selection, ...slot('Tue 3') }, movePins: true });
  expect(await pins()).toEqual([{ lesson: 'x', length: 2, ...slot('Tue 3'), rooms: ['r2'] }]);
  await edit('sessionsUnpin', { selection, rooms: false });
  expect(await pins()).toEqual([{ lesson: 'x', length: 2, session: 1, rooms: ['r2'] }]);
  expect(await refusal('sessionRoomsSet', { input: selection, rooms: ['r1'] })).toBe('PINNED');
  expect(JSON.parse((await admin.solve(schoolId)).file).sessions[0].rooms).toEqual(['r2']);
  await edit('sessionsUnpin', { selection });
  expect(await pins()).toEqual([]);
});

test.each([
  [{ class: 'a' }, ['x', 'y']],
  [{ teacher: 'Q' }, ['y', 'z']],
  [{ day: 'Tue' }, ['z']],
  [{ teacher: 'Q', day: 'Mon' }, ['y']],
])('%j is pinned and unpinned as a whole', async (selection, lessons) => {
  const { pins, edit } = await setUp();
  const pinned = async () => (await pins()).map(({ lesson }) => lesson).sort();
  await edit('sessionsPin', { selection });
  expect(await pinned()).toEqual(lessons);
  await edit('sessionsPin', { selection: {} });
  await edit('sessionsUnpin', { selection });
  expect(await pinned()).toEqual(['x', 'y', 'z'].filter((lesson) => !lessons.includes(lesson)));
});

test('every slot is rated, and a suggested chain can be applied', async () => {
  const { working, edit } = await setUp();
  const { slotRatings, swapChains } = await working(`
    slotRatings(lesson: "y", session: 1) { day period free costChange inTheWay { lesson { key } } violations { rule } }
    swapChains(lesson: "y", session: 1) { costChange moves { day period session { number lesson { key } } } }`);
  expect(slotRatings).toHaveLength(10);
  expect(slotRatings).toContainEqual({
    ...slot('Mon 1'),
    free: false,
    costChange: 0,
    inTheWay: [{ lesson: { key: 'x' } }],
    violations: [{ rule: 'clash' }],
  });
  expect(slotRatings).toContainEqual({
    ...slot('Mon 5'),
    free: false,
    costChange: 0,
    inTheWay: [],
    violations: [{ rule: 'classGaps' }],
  });
  expect(slotRatings).toContainEqual({
    ...slot('Tue 5'),
    free: true,
    costChange: 2,
    inTheWay: [],
    violations: [],
  });
  const [{ moves, costChange }] = swapChains;
  await edit('sessionsMove', {
    moves: moves.map(({ session, ...start }) => ({
      lesson: session.lesson.key,
      session: session.number,
      ...start,
    })),
  });
  expect(await working('valid cost')).toEqual({ valid: true, cost: 1 + costChange });
});

test('a re-solve moves only what it must, and lists it', async () => {
  const { admin, schoolId, edit, places } = await setUp();
  await edit('classUpdate', { key: 'b', input: { blocked: [slot('Tue 1')] } });
  const runId = await admin.start(schoolId, { workingTimetable: '`FROM`' });
  await collect(admin.progress(runId));
  const { best } = await admin.run(runId, 'best { id valid moves { lesson { key } from { day period } } }');
  expect(best).toMatchObject({ valid: true, moves: [{ lesson: { key: 'z' }, from: slot('Tue 1') }] });
  await admin.mutate('candidateAdopt', { candidateId: best.id });
  expect((await places()).slice(0, 2)).toEqual(['x Mon 1 r1', 'y Mon 3']);
});

test('a result says when its school has changed, and is judged by today’s data and pins before adoption', async () => {
  const { admin, schoolId, edit, places } = await setUp();
  const { id, file } = await admin.solve(schoolId);
  const candidate = () =>
    admin.ask(`{ candidate(id: "${id}") { schoolChanged timetable { valid } today { valid } } }`);
  await edit('sessionUnplace', { input: of('y') });
  expect((await candidate()).schoolChanged).toBe(false);
  await edit('lessonRename', { key: 'x', newKey: 'w' });
  expect(await candidate()).toEqual({
    schoolChanged: true,
    timetable: { valid: true },
    today: { valid: true },
  });

  const { day, period } = JSON.parse(file).sessions[0];
  await edit('sessionPin', {
    input: { lesson: 'w', length: 2, day: day === 'Mon' ? 'Tue' : 'Mon', period: 1 },
  });
  expect((await candidate()).today.valid).toBe(false);
  expect((await admin.attempt('candidateAdopt', { candidateId: id })).userErrors).toMatchObject([
    { code: 'BREAKS_RULES', message: expect.stringContaining('Lesson w is pinned') },
  ]);
  await admin.mutate('candidateAdopt', { candidateId: id, acceptViolations: true });
  expect((await places())[0]).toContain(`w ${day} ${period}`);
});

test('an adoption cannot be undone once another planner has pinned in it', async () => {
  const { admin, schoolId, refusal } = await setUp();
  await admin.mutate('candidateAdopt', { candidateId: (await admin.solve(schoolId)).id });
  await (await admin.planner('Ben', schoolId)).mutate('sessionsPin', { schoolId, selection: of('y') });
  expect(await refusal('changeUndo', {})).toBe('CONFLICT');
});

test('no suggested chain moves a pinned session, or only exchanges two of one lesson', async () => {
  const { admin } = shared;
  const fields = {
    week: { periods: 2 },
    rules: { oncePerDay: false },
    lessons: [{ id: 'x', sessions: [1, 1] }, { id: 'y' }, { id: 'z' }],
    fixings: [{ lesson: 'y', length: 1, ...slot('Tue 1') }],
    relax: { fixing: 1 },
  };
  const schoolId = await admin.import(
    smallFile(fields),
    timetableOf(small(fields), ['x Mon 1', 'x Mon 2', 'y Tue 1', 'z Tue 2']),
  );
  const { workingTimetable } = await admin.school(
    schoolId,
    'workingTimetable { swapChains(lesson: "x", session: 1) { moves { day period } } }',
  );
  expect(workingTimetable.swapChains).toEqual([{ moves: [slot('Tue 2'), slot('Mon 1')] }]);
});
