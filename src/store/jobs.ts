import { setTimeout as sleep } from 'node:timers/promises';
import PgBoss from 'pg-boss';
import { keysOf } from '../common/collections';
import { msg } from '../language/message';
import { InputError } from '../school/input-error';
import type { Database, Sql } from './database';
import { isPassing, lacksPrivilege } from './failures';
import { type Notifications, notify } from './notifications';

const SCHEMA = 'stecktafel_jobs';
const RETRY_MS = 500;
/** A job whose worker has died is given to another within this long after it expires. */
const MAINTENANCE_SECONDS = 3;

/** What each kind of job is given. It names nobody: erasure and backups pass jobs over. */
interface JobData {
  shortRun: { runId: string };
  backup: object;
  retention: object;
}
export type JobName = keyof JobData;

const QUEUES: Record<JobName, PgBoss.RetryOptions & PgBoss.ExpirationOptions> = {
  // The run itself counts its attempts, and gives up much sooner.
  shortRun: { retryLimit: 10_000, retryDelay: 1 },
  backup: { retryLimit: 3, retryDelay: 60, retryBackoff: true, expireInSeconds: 3600 },
  retention: { retryLimit: 3, retryDelay: 60, retryBackoff: true, expireInSeconds: 600 },
};

/** Work that some process must do, with priorities, schedules and retries: pg-boss, in the same PostgreSQL. */
export class Jobs {
  private readonly boss: PgBoss;
  private state: 'starting' | 'started' | 'stopped' = 'starting';

  constructor(
    private readonly database: Database,
    private readonly notifications: Notifications,
  ) {
    const db = { executeSql: (text: string, values: unknown[]) => this.execute(text, values) } as PgBoss.Db;
    this.boss = new PgBoss({ db, schema: SCHEMA, maintenanceIntervalSeconds: MAINTENANCE_SECONDS });
    this.boss.on('error', (error) => database.log.debug({ err: error }, 'the job queue is held up'));
  }

  /** Makes pg-boss's tables if they are missing, so only one process at a time may call it. `schedules` are cron lines. */
  async start(schedules: Partial<Record<JobName, string>>): Promise<void> {
    await this.boss.start().catch((error: unknown) => {
      if (!lacksPrivilege(error)) throw error;
      throw InputError.of(
        msg('the database user may not create the schema {schema}; grant it CREATE on the database', {
          schema: SCHEMA,
        }),
      );
    });
    for (const name of keysOf(QUEUES)) {
      await this.boss.createQueue(name, { name, ...QUEUES[name] });
      if (schedules[name]) await this.boss.schedule(name, schedules[name]);
    }
    this.state = 'started';
  }

  /** In a transaction, the job exists only once that commits. */
  async send<Name extends JobName>(
    sql: Sql,
    name: Name,
    data: JobData[Name],
    options: Pick<PgBoss.SendOptions, 'priority' | 'expireInSeconds'> = {},
  ): Promise<void> {
    const db = {
      executeSql: async (text: string, values: unknown[]) => ({
        rows: await sql.query<unknown[]>(text, values),
      }),
    };
    await this.boss.send(name, data, { ...options, db });
    await notify(sql, 'queue');
  }

  /** Works on one job at a time. A job that throws is tried again. Returns the function that takes no more. */
  async work<Name extends JobName>(
    name: Name,
    handle: (data: JobData[Name]) => Promise<unknown>,
  ): Promise<() => Promise<void>> {
    const id: string = await this.boss.work<JobData[Name]>(
      name,
      { pollingIntervalSeconds: 60 },
      async ([job]) => {
        try {
          await handle(job.data);
        } finally {
          // pg-boss would wait for its next poll, although more may be waiting.
          this.boss.notifyWorker(id);
        }
      },
    );
    const unlisten = this.notifications.listen('queue', () => this.boss.notifyWorker(id));
    return () => {
      unlisten();
      return this.boss.offWork({ id });
    };
  }

  /** Jobs that are still being worked on are left to be tried again. */
  async stop(): Promise<void> {
    this.state = 'stopped';
    await this.boss.stop({ graceful: false });
  }

  /**
   * pg-boss does not await the statement that ends a job, so its failure would end the process. Once started, a
   * statement waits for a database that is away, and otherwise fails by giving nothing, as pg-boss's own pool does when closed.
   */
  private async execute(text: string, values: unknown[]): Promise<unknown> {
    for (;;) {
      try {
        return await this.database.background.query(text, values);
      } catch (error) {
        if (this.state === 'starting') throw error;
        if (this.state === 'stopped') return undefined;
        if (!isPassing(error))
          return this.database.log.warn({ err: error }, 'a statement of the job queue failed');
      }
      await sleep(RETRY_MS, undefined, { ref: false });
    }
  }
}
