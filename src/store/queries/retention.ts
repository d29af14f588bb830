import { EXPIRED } from '../tables/schools';

/** A transaction, or the database's `background`. */
interface Querying {
  query(statement: string, values?: unknown[]): Promise<unknown>;
}

/** Deletes old runs and empties old changes, of one school or of all. An emptied change gets `nobodyId` as its author. */
export async function expireRecords(sql: Querying, nobodyId: string, schoolId?: string): Promise<void> {
  const ofSchool = `school.id = "schoolId" AND ($1::uuid IS NULL OR school.id = $1)`;
  await sql.query(
    `DELETE FROM run USING school WHERE ${ofSchool} AND "finishedAt" < now() - make_interval(days => "keepRunsDays")`,
    [schoolId],
  );
  await sql.query(
    `UPDATE change SET action = $2, "authorId" = $3, "authorName" = '-', summary = 'This entry has expired',
       consequences = '[]', entities = '[]', keys = '{}', "subjectId" = NULL, reverts = NULL, undone = false,
       "idempotencyKey" = NULL, "requestHash" = NULL
     FROM school WHERE ${ofSchool} AND action <> $2 AND at < now() - make_interval(days => "keepHistoryDays")`,
    [schoolId, EXPIRED, nobodyId],
  );
}

export async function deleteExpiredTokens(sql: Querying): Promise<void> {
  await sql.query(`DELETE FROM token WHERE "expiresAt" < now() - interval '1 day'`);
}
