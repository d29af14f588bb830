import { type Language, LANGUAGES } from '../language/languages';
import type { ValuesFor, Words } from '../language/message';
import { say } from '../language/say';

/** The language of what a command prints. The help is put together before the flags are parsed, so this looks ahead. */
function chooseLanguage([command, ...rest]: string[]): Language {
  // For these two, the flag is the language of the file alone, and scripts may rely on English messages beside it.
  const flags = command === 'convert' || command === 'template' ? '' : rest.join(' ');
  const wanted = /--language[ =](\S+)/.exec(flags)?.[1] ?? process.env.STECKTAFEL_LANGUAGE;
  return LANGUAGES.find((language) => language === wanted) ?? 'en';
}

export const LANGUAGE = chooseLanguage(process.argv.slice(2));

export function localised(words: Words): string {
  return say(words, LANGUAGE);
}

/** For commander, which takes finished text. */
export function t<Text extends string>(text: Text, ...[values]: ValuesFor<Text>): string {
  return localised({ text, values });
}

export function tell(...parts: Words[]): void {
  console.log(parts.map(localised).join(''));
}

export function warn(words: Words): void {
  console.error(localised(words));
}
