import { groupBy } from '../common/collections';
import { KINDS } from '../school/entities';
import type { Sql } from './database';
import type { Rows } from './insert';
import { eachPaced } from './paced';
import { type EntityChange, idOf, type Stored, type StoredEntities } from './records';
import { type EntityLayout, type Fields, LAYOUTS, type LinkRow } from './tables/entity-layouts';

/** Reads a whole school with one statement for each table. Call it in a transaction that sees one revision. */
export async function readEntities(sql: Sql, schoolId: string): Promise<StoredEntities> {
  const entities: Record<string, Stored[]> = {};
  for (const kind of KINDS) {
    const layout = LAYOUTS[kind];
    const rows = await sql.query<Fields[]>(
      `SELECT * FROM "${layout.table}" WHERE "schoolId" = $1 ORDER BY position`,
      [schoolId],
    );
    const stored = rows.map((row) => fromRow(layout, row));
    for (const [field, link] of Object.entries(layout.links ?? {})) {
      const linkRows = await sql.query<LinkRow[]>(
        `SELECT link.* FROM "${link.table}" link JOIN "${layout.table}" owner ON owner.id = link."ownerId"
         WHERE owner."schoolId" = $1 ORDER BY link.position`,
        [schoolId],
      );
      const ofOwner = groupBy(linkRows, ({ ownerId }) => ownerId);
      for (const { id, data } of stored)
        Object.assign(data, { [field]: link.fromRows(ofOwner.get(id) ?? []) });
    }
    // An absent field and a null column are the same thing.
    entities[kind] = JSON.parse(
      JSON.stringify(stored, (_, value: unknown) => value ?? undefined),
    ) as Stored[];
  }
  return entities as StoredEntities;
}

/** Deletes the old rows of changed entities, and returns their new ones. */
export async function replaceEntities(sql: Sql, schoolId: string, changes: EntityChange[]): Promise<Rows> {
  const rows: Rows = [];
  for (const [kind, ofKind] of groupBy(changes, (change) => change.kind)) {
    const layout = LAYOUTS[kind];
    const written = ofKind.flatMap(({ after }) => after ?? []);
    // Links go with their owner, and references to it are only checked at commit.
    const replaced = ofKind.filter(({ before }) => before).map(idOf);
    if (replaced.length > 0) await sql.query(`DELETE FROM "${layout.table}" WHERE id = ANY($1)`, [replaced]);
    const own: Fields[] = [];
    await eachPaced(written, (stored) => own.push(toRow(layout, schoolId, stored)));
    rows.push([layout.table, own]);
    for (const [field, link] of Object.entries(layout.links ?? {})) {
      const links: object[] = [];
      await eachPaced(written, ({ id, data }) =>
        link
          .toRows((data as Fields)[field] as never)
          .forEach((row, position) => links.push({ ownerId: id, position, ...row })),
      );
      rows.push([link.table, links]);
    }
  }
  return rows;
}

function toRow(
  { keyed, columns, references = {} }: EntityLayout,
  schoolId: string,
  { data, ...row }: Stored,
): Fields {
  const fields = data as Fields;
  return {
    ...row,
    schoolId,
    ...(keyed && { key: fields.id }),
    ...Object.fromEntries(Object.keys(columns).map((field) => [field, fields[field]])),
    ...Object.fromEntries(Object.keys(references).map((field) => [`${field}Id`, fields[field]])),
  };
}

function fromRow({ keyed, columns, references = {} }: EntityLayout, row: Fields): Stored {
  const { id, version, position, revision } = row;
  const data = {
    ...(keyed && { id: row.key }),
    ...Object.fromEntries(Object.keys(columns).map((field) => [field, row[field]])),
    ...Object.fromEntries(Object.keys(references).map((field) => [field, row[`${field}Id`]])),
  };
  return { id, version, position, revision, data } as Stored;
}
