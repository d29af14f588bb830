import 'reflect-metadata';
import type { Pool } from 'pg';
import { DataSource, type EntityManager } from 'typeorm';
import { msg } from '../language/message';
import { InputError } from '../school/input-error';
import { MIGRATIONS } from '../../migrations';
import { isDiskFull, lacksPrivilege } from './failures';
import type { Log } from './log';
import { GroupRoleTable, InvitationTable, MemberTable, PlannerTable, TokenTable } from './tables/access';
import { AuditTable } from './tables/audit';
import { ENTITY_TABLES } from './tables/entities';
import { CalendarLinkTable, PublicationChangeTable, PublicationTable } from './tables/publications';
import { CandidateTable, RunEventTable, RunTable } from './tables/runs';
import { ChangeTable, PresenceTable, SchoolTable, StreamTable } from './tables/schools';
import { ServerTable } from './tables/server';

/** The database, or a transaction in it. */
export type Sql = EntityManager;

const OLDEST_POSTGRES = 15;
const SETUP_LOCK = 0x53746563;

/** Each table comes after those that own its rows. */
export const TABLES = [
  ServerTable,
  PlannerTable,
  TokenTable,
  SchoolTable,
  StreamTable,
  MemberTable,
  GroupRoleTable,
  InvitationTable,
  PresenceTable,
  ...ENTITY_TABLES,
  ChangeTable,
  RunTable,
  CandidateTable,
  RunEventTable,
  PublicationTable,
  PublicationChangeTable,
  CalendarLinkTable,
  AuditTable,
];

/** The driver checks the certificate in these modes too, and says so in nine lines at every start. */
export function withExplicitSslMode(url: string): string {
  return url.includes('uselibpqcompat')
    ? url
    : url.replace(/(?<=[?&]sslmode=)(prefer|require|verify-ca)\b/, 'verify-full');
}

export interface Migrating {
  /** Called if there are tables already, and they are about to change. */
  before?: () => Promise<void>;
  after?: (isNew: boolean) => Promise<void>;
}

export class Database {
  /** The number of statements sent so far. */
  statements = 0;
  /** Whether a statement has failed for want of space, and none has shown since that there is some again. */
  hasRunFull = false;
  readonly source: DataSource;

  constructor(
    readonly url: string,
    readonly log: Log,
    { migrations = MIGRATIONS, applicationName = 'stecktafel-command' } = {},
  ) {
    const ignore = (): void => undefined;
    this.source = new DataSource({
      type: 'postgres',
      url,
      entities: TABLES,
      migrations,
      applicationName,
      extra: { keepAlive: true, keepAliveInitialDelayMillis: 10_000 },
      installExtensions: false,
      connectTimeoutMS: 10_000,
      poolErrorHandler: (error: unknown) => log.debug({ err: error }, 'an idle database connection was lost'),
      logger: {
        logQuery: () => void this.statements++,
        logQueryError: (error) => void (this.hasRunFull ||= isDiskFull(error)),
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

  /** For what a process asks again and again by itself. It does not count among the `statements`. */
  get background(): Pool {
    return (this.source.driver as unknown as { master: Pool }).master;
  }

  async connect(): Promise<this> {
    try {
      await this.source.initialize();
    } catch (error) {
      const { message, code } = error as NodeJS.ErrnoException;
      if (/CERT|SIGNATURE/.test(code ?? ''))
        throw InputError.of(
          msg(
            'PostgreSQL’s certificate is not trusted ({message}); add sslrootcert=FILE to DATABASE_URL, or sslmode=no-verify to encrypt without checking it, as psql does',
            { message },
          ),
        );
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

  /** Brings the tables up to date. Of processes that start together, one goes first. */
  async migrate({ before, after }: Migrating = {}): Promise<void> {
    // This transaction only holds the lock; a pooler would lose one that belongs to a connection.
    await this.source.transaction(async (lock) => {
      await lock.query('SELECT pg_advisory_xact_lock($1)', [SETUP_LOCK]);
      const done = await appliedMigrations(this.sql);
      if (isFromNewerRelease(done))
        throw InputError.of(msg('this database is from a newer Stecktafel; use that, or restore a backup'));
      if (done.length > 0 && done.length < MIGRATIONS.length) await before?.();
      const applied = await this.source.runMigrations({ transaction: 'all' }).catch((error: Error) => {
        if (!lacksPrivilege(error)) throw error;
        throw InputError.of(
          msg(
            'the database user may not make or change tables ({message}); make that user the owner of the database',
            { message: error.message },
          ),
        );
      });
      if (applied.length > 0)
        this.log.info({ migrations: applied.map(({ name }) => name) }, 'migrated the database');
      await after?.(done.length === 0);
    });
  }

  async close(): Promise<void> {
    if (this.source.isInitialized) await this.source.destroy();
  }
}

export async function tableNames(sql: Sql): Promise<string[]> {
  const tables = await sql.query<{ name: string }[]>(
    'SELECT tablename AS name FROM pg_tables WHERE schemaname = current_schema()',
  );
  return tables.map(({ name }) => name);
}

export async function appliedMigrations(sql: Sql): Promise<string[]> {
  if (!(await tableNames(sql)).includes('migrations')) return [];
  const rows = await sql.query<{ name: string }[]>('SELECT name FROM migrations ORDER BY id');
  return rows.map(({ name }) => name);
}

export function isFromNewerRelease(migrations: string[]): boolean {
  return migrations.some((name, index) => MIGRATIONS.at(index)?.name !== name);
}
