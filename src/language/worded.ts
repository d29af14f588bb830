import { LANGUAGES } from './languages';
import type { Message, Translations, Words } from './message';
import { say } from './say';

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

export function messageOf({ message, german, translations }: Worded): Message {
  return { finished: translations ?? { en: message, de: german } };
}
