import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { lookUp } from '../../common/collections';
import { type Entities, entriesOf, type Kind, mapReferences, SCHOOL_LISTS } from '../../school/entities';
import { ENTITY_LISTS, type EntityList } from '../../school/entity-names';
import type { School } from '../../school/school';
import { eachPaced } from '../../store/paced';
import type { Stored } from '../../store/records';
import { withoutNulls } from '../checked';
import { type PendingChange } from './pending-change';

/** Makes the school this one, writing only what differs. `renamed` has the former keys of lessons, by their new ones. */
export async function replaceSchool(
  pending: PendingChange,
  school: School,
  renamed = new Map<string, string>(),
): Promise<void> {
  const { base } = pending;
  const ids = new Map(
    ENTITY_LISTS.map((list) => {
      const former = (key: string): string => (list === 'lessons' && renamed.get(key)) || key;
      const taken = new Set(list === 'lessons' ? renamed.values() : []);
      const idOf = (key: string): string | undefined =>
        former(key) === key && taken.has(key) ? undefined : base.idOf(list, former(key));
      return [list, new Map(entriesOf(school, list).map(({ id: key }) => [key, idOf(key) ?? randomUUID()]))];
    }),
  );
  const replace = async <K extends Kind>(kind: K, entries: Entities[K][]): Promise<void> => {
    // Pins and standby needs have no key, so they are known by all that they say.
    const identify = (data: Entities[K], id?: string): unknown =>
      kind === 'settings' ? kind : 'id' in data ? id : JSON.stringify(Object.entries(data).sort());
    const old = new Map<unknown, Stored<K>>(
      base.entities[kind].map((stored) => [identify(stored.data, stored.id), stored]),
    );
    await eachPaced(entries, (entry) => {
      const data = withoutNulls(mapReferences(kind, entry, (list, key) => lookUp(lookUp(ids, list), key)));
      const id = 'id' in data ? ids.get(kind as EntityList)?.get(data.id) : undefined;
      const existing = old.get(identify(data, id));
      old.delete(identify(data, id));
      if (!isDeepStrictEqual(existing?.data, data)) pending.write(kind, data, existing, id);
    });
    await eachPaced(old.values(), (stored) => pending.remove(kind, stored));
  };
  const { name, week, term, rules, weights, relax, escalate, mapping, figuresToBeat } = school;
  await replace('settings', [{ name, week, term, rules, weights, relax, escalate, mapping, figuresToBeat }]);
  for (const list of SCHOOL_LISTS) await replace(list, entriesOf(school, list));
  // Whoever first reads the school would work this out in one go.
  const { state } = pending;
  for (const list of SCHOOL_LISTS)
    await eachPaced<Stored>(state.entities[list], (stored) => state.plain<Kind>(list, stored));
}
