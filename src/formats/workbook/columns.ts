import type { Message } from '../../language/message';
import type { Codec } from './values';

export type Entry = Record<string, unknown>;

export interface Column {
  /** The field of the school file; a dot goes into an object. */
  field: string;
  title: Message;
  codec: Codec<unknown>;
  /** Shown above the header. */
  hint?: Message;
  /** Other headers that people use. */
  aliases?: string[];
  /** Written only if some row has a value. */
  rare?: boolean;
}

export interface Sheet {
  /** A list of the school file, or one of the sheets that are spread over it. */
  name: string;
  title: Message;
  aliases?: string[];
  /** One line above the table, that says what a row is. */
  about: Message;
  columns: Column[];
}

export function column<Value>(
  field: string,
  title: Message,
  codec: Codec<Value>,
  rest: Partial<Column> = {},
): Column {
  return { field, title, codec, ...rest };
}

export function valueAt(entry: unknown, field: string): unknown {
  return field.split('.').reduce((own, step) => (own as Entry | undefined)?.[step], entry);
}

export function setField(entry: Entry, field: string, value: unknown): void {
  const [step, ...rest] = field.split('.');
  if (rest.length === 0) entry[step] = value;
  else setField((entry[step] ??= {}) as Entry, rest.join('.'), value);
}
