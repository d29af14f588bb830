import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DataFolder } from '../../src/store/embedded/data-folder';
import { createLog } from '../../src/store/log';
import { Client, closeAll, collect } from '../support/client';
import { Cutter } from '../support/cutter';
import { command, newDatabase, postgresIn, scratch, serve, sql, until } from '../support/processes';
import { example, NO_TIME_LIMIT, smallFile } from '../support/schools';

afterEach(closeAll);

const newFolder = () => join(scratch(), 'data');
const hasCost = ({ bestCost }) => bestCost !== null;

test('a server outlives its database, ends a run once that is back, and stops without it', async () => {
  const url = await newDatabase();
  const cutter = await Cutter.before(url);
  const { origin, process } = await serve({ DATABASE_URL: cutter.url }, '--no-example');
  const client = new Client(origin);
  const schoolId = await client.import(example());
  const lastWords = cutter.holdAt('"finished"');
  const progress = client.progress(await client.start(schoolId, { iterations: 2, threads: 1 }));
  await lastWords;
  cutter.lose();
  await process.prints(/heartbeat failed/);
  expect((await client.fetch('/readyz')).status).toBe(503);
  cutter.isAway = false;
  expect((await collect(progress)).at(-1).status).toBe('SOLVED');

  await collect(client.progress(await client.start(schoolId, { threads: 1 })), hasCost);
  cutter.lose();
  expect(await process.stop()).toBe(0);
});

test.each([
  ['between two statements', 'COMMIT\0'],
  ['halfway through a statement', 'Held up'],
])('a server that freezes %s holds up no edit on another', async (_, text) => {
  const url = await newDatabase();
  const cutter = await Cutter.before(url);
  const [frozen, other] = await Promise.all(
    [cutter.url, url].map((own) => serve({ DATABASE_URL: own }, '--no-example', '--runs', '0')),
  );
  const [first, second] = [new Client(frozen.origin), new Client(other.origin)];
  const schoolId = await second.import(smallFile());
  await first.school(schoolId, 'revision');
  const held = cutter.holdAt(text);
  const lost = first.mutate('teacherCreate', { schoolId, key: 'Held up' }).catch(String);
  await held;
  frozen.process.child.kill('SIGSTOP');
  expect(
    (await second.mutate('teacherCreate', { schoolId, key: 'R' }, 'change { revision }')).change.revision,
  ).toBe(2);
  frozen.process.child.kill('SIGCONT');
  expect(await lost).toContain('UNAVAILABLE');
  expect((await first.school(schoolId, 'teachers { key }')).teachers.map(({ key }) => key)).toEqual([
    'P',
    'Q',
    'R',
  ]);
});

test.each([
  ['long', NO_TIME_LIMIT],
  ['short', 10],
])('the %s lane takes schools in turn, also where one planner has many', async (_, timeLimit) => {
  const environment = { DATABASE_URL: await newDatabase() };
  const admin = new Client((await serve(environment, '--no-example', '--runs', '0')).origin);
  const [many, one] = [await admin.planner('Many'), await admin.planner('One')];
  const file = smallFile({ lessons: [{ id: 'x' }] });
  const [a, b, c] = [await many.import(file), await many.import(file), await one.import(file)];
  const runs: string[] = [];
  for (const [client, school] of [
    [many, a],
    [many, a],
    [many, b],
    [one, c],
  ] as const)
    runs.push(await client.start(school, { firstValid: true, threads: 1, timeLimit }));
  expect((await admin.ask('{ administration { queue { id } } }')).queue.map(({ id }) => id)).toEqual(runs);
  await serve(environment, '--runs', '1');
  for (const run of runs) await collect(admin.progress(run));
  const order = await sql(environment.DATABASE_URL, 'SELECT "schoolId" FROM run ORDER BY "startedAt"');
  expect(order.map(({ schoolId }) => schoolId)).toEqual([a, c, b, a]);
});

test('a restore is refused under a running server, and one made behind its back is noticed', async () => {
  const environment = { DATABASE_URL: await newDatabase() };
  const client = new Client((await serve(environment, '--no-example')).origin);
  expect(await command(['restore', 'test/release/5f78511/server.backup'], environment)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('a server or worker is using this database'),
  });
  const schoolId = await client.import(smallFile());
  await client.mutate('teacherCreate', { schoolId, key: 'R' });
  await sql(
    environment.DATABASE_URL,
    `DELETE FROM teacher WHERE key = 'R'; DELETE FROM change WHERE revision = 2; UPDATE stream SET revision = 1 WHERE name = 'school'`,
  );
  expect(await client.school(schoolId, 'revision teachers { key }')).toEqual({
    revision: 1,
    teachers: [{ key: 'P' }, { key: 'Q' }],
  });
});

test('a mistyped data folder is refused, and stays as it was', async () => {
  const [existing, missing] = [scratch(), newFolder()];
  for (const data of [existing, missing])
    for (const words of [['backup', '--out', join(scratch(), 'backup')], ['worker']])
      expect(await command([...words, '--data', data])).toMatchObject({
        status: 2,
        stderr: `${data}: there is no such data folder\n`,
      });
  expect([readdirSync(existing), existsSync(missing)]).toEqual([[], false]);
});

