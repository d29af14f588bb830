import { ownedBy, primaryId, refersTo, required, StoredTable } from './define';
import { type EntityLayout, type Fields, LAYOUTS, type LinkLayout } from './entity-layouts';

function entityTable({ table, keyed, columns, references = {} }: EntityLayout): StoredTable<Fields> {
  const named = Object.entries(references);
  return new StoredTable<Fields>({
    name: table,
    naming: 'entities',
    columns: {
      id: primaryId,
      schoolId: required('uuid'),
      ...(keyed && { key: required('text') }),
      version: required('integer'),
      position: required('integer'),
      revision: required('integer'),
      ...Object.fromEntries(named.map(([field, [, column]]) => [field, { ...column, name: `${field}Id` }])),
      ...columns,
    },
    foreignKeys: [
      ownedBy('schoolId', 'school'),
      ...named.map(([field, [target]]) => refersTo(`${field}Id`, LAYOUTS[target].table)),
    ],
    // Deferred, so that a batch can exchange two keys.
    uniques: keyed ? [{ columns: ['schoolId', 'key'], deferrable: 'INITIALLY DEFERRED' }] : [],
    indices: [...(keyed ? [] : ['schoolId']), ...Object.keys(references)].map((field) => ({
      columns: [field],
    })),
  });
}

function linkTable(owner: string, { table, target, columns }: LinkLayout): StoredTable<Fields> {
  return new StoredTable<Fields>({
    name: table,
    naming: 'entities',
    columns: {
      ownerId: primaryId,
      position: { type: 'integer', primary: true },
      targetId: required('uuid'),
      ...columns,
    },
    foreignKeys: [ownedBy('ownerId', owner), refersTo('targetId', LAYOUTS[target].table)],
    indices: [{ columns: ['targetId'] }],
  });
}

export const ENTITY_TABLES = Object.values(LAYOUTS).flatMap((layout) => [
  entityTable(layout),
  ...Object.values(layout.links ?? {}).map((link) => linkTable(layout.table, link)),
]);
