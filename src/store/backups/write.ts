import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { msg } from '../../language/message';
import { InputError } from '../../school/input-error';
import { appliedMigrations, Database, type Sql, tableNames, TABLES } from '../database';
import type { Log } from '../log';
import { type Counts, FORMAT, type Line } from './format';

const ROWS_PER_LINE = 100;

/**
 * Writes one consistent moment of the database, while servers go on working. The file appears whole, once
 * `check` has passed it, or not at all.
 */
export async function backUp(
  url: string,
  path: string,
  log: Log,
  check?: (path: string, counts: Counts) => Promise<void>,
): Promise<void> {
  const database = await new Database(url, log).connect();
  const partial = `${path}.part`;
  const counts: Counts = {};
  try {
    await database.source.transaction('REPEATABLE READ', (sql) =>
      pipeline(linesOf(sql, counts), createGzip(), createWriteStream(partial, { mode: 0o600, flush: true })),
    );
    await check?.(partial, counts);
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
    await database.close();
  }
}

async function* linesOf(sql: Sql, counts: Counts): AsyncGenerator<string> {
  const line = (content: Line): string => `${JSON.stringify(content)}\n`;
  const migrations = await appliedMigrations(sql);
  if (migrations.length === 0) throw InputError.of(msg('this database holds nothing of Stecktafel'));
  yield line({ format: FORMAT, migrations });
  const existing = await tableNames(sql);
  for (const table of TABLES.map(({ options }) => options.name).filter((name) => existing.includes(name))) {
    await sql.query(`DECLARE backup CURSOR FOR SELECT row_to_json(stored) AS row FROM "${table}" stored`);
    for (
      let rows;
      (rows = await sql.query<{ row: object }[]>(`FETCH ${ROWS_PER_LINE} FROM backup`)).length > 0;
    ) {
      counts[table] = (counts[table] ?? 0) + rows.length;
      yield line({ table, rows: rows.map(({ row }) => row) });
    }
    await sql.query('CLOSE backup');
  }
  yield line({ end: true });
}
