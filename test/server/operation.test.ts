import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { createClient } from 'graphql-ws';
import WebSocket from 'ws';
import { Client, closeAll, collect } from '../support/client';
import {
  ADMIN_TOKEN,
  command,
  newDatabase,
  postgresIn,
  scratch,
  serve,
  sql,
  work,
} from '../support/processes';
import { example, smallFile } from '../support/schools';

afterEach(closeAll);

const hasCost = ({ bestCost }) => bestCost !== null;
const upTo = (last: number, first = 1) =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

/** What a careful client does: it sends the same request again, to any server, until it has an answer. */
async function persist(clients: () => Client[], name: string, given: object): Promise<number> {
  for (let attempt = 0; ; attempt++) {
    const client = clients()[attempt % clients().length];
    const answer = await client.attempt(name, given, 'change { revision }').catch(() => pause(50));
    if (answer) return answer.change.revision;
  }
}

test('servers that start together migrate once, and share runs and changes', async () => {
  const environment = { DATABASE_URL: await newDatabase() };
  const servers = await Promise.all([
    serve(environment),
    serve(environment, '--runs', '0'),
    serve(environment, '--runs', '0'),
  ]);
  expect(servers.filter(({ process }) => process.stderr.includes('migrated the database'))).toHaveLength(1);
  const [, starter, stopper] = servers.map(({ origin }) => new Client(origin));
  const [{ id: schoolId }, ...others] = await starter.ask('{ schools { id } }');
  expect(others).toEqual([]);

  const runId = await starter.start(schoolId);
  const events = stopper.progress(runId);
  await collect(events, hasCost);
  await stopper.mutate('solveStop', { runId });
  expect((await collect(events)).at(-1).status).toBe('STOPPED');

  // Each planner raises one number by reading and writing it; no raise may be lost.
  await starter.mutate('teacherUpdate', { schoolId, key: 'ADL', input: { maxGaps: 0 } });
  await Promise.all(
    [starter, stopper, starter, stopper].map(async (client) => {
      for (let done = 0; done < 5;) {
        const { version, maxGaps } = (
          await client.school(schoolId, 'teacher(key: "ADL") { version maxGaps }')
        ).teacher;
        const { userErrors } = await client.attempt('teacherUpdate', {
          schoolId,
          key: 'ADL',
          expectedVersion: version,
          input: { maxGaps: maxGaps + 1 },
        });
        if (userErrors.length === 0) done++;
        else expect(userErrors[0].code).toBe('CONFLICT');
      }
    }),
  );
  expect(await stopper.school(schoolId, 'revision teacher(key: "ADL") { maxGaps }')).toEqual({
    revision: 22,
    teacher: { maxGaps: 20 },
  });
});

test('through a kill -9 of a server and a dropped socket, no edit is lost and no revision is missed or repeated', async () => {
  const environment = { DATABASE_URL: await newDatabase() };
  const [doomed, survivor] = await Promise.all([serve(environment), serve(environment)]);
  const clients = [new Client(doomed.origin), new Client(survivor.origin)];
  const schoolId = await clients[0].import(smallFile());
  const seen: number[] = [];
  const follow = async (origin: string, until: number) => {
    const socket = createClient({
      url: `${origin.replace('http', 'ws')}/graphql`,
      webSocketImpl: WebSocket,
      retryAttempts: 0,
      connectionParams: { authorization: `Bearer ${ADMIN_TOKEN}` },
    });
    const query = `subscription { schoolChanges(schoolId: "${schoolId}", afterRevision: ${seen.at(-1) ?? 1}) { revision } }`;
    for await (const { data } of socket.iterate<any>({ query }))
      if (seen.push(data.schoolChanges.revision) >= until) break;
    socket.terminate();
  };
  const editing = Promise.all(
    upTo(4).map(async (planner) => {
      const revisions: number[] = [];
      for (const index of upTo(15))
        revisions.push(
          await persist(() => clients, 'teacherCreate', {
            schoolId,
            key: `T${planner}-${index}`,
            idempotencyKey: `${planner}-${index}`,
          }),
        );
      return revisions;
    }),
  );
  await follow(doomed.origin, 8);
  await follow(doomed.origin, 16);
  await doomed.process.stop('SIGKILL');
  await follow(survivor.origin, 60);
  expect(seen).toEqual(upTo(61, 2));
  expect((await editing).flat().sort((a, b) => a - b)).toEqual(seen);
  expect((await clients[1].school(schoolId, 'teachers { key }')).teachers).toHaveLength(62);
});

