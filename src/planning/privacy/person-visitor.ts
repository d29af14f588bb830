import { mapNames, type Names, type NameVisitor } from '../../store/naming/naming';
import { type Person, standInFor } from './person';

/** What an erased person's record is left with. */
const BARE = { teacher: { blocked: [], timeWishes: [], limits: [] }, pupil: {} };

export interface VisitorOptions {
  /** Gets every text but the person's own record and the references to them. */
  text: (text: string, names: Names | undefined) => string;
  /** Whether the stand-in keeps nothing of the person's: no times, wishes, class or courses. */
  dropsDetails?: boolean;
}

/** Puts a stand-in wherever a declaration says that the person is meant, in a document with the keys `idsByKey`. */
export function visitorFor(
  { kind, ids }: Person,
  idsByKey: [key: string, id: string][],
  { text, dropsDetails }: VisitorOptions,
): NameVisitor {
  const ownIds = new Map(idsByKey.filter(([, id]) => ids.includes(id)));
  const visitor: NameVisitor = {
    text(given, names, field) {
      if (names === 'keysById' && ids.includes(field)) return standInFor(field);
      const id = names === kind ? ownIds.get(given) : undefined;
      return id === undefined ? text(given, names) : standInFor(id);
    },
    isDropped: (item, naming) =>
      dropsDetails === true &&
      naming === 'pupil' &&
      kind === 'pupil' &&
      typeof item === 'string' &&
      (ids.includes(item) || ownIds.has(item)),
    person({ id: key, name: _name, ...details }, naming, parent) {
      // A stored entity has its id beside its record. In a school file, only the key tells.
      const id = ids.find((own) => own === parent.id) ?? ownIds.get(String(key));
      if (id === undefined || naming.kind !== kind) return undefined;
      return {
        ...(dropsDetails ? BARE[kind] : mapNames(details, naming.fields, visitor)),
        id: standInFor(id),
      };
    },
  };
  return visitor;
}
