import { type Language, LANGUAGES } from '../language/languages';
import type { Words } from '../language/message';
import { capitalised, say } from '../language/say';
import { worded, type Worded } from '../language/worded';

/** "1 gap", "2 gaps". */
export function counted(amount: number, one: string, many = `${one}s`): string {
  return `${amount} ${amount === 1 ? one : many}`;
}

/** "a, b and c", cut short where it would be too long to read. */
export function listed(items: readonly string[], most = 12, language: Language = 'en'): string {
  const and = inLanguage(language, ['and', 'und']);
  if (items.length > most)
    return `${items.slice(0, most).join(', ')} ${and} ${items.length - most} ${inLanguage(language, ['more', 'weitere'])}`;
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${and} ${items.at(-1)}`;
}

export function listedInGerman(items: readonly string[], most?: number): string {
  return listed(items, most, 'de');
}

export { capitalised, LANGUAGES, type Language, worded, type Worded };
export type Bilingual = readonly [english: string, german: string];

export function inLanguage(language: Language, words: Words): string {
  return say(words, language);
}

/** For a sentence that is put together in the same way in both languages. */
export function inBoth(word: (language: Language) => string): Bilingual {
  return [word('en'), word('de')];
}
