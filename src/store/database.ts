import 'reflect-metadata';
import { runMigrations as migrateJobs } from 'graphile-worker';
import { Pool } from 'pg';
import { DataSource, type EntityManager } from 'typeorm';
import { msg } from '../language/message';
import { MIGRATIONS } from '../../migrations';
import { InputError } from '../school/input-error';
import { jobLogger, type Log } from './log';
import { InvitationTable, MemberTable, PlannerTable, TokenTable } from './tables/access';
import { ENTITY_TABLES } from './tables/entities';
import { CalendarLinkTable, PublicationTable } from './tables/publications';
import { CandidateTable, RunEventTable, RunTable } from './tables/runs';
import { ChangeTable, PresenceTable, SchoolTable } from './tables/schools';

/** The database, or a transaction in it. */
export type Sql = EntityManager;

const OLDEST_POSTGRES = 15;
const SETUP_LOCK = 0x53746563;

/** Each table comes after those that own its rows. */
export const TABLES = [
  PlannerTable,
  TokenTable,
  SchoolTable,
  MemberTable,
  InvitationTable,
  PresenceTable,
  ...ENTITY_TABLES,
  ChangeTable,
  RunTable,
  CandidateTable,
  RunEventTable,
  PublicationTable,
  CalendarLinkTable,
];

export class Database {
  /** The number of statements sent so far. */
  statements = 0;
  readonly source: DataSource;

  constructor(
    readonly url: string,
    readonly log: Log,
    migrations = MIGRATIONS,
  ) {
    const ignore = (): void => undefined;
    this.source = new DataSource({
      type: 'postgres',
      url,
      entities: TABLES,
      migrations,
      installExtensions: false,
      connectTimeoutMS: 10_000,
      poolErrorHandler: (error: unknown) => log.debug({ err: error }, 'an idle database connection was lost'),
      logger: {
        logQuery: () => void this.statements++,
        logQueryError: ignore,
        logQuerySlow: ignore,
        logSchemaBuild: ignore,
        logMigration: ignore,
        log: ignore,
      },
    });
  }

  get sql(): Sql {
    return this.source.manager;
  }

  async connect(): Promise<this> {
    try {
      await this.source.initialize();
    } catch (error) {
      const { message, code } = error as NodeJS.ErrnoException;
      throw InputError.of(msg('cannot connect to PostgreSQL: {message}', { message: message || code }));
    }
    const [{ version, encoding }] = await this.sql.query<{ version: number; encoding: string }[]>(
      `SELECT current_setting('server_version_num')::int / 10000 AS version, current_setting('server_encoding') AS encoding`,
    );
    if (version >= OLDEST_POSTGRES && encoding === 'UTF8') return this;
    await this.close();
    throw InputError.of(
      msg('Stecktafel needs PostgreSQL {oldest} or later in UTF8; this is {version} in {encoding}', {
        oldest: OLDEST_POSTGRES,
        version,
        encoding,
      }),
    );
  }

  /** Brings the tables up to date and then runs `prepare`. Of processes that start together, one goes first. */
  async migrate(prepare: (isNew: boolean) => Promise<void> = () => Promise.resolve()): Promise<void> {
    const pool = this.createPool();
    const lock = await pool.connect();
    try {
      await lock.query('SELECT pg_advisory_lock($1)', [SETUP_LOCK]);
      const applied = await this.source.runMigrations({ transaction: 'all' });
      if (applied.length > 0)
        this.log.info({ migrations: applied.map(({ name }) => name) }, 'migrated the database');
      await migrateJobs({ pgPool: pool, logger: jobLogger(this.log) });
      await prepare(applied.length === this.source.migrations.length);
    } finally {
      lock.release(true);
      await pool.end();
    }
  }

  /** A pool of its own, for the job queue. */
  createPool(): Pool {
    const pool = new Pool({ connectionString: this.url, connectionTimeoutMillis: 10_000 });
    const onError = (error: Error): void => this.log.debug({ err: error }, 'a database connection was lost');
    return pool.on('error', onError).on('connect', (client) => client.on('error', onError));
  }

  async close(): Promise<void> {
    if (this.source.isInitialized) await this.source.destroy();
  }
}

/** Whether an error says that the database is away, rather than that a statement was wrong. */
export function isConnectionError(error: unknown): boolean {
  const { code = '', message = '' } = error as Partial<NodeJS.ErrnoException>;
  return (
    /^(08|57P|53300|25P03|E[A-Z_]+$)/.test(code) ||
    /connection (terminated|error)|timeout exceeded|already released/i.test(message)
  );
}
