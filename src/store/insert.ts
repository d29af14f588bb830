import type { Sql } from './database';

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
  const filled = tables.filter(([, rows]) => rows.length > 0);
  const inserts = filled.map(
    ([table], index) =>
      `step${index} AS (INSERT INTO "${table}" SELECT * FROM json_populate_recordset(NULL::"${table}", $${parameters.length + index + 1}))`,
  );
  await sql.query(`${inserts.length > 0 ? `WITH ${inserts.join(', ')}` : ''} ${finish}`, [
    ...parameters,
    ...filled.map(([, rows]) => JSON.stringify(rows)),
  ]);
}
