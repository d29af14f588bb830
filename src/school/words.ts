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

export function capitalised(sentence: string): string {
  return sentence.charAt(0).toUpperCase() + sentence.slice(1);
}

export const LANGUAGES = ['en', 'de'] as const;
export type Language = (typeof LANGUAGES)[number];
export type Bilingual = readonly [english: string, german: string];

export function inLanguage(language: Language, [english, german]: Bilingual): string {
  return language === 'de' ? german : english;
}

/** A message as the library hands it out. */
export interface Worded {
  message: string;
  /** The message in German. */
  german: string;
}

export function worded([message, german]: Bilingual): Worded {
  return { message, german };
}

/** For a sentence that is put together in the same way in both languages. */
export function inBoth(say: (language: Language) => string): Bilingual {
  return [say('en'), say('de')];
}
