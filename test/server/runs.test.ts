import { readFileSync } from 'node:fs';
import { buildSchema, parse, validate } from 'graphql';
import { evaluate, readSchool } from '../../src';
import { generateSchool } from '../../bench/generate';
import { Client, collect, withServer } from '../support/client';
import { constraint, fetFile } from '../support/fet';
import { ADMIN_TOKEN, newDatabase, Process, serve, written } from '../support/processes';
import { example, file, slot, smallFile } from '../support/schools';

const shared = withServer();
const upload = (name: string, text: string) => ({
  files: [{ name, base64: Buffer.from(text).toString('base64') }],
});
const hasCost = ({ bestCost }) => bestCost !== null;

test('the example client imports, follows, pins and solves again', async () => {
  // A small school, since a server solves at the lowest priority and a busy machine would starve a large one.
  const school = written('school.json', smallFile({ lessons: [{ id: 'x', sessions: [2, 1] }, { id: 'y' }] }));
  const client = new Process(
    [ADMIN_TOKEN, `${shared.server.origin}/graphql`, school],
    {},
    'examples/client.mjs',
  );
  expect([await client.ended, client.stderr]).toEqual([0, '']);
  expect(client.stdout).toMatch(/(status: 'SOLVED'[^]*){2}The new timetable is valid and keeps the pin/);
});

test('progress replays, follows and completes, with every iteration and without a hole', async () => {
  const { admin } = shared;
  const runId = await admin.start(await admin.import(example()), {
    method: '`AUTO`',
    iterations: 5,
    seed: 3,
  });
  const events = await collect(admin.progress(runId));
  expect(events.map(({ sequence }) => sequence)).toEqual(events.map((_, index) => index + 1));
  expect([...new Set(events.map(({ status }) => status))]).toEqual(['QUEUED', 'RUNNING', 'SOLVED']);
  expect([...new Set(events.map(({ iteration }) => iteration))]).toEqual([0, 1, 2, 3, 4, 5]);
  expect(await collect(admin.progress(runId, 3))).toEqual(events.slice(3));
  expect(await collect(admin.progress(runId, events.length))).toEqual([]);

  const { best } = await admin.run(runId, 'best { cost file }');
  expect(evaluate(example(), JSON.parse(best.file))).toMatchObject({
    valid: true,
    cost: events.at(-1).bestCost,
  });
  expect(best.cost).toBe(events.at(-1).bestCost);
});

test('a timetable is a graph by class, teacher and room', async () => {
  const { admin } = shared;
  const lessons = [{ id: 'x', classes: ['a', 'b'], sessions: [2], roomChoices: [{ rooms: ['r'] }] }];
  const schoolId = await admin.import(
    smallFile({ lessons, rooms: [{ id: 'r' }], fixings: [{ lesson: 'x', length: 2, ...slot('Tue 2') }] }),
  );
  const sessions = 'sessions { day period length timePinned lesson { key teachers { key } } rooms { key } }';
  const { timetable } = await admin.solve(
    schoolId,
    {},
    `timetable { valid byClass { class { key } ${sessions} } byTeacher(key: "Q") { ${sessions} } byRoom { ${sessions} } }`,
  );
  const own = [
    {
      ...slot('Tue 2'),
      length: 2,
      timePinned: true,
      lesson: { key: 'x', teachers: [{ key: 'P' }] },
      rooms: [{ key: 'r' }],
    },
  ];
  expect(timetable).toEqual({
    valid: true,
    byClass: [
      { class: { key: 'a' }, sessions: own },
      { class: { key: 'b' }, sessions: own },
    ],
    byTeacher: [{ sessions: [] }],
    byRoom: [{ sessions: own }],
  });
});

test('two planners stop one run while a third starts another: only that run stops, and it keeps its best', async () => {
  const { admin } = shared;
  const schoolId = await admin.import(example());
  const runId = await admin.start(schoolId);
  const events = admin.progress(runId);
  const seen = await collect(events, hasCost);
  const [one, two, three] = await Promise.all(
    ['One', 'Two', 'Three'].map((name) => admin.planner(name, schoolId)),
  );
  const [, , otherId] = await Promise.all([
    one.mutate('solveStop', { runId }),
    two.mutate('solveStop', { runId }),
    three.start(schoolId),
  ]);
  seen.push(...(await collect(events)));

  // STOPPED is the last word: nothing is reported after it.
  expect(seen.filter(({ status }) => status === 'STOPPED')).toEqual([seen.at(-1)]);
  expect(await admin.run(runId, 'status best { cost }')).toEqual({
    status: 'STOPPED',
    best: { cost: Math.min(...seen.filter(hasCost).map(({ bestCost }) => bestCost)) },
  });
  expect((await one.mutate('solveStop', { runId }, 'run { status }')).run.status).toBe('STOPPED');
  expect(await collect(admin.progress(runId, seen.length))).toEqual([]);

  expect((await collect(admin.progress(otherId), hasCost)).at(-1).status).toBe('RUNNING');
  await admin.mutate('teacherUpdate', { schoolId, key: 'ADL', input: { maxGaps: 9 } });
  expect((await admin.attempt('solveRunDelete', { runId: otherId })).userErrors[0].code).toBe('IN_USE');
  await admin.mutate('solveStop', { runId: otherId });
});

