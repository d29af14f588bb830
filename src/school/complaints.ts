import type { Bilingual } from './words';

export const MISSING: Bilingual = ['is required but missing', 'fehlt, ist aber nötig'];

/** For text of a wrong form. zod carries the English wording, by which the pair is found again. */
export const MALFORMED = {
  text: ['must not contain control characters', 'darf keine Steuerzeichen enthalten'],
  time: ['must be a time such as "08:05"', 'muss eine Uhrzeit wie "08:05" sein'],
  date: ['must be a date such as "2026-09-14"', 'muss ein Datum wie "2026-09-14" sein'],
} satisfies Record<string, Bilingual>;

export function unknownOne([english, german]: Bilingual): Bilingual {
  return [`unknown ${english}`, `${german} ist unbekannt`];
}

export function duplicate([english, german]: Bilingual): Bilingual {
  return [`duplicate ${english}`, `${german} kommt doppelt vor`];
}
