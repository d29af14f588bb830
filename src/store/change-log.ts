import type { Sql } from './database';
import { replaceEntities } from './entity-rows';
import { insertRows } from './insert';
import { notification } from './notifications';
import type { ChangeRow } from './tables/schools';

/** Writes the entities, appends to the log, raises the revision and wakes the listeners. Call it in a transaction. */
export async function writeChange(sql: Sql, change: ChangeRow, entities = change.entities): Promise<void> {
  const { schoolId, revision } = change;
  const rows = await replaceEntities(sql, schoolId, entities);
  await insertRows(
    sql,
    [...rows, ['change', [change]]],
    'UPDATE school SET revision = $2 WHERE id = $1 RETURNING pg_notify($3, $4)',
    [schoolId, revision, ...notification(`school ${schoolId}`)],
  );
}
