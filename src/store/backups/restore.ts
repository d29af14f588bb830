import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { createGunzip } from 'node:zlib';
import { MigrationExecutor } from 'typeorm';
import { msg } from '../../language/message';
import { InputError } from '../../school/input-error';
import { Database, isFromNewerRelease, type Sql, tableNames, TABLES } from '../database';
import { insertRows } from '../insert';
import type { Log } from '../log';
import { isInUse } from '../transaction';
import { MIGRATIONS } from '../../../migrations';
import { type Counts, FORMAT, type Line } from './format';

/**
 * Fills a database that has no school yet, whole or not at all, and returns what it then holds. The next start
 * migrates an older backup.
 */
export async function restore(url: string, path: string, log: Log): Promise<Counts> {
  const migrations = MIGRATIONS.slice(0, await checkBackup(path));
  const database = await new Database(url, log, { migrations }).connect();
  try {
    return await database.source.transaction(async (sql) => {
      await clear(sql);
      await new MigrationExecutor(database.source, sql.queryRunner).executePendingMigrations();
      const tables = await tableNames(sql);
      if (tables.includes('server')) await sql.query('DELETE FROM server');
      const counts: Counts = {};
      for await (const line of readLines(path)) {
        if (!('table' in line)) continue;
        if (!tables.includes(line.table))
          throw InputError.of(msg('unknown table "{table}"', { table: line.table }), { file: path });
        await insertRows(sql, [[line.table, line.rows]]);
        counts[line.table] = 0;
      }
      for (const table of Object.keys(counts))
        [{ count: counts[table] }] = await sql.query<[{ count: number }]>(
          `SELECT count(*)::int FROM "${table}"`,
        );
      return counts;
    });
  } finally {
    await database.close();
  }
}

/** Drops what a first start has made, since the backup may be of older tables. */
async function clear(sql: Sql): Promise<void> {
  const existing = await tableNames(sql);
  if (!existing.includes('migrations')) return;
  if (existing.includes('school') && (await sql.query<unknown[]>('SELECT FROM school LIMIT 1')).length > 0)
    throw InputError.of(
      msg('the database already holds schools; restore into a new one or, with a data folder, add --replace'),
    );
  if (await isInUse(sql))
    throw InputError.of(msg('a server or worker is using this database; stop it first'));
  const ours = ['migrations', ...TABLES.map(({ options }) => options.name)];
  await sql.query(`DROP TABLE IF EXISTS "${ours.join('", "')}" CASCADE`);
}

/** Reads the whole file before anything is touched, and returns how many migrations it was made with. */
export async function checkBackup(path: string): Promise<number> {
  let head: Line | undefined;
  let last: Line | undefined;
  try {
    for await (const line of readLines(path)) {
      head = head ?? line;
      last = line;
    }
  } catch (error) {
    throw InputError.of(
      msg('cannot read this as a backup: {message}', { message: (error as Error).message }),
      { file: path },
    );
  }
  if (!head || !last || !('format' in head) || head.format !== FORMAT || !('end' in last)) {
    throw InputError.of(msg('this is not a complete Stecktafel backup'), { file: path });
  }
  if (isFromNewerRelease(head.migrations))
    throw InputError.of(msg('this backup is from a newer Stecktafel'), { file: path });
  return head.migrations.length;
}

async function* readLines(path: string): AsyncGenerator<Line> {
  const text = createGunzip();
  createReadStream(path)
    .on('error', (error) => text.destroy(error))
    .pipe(text);
  for await (const line of createInterface({ input: text, crlfDelay: Infinity }))
    yield JSON.parse(line) as Line;
}