test('a run goes on from its best after its worker is drained, killed or frozen, and a worker that returns cannot write', async () => {
  const url = await newDatabase();
  const client = new Client((await serve({ DATABASE_URL: url }, '--runs', '0')).origin);
  const runId = await client.start(await client.import(example()), { threads: 1 });
  const events = client.progress(runId);
  let worker = await work(url);
  const seen = await collect(events, hasCost);
  const workers = [worker];
  for (const signal of ['SIGTERM', 'SIGKILL', 'SIGSTOP'] as const) {
    worker.child.kill(signal);
    workers.push((worker = await work(url)));
    seen.push(
      ...(await collect(events, ({ stage }) => stage === 'taken over')),
      ...(await collect(events, ({ stage }) => stage === 'improve')),
    );
  }
  expect(await workers[0].ended).toBe(0);
  await client.mutate('solveStop', { runId });
  seen.push(...(await collect(events)));

  workers[2].child.kill('SIGCONT');
  await workers[2].prints(/run ended/);
  expect(await collect(client.progress(runId))).toEqual(seen);
  expect(seen.map(({ sequence }) => sequence)).toEqual(upTo(seen.length));
  const costs = seen.filter(hasCost).map(({ bestCost }) => bestCost);
  expect(costs).toEqual(costs.toSorted((a, b) => b - a));
  expect(await client.run(runId, 'status best { cost }')).toEqual({
    status: 'STOPPED',
    best: { cost: costs.at(-1) },
  });
});

describe('the embedded database', () => {
  test('has the example school and a token from the first start on, and survives a kill -9 of its server', async () => {
    const data = join(scratch(), 'data');
    const start = async () => {
      const { process, origin } = await serve({ STECKTAFEL_ADMIN_TOKEN: undefined }, '--data', data);
      return { process, client: new Client(origin, (await process.prints(/token: (\S+)/))[1]) };
    };
    const first = await start();
    expect(first.client.origin).toMatch(/^http:\/\/127\.0\.0\.1:/);
    const [{ id: schoolId }] = await first.client.ask('{ schools { id } }');
    await first.client.mutate('teacherCreate', { schoolId, key: 'Übung' });
    await first.process.stop('SIGKILL');

    const second = await start();
    // The token that lasts is in its file and in no log, and the printed one is exchanged once.
    const lasting = readFileSync(join(data, 'admin-token'), 'utf8').trim();
    for (const { process } of [first, second]) expect(process.stdout + process.stderr).not.toContain(lasting);
    const { secret } = await second.client.ask('mutation { signIn { secret } }');
    expect((await second.client.fetch('/metrics')).status).toBe(401);
    expect((await new Client(second.client.origin, secret).fetch('/metrics')).status).toBe(200);
    expect(await new Client(second.client.origin, lasting).ask('{ schools { name revision } }')).toEqual([
      { name: example().name, revision: 2 },
    ]);
    const postgres = postgresIn(data).pid;
    expect(await second.process.stop()).toBe(0);
    expect(() => process.kill(postgres, 0)).toThrow('ESRCH');
  });

  test('can restart under a run, a subscriber and a planner', async () => {
    const data = join(scratch(), 'data');
    const client = new Client((await serve({}, '--data', data)).origin);
    const [{ id: schoolId }] = await client.ask('{ schools { id } }');
    const changes = client.follow(`schoolChanges(schoolId: "${schoolId}", afterRevision: 1) { revision }`);
    const runId = await client.start(schoolId, { threads: 1 });
    const progress = client.progress(runId);
    const seen = await collect(progress, hasCost);
    for (const index of upTo(6)) {
      if (index === 3) process.kill(postgresIn(data).pid, 'SIGQUIT');
      await persist(() => [client], 'teacherCreate', {
        schoolId,
        key: `T${index}`,
        idempotencyKey: `${index}`,
      });
    }
    expect(
      (await collect(changes, ({ revision }) => revision === 7)).map(({ revision }) => revision),
    ).toEqual(upTo(7, 2));
    await client.mutate('solveStop', { runId });
    seen.push(...(await collect(progress)));
    expect([seen.at(-1).status, seen.map(({ sequence }) => sequence)]).toEqual([
      'STOPPED',
      upTo(seen.length),
    ]);
    expect((await client.fetch('/readyz')).status).toBe(200);
    expect(await client.solve(schoolId)).toMatchObject({ cost: expect.any(Number) });
  });

  test('is backed up while it runs, and restored whole into another database', async () => {
    const [data, backup] = [join(scratch(), 'data'), join(scratch(), 'backup.gz')];
    const admin = new Client((await serve({}, '--data', data)).origin);
    const [{ id: schoolId }] = await admin.ask('{ schools { id } }');
    const planner = await admin.planner('Ann', schoolId);
    await planner.mutate('candidateAdopt', { candidateId: (await planner.solve(schoolId)).id });
    const everything =
      'file workingTimetable { file } history { changes { summary at } } runs { status best { file } } members { role }';
    expect((await command(['backup', '--data', data, '--out', backup])).status).toBe(0);

    const environment = { DATABASE_URL: await newDatabase() };
    writeFileSync(`${backup}.cut`, readFileSync(backup).subarray(0, 5000));
    expect(await command(['restore', `${backup}.cut`], environment)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('cannot read this as a backup'),
    });
    expect(await sql(environment.DATABASE_URL, `SELECT FROM pg_tables WHERE schemaname = 'public'`)).toEqual(
      [],
    );
    expect((await command(['restore', backup], environment)).status).toBe(0);
    expect(await command(['restore', backup], environment)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('already holds schools'),
    });

    const restored = new Client((await serve(environment)).origin, planner.token);
    expect(await restored.school(schoolId, everything)).toEqual(await planner.school(schoolId, everything));
    await restored.mutate('changeUndo', { schoolId });
  });
});

