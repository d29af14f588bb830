import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createClient } from 'graphql-ws';
import WebSocket from 'ws';
import { range, sum } from '../../src/common/collections';
import { Random } from '../../src/common/random';
import { DataFolder } from '../../src/store/embedded/data-folder';
import { postmasterOf } from '../../src/store/embedded/postmaster';
import { createLog } from '../../src/store/log';
import { head, openSchool, row, scratch } from '../measure';
import { ADMIN, BenchServer } from '../server';
import { Service } from './service';

const PLANNERS = 6;
const SUBSCRIBERS = 6;
/** A process that is not well this long after a fault would need a hand. */
const RECOVERY_MS = 60_000;

/** Two servers and a worker on one database, hit by seeded faults while planners edit and solve. */
export async function injectFaults({ faults, seed }: { faults: number; seed: number }): Promise<void> {
  const data = scratch();
  const postgres = await new DataFolder(data, createLog()).open();
  const services: Service[] = [];
  try {
    const serve = ['serve', '--port', '0', '--no-example', '--runs', '1'];
    for (const words of [serve, serve, ['worker', '--runs', '1']])
      services.push(await Service.open(words, postgres.url));
    await new Trial(services, join(data, 'postgres'), new Random(seed)).run(faults);
  } finally {
    for (const service of services) await service.end('SIGTERM');
    await postgres.stop();
  }
}

class Trial {
  private readonly servers: BenchServer[];
  private schoolId = '';
  private isOver = false;
  /** The revision of each edit that was acknowledged, by the key of the subject that it made. */
  private readonly acknowledged = new Map<string, number>();

  constructor(
    private readonly services: Service[],
    private readonly cluster: string,
    private readonly random: Random,
  ) {
    this.servers = services.slice(0, 2).map(({ url }) => new BenchServer(url, 2000));
  }

  async run(count: number): Promise<void> {
    const { services, random } = this;
    this.schoolId = await this.servers[0].solved(openSchool('4').path);
    const subscribers = range(SUBSCRIBERS).map((index) => this.subscribe(index));
    const working = Promise.all([...range(PLANNERS).map((index) => this.edit(index)), this.solve()]);
    const faults = Object.entries(this.faults());
    const counts = new Map(faults.map(([name]) => [name, 0]));
    let slowest = 0;
    for (let index = 0; index < count; index++) {
      const [name, strike] = random.pick(faults);
      await sleep(random.below(400));
      await strike(random.pick(services), random.fraction());
      counts.set(name, (counts.get(name) ?? 0) + 1);
      slowest = Math.max(slowest, await this.recovery(`${index} ${name}`));
    }
    this.isOver = true;
    await working;

    interface Outcome {
      revision: number;
      subjects: { key: string }[];
      runs: { status: string }[];
    }
    const read = (): Promise<Outcome> =>
      this.insist(
        0,
        `{ school(id: "${this.schoolId}") { revision subjects { key } runs(first: 500) { status } } }`,
      );
    const unended = ({ runs }: Outcome): number =>
      runs.filter(({ status }) => ['QUEUED', 'RUNNING'].includes(status)).length;
    let outcome = await read();
    for (const end = Date.now() + RECOVERY_MS; Date.now() < end; outcome = await sleep(500).then(read))
      if (unended(outcome) === 0 && subscribers.every(({ seen }) => seen.at(-1) === outcome.revision)) break;
    const stored = new Set(outcome.subjects.map(({ key }) => key));
    const wanted = range(outcome.revision)
      .map((index) => index + 1)
      .join();
    const figures = {
      'acknowledged edits': this.acknowledged.size,
      lost: [...this.acknowledged.keys()].filter((key) => !stored.has(key)).length,
      'applied twice': outcome.revision - 2 - new Set(this.acknowledged.values()).size,
      'subscribers with a miss or repeat': subscribers.filter(({ seen }) => seen.join() !== wanted).length,
      runs: outcome.runs.length,
      'not ended': unended(outcome),
      failed: outcome.runs.filter(({ status }) => status === 'FAILED').length,
      'crashes and logged errors': sum(services.map(({ crashes, errors }) => crashes + errors)),
      'slowest recovery (s)': (slowest / 1000).toFixed(1),
    };
    for (const { stop } of subscribers) stop();
    head(...counts.keys());
    row(...counts.values());
    console.log();
    head(...Object.keys(figures));
    row(...Object.values(figures));
  }

