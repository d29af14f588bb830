import { statfsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from './database';

/** PostgreSQL stops altogether if it cannot begin its next log file, of 16 MB. */
const LEAST_FREE_BYTES = 32 * 1024 * 1024;
const PATIENCE_MS = 3000;

export type Health = 'ok' | 'no database' | 'disk full';

/** `folder` is that of the embedded database. */
export async function healthOf(database: Database, folder?: string): Promise<Health> {
  if (isNearlyFull(folder)) return 'disk full';
  const answer = database.hasRunFull ? tryWriting(database) : database.sql.query('SELECT');
  const works = await Promise.race([
    answer.then(
      () => true,
      () => false,
    ),
    sleep(PATIENCE_MS, false, { ref: false }),
  ]);
  return works ? 'ok' : database.hasRunFull ? 'disk full' : 'no database';
}

export function freeBytes(folder: string): number {
  const { bavail, bsize } = statfsSync(folder);
  return bavail * bsize;
}

export function isNearlyFull(folder: string | undefined): boolean {
  return folder !== undefined && freeBytes(folder) < LEAST_FREE_BYTES;
}

/** SQL cannot ask for the free space, so this writes two megabytes and takes them back. */
async function tryWriting(database: Database): Promise<void> {
  await database.source.transaction(async (sql) => {
    await sql.query(`CREATE TABLE space_probe AS SELECT generate_series(1, 60000); DROP TABLE space_probe`);
  });
  database.hasRunFull = false;
}
