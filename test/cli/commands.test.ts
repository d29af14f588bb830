import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { ProgressLine } from '../../src/cli/progress-line';
import { constraint, fetFile } from '../support/fet';
import { command, Process, scratch, written } from '../support/processes';
import { EXAMPLE, NO_TIME_LIMIT, slot, smallFile } from '../support/schools';

const out = (name = 'out.json') => join(scratch(), name);
const UNHURRIED = ['--time-limit', String(NO_TIME_LIMIT)];
const read = (path: string) => JSON.parse(readFileSync(path, 'utf8'));

test('solve writes a timetable with its cost by goal, which check accepts, and then rejects once it is spoilt', async () => {
  const path = out();
  const solved = await command(['solve', EXAMPLE, '--out', path, '--first-valid', ...UNHURRIED]);
  expect(solved).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Early start +\d+ +\d+\n +Teacher gaps[^]*Total/),
  });
  const timetable = read(path);
  expect(await command(['check', EXAMPLE, path])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`valid. The cost is ${timetable.cost}.`),
  });

  const spoilt = written('t.json', { ...timetable, sessions: timetable.sessions.slice(1) });
  expect(await command(['check', EXAMPLE, spoilt])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('no place in the timetable for 5a-german'),
  });
  expect(
    await command(['solve', EXAMPLE, '--out', out(), '--from', spoilt, '--iterations', '2']),
  ).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Moved 1 session:\n {2}- 5a-german: unplaced -> /),
  });
});

test('--stages writes a line for each model', async () => {
  const stages = out('stages.jsonl');
  const school = written('s.json', smallFile({ lessons: [{ id: 'x', sessions: [1, 1] }] }));
  const flags = ['--method', 'himip', '--as-printed', '--iterations', '1', '--stages', stages];
  expect(await command(['solve', school, '--out', out(), ...flags])).toMatchObject({ status: 0 });
  expect(
    readFileSync(stages, 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { kind: 'week', share: 0 },
    { kind: 'day', day: 'Mon', share: 0.5 },
    { kind: 'day', day: 'Tue', share: 0.5 },
  ]);
});

test('bad input exits with 2, lists its problems without a stack trace, and writes nothing', async () => {
  const path = out();
  const school = written('s.json', smallFile({ typo: 1, lessons: [{ id: 'x', teachers: ['Z'] }] }));
  const { status, stderr } = await command(['solve', school, '--out', path]);
  expect([status, existsSync(path)]).toEqual([2, false]);
  expect(stderr.trim().split('\n')).toEqual([
    expect.stringMatching(/s.json:\d+: lessons\[0\].teachers\[0\]: unknown teacher "Z"/),
    expect.stringMatching(/unknown field "typo"/),
  ]);
});

test.each([
  [['solve', 'missing.json', '--out', 'x.json'], /missing.json: cannot read it: there is no such file/],
  [['solve', EXAMPLE, '--out', 'x.doc'], /x.doc: unknown kind of file/],
  [['solve', EXAMPLE, '--out', 'no/folder/x.json'], /cannot write it/],
  [['solve', EXAMPLE, '--out', EXAMPLE], /would overwrite an input/],
  [['solve', EXAMPLE, '--out', 'x.json', '--time-limit', '-1'], /--time-limit: must be at least/],
  [['solve', EXAMPLE, '--out', 'x.json', '--relax', 'egde=1'], /--relax.*egde/],
  [['solve', EXAMPLE, '--out', 'x.json', '--method', 'magic'], /Allowed choices/],
  [['solve', EXAMPLE, '--out', 'x.json', '--as-printed'], /--as-printed: applies only to the methods/],
  [['solve', EXAMPLE], /--out/],
])('%j is refused with its cause', async (parameters, cause) => {
  expect(await command(parameters)).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) });
});

test('an impossible school exits with 3 from solve and from check', async () => {
  const fixings = ['x', 'y'].map((lesson) => ({ lesson, length: 1, ...slot('Mon 1') }));
  const school = written(
    's.json',
    smallFile({ lessons: [{ id: 'x' }, { id: 'y', classes: ['b'] }], fixings }),
  );
  for (const parameters of [
    ['check', school],
    ['solve', school, '--out', out()],
  ]) {
    expect(await command([...parameters, ...UNHURRIED])).toMatchObject({
      status: 3,
      stdout: expect.stringMatching(/Teacher P .* x .* y [^]*Suggestion: allow "Pins are kept"/),
    });
  }
  expect(
    (await command(['solve', school, '--out', out(), '--relax', 'fixing=50', ...UNHURRIED])).stdout,
  ).toMatch(/\[fixing\] Lesson . is pinned on Mon in period 1.* Cost: 50/);
});

test('without a valid timetable in time, solve exits with 4 and writes its best attempt, marked', async () => {
  const school = read(EXAMPLE);
  school.teachers = school.teachers.map(({ id }) => ({ id, maxGaps: 0, maxPeriodsPerDay: 5 }));
  const path = out();
  expect(
    await command(['solve', written('s.json', school), '--out', path, '--iterations', '1', '--threads', '1']),
  ).toMatchObject({ status: 4, stdout: expect.stringContaining('Broken hard rules') });
  expect(read(path)).toMatchObject({ valid: false, broken: expect.arrayContaining([expect.any(String)]) });
});

