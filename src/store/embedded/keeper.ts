// A process of its own that runs PostgreSQL for as long as the server that started it lives. It notices
// even a kill -9 of that server, because their channel closes.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  appendFileSync,
  chmodSync,
  chownSync,
  existsSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Binaries, isOpenToAll, makeRunnable } from './binaries';
import { isAlive, postmasterOf } from './postmaster';

export interface KeeperOrder {
  /** The folder that holds the cluster, in `data`. */
  folder: string;
  logFile: string;
  port: number;
  password: string;
  /** The folder with PostgreSQL's `bin`, and its major version. */
  programs: string;
  major: number;
  /** On Windows, `postgres` refuses an elevated shell, and `pg_ctl` drops the rights for it. */
  throughPgCtl: boolean;
}

const NOBODY = 65534;
const INITDB_OPTIONS = '-U stecktafel -A scram-sha-256 -E UTF8 --locale=C';
const SINCE_17 = ' --locale-provider=builtin --builtin-locale=C.UTF-8';
// A failed statement is kept out of the log, since it can hold a school's data.
const SETTINGS =
  '-h 127.0.0.1 -c unix_socket_directories= -c log_min_error_statement=panic -c log_error_verbosity=terse';

let isEnding = false;
let stopPostgres = (): unknown => undefined;

async function keep(order: KeeperOrder, binaries: Binaries): Promise<void> {
  const { folder, logFile, port, password } = order;
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const user = unprivilegedUser(folder);
  // Below a folder such as root's home, that user can still reach the cluster through an open descriptor.
  const byDescriptor = user !== undefined && process.platform === 'linux' && !isOpenToAll(join(folder, '..'));
  const base = byDescriptor ? '/proc/self/fd/3' : folder;
  const log = openSync(logFile, 'a', 0o600);
  const stdio = ['ignore' as const, log, log, ...(byDescriptor ? [openSync(folder, 'r')] : [])];
  const run = (program: string, ...parameters: string[]): ChildProcess =>
    spawn(join(binaries.folder, 'bin', program), parameters, {
      ...user,
      stdio,
      cwd: binaries.folder,
      windowsHide: true,
    });
  const succeeds = async (child: ChildProcess): Promise<boolean> => (await once(child, 'exit'))[0] === 0;

  if (!existsSync(join(folder, 'data'))) {
    // Made under another name, so that an interrupted first start leaves no half cluster behind.
    rmSync(join(folder, 'new'), { recursive: true, force: true });
    writeFileSync(join(folder, 'password'), password);
    chmodSync(join(folder, 'password'), 0o644);
    const initdb = run(
      'initdb',
      '-D',
      join(base, 'new'),
      `--pwfile=${join(base, 'password')}`,
      ...(INITDB_OPTIONS + (order.major >= 17 ? SINCE_17 : '')).split(' '),
    );
    const isMade = await succeeds(initdb);
    rmSync(join(folder, 'password'));
    if (!isMade) throw new Error('initdb failed');
    renameSync(join(folder, 'new'), join(folder, 'data'));
  }
  const data = ['-D', join(base, 'data')];
  const options = `-p ${port} ${SETTINGS}`;
  const runDirectly = async (): Promise<void> => {
    const postgres = run('postgres', ...data, ...options.split(' '));
    stopPostgres = () => postgres.kill('SIGINT');
    await once(postgres, 'exit');
  };
  const runThroughPgCtl = async (): Promise<void> => {
    const control = (...words: string[]): Promise<boolean> =>
      succeeds(run('pg_ctl', ...words, ...data, '-s'));
    if (!(await control('start', '-o', options))) return;
    const pid = postmasterOf(folder)?.pid;
    while (!isEnding && pid !== undefined && postmasterOf(folder) && isAlive(pid)) await sleep(200);
    await control('stop', '-m', 'fast');
  };
  // One that has run is started again for as long as it takes: its disk may be full for a while.
  for (let tries = 1, hasRun = false; !isEnding; tries++) {
    const started = Date.now();
    await (order.throughPgCtl ? runThroughPgCtl() : runDirectly());
    hasRun ||= Date.now() - started > 2000;
    if (!hasRun && tries > 20) throw new Error('postgres keeps ending');
    if (!isEnding) await sleep(Math.min(5000, Math.max(300, 15 * tries)));
  }
}

/** PostgreSQL refuses to run as root. Then it runs as the folder's owner, or as nobody. */
function unprivilegedUser(folder: string): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  if (statSync(folder).uid === 0) chownSync(folder, NOBODY, NOBODY);
  const { uid, gid } = statSync(folder);
  return { uid, gid };
}

function end(): void {
  isEnding = true;
  stopPostgres();
}

async function main(order: KeeperOrder): Promise<void> {
  let binaries: Binaries | undefined;
  try {
    binaries = makeRunnable(order.programs, process.getuid?.() === 0);
    await keep(order, binaries);
  } catch (error) {
    appendFileSync(order.logFile, `${(error as Error).message}\n`);
  } finally {
    if (binaries?.isCopy) rmSync(binaries.folder, { recursive: true, force: true });
    process.exit();
  }
}

process.on('disconnect', end);
// A service manager signals the whole group, but the server needs its database until it has drained.
process.on('SIGTERM', () => undefined);
process.once('message', (order: KeeperOrder) => void main(order));