test('a weak token is flagged, and a given one is never printed', async () => {
  const { process } = await serve(
    { DATABASE_URL: await newDatabase(), STECKTAFEL_ADMIN_TOKEN: 'qqqqwwww' },
    '--no-example',
  );
  await process.prints(/WARNING: the administrator’s token is weak/);
  expect(process.stdout + process.stderr).not.toContain('qqqqwwww');
});

test('a database that reports a full disk is named as the cause, and is ready again once it can write', async () => {
  const url = await newDatabase();
  const client = new Client((await serve({ DATABASE_URL: url }, '--no-example')).origin);
  const schoolId = await client.import(smallFile());
  await sql(
    url,
    `CREATE FUNCTION no_space() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full; END $$;
     CREATE FUNCTION no_table() RETURNS event_trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full; END $$;
     CREATE TRIGGER no_space BEFORE INSERT ON change EXECUTE FUNCTION no_space();
     CREATE EVENT TRIGGER no_table ON ddl_command_start EXECUTE FUNCTION no_table()`,
  );
  await expect(client.mutate('teacherCreate', { schoolId, key: 'R' })).rejects.toThrow('disk is full');
  const ready = await client.fetch('/readyz');
  expect([ready.status, await ready.json()]).toEqual([503, { status: 'disk full' }]);
  await sql(url, 'DROP EVENT TRIGGER no_table');
  expect((await client.fetch('/readyz')).status).toBe(200);

  const folder = scratch();
  symlinkSync('/dev/full', join(folder, 'backup.part'));
  expect(await command(['backup', '--out', join(folder, 'backup')], { DATABASE_URL: url })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('the disk is full'),
  });
  expect(readdirSync(folder)).toEqual([]);
});

describe('a data folder', () => {
  test('is run by one process at a time, and by the next even after its keeper was killed too', async () => {
    const data = newFolder();
    const first = await serve({}, '--data', data, '--no-example');
    for (const words of [
      ['serve', '--port', '0'],
      ['worker'],
      ['restore', 'test/release/5f78511/server.backup', '--replace'],
    ])
      expect(await command([...words, '--data', data])).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(`in use by "stecktafel serve", process ${first.process.child.pid}`),
      });
    await new Client(first.origin).import(smallFile());
    const keeper = Number(
      /^PPid:\s+(\d+)/m.exec(readFileSync(`/proc/${postgresIn(data).pid}/status`, 'utf8'))![1],
    );
    process.kill(keeper, 'SIGKILL');
    await first.process.stop('SIGKILL');
    expect(await new Client((await serve({}, '--data', data)).origin).ask('{ schools { name } }')).toEqual([
      { name: 'Test' },
    ]);
  });

  test('of the first release is backed up before it is migrated and then daily, and is put back by one command', async () => {
    const data = newFolder();
    expect((await command(['restore', 'test/release/5f78511/server.backup', '--data', data])).status).toBe(0);
    mkdirSync(join(data, 'backups'));
    for (let day = 1; day <= 7; day++)
      writeFileSync(join(data, `backups/2020-01-0${day}T000000Z-daily.backup`), '');
    const server = await serve({}, '--data', data);
    const admin = new Client(server.origin);
    const state = async () =>
      (await admin.ask('{ administration { database { backupFailure backups { reason path } } } }')).database;
    await until(() => !existsSync(join(data, 'backups/2020-01-01T000000Z-daily.backup')));
    const { backups, backupFailure } = await state();
    expect([backupFailure, backups.map(({ reason }) => reason).sort()]).toEqual([
      null,
      [...Array(7).fill('DAILY'), 'MIGRATION'],
    ]);
    expect((await admin.fetch('/calendars/test-calendar.ics')).status).toBe(200);
    const schools = await new Client(server.origin, 'test-planner').ask('{ schools { id revision } }');
    await admin.mutate('schoolDelete', { schoolId: schools[0].id });
    await server.process.stop();

    // Even a database that no longer starts.
    writeFileSync(join(data, 'postgres/data/global/pg_control'), 'damaged');
    expect(await command(['restore', 'latest', '--replace', '--data', data])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('postgres-former'),
    });
    // As a restore leaves it that is killed half way.
    mkdirSync(join(data, 'postgres-next/data'), { recursive: true });
    const { origin } = await serve({}, '--data', data);
    expect(await new Client(origin, 'test-planner').ask('{ schools { id revision } }')).toEqual(schools);
    expect(existsSync(join(data, 'postgres-next'))).toBe(false);
  });

  test('is not migrated if it cannot be backed up first', async () => {
    const data = newFolder();
    await command(['restore', 'test/release/5f78511/server.backup', '--data', data]);
    writeFileSync(join(data, 'backups'), 'a file in the way');
    const { status, stderr } = await command(['serve', '--port', '0', '--data', data]);
    expect([status, stderr]).toEqual([
      2,
      expect.stringContaining('was not migrated, since the backup before it failed'),
    ]);
    expect(stderr).not.toContain('migrated the database');
  });

  test('can be run through pg_ctl, as it is on Windows', async () => {
    const data = newFolder();
    const postgres = await new DataFolder(data, createLog('silent'), true).open();
    expect(await sql(postgres.url, 'SELECT 1 AS one')).toEqual([{ one: 1 }]);
    await postgres.stop();
    expect(existsSync(join(data, 'postgres/data/postmaster.pid'))).toBe(false);
  });
});
