import { IntlMessageFormat } from 'intl-messageformat';
import { type Language, LANGUAGE_DETAILS, LANGUAGES } from '../language/languages';
import { messageKey, type ValuesFor } from '../language/message';
import { type Numbering, periodNumber } from '../common/periods';

const STORAGE_KEY = 'stecktafel-language';
const CATALOGUES = import.meta.glob<Record<string, string>>('./catalogues/*.json', {
  eager: true,
  import: 'default',
});

const wanted = (localStorage.getItem(STORAGE_KEY) ?? navigator.language).toLowerCase();
/** It is fixed for as long as the page lives, so labels can be plain constants. */
export const languageCode = LANGUAGES.find((code) => wanted.startsWith(code)) ?? 'en';
/** As the API spells it. */
export const language = languageCode.toUpperCase() as Uppercase<Language>;
const { locale } = LANGUAGE_DETAILS[languageCode];
const catalogue: Partial<Record<string, string>> = CATALOGUES[`./catalogues/${languageCode}.json`] ?? {};
const formats: Record<string, IntlMessageFormat> = {};

/** An English text in ICU MessageFormat, in the page's language. It must be a literal: the build collects it. */
export function t<Text extends string>(text: Text, ...[values]: ValuesFor<Text>): string {
  const pattern = catalogue[messageKey(text, values?.context)] ?? text;
  if (!pattern.includes('{')) return pattern;
  formats[pattern] ??= new IntlMessageFormat(pattern, locale, {}, { ignoreTag: true });
  return formats[pattern].format(values) as string;
}

export function switchLanguage(code: Language): void {
  localStorage.setItem(STORAGE_KEY, code);
  location.reload();
}

const numbers = new Intl.NumberFormat(locale, { maximumFractionDigits: 2 });
const changes = new Intl.NumberFormat(locale, { maximumFractionDigits: 1, signDisplay: 'exceptZero' });

export const number = (value: number): string => numbers.format(value);
export const signed = (value: number): string =>
  value === 0 ? '±0' : changes.format(value).replace('-', '−');
export const moment = (iso: string): string =>
  new Date(iso).toLocaleString(locale, { dateStyle: 'medium', timeStyle: 'short' });

export const dateName = (day: string): string =>
  new Date(day).toLocaleDateString(locale, { dateStyle: 'long', timeZone: 'UTC' });

export const sessionCount = (count: number): string =>
  t('{count, plural, one {# session} other {# sessions}}', { count });

const ENGLISH_DAYS =
  'Mon Tue Wed Thu Fri Sat Sun Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');
export const WEEKDAYS = t(
  'Mon Tue Wed Thu Fri Sat Sun Monday Tuesday Wednesday Thursday Friday Saturday Sunday',
).split(' ');

/** An English name follows the page's language; any other is the planner's choice. */
export const dayName = (day: string): string => WEEKDAYS[ENGLISH_DAYS.indexOf(day)] ?? day;

export function slotName({ day, period }: { day: string; period: number }, week: Numbering): string {
  return t('{day}, period {period}', { day: dayName(day), period: periodNumber(week, period) });
}
