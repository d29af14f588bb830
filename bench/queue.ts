import { setTimeout as sleep } from 'node:timers/promises';
import PgBoss from 'pg-boss';
import { range } from '../src/common/collections';
import { DataFolder } from '../src/store/embedded/data-folder';
import { createLog } from '../src/store/log';
import { Service } from './faults/service';
import { head, openSchool, quantile, row, scratch } from './measure';
import { ADMIN, BenchServer } from './server';

const SLOTS = 2;
const SHORT_RUNS = 20;

/** How soon a short run starts beside long ones, and how soon a run goes on after its worker is killed. */
export async function timeQueue(seconds: number): Promise<void> {
  const postgres = await new DataFolder(scratch(), createLog()).open();
  const api = await Service.open(['serve', '--port', '0', '--no-example', '--runs', '0'], postgres.url);
  const worker = await Service.open(['worker', '--runs', String(SLOTS)], postgres.url);
  try {
    const server = new BenchServer(api.url);
    const schoolId = await server.solved(openSchool('30').path);
    const stop = (id: string): Promise<unknown> =>
      server.ask(ADMIN, `mutation { solveStop(runId: "${id}") { run { id } } }`);
    const secondsOf = async (id: string): Promise<number> =>
      (await server.ask<{ elapsed: number }>(ADMIN, `{ solveRun(id: "${id}") { elapsed } }`)).elapsed;
    /** Waits until the solver reports again, and returns the seconds since `began`. */
    const untilSolving = async (id: string, began: number): Promise<number> => {
      const before = await secondsOf(id);
      while ((await secondsOf(id)) === before) await sleep(50);
      return (performance.now() - began) / 1000;
    };
    head('', 'seconds');

    const long = await Promise.all(range(SLOTS + 1).map(() => server.start(schoolId, '{ timeLimit: 600 }')));
    await sleep(3000);
    const waits: number[] = [];
    while (waits.length < SHORT_RUNS) {
      const began = performance.now();
      const id = await server.start(schoolId, '{ timeLimit: 5 }');
      while (
        (await server.ask<{ status: string }>(ADMIN, `{ solveRun(id: "${id}") { status } }`)).status ===
        'QUEUED'
      )
        await sleep(10);
      waits.push((performance.now() - began) / 1000);
      await stop(id);
    }
    row(
      `a short run starts while every slot has a long one: median / worst of ${SHORT_RUNS}`,
      `${quantile(waits, 0.5).toFixed(2)} / ${Math.max(...waits).toFixed(2)}`,
    );
    await Promise.all(long.map(stop));

    for (const timeLimit of [10, seconds]) {
      const id = await server.start(schoolId, `{ timeLimit: ${timeLimit} }`);
      await untilSolving(id, 0);
      await worker.end('SIGKILL');
      const killed = performance.now();
      await worker.start();
      row(`a run of ${timeLimit} s goes on after kill -9`, (await untilSolving(id, killed)).toFixed(0));
      await stop(id);
    }
    row(
      `a job of ${seconds} s on pg-boss alone does`,
      (await untilRetried(postgres.url, seconds)).toFixed(0),
    );
  } finally {
    for (const service of [worker, api]) await service.end('SIGTERM');
    await postgres.stop();
  }
}

/** A job that is fetched and never ended is what a killed worker leaves. It cannot expire sooner than it may take. */
async function untilRetried(connectionString: string, expireInSeconds: number): Promise<number> {
  const boss = await new PgBoss({ connectionString, maintenanceIntervalSeconds: 1 }).start();
  await boss.createQueue('long');
  await boss.send('long', {}, { expireInSeconds });
  await boss.fetch('long');
  const killed = performance.now();
  while ((await boss.fetch('long')).length === 0) await sleep(200);
  const seconds = (performance.now() - killed) / 1000;
  await boss.stop();
  return seconds;
}