test('clashing pins make a run IMPOSSIBLE; relaxed, each moved pin is listed, and adopting can be undone', async () => {
  const { admin } = shared;
  const schoolId = await admin.import(smallFile({ lessons: [{ id: 'x' }, { id: 'y', classes: ['b'] }] }));
  for (const lesson of ['x', 'y'])
    await admin.mutate('sessionPin', { schoolId, input: { lesson, length: 1, ...slot('Mon 1') } });
  const runId = await admin.start(schoolId);
  await collect(admin.progress(runId));
  expect(
    await admin.run(
      runId,
      'status explanation { conflicts { lessons { key } teachers { key } } suggestion { relax } }',
    ),
  ).toEqual({
    status: 'IMPOSSIBLE',
    explanation: {
      conflicts: [{ lessons: [{ key: 'x' }, { key: 'y' }], teachers: [{ key: 'P' }] }],
      suggestion: { relax: ['fixing'] },
    },
  });

  const best = await admin.solve(
    schoolId,
    { relax: { fixing: 50 } },
    'id timetable { violations { rule cost } }',
  );
  expect(best.timetable.violations).toEqual([{ rule: 'fixing', cost: 50 }]);
  const { change, school } = await admin.mutate(
    'candidateAdopt',
    { candidateId: best.id },
    'change { consequences } school { fixings { id } }',
  );
  expect([change.consequences, school.fixings.length]).toEqual([
    [expect.stringMatching(/is pinned on Mon in period 1, but/)],
    2,
  ]);
  expect(
    (await admin.mutate('changeUndo', { schoolId }, 'school { workingTimetable { unplaced { number } } }'))
      .school.workingTimetable.unplaced,
  ).toHaveLength(2);
});

test('a MIP run reports its stages and models, keeps each iteration’s timetable, and two can be compared', async () => {
  const { admin } = shared;
  const schoolId = await admin.import(
    smallFile({
      week: { days: ['Mon', 'Tue', 'Wed'] },
      weights: { teacherGaps: 1 },
      teachers: [{ id: 'Q', timeWishes: [{ ...slot('Mon 1'), price: 1, wanted: true }] }],
      lessons: ['x', 'y', 'z'].map((id) => ({ id, sessions: [1, 1] })),
    }),
  );
  const runId = await admin.start(schoolId, { method: '`HIMIP`', iterations: 2 });
  const events = await collect(
    admin.follow(
      `solveProgress(runId: "${runId}") { iteration stage stageDetails { kind day } model { status variables } candidate { id } }`,
    ),
  );
  expect(events).toContainEqual({
    iteration: 2,
    stage: 'day Tue',
    stageDetails: { kind: 'DAY', day: 'Tue' },
    model: { status: 'OPTIMAL', variables: expect.any(Number) },
    candidate: null,
  });
  const { candidates } = await admin.run(runId, 'candidates { id iteration valid }');
  expect(candidates).toEqual(
    events.flatMap(({ candidate, iteration }) => (candidate ? { ...candidate, iteration, valid: true } : [])),
  );
  const differences = (from: string) =>
    admin.ask(`{ candidate(id: "${candidates[1].id}") { differences(from: "${from}") { moved } } }`);
  expect((await differences(candidates[0].id)).differences.length).toBeGreaterThan(0);
  expect((await differences(candidates[1].id)).differences).toEqual([]);
});

test('a run as printed lists its models, one by one and by kind', async () => {
  const { admin } = shared;
  const schoolId = await admin.import(smallFile({ lessons: [{ id: 'x', sessions: [1, 1] }] }));
  const runId = await admin.start(schoolId, {
    method: '`HIMIP`',
    asPrinted: true,
    modelTimeLimit: 60,
    iterations: 1,
  });
  await collect(admin.follow(`solveProgress(runId: "${runId}") { status }`));
  const fields =
    'asPrinted neededLastResort stages(skip: 1) { kind day share status } statistics { kind models largestShare }';
  expect(await admin.run(runId, fields)).toEqual({
    asPrinted: true,
    neededLastResort: false,
    stages: ['Mon', 'Tue'].map((day) => ({ kind: 'DAY', day, share: 0.5, status: 'OPTIMAL' })),
    statistics: [
      { kind: 'WEEK', models: 1, largestShare: 0 },
      { kind: 'DAY', models: 2, largestShare: 0.5 },
    ],
  });
});