  /** `chance` is between 0 and 1. */
  private faults(): Record<string, (service: Service, chance: number) => Promise<void> | void> {
    return {
      'kill -9': (service) => service.end('SIGKILL').then(() => service.start()),
      SIGSTOP: async (service, chance) => {
        service.signal('SIGSTOP');
        // Some are long enough for the others to take its locks and its run.
        await sleep(chance < 0.15 ? 13_000 : 1500 * chance);
        service.signal('SIGCONT');
      },
      'database restarts': async (_, chance) => {
        const pid = postmasterOf(this.cluster)?.pid ?? NaN;
        process.kill(pid, chance < 0.5 ? 'SIGINT' : chance < 0.8 ? 'SIGQUIT' : 'SIGKILL');
        while ((postmasterOf(this.cluster)?.pid ?? pid) === pid) await sleep(50);
      },
      'cuts to the database': (service) => service.toDatabase.cut(),
      'cuts to clients': (_, chance) => this.services[Number(chance < 0.5)].fromClients.cut(),
    };
  }

  /** The milliseconds until each server has stored an edit again. */
  private async recovery(key: string): Promise<number> {
    const began = performance.now();
    await Promise.all(this.servers.map((_, index) => this.create(`${key} ${index}`, index, 0)));
    return performance.now() - began;
  }

  /** Sends a request until it is answered, going `step` servers on after each failure. */
  private async insist<Answer>(first: number, query: string, step = 1): Promise<Answer> {
    for (let turn = first, end = Date.now() + RECOVERY_MS; ; turn += step, await sleep(100)) {
      try {
        return await this.servers[turn % 2].ask<Answer>(ADMIN, query);
      } catch (error) {
        if (Date.now() > end) throw error;
      }
    }
  }

  private async create(key: string, server: number, step?: number): Promise<void> {
    const edit = `subjectCreate(schoolId: "${this.schoolId}", key: "${key}", idempotencyKey: "${key}")`;
    const { change } = await this.insist<{ change: { revision: number } }>(
      server,
      `mutation { ${edit} { change { revision } } }`,
      step,
    );
    this.acknowledged.set(key, change.revision);
  }

  private async edit(planner: number): Promise<void> {
    for (let count = 0; !this.isOver; count++, await sleep(500))
      await this.create(`${planner}-${count}`, planner);
  }

  private async solve(): Promise<void> {
    for (let turn = 0; !this.isOver; turn++, await sleep(4000)) {
      // Every third is in the long lane.
      const options = `{ timeLimit: ${turn % 3 === 0 ? 11 : 4}, threads: 1 }`;
      await this.insist(
        turn,
        `mutation { solveStart(schoolId: "${this.schoolId}", options: ${options}) { run { id } } }`,
      );
    }
  }

  /** It keeps to one server, and goes on from the last revision that it has seen. */
  private subscribe(index: number): { seen: number[]; stop: () => void } {
    const seen: number[] = [];
    let isStopped = false;
    const socket = createClient({
      url: this.servers[index % 2].url.replace('http', 'ws'),
      webSocketImpl: WebSocket,
      retryAttempts: 0,
      connectionParams: { authorization: `Bearer ${ADMIN}` },
    });
    const follow = async (): Promise<void> => {
      const query = `subscription { schoolChanges(schoolId: "${this.schoolId}", afterRevision: ${seen.at(-1) ?? 0}) { revision } }`;
      for await (const { data } of socket.iterate<{ schoolChanges: { revision: number } }>({ query }))
        if (data) seen.push(data.schoolChanges.revision);
    };
    void (async () => {
      while (!isStopped)
        await follow()
          .catch(() => undefined)
          .then(() => sleep(100));
    })();
    return { seen, stop: () => void ((isStopped = true), socket.dispose()) };
  }
}
