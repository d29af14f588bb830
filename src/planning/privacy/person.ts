import { unique } from '../../common/collections';
import { msg } from '../../language/message';
import { ENTITY_LISTS, type EntityList, entityNamed } from '../../school/entity-names';
import type { Sql } from '../../store/database';
import { Refusal } from '../refusal';
import type { SchoolState } from '../school-state';

export const PERSON_LISTS = { teacher: 'teachers', pupil: 'pupils' } as const;
export type PersonKind = keyof typeof PERSON_LISTS;

/** A key and name that an entity has, or once had. */
export interface Naming {
  list: EntityList;
  id: string | null;
  key: string;
  name: string | null;
}

/** A teacher or pupil, over the whole life of a school. */
export interface Person {
  kind: PersonKind;
  /** Several, if they were deleted and made again. */
  ids: string[];
  keys: string[];
  names: string[];
  others: Naming[];
}

/** The keys of these are often made up of other keys, so they say nothing about what else a word may mean. */
const DERIVED: EntityList[] = ['lessons', 'sessionRules', 'pupilGroups'];
const LISTS = ENTITY_LISTS.filter((list) => !DERIVED.includes(list));

/** Finds someone by their key or, if they have been deleted, by any that they had. */
export async function findPerson(
  sql: Sql,
  state: SchoolState,
  kind: PersonKind,
  key: string,
): Promise<Person> {
  const list = PERSON_LISTS[kind];
  const all = [...namingsNow(state), ...(await pastNamings(sql, state.id))];
  const ids = unique(
    all.flatMap(({ id, ...naming }) =>
      id !== null && naming.list === list && naming.key === key && (state.keyOf(id) ?? key) === key ? id : [],
    ),
  );
  if (ids.length === 0)
    throw Refusal.of(
      'NOT_FOUND',
      msg('The school has no {entity}.', { entity: entityNamed(list, key) }),
      'key',
    );
  const isOwn = ({ id }: Naming): boolean => id !== null && ids.includes(id);
  const own = all.filter(isOwn);
  return {
    kind,
    ids,
    keys: unique(own.map((naming) => naming.key)),
    names: unique(own.flatMap(({ name }) => name ?? [])),
    others: all.filter((naming) => !isOwn(naming)),
  };
}

function namingsNow({ entities }: SchoolState): Naming[] {
  return LISTS.flatMap((list) =>
    entities[list].map(({ id, data }) => ({
      list,
      id,
      key: data.id,
      name: ('name' in data && data.name) || null,
    })),
  );
}

function pastNamings(sql: Sql, schoolId: string): Promise<Naming[]> {
  const naming = `stored->>'id' AS id, stored->'data'->>'id' AS key, stored->'data'->>'name' AS name`;
  return sql.query(
    `SELECT step->>'kind' AS list, ${naming}
       FROM change, json_array_elements(entities) step, unnest(ARRAY[step->'before', step->'after']) stored
       WHERE "schoolId" = $1 AND step->>'kind' = ANY($2) AND stored->>'id' IS NOT NULL
     UNION SELECT list, ${naming} FROM run, unnest($2::text[]) list, json_array_elements(snapshot->list) stored
       WHERE "schoolId" = $1
     UNION SELECT list, identities->list->>(entry->>'id'), entry->>'id', entry->>'name'
       FROM publication, unnest($2::text[]) list, jsonb_array_elements(school->list) entry WHERE "schoolId" = $1`,
    [schoolId, LISTS],
  );
}
