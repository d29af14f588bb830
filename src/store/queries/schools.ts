import type { Sql } from '../database';
import { SCHOOL_STREAM } from '../streams';
import type { SchoolRow } from '../tables/schools';

export interface SchoolSummary {
  id: string;
  name: string;
  revision: number;
}

/** Those of which a planner is a member, or all. The oldest first. */
export function listSchoolsOf(sql: Sql, plannerId: string | undefined): Promise<SchoolSummary[]> {
  return sql.query(
    `SELECT school.id, settings.name, stream.revision FROM school
       JOIN settings ON settings."schoolId" = school.id
       JOIN stream ON stream."schoolId" = school.id AND stream.name = $2
     WHERE $1::uuid IS NULL OR EXISTS (SELECT FROM member WHERE member."schoolId" = school.id AND "plannerId" = $1)
     ORDER BY "createdAt", school.id`,
    [plannerId, SCHOOL_STREAM.name],
  );
}

/** The revision of the latest erasure in a run's school. */
export async function lastErasureAround(sql: Sql, runId: string): Promise<number | null | undefined> {
  const rows = await sql.query<Pick<SchoolRow, 'erasedAt'>[]>(
    'SELECT "erasedAt" FROM school JOIN run ON run."schoolId" = school.id WHERE run.id = $1',
    [runId],
  );
  return rows.at(0)?.erasedAt;
}

/** For each id of a school, a run or a candidate: how many lessons, pupils and placed sessions its school has. */
export function sizesOfSchools(sql: Sql, ids: string[]): Promise<{ id: string; size: number }[]> {
  return sql.query(
    `WITH named (id, school) AS (
       SELECT id, id FROM school WHERE id = ANY($1)
       UNION ALL SELECT id, "schoolId" FROM run WHERE id = ANY($1)
       UNION ALL SELECT candidate.id, run."schoolId" FROM candidate JOIN run ON run.id = candidate."runId"
                 WHERE candidate.id = ANY($1))
     SELECT id, ((SELECT count(*) FROM lesson WHERE "schoolId" = school)
               + (SELECT count(*) FROM pupil WHERE "schoolId" = school)
               + (SELECT count(*) FROM placement WHERE "schoolId" = school))::int AS size
     FROM named`,
    [ids],
  );
}