test('a server says why it cannot start', async () => {
  const environment = { DATABASE_URL: await newDatabase(), STECKTAFEL_ADMIN_TOKEN: ADMIN_TOKEN };
  const { port } = new URL((await serve(environment)).origin);
  expect(await command(['serve', '--port', port], environment)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('it is in use'),
  });
  expect(
    await command(['serve'], { ...environment, DATABASE_URL: `${environment.DATABASE_URL}_missing` }),
  ).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^cannot connect to PostgreSQL: .*does not exist/),
  });
});

test('a database user who may not make tables is told the remedy', async () => {
  const url = new URL(await newDatabase());
  const user = `guest_${url.pathname.slice(1)}`;
  await sql(url.href, `CREATE ROLE ${user} LOGIN PASSWORD 'guest'`);
  Object.assign(url, { username: user, password: 'guest' });
  expect(
    await command(['serve'], { DATABASE_URL: url.href, STECKTAFEL_ADMIN_TOKEN: ADMIN_TOKEN }),
  ).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('make that user the owner of the database'),
  });
});

test('a large school is read, edited and solved like any other, though by another thread', async () => {
  const { origin } = await serve({ DATABASE_URL: await newDatabase(), STECKTAFEL_LIMIT_LARGE_SCHOOL: '1' });
  const admin = new Client(origin);
  const schoolId = await admin.import(smallFile({ lessons: [{ id: 'x' }] }));
  await admin.mutate('candidateAdopt', { candidateId: (await admin.solve(schoolId)).id });
  await admin.mutate('timetablePublish', { schoolId });
  await expect(admin.mutate('teacherDelete', { schoolId, key: 'P' })).rejects.toThrow('IN_USE');
  const stranger = await admin.planner('Stranger');
  await expect(stranger.mutate('teacherDelete', { schoolId, key: 'Q' })).rejects.toThrow('NOT_FOUND');
  expect(
    await admin.school(schoolId, 'revision workingTimetable { valid } export(format: CSV) { name }'),
  ).toMatchObject({
    revision: 2,
    workingTimetable: { valid: true },
  });
});
