import { fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from 'pg';
import { msg } from '../../language/message';
import { InputError } from '../../school/input-error';
import type { KeeperOrder } from './keeper';

const START_TIMEOUT_MS = 120_000;

export interface Postgres {
  url: string;
  /** Stops the database if this process has started it. */
  stop(): Promise<void>;
}

/** Starts the embedded PostgreSQL of a data folder, or joins it if another process has done so. */
export async function openEmbedded(dataFolder: string, password: string): Promise<Postgres> {
  const folder = resolve(dataFolder, 'postgres');
  const urlAt = (port: number): string => `postgres://stecktafel:${password}@127.0.0.1:${port}/postgres`;
  const running = runningPort(folder);
  // After a kill -9 of the last server, its database takes a moment to begin shutting down.
  if (running !== undefined && (await sleep(300, true)) && (await answers(urlAt(running)))) {
    return { url: urlAt(running), stop: () => Promise.resolve() };
  }

  const order: KeeperOrder = {
    folder,
    password,
    logFile: resolve(dataFolder, 'postgres.log'),
    port: await freePort(),
  };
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
  };
  keeper.send(order);
  for (const deadline = Date.now() + START_TIMEOUT_MS; !(await answers(urlAt(order.port))); await sleep(50)) {
    if (keeper.exitCode === null && Date.now() < deadline) continue;
    await stop();
    const lastWords = existsSync(order.logFile)
      ? readFileSync(order.logFile, 'utf8').trim().split('\n').slice(-4).join('\n')
      : '';
    throw InputError.of(msg('the embedded PostgreSQL did not start:\n{lastWords}', { lastWords }), {
      file: order.logFile,
    });
  }
  return { url: urlAt(order.port), stop };
}

function runningPort(folder: string): number | undefined {
  try {
    return Number(readFileSync(join(folder, 'data', 'postmaster.pid'), 'utf8').split('\n')[3]) || undefined;
  } catch {
    return undefined;
  }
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
