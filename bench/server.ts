import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { MAIN, scratch } from './measure';

export const ADMIN = 'benchmark-administrator';

/** A server of its own on loopback, with an embedded database. */
export class BenchServer {
  constructor(
    readonly url: string,
    private readonly patienceMs = 600_000,
    readonly pid?: number,
  ) {}

  static async run(
    use: (server: BenchServer) => Promise<void>,
    main = MAIN,
    ...flags: string[]
  ): Promise<void> {
    const env = {
      ...process.env,
      DATABASE_URL: '',
      STECKTAFEL_ADMIN_TOKEN: ADMIN,
      STECKTAFEL_LOG_LEVEL: 'warn',
    };
    const child = spawn(process.execPath, [main, 'serve', '--port', '0', '--data', scratch(), ...flags], {
      env,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    try {
      for await (const line of createInterface(child.stdout)) {
        const url = /API: +(\S+)/.exec(line)?.[1];
        if (url) return await use(new BenchServer(url, undefined, child.pid));
      }
    } finally {
      child.kill();
      await once(child, 'exit');
    }
  }

  readonly ask = <Answer>(token: string, query: string): Promise<Answer> =>
    this.send(
      { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
      JSON.stringify({ query }),
    );

  /** Imports a file as the board does, in a multipart request. */
  upload(name: string, bytes: Uint8Array): Promise<unknown> {
    const body = new FormData();
    const query = 'mutation ($files: [FileInput!]!) { schoolImport(files: $files) { school { id } } }';
    body.set('operations', JSON.stringify({ query, variables: { files: [{ name, upload: null }] } }));
    body.set('map', JSON.stringify({ 0: ['variables.files.0.upload'] }));
    body.set('0', new Blob([new Uint8Array(bytes)]), name);
    return this.send({ authorization: `Bearer ${ADMIN}` }, body);
  }

  private async send<Answer>(headers: Record<string, string>, body: string | FormData): Promise<Answer> {
    const response = await fetch(this.url, {
      method: 'POST',
      headers,
      body,
      signal: AbortSignal.timeout(this.patienceMs),
    });
    const { data, errors } = (await response.json()) as { data: Record<string, Answer>; errors?: unknown };
    if (errors) throw new Error(JSON.stringify(errors));
    return Object.values(data)[0];
  }

  async start(schoolId: string, options: string): Promise<string> {
    const query = `mutation { solveStart(schoolId: "${schoolId}", options: ${options}) { run { id } } }`;
    return (await this.ask<{ run: { id: string } }>(ADMIN, query)).run.id;
  }

  /** Imports a school and gives it a valid working timetable. Returns its id. */
  async solved(path: string): Promise<string> {
    const files = `[{ name: "${basename(path)}", base64: "${readFileSync(path, 'base64')}" }]`;
    const { school } = await this.ask<{ school: { id: string } }>(
      ADMIN,
      `mutation { schoolImport(files: ${files}) { school { id } } }`,
    );
    const runId = await this.start(school.id, '{ firstValid: true }');
    let run: { status: string; best: { id: string } };
    do
      run = await sleep(200).then(() =>
        this.ask(ADMIN, `{ solveRun(id: "${runId}") { status best { id } } }`),
      );
    while (['QUEUED', 'RUNNING'].includes(run.status));
    await this.ask(
      ADMIN,
      `mutation { candidateAdopt(candidateId: "${run.best.id}") { change { revision } } }`,
    );
    return school.id;
  }
}
