import { isDeepStrictEqual } from 'node:util';
import { byId, groupBy, unique } from '../../common/collections';
import { joined, listed, type Message, msg } from '../../language/message';
import { entriesOf } from '../../school/entities';
import { ENTITY_LISTS, ENTITY_WORDS, type EntityList } from '../../school/entity-names';
import type { School } from '../../school/school';

/** One entry that an import adds to a school, changes or removes. */
export interface ImportChange {
  list: EntityList;
  key: string;
  action: 'added' | 'changed' | 'removed';
  /** Those that change. */
  fields: string[];
}

export function listChanges(before: School, after: School): ImportChange[] {
  return ENTITY_LISTS.flatMap((list) => {
    const [old, now] = [before, after].map((school) =>
      byId(
        JSON.parse(JSON.stringify(entriesOf(school, list))) as ({ id: string } & Record<string, unknown>)[],
      ),
    );
    return unique([...now.keys(), ...old.keys()]).flatMap((key): ImportChange[] => {
      const was = old.get(key);
      const is = now.get(key);
      if (!was || !is) return [{ list, key, action: is ? 'added' : 'removed', fields: [] }];
      const fields = Object.keys({ ...was, ...is }).filter(
        (field) => !isDeepStrictEqual(was[field], is[field]),
      );
      return fields.length > 0 ? [{ list, key, action: 'changed', fields }] : [];
    });
  });
}

/** A line for each list and action, with a count and a few examples. */
export function summariseChanges(changes: ImportChange[]): Message[] {
  const actions = { added: msg('added'), changed: msg('changed'), removed: msg('removed') };
  return [...groupBy(changes, ({ list, action }) => `${list} ${action}`).values()].map((alike) => {
    const examples = alike.map(({ key, fields }) =>
      fields.length > 0 ? `${key} (${fields.join(', ')})` : key,
    );
    return joined(
      [
        ENTITY_WORDS[alike[0].list],
        ', ',
        `${alike.length} `,
        actions[alike[0].action],
        ': ',
        listed(examples, 6),
      ],
      '',
    );
  });
}
