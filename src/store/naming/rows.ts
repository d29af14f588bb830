// Finds and changes rows by what their tables declare, so that a new table needs no code here.
import { isDeepStrictEqual } from 'node:util';
import { IsNull } from 'typeorm';
import { type Sql, TABLES } from '../database';
import type { StoredTable } from '../tables/define';
import { type FieldNamings, mapNames, type Names, type NameVisitor, type Naming } from './naming';

type Row = Record<string, unknown>;
type AnyTable = StoredTable<Row>;

/** What an erasure of a teacher or pupil leaves as it is, or sees to in another way than by rewriting. */
const NOT_REWRITTEN: Naming[] = ['nobody', 'id', 'holder', 'passing', 'authorName', 'planner'];
const ALL_TABLES = TABLES as unknown as AnyTable[];

export interface NamingRow {
  table: AnyTable;
  row: Row;
  /** Whom the columns name that can name a teacher or pupil. */
  naming: FieldNamings;
  /** The people of its time. */
  idsByKey: [key: string, id: string][];
}

/** Goes through the rows with a value in one column, a few at a time, since each can hold a whole school. */
export async function* rowsOf<Own>(
  transaction: Sql,
  table: StoredTable<Own>,
  column: keyof Own & string,
  value: unknown,
  order?: keyof Own & string,
): AsyncGenerator<Required<Own>> {
  const { name } = table.options;
  const select = `SELECT * FROM "${name}" WHERE "${column}" = $1 ${order ? `ORDER BY "${order}"` : ''}`;
  await transaction.query(`DECLARE "all ${name}" CURSOR FOR ${select}`, [value]);
  for (;;) {
    const rows = await transaction.query<Required<Own>[]>(`FETCH 10 FROM "all ${name}"`);
    if (rows.length === 0) break;
    yield* rows;
  }
  await transaction.query(`CLOSE "all ${name}"`);
}

/** The rows of a school's past that can name a teacher or pupil. With `depth` 1, not those that they own in turn. */
export function namingRowsOf(
  transaction: Sql,
  schoolId: string,
  depth = Infinity,
): AsyncGenerator<NamingRow> {
  return rowsOwnedBy(transaction, 'school', schoolId, [], depth);
}

async function* rowsOwnedBy(
  transaction: Sql,
  owner: string,
  id: unknown,
  ofOwner: NamingRow['idsByKey'],
  depth: number,
): AsyncGenerator<NamingRow> {
  for (const { table, column } of depth > 0 ? tablesOwnedBy(owner) : []) {
    const naming = rewrittenColumnsOf(table);
    for await (const row of rowsOf(transaction, table, column, id)) {
      const idsByKey = table.idsByKey?.(row) ?? ofOwner;
      yield { table, row, naming, idsByKey };
      yield* rowsOwnedBy(transaction, table.options.name, row.id, idsByKey, depth - 1);
    }
  }
}

/** The tables that can name a teacher or pupil, and whose rows go with those of this one. */
export function tablesOwnedBy(owner: string): { table: AnyTable; column: string }[] {
  return ALL_TABLES.filter((table) => Object.keys(rewrittenColumnsOf(table)).length > 0).flatMap((table) =>
    (table.options.foreignKeys ?? [])
      .filter(({ target, onDelete }) => target === owner && onDelete === 'CASCADE')
      .map(({ columnNames }) => ({ table, column: columnNames[0] })),
  );
}

export function rewrittenColumnsOf({ naming }: AnyTable): FieldNamings {
  return naming === 'entities'
    ? {}
    : Object.fromEntries(Object.entries(naming).filter(([, own]) => !NOT_REWRITTEN.includes(own)));
}

/** Stores what the visitor changes in a row. */
export async function rewriteRow(
  transaction: Sql,
  { table, row, naming }: NamingRow,
  visitor: NameVisitor,
): Promise<void> {
  const changed = Object.entries(naming)
    .map(([column, own]) => [column, mapNames(row[column], own, visitor, column)] as const)
    .filter(([column, value]) => !isDeepStrictEqual(value, row[column]));
  const { metadata } = transaction.getRepository(table);
  if (changed.length > 0)
    await transaction.update(metadata.name, metadata.getEntityIdMap(row), Object.fromEntries(changed));
}

/** Deletes the rows that belong to a teacher, pupil or planner. */
export async function deleteRowsHeldBy(sql: Sql, id: string): Promise<void> {
  for (const { table, column } of columnsNaming('holder')) await sql.delete(table, { [column]: id });
}

export async function deletePassingRows(sql: Sql, schoolId: string): Promise<void> {
  for (const { table } of columnsNaming('passing')) await sql.delete(table, { schoolId });
}

/** A row from before authors' ids were recorded goes by the former name. */
export async function renameAuthor(sql: Sql, authorId: string, former: string, name: string): Promise<void> {
  for (const { table, column } of columnsNaming('authorName')) {
    await sql.update(table.options.name, { authorId }, { [column]: name });
    await sql.update(table.options.name, { authorId: IsNull(), [column]: former }, { [column]: name });
  }
}

function columnsNaming(names: Names): { table: AnyTable; column: string }[] {
  return ALL_TABLES.flatMap((table) =>
    Object.entries(table.naming === 'entities' ? {} : table.naming)
      .filter(([, own]) => own === names)
      .map(([column]) => ({ table, column })),
  );
}
