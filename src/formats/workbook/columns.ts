import type { Bilingual } from '../../school/words';
import type { Codec } from './values';

export type Entry = Record<string, unknown>;

export interface Column {
  /** The field of the school file; a dot goes into an object. */
  field: string;
  titles: Bilingual;
  codec: Codec<unknown>;
  /** Shown above the header. */
  hint?: Bilingual;
  /** Other headers that people use. */
  aliases?: string[];
  /** Written only if some row has a value. */
  rare?: boolean;
}

export interface Sheet {
  /** A list of the school file, or one of the sheets that are spread over it. */
  name: string;
  titles: Bilingual;
  aliases?: string[];
  /** One line above the table, that says what a row is. */
  about: Bilingual;
  columns: Column[];
}

export function column<Value>(
  field: string,
  titles: Bilingual,
  codec: Codec<Value>,
  rest: Partial<Column> = {},
): Column {
  return { field, titles, codec, ...rest };
}

export function fieldOf(entry: unknown, field: string): unknown {
  return field.split('.').reduce((own, step) => (own as Entry | undefined)?.[step], entry);
}

export function setField(entry: Entry, field: string, value: unknown): void {
  const [step, ...rest] = field.split('.');
  if (rest.length === 0) entry[step] = value;
  else setField((entry[step] ??= {}) as Entry, rest.join('.'), value);
}
