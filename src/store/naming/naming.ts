// Every stored text is declared here, beside its table or in documents.ts, so that an erasure skips none.

export type PersonKind = 'teacher' | 'pupil';

/** Whom a text can name. */
export type Names =
  /** A value of our own, such as a date, a rule or the id of a thing; or the name of a day. */
  | 'nobody'
  /** The key, name or id of one. */
  | PersonKind
  /** The key or name of something that is no person, such as a room. It can equal a person's by chance. */
  | 'label'
  /** A key that is often made up of others, such as the lesson "7a-Meier". */
  | 'compoundKey'
  /** A planner's own words, such as a note. */
  | 'text'
  /** Our own words, with keys in them. */
  | 'sentence'
  /** An object with the keys of any entities, by their ids. */
  | 'keysById'
  /** A person by their id alone, which says nothing once they are erased. */
  | 'id'
  /** The id of the person whose row it is. The row goes when they do. */
  | 'holder'
  /** Anyone, in a row that is of no lasting use. Every erasure deletes it. */
  | 'passing'
  /** The name of the planner in the row's `authorId`. */
  | 'authorName'
  /** What a planner has given about themselves. Erasing the planner clears it. */
  | 'planner';

/** A list is declared like its items. Numbers and flags need no declaration. */
export type Naming = Names | FieldNamings | Keyed | PersonRecord | ByVariant;

export interface FieldNamings {
  [field: string]: Naming | undefined;
}

/** For a type whose every field must be declared, so that tsc names a new one. */
export type EveryField<Value> = Record<keyof Value, Naming>;

/** An object whose field names are data too. */
export class Keyed {
  constructor(
    readonly keys: Names,
    readonly values: Naming,
  ) {}
}

/** A teacher or pupil themselves. */
export class PersonRecord {
  constructor(
    readonly kind: PersonKind,
    readonly fields: FieldNamings,
  ) {}
}

/** An object whose `kind` says which fields it has. */
export class ByVariant {
  constructor(readonly variants: Record<string, FieldNamings>) {}
}

type JsonObject = Record<string, unknown>;

export interface NameVisitor {
  /** Returns what is to stand there. `names` is undefined for a text that nobody has declared. */
  text(text: string, names: Names | undefined, field: string): string;
  /** Whether an item is to be taken out of its list. */
  isDropped?(item: unknown, naming: Naming | undefined): boolean;
  /** Returns what is to stand there, or undefined to go through its fields. `parent` is the object that holds it. */
  person?(record: JsonObject, naming: PersonRecord, parent: JsonObject): object | undefined;
}

/** A copy of stored JSON, with each text as the visitor wants it. */
export function mapNames<Value>(
  value: Value,
  naming: Naming | undefined,
  visitor: NameVisitor,
  field = '',
  parent: JsonObject = {},
): Value {
  if (typeof value === 'string')
    return visitor.text(value, typeof naming === 'string' ? naming : undefined, field) as Value;
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  if (Array.isArray(value))
    return value
      .filter((item) => !visitor.isDropped?.(item, naming))
      .map((item: unknown) => mapNames(item, naming, visitor, field, parent)) as Value;
  const object = value as JsonObject;
  const replaced = naming instanceof PersonRecord ? visitor.person?.(object, naming, parent) : undefined;
  if (replaced) return replaced as Value;
  const entries = Object.entries(object).map(([name, part]) => [
    naming instanceof Keyed ? visitor.text(name, naming.keys, field) : name,
    mapNames(part, namingOfField(naming, name, object), visitor, name, object),
  ]);
  return Object.fromEntries(entries) as Value;
}

export function namingOfField(
  naming: Naming | undefined,
  field: string,
  object: JsonObject = {},
): Naming | undefined {
  if (naming === undefined || typeof naming === 'string') return naming;
  if (naming instanceof Keyed) return naming.values;
  if (naming instanceof PersonRecord) return naming.fields[field];
  if (naming instanceof ByVariant) return naming.variants[String(object.kind)][field];
  return naming[field];
}
