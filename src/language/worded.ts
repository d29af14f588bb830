import { type Language, LANGUAGES } from './languages';
import type { Words } from './message';
import { say } from './say';

/** Finished text by language. What was stored before a language was added lacks that one. */
export type Translations = Partial<Record<Language, string>>;

/** A message as the library hands it out and the database keeps it: finished, so that it outlives its text. */
export interface Worded {
  /** In English. */
  message: string;
  /** @deprecated Use `translations.de`. */
  german: string;
  translations?: Translations;
}

export function translate(words: Words): Translations {
  return Object.fromEntries(LANGUAGES.map((language) => [language, say(words, language)]));
}

export function worded(words: Words): Worded {
  const translations = translate(words);
  return { message: translations.en ?? '', german: translations.de ?? '', translations };
}

export function wordingIn({ message, german, translations }: Worded, language: Language = 'en'): string {
  return (translations ?? { de: german })[language] ?? message;
}
