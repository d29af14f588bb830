/** Each language but English has its catalogue in `locales/`. The locale sets plurals, numbers and dates. */
export const LANGUAGE_DETAILS = {
  en: { name: 'English', nativeName: 'English', locale: 'en-GB' },
  de: { name: 'German', nativeName: 'Deutsch', locale: 'de-DE' },
};

export type Language = keyof typeof LANGUAGE_DETAILS;
export const LANGUAGES = Object.keys(LANGUAGE_DETAILS) as Language[];
