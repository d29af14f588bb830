import { unique } from '../../common/collections';
import { msg } from '../../language/message';
import { entityNamed } from '../../school/entity-names';
import type { Sql } from '../../store/database';
import type { PersonKind } from '../../store/naming/naming';
import { pastNames } from '../../store/queries/people';
import { Refusal } from '../refusal';
import type { SchoolState } from '../school-state';

export const PERSON_LISTS = { teacher: 'teachers', pupil: 'pupils' } as const;

/** A teacher or pupil, over the whole life of a school. */
export interface Person {
  kind: PersonKind;
  /** Several, if they were deleted and made again. */
  ids: string[];
  keys: string[];
  names: string[];
}

/** The key that stands for someone once they are erased. */
export function standInFor(id: string): string {
  return `anon-${id.slice(0, 6)}`;
}

/** Whether a stored document has the person's id anywhere. */
export function involves({ ids }: Person, document: unknown): boolean {
  const text = JSON.stringify(document);
  return ids.some((id) => text.includes(id));
}

/** Finds someone by their key or, if they have been deleted, by any that they had. */
export async function findPerson(
  sql: Sql,
  state: SchoolState,
  kind: PersonKind,
  key: string,
): Promise<Person> {
  const list = PERSON_LISTS[kind];
  const now = state.entities[list].map(({ id, data }) => ({
    id,
    key: data.id,
    name: ('name' in data && data.name) || null,
  }));
  const all = [...now, ...(await pastNames(sql, state.id, list))];
  const ids = unique(
    all.filter((one) => one.key === key && (state.keyOf(one.id) ?? key) === key).map(({ id }) => id),
  );
  if (ids.length === 0)
    throw Refusal.of(
      'NOT_FOUND',
      msg('The school has no {entity}.', { entity: entityNamed(list, key) }),
      'key',
    );
  const own = all.filter(({ id }) => ids.includes(id));
  return {
    kind,
    ids,
    keys: unique(own.map((one) => one.key)),
    names: unique(own.flatMap(({ name }) => name ?? [])),
  };
}
