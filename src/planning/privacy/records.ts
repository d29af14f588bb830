import type { EntitySchema } from 'typeorm';
import type { Sql } from '../../store/database';

/** Goes through the rows that a condition chooses, a few at a time, since each can hold a whole school. */
export async function* rowsOf<Row>(
  sql: Sql,
  table: EntitySchema<Row>,
  condition: string,
  value: string,
): AsyncGenerator<Required<Row>> {
  const { name } = table.options;
  await sql.query(`DECLARE "all ${name}" CURSOR FOR SELECT * FROM "${name}" WHERE ${condition}`, [value]);
  for (let rows; (rows = await sql.query<Required<Row>[]>(`FETCH 10 FROM "all ${name}"`)).length > 0;)
    yield* rows;
  await sql.query(`CLOSE "all ${name}"`);
}

export const OF_SCHOOL = '"schoolId" = $1';
export const OF_RUN = '"runId" = $1';
