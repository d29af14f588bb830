import type { Sql } from '../database';
import { LAYOUTS } from '../tables/entity-layouts';

/** Every key and name that the teachers or pupils of a school have had in its history, runs and publications. */
export function pastNames(
  sql: Sql,
  schoolId: string,
  list: 'teachers' | 'pupils',
): Promise<{ id: string; key: string; name: string | null }[]> {
  const columns = `stored->>'id' AS id, stored->'data'->>'id' AS key, stored->'data'->>'name' AS name`;
  return sql.query(
    `SELECT * FROM (
       SELECT ${columns} FROM change, json_array_elements(entities) step, unnest(ARRAY[step->'before', step->'after']) stored
         WHERE "schoolId" = $1 AND step->>'kind' = $2
       UNION SELECT ${columns} FROM run, json_array_elements(snapshot->$2) stored WHERE "schoolId" = $1
       UNION SELECT identities->$2->>(entry->>'id'), entry->>'id', entry->>'name'
         FROM publication, jsonb_array_elements(school->$2) entry WHERE "schoolId" = $1
     ) names WHERE id IS NOT NULL`,
    [schoolId, list],
  );
}

/** The ids of the schools that have someone with this key. */
export async function schoolsHaving(sql: Sql, list: 'teachers' | 'pupils', key: string): Promise<string[]> {
  const rows = await sql.query<{ schoolId: string }[]>(
    `SELECT "schoolId" FROM "${LAYOUTS[list].table}" WHERE key = $1`,
    [key],
  );
  return rows.map(({ schoolId }) => schoolId);
}
