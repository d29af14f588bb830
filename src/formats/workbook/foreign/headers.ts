import { keysOf, sum } from '../../../common/collections';
import { weekdayOf } from '../../../language/weekdays';
import type { Row } from '../../table/table';
import { folded } from '../quoting';
import { HEADER_ROWS, LESSONS, slipFor, spellingsOf } from '../recognise';
import { looksLikeClass } from '../similar-names';
import { isNumber } from './looks';
import {
  FILLERS,
  FORTNIGHT,
  HEADER_WORDS,
  type HeaderKind,
  PERIODS,
  TELLTALES,
  TOTAL,
  UNRELATED,
  WEEK,
  wordsOf,
  YEAR,
} from './vocabulary';

/** What a header says of its column. */
export interface Hint {
  kind: HeaderKind;
  isSure: boolean;
}

const wordsIn = (list: string): string[] => list.split(/\s+/).map(wordsOf);
const KINDS = new Map(
  keysOf(HEADER_WORDS).flatMap((kind) => wordsIn(HEADER_WORDS[kind]).map((word) => [word, kind] as const)),
);
const FILLER_WORDS = new Set(wordsIn(FILLERS));
const TEMPLATE = spellingsOf(LESSONS.columns);

/** The field that a header fills in the template's sheet of lessons. */
export function knownField(header: string): string | undefined {
  return TEMPLATE.get(folded(header))?.field;
}

/** A header without its number, which "Teacher 1" and "Teacher 2" then share. */
export function stemOf(header: string): string {
  return wordsOf(header).replace(/\d+/g, ' ').replace(/ +/g, ' ').trim();
}

export function hintOf(header: string): Hint | undefined {
  const text = stemOf(header);
  const words = text.split(' ');
  if (header.length > 60 || text === '') return undefined;
  const exact =
    KINDS.get(words.join('')) ?? KINDS.get(words.filter((word) => !FILLER_WORDS.has(word)).join(''));
  if (exact) return { kind: exact, isSure: true };
  if (UNRELATED.test(text)) return { kind: 'other', isSure: true };
  if (!TELLTALES[0][1].test(text) && PERIODS.test(text)) {
    if (FORTNIGHT.test(text)) return { kind: 'fortnightly', isSure: true };
    if (WEEK.test(text)) return { kind: 'weekly', isSure: true };
    if (YEAR.test(text)) return { kind: 'yearly', isSure: true };
  }
  const kind =
    TELLTALES.find(([, pattern]) => pattern.test(text))?.[0] ??
    (WEEK.test(text) || TOTAL.test(text) ? 'amount' : undefined) ??
    words.map((word) => (word.length > 3 ? KINDS.get(word) : undefined)).find(Boolean) ??
    KINDS.get(slipFor(header, TEMPLATE)?.field ?? '');
  return kind && { kind, isSure: false };
}

/** How much a row looks like the header of lessons: by its words, and by classes or days as a matrix has them. */
export function headerLikeness({ cells }: Row): number {
  const texts = cells.flatMap((cell) => cell?.text ?? []);
  const worth = new Map<HeaderKind, number>();
  for (const text of texts) {
    const { kind = 'other', isSure } = hintOf(text) ?? {};
    // "Room 12" is more often an entry than a header.
    if (kind !== 'other')
      worth.set(kind, Math.max(worth.get(kind) ?? 0, isSure && !/\d/.test(text) ? 1 : 0.5));
  }
  const heads = texts
    .slice(cells[0] ? 1 : 0)
    .filter((text) => looksLikeClass(text) || weekdayOf(text) !== undefined);
  const hasEntries = texts.some(isNumber) && !texts.some((text) => hintOf(text)?.isSure && !/\d/.test(text));
  return hasEntries
    ? 0
    : sum(worth.values()) + (heads.length > 1 ? 2 : heads.length * Math.min(1, worth.size));
}

/** For choosing a CSV file's separator. Rows that are equally wide speak for one too. */
export function foreignScore(rows: Row[]): number {
  const first = rows.slice(0, HEADER_ROWS);
  const widths = first.map(({ cells, width = cells.length }) => width).sort((a, b) => a - b);
  const width = widths[widths.length >> 1];
  const isEven = width > 2 && widths.filter((other) => other === width).length >= 0.7 * widths.length;
  return Math.max(isEven ? 1.5 : 0, ...first.map(headerLikeness));
}
