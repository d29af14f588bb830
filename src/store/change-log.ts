import type { Sql } from './database';
import { replaceEntities } from './entity-rows';
import { appendEntry, SCHOOL_STREAM } from './streams';
import type { ChangeRow } from './tables/schools';

/** Writes the entities, and appends to the school's stream. Call it under that stream's lock. */
export async function writeChange(sql: Sql, change: ChangeRow, entities = change.entities): Promise<void> {
  await appendEntry(sql, SCHOOL_STREAM, change, await replaceEntities(sql, change.schoolId, entities));
}

/** The edit that a planner has last undone, unless they have edited since. `undoneAt` is the undo's revision. */
export async function findLastUndone(
  sql: Sql,
  schoolId: string,
  authorId: string,
): Promise<(ChangeRow & { undoneAt: number }) | undefined> {
  const found = await sql.query<(ChangeRow & { undoneAt: number })[]>(
    `SELECT edit.*, undo.revision AS "undoneAt" FROM change undo
       JOIN change edit ON edit."schoolId" = undo."schoolId" AND edit.revision = undo.reverts AND edit.undone
     WHERE undo."schoolId" = $1 AND undo."authorId" = $2
       AND undo.revision > (SELECT max(revision) FROM change WHERE "schoolId" = $1 AND "authorId" = $2 AND reverts IS NULL)
     ORDER BY undo.revision DESC LIMIT 1`,
    [schoolId, authorId],
  );
  return found.at(0);
}
