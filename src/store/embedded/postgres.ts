import { fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from 'pg';
import { msg } from '../../language/message';
import { InputError } from '../../school/input-error';
import type { KeeperOrder } from './keeper';
import { postmasterOf } from './postmaster';

const START_TIMEOUT_MS = 120_000;

export interface Postgres {
  url: string;
  /** Stops the database if this process has started it. */
  stop(): Promise<void>;
}

/** The database of a cluster, if some process is running it. */
export async function joinCluster(folder: string, password: string): Promise<Postgres | undefined> {
  const port = postmasterOf(folder)?.port;
  if (port === undefined || !(await answers(urlAt(port, password)))) return undefined;
  return { url: urlAt(port, password), stop: () => Promise.resolve() };
}

/** Starts a cluster, and makes it if it is new. The caller has claimed its data folder. */
export async function startCluster(given: Omit<KeeperOrder, 'port'>): Promise<Postgres> {
  const order = { ...given, port: await freePort() };
  const url = urlAt(order.port, order.password);
  await endOrphan(order);
  // Detached, so that Ctrl-C reaches the server alone, which then ends the database last.
  const keeper = fork(join(__dirname, 'keeper.js'), {
    detached: true,
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    execArgv: [],
  });
  const ended = once(keeper, 'exit');
  const stop = async (): Promise<void> => {
    if (keeper.connected) keeper.disconnect();
    await ended;
    await endOrphan(order);
  };
  keeper.send(order);
  for (const deadline = Date.now() + START_TIMEOUT_MS; !(await answers(url)); await sleep(50)) {
    if (keeper.exitCode === null && Date.now() < deadline) continue;
    await stop();
    const lastWords = existsSync(order.logFile)
      ? readFileSync(order.logFile, 'utf8').trim().split('\n').slice(-4).join('\n')
      : '';
    throw InputError.of(msg('the embedded PostgreSQL did not start:\n{lastWords}', { lastWords }), {
      file: order.logFile,
    });
  }
  return { url, stop };
}

/** Ends a PostgreSQL whose keeper was killed. Only the right one knows the password, whoever has its process id now. */
async function endOrphan({ folder, password }: KeeperOrder): Promise<void> {
  const pid = postmasterOf(folder)?.pid;
  if (pid === undefined || !(await joinCluster(folder, password))) return;
  try {
    process.kill(pid, 'SIGINT');
  } catch {
    // It has just ended by itself.
  }
  for (let waits = 0; waits < 100 && postmasterOf(folder); waits++) await sleep(100);
}

function urlAt(port: number, password: string): string {
  return `postgres://stecktafel:${password}@127.0.0.1:${port}/postgres`;
}

async function answers(url: string): Promise<boolean> {
  const client = new Client({ connectionString: url, connectionTimeoutMillis: 2000 });
  client.on('error', () => undefined);
  try {
    await client.connect();
    await client.end();
    return true;
  } catch {
    return false;
  }
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
