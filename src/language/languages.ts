/** Each language but English has its catalogue in `locales/`. The locale sets plurals and dates. */
export const LANGUAGE_DETAILS = {
  en: { name: 'English', nativeName: 'English', locale: 'en-GB', csvDelimiter: ',' },
  de: { name: 'German', nativeName: 'Deutsch', locale: 'de-DE', csvDelimiter: ';' },
};

export type Language = keyof typeof LANGUAGE_DETAILS;
export const LANGUAGES = Object.keys(LANGUAGE_DETAILS) as Language[];
