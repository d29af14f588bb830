import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { MAIN } from '../measure';
import { ADMIN } from '../server';
import { Relay } from './relay';

/** A server or worker, with a relay on each side. It is started again only after the benchmark has killed it. */
export class Service {
  /** How often it has ended by itself, or has logged an error. */
  crashes = 0;
  errors = 0;
  private child: ChildProcess | undefined;

  private constructor(
    private readonly words: string[],
    private readonly databaseUrl: string,
    readonly toDatabase: Relay,
    readonly fromClients: Relay,
  ) {}

  static async open(words: string[], databaseUrl: string): Promise<Service> {
    const toDatabase = await Relay.open();
    const fromClients = await Relay.open();
    const url = new URL(databaseUrl);
    toDatabase.target = Number(url.port);
    url.port = String(toDatabase.port);
    const service = new Service(words, url.href, toDatabase, fromClients);
    await service.start();
    return service;
  }

  get url(): string {
    return `http://127.0.0.1:${this.fromClients.port}/graphql`;
  }

  signal(signal: NodeJS.Signals): void {
    this.child?.kill(signal);
  }

  async end(signal: NodeJS.Signals): Promise<void> {
    const { child } = this;
    this.child = undefined;
    if (child?.kill(signal)) await once(child, 'exit');
  }

  async start(): Promise<void> {
    const env = {
      ...process.env,
      DATABASE_URL: this.databaseUrl,
      STECKTAFEL_ADMIN_TOKEN: ADMIN,
      STECKTAFEL_LOG_LEVEL: 'error',
    };
    const child = (this.child = spawn(process.execPath, [MAIN, ...this.words], { env }));
    child.on('exit', () => (this.crashes += Number(this.child === child)));
    child.stderr.on('data', (text: Buffer) => {
      this.errors++;
      console.error(text.toString());
    });
    const [greeting] = (await Promise.race([once(child.stdout, 'data'), once(child, 'exit')])) as unknown[];
    this.fromClients.target = Number(/:(\d+)\/graphql/.exec(String(greeting))?.[1]);
  }
}
