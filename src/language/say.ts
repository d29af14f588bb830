import { createRequire } from 'node:module';
import { IntlMessageFormat } from 'intl-messageformat';
import { type Language, LANGUAGE_DETAILS, LANGUAGES } from './languages';
import { messageKey, type Words } from './message';

// A catalogue is loaded on first use, so that commands and threads start sooner.
const load = createRequire(__filename);
const formats = new Map<string, IntlMessageFormat>();
const catalogues: Partial<Record<Language, Record<string, string | undefined>>> = { en: {} };

export function say(words: Words, given?: Language | null): string {
  const language = given ?? 'en';
  if (typeof words === 'string') return words;
  if ('parts' in words) return words.parts.map((part) => say(part, language)).join(words.separator);
  if ('finished' in words) return words.finished[language] ?? words.finished.en ?? '';
  if ('sentence' in words) return capitalised(say(words.sentence, language)).replace(/\.?$/, '.');
  const { text, values = {} } = words;
  catalogues[language] ??= load(`../language/catalogues/${language}.json`) as Record<string, string>;
  const pattern = catalogues[language][messageKey(text, values.context)] ?? text;
  if (!pattern.includes('{')) return pattern;
  const filled: Record<string, string | number> = {};
  for (const [name, value = ''] of Object.entries(values)) {
    if (!pattern.includes(`{${name}`)) continue;
    filled[name] =
      typeof value === 'object' ? say(value, language) : typeof value === 'number' ? value : `${value}`;
  }
  return formatOf(pattern, language).format(filled) as string;
}

function formatOf(pattern: string, language: Language): IntlMessageFormat {
  const key = `${language} ${pattern}`;
  let format = formats.get(key);
  if (!format) {
    format = new IntlMessageFormat(pattern, LANGUAGE_DETAILS[language].locale, {}, { ignoreTag: true });
    formats.set(key, format);
  }
  return format;
}

/** The words in every language, for a reader that must take any of them. */
export function spellings(words: Words): string[] {
  return LANGUAGES.map((language) => say(words, language));
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
