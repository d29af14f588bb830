import type { Message } from '../../language/message';
import type { SchoolList } from '../../school/entities';
import type { Doubles, Lesson } from '../../school/school';
import type { Codec } from './values';

export type RowValues = Record<string, unknown>;

/** A lesson as its cells have it, with the columns that only schools' own sheets have. */
export type LessonCells = Partial<Lesson> & {
  weeklyPeriods?: number | number[];
  doubleRange?: Doubles;
  coupling?: string;
};

export interface Column<Field extends string = string> {
  /** The field of the school file; a dot goes into an object. */
  field: Field;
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
  name: SchoolList | 'settings' | 'periods' | 'holidays' | 'limits' | 'lines';
  title: Message;
  aliases?: string[];
  /** One line above the table, that says what a row is. */
  about: Message;
  columns: Column[];
}

export function column<Field extends string, Value>(
  field: Field,
  title: Message,
  codec: Codec<Value>,
  rest: Partial<Omit<Column, 'field'>> = {},
): Column<Field> {
  return { field, title, codec, ...rest };
}

/** The field that a column fills, or fills a part of. */
export type Outermost<Field> = Field extends `${infer Head}.${string}` ? Head : Field;

export function valueAt(entry: unknown, field: string): unknown {
  return field.split('.').reduce((value, step) => (value as RowValues | undefined)?.[step], entry);
}

export function setField(entry: RowValues, field: string, value: unknown): void {
  const [step, ...rest] = field.split('.');
  if (rest.length === 0) entry[step] = value;
  else setField((entry[step] ??= {}) as RowValues, rest.join('.'), value);
}
