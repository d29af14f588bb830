import { chunks, sum } from '../common/collections';
import type { Sql } from './database';

/** More than this go in several statements, so that writing one does not hold the server up. */
const MOST_ROWS = 2000;

/** New rows, by table. */
export type Rows = [table: string, rows: object[]][];

/**
 * Inserts into several tables with one statement, since a lock is held for as long as the round trips take.
 * `finish` is the statement's own end; it has the first parameters.
 */
export async function insertRows(
  sql: Sql,
  tables: Rows,
  finish = 'SELECT',
  parameters: unknown[] = [],
): Promise<void> {
  let filled = tables.filter(([, rows]) => rows.length > 0);
  if (sum(filled.map(([, rows]) => rows.length)) > MOST_ROWS) {
    for (const [table, rows] of filled)
      for (const part of chunks(rows, MOST_ROWS)) await insertRows(sql, [[table, part]]);
    filled = [];
  }
  const inserts = filled.map(
    ([table], index) =>
      `step${index} AS (INSERT INTO "${table}" SELECT * FROM json_populate_recordset(NULL::"${table}", $${parameters.length + index + 1}))`,
  );
  await sql.query(`${inserts.length > 0 ? `WITH ${inserts.join(', ')}` : ''} ${finish}`, [
    ...parameters,
    ...filled.map(([, rows]) => JSON.stringify(rows)),
  ]);
}
