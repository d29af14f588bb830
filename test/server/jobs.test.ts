import { join } from 'node:path';
import { Client, closeAll, collect } from '../support/client';
import { command, newDatabase, scratch, serve, sql, until, work } from '../support/processes';
import { example, smallFile } from '../support/schools';

afterEach(closeAll);
const SHORT = { timeLimit: 10, threads: 1, firstValid: true };
const TINY = smallFile({ lessons: [{ id: 'x' }] });
const statusAtEnd = async (client: Client, runId: string) =>
  (await collect(client.progress(runId))).at(-1).status;

test('a short run passes the long ones that have every slot or wait for one', async () => {
  const client = new Client((await serve({ DATABASE_URL: await newDatabase() }, '--runs', '1')).origin);
  const schoolId = await client.import(example());
  const long = [await client.start(schoolId, { threads: 1 }), await client.start(schoolId, { threads: 1 })];
  await collect(client.progress(long[0]), ({ status }) => status === 'RUNNING');
  expect(await statusAtEnd(client, await client.start(await client.import(TINY), SHORT))).toBe('SOLVED');
  expect(await Promise.all(long.map((id) => client.run(id, 'kind status')))).toEqual([
    { kind: 'TIMETABLE', status: 'RUNNING' },
    { kind: 'TIMETABLE', status: 'QUEUED' },
  ]);
});

test.each(['SIGTERM', 'SIGKILL'] as const)(
  'a short run is taken over after its worker’s %s',
  async (signal) => {
    const url = await newDatabase();
    const client = new Client((await serve({ DATABASE_URL: url }, '--no-example', '--runs', '0')).origin);
    const worker = await work(url);
    const runId = await client.start(await client.import(example()), { timeLimit: 10, threads: 1 });
    const events = client.progress(runId);
    await collect(events, ({ stage }) => stage === 'started');
    await worker.stop(signal);
    await work(url);
    expect((await collect(events, ({ stage }) => stage === 'taken over')).at(-1).stage).toBe('taken over');
    expect((await client.mutate('solveStop', { runId }, 'run { status }')).run.status).toBe('STOPPED');
    await until(
      async () =>
        (await sql(url, `SELECT FROM stecktafel_jobs.job WHERE name = 'shortRun' AND state = 'completed'`))
          .length,
    );
  },
);

test('a short run that waits in a backup is solved after the restore', async () => {
  const [first, second] = [{ DATABASE_URL: await newDatabase() }, { DATABASE_URL: await newDatabase() }];
  const client = new Client((await serve(first, '--no-example', '--runs', '0')).origin);
  const runId = await client.start(await client.import(TINY), SHORT);
  const backup = join(scratch(), 'backup');
  await command(['backup', '--out', backup], first);
  await command(['restore', backup], second);
  expect(await statusAtEnd(new Client((await serve(second)).origin), runId)).toBe('SOLVED');
});

test('retention and backups have schedules, and a server that starts catches up on retention', async () => {
  const environment = { DATABASE_URL: await newDatabase() };
  const url = environment.DATABASE_URL;
  const client = new Client((await serve(environment, '--no-example')).origin);
  const schoolId = await client.import(TINY);
  await client.mutate('retentionSet', { schoolId, keepHistoryDays: 30 });
  await sql(url, `UPDATE change SET at = now() - interval '31 days'`);
  expect(await sql(url, 'SELECT name FROM stecktafel_jobs.schedule ORDER BY name')).toEqual([
    { name: 'backup' },
    { name: 'retention' },
  ]);
  await serve(environment);
  await until(async () => (await sql(url, `SELECT FROM change WHERE action = 'expired'`)).length);
});

test('a database user who may make tables but no schema is told what to grant', async () => {
  const url = new URL(await newDatabase());
  const user = `limited_${url.pathname.slice(-8)}`;
  await sql(url.href, `CREATE ROLE ${user} LOGIN PASSWORD 'secret'; GRANT ALL ON SCHEMA public TO ${user}`);
  Object.assign(url, { username: user, password: 'secret' });
  expect(await command(['worker'], { DATABASE_URL: url.href })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('grant it CREATE on the database'),
  });
});
