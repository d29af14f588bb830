import { join } from 'node:path';
import { msg } from '../language/message';
import { Database } from '../store/database';
import { openEmbedded, type Postgres } from '../store/embedded/postgres';
import { createLog } from '../store/log';
import { Notifications } from '../store/notifications';
import { secretFile } from '../store/secret-file';
import { ADMINISTRATOR, ensureAdministrator } from '../planning/access/actor';
import { FileThreads } from '../planning/files/threads';
import { readLimits } from '../planning/limits';
import type { Planning } from '../planning/planning';
import { SchoolStates } from '../planning/school-states';
import { addExampleSchool } from '../planning/schools';
import { onDisk } from './disk';
import { LANGUAGE, warn } from './output';

/** What a long-running command has opened. It is closed in reverse order, however the command ends. */
export class Lifetime {
  /** Resolves on SIGTERM or SIGINT. */
  readonly ended = new Promise<void>((resolve) => {
    // Later signals are ignored too: npm passes on the one that the terminal has already sent.
    for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, () => resolve());
  });
  private readonly closers: (() => Promise<void>)[] = [];

  static async run(command: (lifetime: Lifetime) => Promise<void>): Promise<void> {
    const lifetime = new Lifetime();
    try {
      await command(lifetime);
    } finally {
      for (const close of lifetime.closers.reverse())
        await close().catch((error: Error) =>
          warn(msg('While stopping: {message}', { message: error.message })),
        );
    }
  }

  onEnd(close: () => Promise<void>): void {
    this.closers.push(close);
  }
}

export async function openPostgres(lifetime: Lifetime, dataFolder: string): Promise<Postgres> {
  const url = process.env.DATABASE_URL;
  if (url) return { url, stop: () => Promise.resolve() };
  const password = onDisk(dataFolder, 'use', () => secretFile(join(dataFolder, 'postgres-password')));
  const postgres = await openEmbedded(dataFolder, password);
  lifetime.onEnd(() => postgres.stop());
  return postgres;
}

export function administratorToken(dataFolder: string): string {
  return (
    process.env.STECKTAFEL_ADMIN_TOKEN?.trim() ||
    onDisk(dataFolder, 'use', () => secretFile(join(dataFolder, 'admin-token')))
  );
}

/** Connects and migrates. A new database gets the example school if `withExample`. */
export async function openPlanning(
  lifetime: Lifetime,
  dataFolder: string,
  withExample: boolean,
): Promise<Planning> {
  const limits = readLimits(process.env);
  const log = createLog();
  const { url } = await openPostgres(lifetime, dataFolder);
  const database = await new Database(url, log).connect();
  lifetime.onEnd(() => database.close());
  const notifications = new Notifications(url, log);
  const files = new FileThreads(limits);
  lifetime.onEnd(() => files.close());
  const planning = { database, notifications, states: new SchoolStates(database), files, limits, log };
  await database.migrate(async (isNew) => {
    await ensureAdministrator(database.sql);
    if (isNew && withExample)
      await addExampleSchool(planning, { kind: 'administrator', ...ADMINISTRATOR, hash: '' }, LANGUAGE);
  });
  await notifications.start();
  lifetime.onEnd(() => notifications.close());
  return planning;
}
