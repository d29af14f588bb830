import type { Language } from './api/generated';

const STORAGE_KEY = 'stecktafel-language';

/** It is fixed for as long as the page lives, so labels can be plain constants. */
export const language: Language = /^de/i.test(localStorage.getItem(STORAGE_KEY) ?? navigator.language)
  ? 'DE'
  : 'EN';
const locale = language === 'DE' ? 'de-DE' : 'en-GB';

/** Both wordings stand side by side, so that neither can be forgotten. */
export function t(english: string, german: string): string {
  return language === 'DE' ? german : english;
}

export function switchLanguage(): void {
  localStorage.setItem(STORAGE_KEY, language === 'DE' ? 'EN' : 'DE');
  location.reload();
}

const numbers = new Intl.NumberFormat(locale, { maximumFractionDigits: 2 });
const changes = new Intl.NumberFormat(locale, { maximumFractionDigits: 1, signDisplay: 'exceptZero' });
const moments = new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeStyle: 'short' });

export const number = (value: number): string => numbers.format(value);
export const signed = (value: number): string =>
  value === 0 ? '±0' : changes.format(value).replace('-', '−');
export const moment = (iso: string): string => moments.format(new Date(iso));

/** "1 session", "2 sessions". */
export function count(amount: number, one: string, many: string): string {
  return `${number(amount)} ${amount === 1 ? one : many}`;
}

export const sessionCount = (amount: number): string =>
  count(amount, t('session', 'Sitzung'), t('sessions', 'Sitzungen'));

export function slotName({ day, period }: { day: string; period: number }): string {
  return `${day}, ${t('period', 'Stunde')} ${period}`;
}
