import { type ChildProcess, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join, resolve } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { Client as Postgres } from 'pg';

const MAIN = resolve('dist/src/cli/main.js');
export const ADMIN_TOKEN = 'test-administrator';

export const scratch = (): string => mkdtempSync(join(process.env.TEST_FOLDER as string, 'case-'));

export function written(name: string, content: unknown): string {
  const path = join(scratch(), name);
  writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content, null, 2));
  return path;
}

/** A real process, with all that it has printed. */
export class Process {
  stdout = '';
  stderr = '';
  readonly child: ChildProcess;
  readonly ended: Promise<number | null>;

  constructor(
    parameters: string[],
    environment: NodeJS.ProcessEnv = {},
    script = MAIN,
    program = process.execPath,
  ) {
    const inherited = { ...process.env, DATABASE_URL: undefined, STECKTAFEL_ADMIN_TOKEN: undefined };
    this.child = spawn(program, [script, ...parameters], { env: { ...inherited, ...environment } });
    for (const stream of ['stdout', 'stderr'] as const) {
      this.child[stream]?.setEncoding('utf8').on('data', (text) => {
        this[stream] += text;
        this.child.emit('printed');
      });
    }
    this.ended = once(this.child, 'close').then(([status]) => status);
    running.add(this);
  }

  async prints(pattern: RegExp): Promise<RegExpExecArray> {
    for (let hasEnded = false; ;) {
      const match = pattern.exec(this.stdout + this.stderr);
      if (match) return match;
      if (hasEnded)
        throw new Error(`The process ended without printing ${pattern}:\n${this.stdout}${this.stderr}`);
      hasEnded = await Promise.race([
        once(this.child, 'printed').then(() => false),
        this.ended.then(() => true),
      ]);
    }
  }

  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    this.child.kill(signal);
    return this.ended;
  }
}

const running = new Set<Process>();

export async function stopAll(): Promise<void> {
  for (const own of [...running].reverse()) {
    own.child.kill('SIGCONT');
    await own.stop();
  }
  running.clear();
}

export async function command(parameters: string[], environment?: NodeJS.ProcessEnv) {
  const own = new Process(parameters, environment);
  return { status: await own.ended, stdout: own.stdout, stderr: own.stderr };
}

export async function sql(url: string, statement: string, values?: unknown[]): Promise<any[]> {
  const client = new Postgres({ connectionString: url });
  await client.connect();
  try {
    return (await client.query(statement, values)).rows;
  } finally {
    await client.end();
  }
}

export async function newDatabase(): Promise<string> {
  const url = new URL(process.env.TEST_DATABASE_URL as string);
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await sql(url.href, `CREATE DATABASE ${name}`);
  url.pathname = name;
  return url.href;
}

export interface Server {
  process: Process;
  origin: string;
}

export async function serve(environment: NodeJS.ProcessEnv, ...flags: string[]): Promise<Server> {
  const own = new Process(['serve', '--port', '0', ...flags], {
    STECKTAFEL_ADMIN_TOKEN: ADMIN_TOKEN,
    ...environment,
  });
  return { process: own, origin: (await own.prints(/API: +(\S+)\/graphql[^]*token/))[1] };
}

export async function work(databaseUrl: string): Promise<Process> {
  const own = new Process(['worker'], { DATABASE_URL: databaseUrl });
  await own.prints(/ready/);
  return own;
}

/** Every row of every table, as text. */
export async function dump(url: string): Promise<string> {
  const [{ text }] = await sql(url, `SELECT database_to_xml(false, false, '')::text AS text`);
  return text;
}

/** Asks until the answer is true. For what a process does by itself, and tells nobody of. */
export async function until<Answer>(ask: () => Answer | Promise<Answer>): Promise<Answer> {
  for (; ; await pause(50)) {
    const answer = await ask();
    if (answer) return answer;
  }
}

/** The embedded PostgreSQL of a data folder, as it runs now. */
export function postgresIn(data: string): { pid: number; url: string } {
  const [pid, , , port] = readFileSync(join(data, 'postgres/data/postmaster.pid'), 'utf8').split('\n');
  const password = readFileSync(join(data, 'postgres-password'), 'utf8').trim();
  return { pid: Number(pid), url: `postgres://stecktafel:${password}@127.0.0.1:${port}/postgres` };
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
