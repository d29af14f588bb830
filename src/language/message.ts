import type { Language } from './languages';

/** Something to say, before the reader's language is known. It is plain data, so it can cross threads. */
export type Message =
  | { text: string; values?: Values }
  | { parts: readonly Words[]; separator: string }
  | { sentence: Words }
  | { finished: Translations };

/** Finished text by language. What was stored before a language was added lacks that one. */
export type Translations = Partial<Record<Language, string>>;

/** A string, such as a teacher's key, is the same in every language. */
export type Words = Message | string;

type Value = Words | number | boolean | undefined;

/** What fills a text's placeholders. `context` tells apart two meanings of one English text. */
export type Values = Record<string, Value> & { context?: string };

// Every brace switches between text and placeholder, so every other piece begins with a placeholder's name.
type OneBrace<Text> = Text extends `${infer Head}}${infer Tail}` ? `${Head}{${OneBrace<Tail>}` : Text;
type NameIn<Piece> = Piece extends '' | ` ${string}`
  ? never
  : Piece extends `${infer Name},${string}`
    ? Name
    : Piece;
type Names<Text> = Text extends `${string}{${infer Piece}{${infer Rest}`
  ? NameIn<Piece> | Names<Rest>
  : never;

/** The values that a text needs, so that tsc names a missing one. */
export type ValuesFor<Text> = [Names<OneBrace<Text>>] extends [never]
  ? [values?: { context: string }]
  : [values: Record<Names<OneBrace<Text>> & string, Value> & { context?: string }];

/** An English text in ICU MessageFormat. It must be a literal: the build collects it for the catalogues. */
export function msg<Text extends string>(text: Text, ...[values]: ValuesFor<Text>): Message {
  return { text, values };
}

/** How a catalogue finds a text, as in gettext. */
export function messageKey(text: string, context?: string): string {
  return context ? `${context}\u0004${text}` : text;
}

/** The parts that are there, one after another. */
export function joined(parts: readonly (Words | false | undefined)[], separator = ' '): Message {
  return { parts: parts.filter((part): part is Words => Boolean(part)), separator };
}

/** "a, b and c", cut short where it would be too long to read. */
export function listed(items: readonly Words[], most = 12): Message {
  if (items.length < 2) return joined(items);
  const shown = Math.min(most, items.length - 1);
  const first = joined(items.slice(0, shown), ', ');
  return items.length > most
    ? msg('{first} and {count} more', { first, count: items.length - most })
    : msg('{first} and {last}', { first, last: items[shown] });
}

export function quoted(words: Words): Message {
  return msg('"{words}"', { words });
}

/** The words with a capital letter and a full stop. */
export function sentence(words: Words): Message {
  return { sentence: words };
}