test('a solver that runs out of memory fails its run with a clear message, and the server lives on', async () => {
  const client = new Client(
    (await serve({ DATABASE_URL: await newDatabase(), STECKTAFEL_SOLVER_MEMORY_MB: '28' })).origin,
  );
  const schoolId = await client.import(generateSchool(60, 1));
  const first = await client.solve(schoolId);
  await client.mutate('candidateAdopt', { candidateId: first.id });
  const runId = await client.start(schoolId, {
    method: '`TOMIP`',
    workingTimetable: '`START`',
  });
  await collect(client.progress(runId));
  const { best, ...ending } = await client.run(runId, 'status error best { valid cost }');
  expect(ending).toEqual({ status: 'FAILED', error: 'The solver ran out of memory.' });
  // How far it gets before that is up to the garbage collector.
  expect([best.valid, best.cost <= first.cost]).toEqual([true, true]);
  expect((await client.school(schoolId, 'revision')).revision).toBe(2);
});

test('an import lists every problem with its place, and stores nothing', async () => {
  const { admin } = shared;
  const before = await admin.ask('{ schools { id } }');
  const text = JSON.stringify(smallFile({ typo: 1, lessons: [{ id: 'x', teachers: ['Z'] }] }), null, 1);
  expect(await admin.attempt('schoolImport', upload('s.json', text), 'school { id }')).toEqual({
    school: null,
    userErrors: [
      {
        code: 'INVALID',
        field: 'lessons[0].teachers[0]',
        message: expect.stringMatching(/^s.json:\d+: .*unknown teacher "Z"/),
      },
      { code: 'INVALID', field: 'typo', message: expect.stringContaining('unknown field') },
    ],
  });
  expect(
    (await admin.attempt('schoolImport', { files: [{ name: 's.json', base64: '{ }' }] })).userErrors[0]
      .message,
  ).toMatch(/not base64/);
  expect(
    (
      await admin.mutate(
        'schoolImport',
        { ...upload('s.fet', fetFile()), dryRun: true },
        'report { counts { kind count } }',
      )
    ).report.counts,
  ).toContainEqual({ kind: 'sessions', count: 5 });
  expect(await admin.ask('{ schools { id } }')).toEqual(before);
});

test('a FET school goes in with consent to what is left out, and comes out solved', async () => {
  const { admin } = shared;
  const files = upload('s.fet', fetFile([constraint('TeachersMaxAfternoonsPerWeek', {})]));
  expect((await admin.attempt('schoolImport', files)).userErrors).toMatchObject([
    { code: 'UNSUPPORTED', field: 'ConstraintTeachersMaxAfternoonsPerWeek' },
  ]);
  const { school, report } = await admin.mutate(
    'schoolImport',
    { ...files, leaveOutUnsupported: true },
    'school { id } report { notes { kind } }',
  );
  expect(report.notes).toEqual([{ kind: 'READ' }, { kind: 'LEFT_OUT' }]);
  const best = await admin.solve(school.id, {}, 'id export(format: FET) { base64 }');
  const text = await (await admin.fetch(`/files/candidates/${best.id}/timetable.fet`)).text();
  expect(Buffer.from(best.export.base64, 'base64').toString()).toBe(text);
  expect(readSchool(file('s.fet', text)).school.fixings).toHaveLength(5);
});

test('a run without options has the default method, seed and time limit', async () => {
  const schoolId = await shared.admin.import(smallFile());
  expect(
    (await shared.admin.mutate('solveStart', { schoolId }, 'run { method seed timeLimit }')).run,
  ).toEqual({ method: 'AUTO', seed: 1, timeLimit: 60 });
});

test('bad options and unknown ids are user errors', async () => {
  const { admin } = shared;
  const schoolId = await admin.import(smallFile());
  expect(
    (await admin.attempt('solveStart', { schoolId, options: { timeLimit: 0 } })).userErrors,
  ).toMatchObject([{ code: 'INVALID', field: 'options.timeLimit' }]);
  expect((await admin.attempt('solveStart', { schoolId: 'nonsense' })).userErrors).toMatchObject([
    { code: 'NOT_FOUND' },
  ]);
  expect((await admin.attempt('solveStop', { runId: schoolId })).userErrors).toMatchObject([
    { code: 'NOT_FOUND' },
  ]);
  expect(await admin.run('nonsense', 'id')).toBeNull();
});

test('GraphiQL is served with all that it loads, and its operations fit the schema', async () => {
  const page = await fetch(`${shared.server.origin}/graphql`, { headers: { accept: 'text/html' } });
  const sources = [...(await page.text()).matchAll(/(?:src|href)="(?!data:)([^"]+)"/g)].map(
    ([, source]) => new URL(source, page.url),
  );
  expect(sources).toHaveLength(6);
  for (const source of sources)
    expect([source.origin, (await fetch(source)).status]).toEqual([shared.server.origin, 200]);
  const schema = buildSchema(readFileSync('schema.graphql', 'utf8'));
  const operations = await (await fetch(new URL('operations.graphql', page.url))).text();
  expect(validate(schema, parse(operations))).toEqual([]);
});