test('Ctrl-C keeps the best timetable', async () => {
  const path = out();
  const solving = new Process(['solve', EXAMPLE, '--out', path, ...UNHURRIED]);
  const [, reported] = await solving.prints(/best cost (\d+)/);
  expect(await solving.stop('SIGINT')).toBe(0);
  expect(read(path).cost).toBeLessThanOrEqual(Number(reported));
});

test('a FET file is solved to a FET file, and an unsupported constraint needs the planner’s consent', async () => {
  const school = written('s.fet', fetFile([constraint('TeachersMaxAfternoonsPerWeek', {})]));
  const path = out('solved.fet');
  expect(await command(['solve', school, '--out', path])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/ConstraintTeachersMaxAfternoonsPerWeek[^]*--leave-out-unsupported/),
  });
  expect(
    await command(['solve', school, '--out', path, '--leave-out-unsupported', ...UNHURRIED]),
  ).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Left out:'),
  });
  expect(readFileSync(path, 'utf8').match(/<ConstraintActivityPreferredStartingTime>/g)).toHaveLength(5);
  expect((await command(['check', school, path, '--leave-out-unsupported'])).status).toBe(0);
});

test('convert writes a school file and ToMIP’s model', async () => {
  const [school, model] = [out(), out('model.lp')];
  expect((await command(['convert', written('s.fet', fetFile()), '--out', school])).stdout).toMatch(
    /lessons: 3, sessions: 5/,
  );
  expect((await command(['convert', school, '--out', model])).status).toBe(0);
  expect(readFileSync(model, 'utf8')).toContain('start_5a_Maths_2_Mo_1');
});

test('on a terminal, progress rewrites one line', () => {
  const terminal: any = Object.assign(new PassThrough(), { isTTY: true, columns: 80 });
  const line = new ProgressLine(terminal);
  for (const iteration of [1, 2]) line.show({ iteration, stage: 'repair', elapsed: iteration } as any);
  expect(terminal.read().toString()).toBe(
    '\r   1.0 s  iteration 1  repair\x1b[K\r   2.0 s  iteration 2  repair\x1b[K',
  );
});

test('a corrected mapping is saved and used again, and a new sheet comes into the school with its pins', async () => {
  const sheet = (teacher: string) =>
    written('plan.csv', `Wer;Was;Wo;Wie oft\n${teacher};Ma;6c;3\nCD;De;6c;2`);
  const [mapping, first, second] = ['mapping.json', 'first.json', 'second.json'].map(out);
  const columns = ['--column', 'Wer=teachers', '--column', 'Was=subjects'];
  await command(['convert', sheet('AB'), ...columns, '--save-mapping', mapping, '--dry-run']);
  await command(['convert', sheet('AB'), '--mapping', mapping, '--out', first]);
  expect(read(first).lessons[0]).toMatchObject({ teachers: ['AB'], subjects: ['Ma'] });

  const fixings = [{ lesson: '6c-Ma', length: 1, day: 'Mon', period: 1 }];
  const pinned = written('pinned.json', { ...read(first), fixings });
  expect(await command(['convert', sheet('EF'), '--into', pinned, '--out', second])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('6c-Ma'),
  });
  expect(read(second)).toMatchObject({ fixings, lessons: [{ teachers: ['EF'] }, { teachers: ['CD'] }] });
});

test('an unclear sheet is refused with its first rows and the flags that answer, and a reading can be corrected', async () => {
  const [sheet, path] = [written('plan.csv', 'Klasse;Eins;Zwei;Std\n6c;Xy;NN;3'), out()];
  expect(await command(['convert', sheet, '--out', path])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(
      /Which column holds the subjects[^]*6c +\| Xy +\| NN[^]*--column Eins=MEANING/,
    ),
  });
  expect(existsSync(path)).toBe(false);
  const answered = ['convert', sheet, '--out', path, '--column', 'Eins=subjects', '--reading'];
  expect(await command([...answered, 'openPost=none'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/no reading "openPost"; these files have .*openPosts/),
  });
  expect((await command([...answered, 'openPosts=none'])).stderr).toMatch(/Set by you: .*open post: none/);
  expect(read(path)).toMatchObject({
    lessons: [{ teachers: ['NN'] }],
    mapping: { readings: [{ name: 'openPosts' }] },
  });
});

test('check lists a few of what breaks one rule, and all on request', async () => {
  const empty = written('t.json', { format: 'stecktafel-timetable/1', sessions: [] });
  const linesOf = async (...flags: string[]) =>
    (await command(['check', EXAMPLE, empty, ...flags])).stdout.split('\n');
  const [few, all] = [await linesOf(), await linesOf('--all')];
  const unplaced = (lines: string[]) =>
    lines.filter((line) => line.includes('no place in the timetable')).length;
  expect(unplaced(few)).toBe(5);
  expect(few).toContainEqual(expect.stringContaining(`${unplaced(all)} times in all`));
});
