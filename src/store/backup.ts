import { createReadStream, createWriteStream } from 'node:fs';
import { rename } from 'node:fs/promises';
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { msg } from '../language/message';
import { MIGRATIONS } from '../../migrations';
import { InputError } from '../school/input-error';
import { Database, type Sql, TABLES } from './database';
import { insertRows } from './insert';
import type { Log } from './log';

const FORMAT = 'stecktafel-backup/1';
const ROWS_PER_LINE = 100;

/** A backup is gzipped JSON lines: a head, then rows by table, then an end mark. */
type Line = { format: string; migrations: string[] } | { table: string; rows: object[] } | { end: true };

/** Writes one consistent moment of the database, while servers go on working. */
export async function backUp(database: Database, path: string): Promise<void> {
  await database.source.transaction('REPEATABLE READ', async (sql) => {
    await pipeline(linesOf(sql), createGzip(), createWriteStream(`${path}.part`, { mode: 0o600 }));
  });
  await rename(`${path}.part`, path);
}

async function* linesOf(sql: Sql): AsyncGenerator<string> {
  const line = (content: Line): string => `${JSON.stringify(content)}\n`;
  const existing = await tableNames(sql);
  if (!existing.includes('migrations')) throw InputError.of(msg('this database holds nothing of Stecktafel'));
  const applied = await sql.query<{ name: string }[]>('SELECT name FROM migrations ORDER BY id');
  yield line({ format: FORMAT, migrations: applied.map(({ name }) => name) });
  for (const table of TABLES.map(({ options }) => options.name).filter((name) => existing.includes(name))) {
    await sql.query(`DECLARE backup CURSOR FOR SELECT row_to_json(stored) AS row FROM "${table}" stored`);
    for (
      let rows;
      (rows = await sql.query<{ row: object }[]>(`FETCH ${ROWS_PER_LINE} FROM backup`)).length > 0;
    ) {
      yield line({ table, rows: rows.map(({ row }) => row) });
    }
    await sql.query('CLOSE backup');
  }
  yield line({ end: true });
}

async function tableNames(sql: Sql): Promise<string[]> {
  const tables = await sql.query<{ name: string }[]>(
    'SELECT tablename AS name FROM pg_tables WHERE schemaname = current_schema()',
  );
  return tables.map(({ name }) => name);
}

/** Fills a database that has no school yet, whole or not at all. The next start migrates an older backup. */
export async function restore(url: string, path: string, log: Log): Promise<void> {
  const migrations = await checkBackup(path);
  const database = await new Database(url, log, MIGRATIONS.slice(0, migrations)).connect();
  try {
    await database.migrate();
    await database.source.transaction(async (sql) => {
      if ((await sql.query<unknown[]>('SELECT 1 FROM school LIMIT 1')).length > 0) {
        throw InputError.of('the database already holds schools; restore into a new database or data folder');
      }
      const tables = await tableNames(sql);
      await sql.query('DELETE FROM planner');
      for await (const line of readLines(path)) {
        if (!('table' in line)) continue;
        if (!tables.includes(line.table))
          throw InputError.of(msg('unknown table "{table}"', { table: line.table }), { file: path });
        await insertRows(sql, [[line.table, line.rows]]);
      }
    });
  } finally {
    await database.close();
  }
}

/** Reads the whole file before anything is touched, and returns how many migrations it was made with. */
async function checkBackup(path: string): Promise<number> {
  let head: Line | undefined;
  let last: Line | undefined;
  try {
    for await (const line of readLines(path)) [head, last] = [head ?? line, line];
  } catch (error) {
    throw InputError.of(
      msg('cannot read this as a backup: {message}', { message: (error as Error).message }),
      { file: path },
    );
  }
  if (!head || !last || !('format' in head) || head.format !== FORMAT || !('end' in last)) {
    throw InputError.of(msg('this is not a complete Stecktafel backup'), { file: path });
  }
  if (head.migrations.some((name, index) => MIGRATIONS.at(index)?.name !== name)) {
    throw InputError.of(msg('this backup is from a newer Stecktafel'), { file: path });
  }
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
