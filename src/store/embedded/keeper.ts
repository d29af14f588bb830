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
import { type Binaries, findBinaries, isOpenToAll } from './binaries';

export interface KeeperOrder {
  /** The folder that holds the cluster, in `data`. */
  folder: string;
  logFile: string;
  port: number;
  password: string;
}

const NOBODY = 65534;
const INITDB_OPTIONS =
  '-U stecktafel -A scram-sha-256 -E UTF8 --locale=C --locale-provider=builtin --builtin-locale=C.UTF-8';

let isEnding = false;
let postgres: ChildProcess | undefined;

async function keep({ folder, logFile, port, password }: KeeperOrder, binaries: Binaries): Promise<void> {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const user = unprivilegedUser(folder);
  // Below a folder such as root's home, that user can still reach the cluster through an open descriptor.
  const byDescriptor = user !== undefined && process.platform === 'linux' && !isOpenToAll(join(folder, '..'));
  const base = byDescriptor ? '/proc/self/fd/3' : folder;
  const log = openSync(logFile, 'a', 0o600);
  const stdio = ['ignore' as const, log, log, ...(byDescriptor ? [openSync(folder, 'r')] : [])];
  const run = (program: string, ...parameters: string[]): ChildProcess =>
    spawn(join(binaries.folder, 'bin', program), parameters, { ...user, stdio, cwd: binaries.folder });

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
      ...INITDB_OPTIONS.split(' '),
    );
    const [status] = (await once(initdb, 'exit')) as [number | null];
    rmSync(join(folder, 'password'));
    if (status !== 0) throw new Error('initdb failed');
    renameSync(join(folder, 'new'), join(folder, 'data'));
  }
  for (let quickExits = 0; !isEnding; await sleep(isEnding ? 0 : 300)) {
    const started = Date.now();
    postgres = run(
      'postgres',
      '-D',
      join(base, 'data'),
      '-p',
      String(port),
      '-h',
      '127.0.0.1',
      '-c',
      'unix_socket_directories=',
    );
    await once(postgres, 'exit');
    quickExits = Date.now() - started < 2000 ? quickExits + 1 : 0;
    if (quickExits > 20) throw new Error('postgres keeps ending');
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
  postgres?.kill('SIGINT');
}

async function main(order: KeeperOrder): Promise<void> {
  let binaries: Binaries | undefined;
  try {
    binaries = findBinaries(process.getuid?.() === 0);
    await keep(order, binaries);
  } catch (error) {
    appendFileSync(order.logFile, `${(error as Error).message}\n`);
  }
  if (binaries?.isCopy) rmSync(binaries.folder, { recursive: true, force: true });
  process.exit();
}

process.on('disconnect', end);
// A service manager signals the whole group, but the server needs its database until it has drained.
process.on('SIGTERM', () => undefined);
process.once('message', (order: KeeperOrder) => void main(order));
