// Tests beside programs of the system. docs/development.md names their packages.
import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client, closeAll, collect } from '../support/client';
import {
  ADMIN_TOKEN,
  command,
  freePort,
  newDatabase,
  Process,
  scratch,
  serve,
  until,
} from '../support/processes';
import { smallFile } from '../support/schools';

afterEach(closeAll);

test('behind PgBouncer in transaction mode, servers migrate, solve and poll for changes', async () => {
  const url = new URL(await newDatabase());
  const [port, folder] = [await freePort(), mkdtempSync(join(tmpdir(), 'stecktafel-pooler-'))];
  chmodSync(folder, 0o755);
  writeFileSync(
    join(folder, 'pooler.ini'),
    `[databases]\n* = host=${url.hostname} port=${url.port} user=${url.username} password=${url.password}
[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =\nauth_type = any\npool_mode = transaction\n`,
  );
  const asUser = process.getuid?.() === 0 ? ['-u', 'nobody'] : [];
  await new Process(asUser, {}, join(folder, 'pooler.ini'), '/usr/sbin/pgbouncer').prints(/process up/);
  rmSync(folder, { recursive: true });
  url.port = String(port);
  const servers = await Promise.all([0, 1].map(() => serve({ DATABASE_URL: url.href }, '--no-example')));
  await servers[0].process.prints(/polling instead/);
  const [admin, other] = servers.map(({ origin }) => new Client(origin));
  const schoolId = await admin.import(smallFile({ lessons: [{ id: 'x' }] }));
  const planner = await other.planner('Follower', schoolId);
  const changes = planner.follow(`schoolChanges(schoolId: "${schoolId}", afterRevision: 0) { revision }`);
  await changes.next();
  await admin.mutate('candidateAdopt', { candidateId: (await admin.solve(schoolId)).id });
  expect((await changes.next()).value).toEqual({ revision: 2 });
  await admin.mutate('tokenRevoke', { id: planner.tokenId });
  await expect(collect(changes)).rejects.toBeDefined();
});

const DEBIAN_MAJOR = Math.max(...readdirSync('/usr/lib/postgresql').map(Number));
const FROM_NPM = { STECKTAFEL_POSTGRES: 'npm' };
const majorOf = (data: string) => Number(readFileSync(join(data, 'postgres/data/PG_VERSION'), 'utf8'));

test('a new data folder uses the machine’s PostgreSQL, and one that npm’s has made stays with that', async () => {
  const [fresh, older] = [join(scratch(), 'fresh'), join(scratch(), 'older')];
  const startAndStop = async (environment: object, data: string) =>
    (await serve(environment, '--data', data, '--no-example')).process.stop();
  await startAndStop({}, fresh);
  expect(readFileSync(join(fresh, 'postgres/programs-at'), 'utf8')).toBe(
    `/usr/lib/postgresql/${DEBIAN_MAJOR}`,
  );

  await startAndStop(FROM_NPM, older);
  const major = majorOf(older);
  // The first release kept no copy of the programs.
  rmSync(join(older, 'postgres/programs'), { recursive: true });
  await startAndStop({}, older);
  expect([majorOf(older), existsSync(join(older, 'postgres/programs/bin'))]).toEqual([major, true]);
});

test('a data folder moves between major versions of PostgreSQL, and keeps the old one until that has worked', async () => {
  const debian = { STECKTAFEL_POSTGRES: `/usr/lib/postgresql/${DEBIAN_MAJOR}` };
  const data = join(scratch(), 'data');
  const version = () => majorOf(data);
  const first = await serve(debian, '--data', data, '--no-example');
  const planner = await new Client(first.origin).planner('Planner');
  await planner.import(smallFile());
  await first.process.stop();
  const versions = [version()];

  writeFileSync(join(data, 'backups'), 'a file in the way');
  expect((await command(['serve', '--port', '0', '--data', data], FROM_NPM)).status).toBe(2);
  expect(version()).toBe(versions[0]);
  rmSync(join(data, 'backups'));

  // The upgrade must restore the backup that it has made, whatever the others are called.
  mkdirSync(join(data, 'backups'));
  for (const year of [2997, 2998, 2999])
    writeFileSync(join(data, 'backups', `${year}-01-01T000000Z-migration.backup`), 'from a wrong clock');

  // On the way back, npm's programs are read from the folder's own copy, as after an update.
  for (const environment of [FROM_NPM, debian]) {
    const { origin, process } = await serve(environment, '--data', data);
    expect(await new Client(origin, planner.token).ask('{ schools { name } }')).toEqual([{ name: 'Test' }]);
    await process.stop();
    expect(version()).not.toBe(versions.at(-1));
    versions.push(version());
  }
  expect(existsSync(join(data, 'postgres-former'))).toBe(false);
});

test('on a disk that really fills, a server says so, is not ready, loses nothing and recovers', async () => {
  const disk = scratch();
  // A small disk that only this server sees. Other users than root need a user namespace for that.
  const namespaces =
    process.getuid?.() === 0 ? ['--mount'] : ['--mount', '--map-current-user', '--keep-caps'];
  const script = `mount -t tmpfs -o size=200m disk "$0" && exec "$@"`;
  const words = [
    'sh',
    '-c',
    script,
    disk,
    process.execPath,
    'dist/src/cli/main.js',
    'serve',
    '--port',
    '0',
    '--data',
    join(disk, 'data'),
  ];
  const server = new Process(
    [...namespaces.slice(1), ...words],
    { STECKTAFEL_ADMIN_TOKEN: ADMIN_TOKEN },
    namespaces[0],
    'unshare',
  );
  const client = new Client((await server.prints(/API: +(\S+)\/graphql/))[1]);
  const [{ id: schoolId }] = await client.ask('{ schools { id } }');
  const filler = `/proc/${server.child.pid}/root${disk}/filler`;
  expect(() => writeFileSync(filler, Buffer.alloc(200 * 2 ** 20))).toThrow('ENOSPC');

  expect(await (await client.fetch('/readyz')).json()).toEqual({ status: 'disk full' });
  let stored = 0;
  const add = () =>
    client.mutate('teacherCreate', {
      schoolId,
      key: `T${stored}`,
      idempotencyKey: `${stored}`,
      input: { name: 'x'.repeat(900) },
    });
  expect(await until(() => add().then(() => void stored++, String))).toContain('disk is full');
  rmSync(filler);
  await until(() => add().catch(() => undefined));
  expect(await client.school(schoolId, 'revision')).toEqual({ revision: stored + 2 });
  expect((await client.fetch('/readyz')).status).toBe(200);
});

test('systemd accepts the unit', () => {
  const { status, stdout, stderr } = spawnSync('systemd-analyze', ['verify', './deploy/stecktafel.service'], {
    encoding: 'utf8',
  });
  expect([status, stdout + stderr]).toEqual([0, expect.not.stringContaining('stecktafel')]);
});
