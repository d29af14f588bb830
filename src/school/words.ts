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

export function capitalised(sentence: string): string {
  return sentence.charAt(0).toUpperCase() + sentence.slice(1);
}

export const LANGUAGES = ['en', 'de'] as const;
export type Language = (typeof LANGUAGES)[number];
export type Bilingual = readonly [english: string, german: string];

export function inLanguage(language: Language, [english, german]: Bilingual): string {
  return language === 'de' ? german : english;
}
