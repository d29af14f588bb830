import { join } from 'node:path';
import { msg } from '../language/message';
import { InputError } from '../school/input-error';
import { Database, withExplicitSslMode } from '../store/database';
import { DataFolder } from '../store/embedded/data-folder';
import type { Log } from '../store/log';
import { secretFile } from '../store/secret-file';
import { APPLICATION } from '../store/transaction';
import { ADMINISTRATOR, ensureAdministrator } from '../planning/access/actor';
import { SCHEDULES, startHousekeeping } from '../planning/housekeeping';
import { readLimits } from '../planning/limits';
import { type Planning, planningOn } from '../planning/planning';
import { addExampleSchool } from '../planning/schools';
import { failingOn, onDisk } from './disk';
import { EXIT } from './exit';
import { LANGUAGE, warn } from './output';

/** After a signal, a process has this long to end by itself. A frozen database would keep it for ever. */
const GRACE_MS = 15_000;
const SHORTEST_TOKEN = 16;

/** What a long-running command has opened. It is closed in reverse order, however the command ends. */
export class Lifetime {
  /** Resolves on SIGTERM or SIGINT. */
  readonly ended = new Promise<void>((resolve) => {
    // Later signals are ignored too: npm passes on the one that the terminal has already sent.
    for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, () => resolve());
  });
  private readonly closers: (() => unknown)[] = [];

  static async run(command: (lifetime: Lifetime) => Promise<void>): Promise<void> {
    const lifetime = new Lifetime();
    const giveUp = (): never => {
      warn(msg('Stopping takes too long; ending now.'));
      process.exit(EXIT.failed);
    };
    void lifetime.ended.then(() => setTimeout(giveUp, GRACE_MS).unref());
    try {
      await command(lifetime);
    } finally {
      for (const close of lifetime.closers.reverse())
        await Promise.resolve()
          .then(close)
          .catch((error: Error) => warn(msg('While stopping: {message}', { message: error.message })));
    }
  }

  onEnd(close: () => unknown): void {
    this.closers.push(close);
  }
}

/** Undefined with DATABASE_URL. */
export function dataFolderAt(path: string, log: Log): DataFolder | undefined {
  if (process.env.DATABASE_URL) return undefined;
  return new DataFolder(path, log);
}

/** Only a server or a restore makes a new database, so that a mistyped folder does not become one. */
export function requireDatabase(folder: DataFolder | undefined): void {
  if (folder && !folder.hasDatabase)
    throw InputError.of(msg('there is no such data folder'), { file: folder.path });
}

/** The database's address. The embedded one is started, or with `openOrJoin` shared with a server that runs it. */
export async function openPostgres(
  lifetime: Lifetime,
  folder: DataFolder | undefined,
  how: 'open' | 'openOrJoin' = 'open',
): Promise<string> {
  if (!folder) return withExplicitSslMode(process.env.DATABASE_URL ?? '');
  const postgres = await folder[how]().catch(failingOn(folder.path, 'use'));
  lifetime.onEnd(() => postgres.stop());
  return postgres.url;
}

export const tokenFile = (dataFolder: string): string => join(dataFolder, 'admin-token');

export function administratorToken(dataFolder: string, log: Log): string {
  const token =
    process.env.STECKTAFEL_ADMIN_TOKEN?.trim() ||
    onDisk(dataFolder, 'use', () => secretFile(tokenFile(dataFolder)));
  if (token.length < SHORTEST_TOKEN || new Set(token).size < SHORTEST_TOKEN / 2) {
    log.warn('the administrator’s token is weak');
    warn(
      msg(
        'WARNING: the administrator’s token is weak, and whoever guesses it owns every school. Use at least {shortest} random characters.',
        { shortest: SHORTEST_TOKEN },
      ),
    );
  }
  return token;
}

/** Connects and migrates. A new database gets the example school if `withExample`. */
export async function openPlanning(
  lifetime: Lifetime,
  dataFolder: DataFolder | undefined,
  log: Log,
  withExample: boolean,
): Promise<Planning> {
  const limits = readLimits(process.env);
  const url = await openPostgres(lifetime, dataFolder);
  const database = await new Database(url, log, { applicationName: APPLICATION }).connect();
  lifetime.onEnd(() => database.close());
  const planning = planningOn(database, limits, dataFolder);
  const { files, jobs, notifications } = planning;
  lifetime.onEnd(() => files.close());
  lifetime.onEnd(() => jobs.stop());
  let isNewDatabase = false;
  await database.migrate({
    async before() {
      await dataFolder?.backups.make(url, 'migration').catch((error: Error) => {
        throw InputError.of(
          msg('the database was not migrated, since the backup before it failed: {cause}', {
            cause: error.message,
          }),
          { file: dataFolder.path },
        );
      });
    },
    async after(isNew) {
      isNewDatabase = isNew;
      await ensureAdministrator(database.sql);
      await jobs.start(SCHEDULES);
      if (isNew && withExample)
        await addExampleSchool(planning, { kind: 'administrator', ...ADMINISTRATOR, hash: '' }, LANGUAGE);
    },
  });
  lifetime.onEnd(() => notifications.close());
  await notifications.start();
  lifetime.onEnd(await startHousekeeping(planning, isNewDatabase));
  return planning;
}
