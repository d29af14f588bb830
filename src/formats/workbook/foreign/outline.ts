import { LONGEST_KEY } from '../../../school/plain/bounds';
import { range } from '../../../common/collections';
import { shortened } from '../../table/names';
import { columnLetters, type Row, type Table } from '../../table/table';
import { folded } from '../quoting';
import { HEADER_ROWS } from '../recognise';
import { headerLikeness, type Hint, hintOf } from './headers';
import { isNumber } from './looks';
import type { Meaning } from './meanings';
import { TOTAL, wordsOf } from './vocabulary';

/** Enough rows to tell what a column holds. */
const SAMPLE = 1000;

export interface SheetColumn {
  position: number;
  /** For a mapping: its header, or its letter if it has none to itself. */
  name: string;
  title?: string;
  /** In a header of two rows, what stands in the upper one. */
  above?: string;
  hint?: Hint;
  /** Its first entries. */
  texts: string[];
  means?: Meaning;
  isSure: boolean;
  /** Another meaning that its entries speak for. */
  otherwise?: Meaning;
  /** Set where the meaning is the planner's. */
  isStated?: boolean;
}

/** A school's own sheet, as titles, header and body. */
export interface Outline {
  table: Table;
  titleRows: Row[];
  header?: Row;
  columns: SheetColumn[];
  body: Row[];
  /** The first rows of the body that are neither headings nor totals. */
  sample: Row[];
}

export function textsOf({ cells }: Row): string[] {
  return cells.flatMap((cell) => (cell && !cell.isContinued ? cell.text : []));
}

/** The part of a column's entries that pass a test. */
export function share({ texts }: SheetColumn, fits: (text: string) => boolean): number {
  return texts.filter(fits).length / Math.max(1, texts.length);
}

export function outline(table: Table, isStated: (header: string) => boolean): Outline {
  const { rows } = table;
  const top = findHeader(rows, isStated);
  const isDouble = top !== undefined && isLowerHeader(rows.at(top + 1), rows[top]);
  const headers = top === undefined ? [] : rows.slice(top, top + (isDouble ? 2 : 1));
  const start = top ?? Math.max(0, rows.findIndex(isWide(rows)));
  const isRepeat = ({ cells }: Row): boolean =>
    headers.some((row) => cells.every((cell, position) => !cell || cell.text === row.cells[position]?.text));
  const body = rows.slice(start + headers.length).filter((row) => textsOf(row).length > 0 && !isRepeat(row));
  const sample = body
    .slice(0, SAMPLE)
    .filter(
      ({ cells }) =>
        cells.filter(Boolean).length > 1 && !cells.some((cell) => cell && TOTAL.test(wordsOf(cell.text))),
    );
  const header = headers.at(-1);
  // In a CSV file, what lies beyond the header is a slip and no column.
  const width =
    header?.width ?? [...headers, ...body].reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const titles = range(width).map(
    (position) => (header?.cells[position] ?? headers.at(0)?.cells[position])?.text,
  );
  const columns = titles.map((title, position): SheetColumn => {
    const isOwn =
      title && folded(title) && titles.filter((other) => folded(other ?? '') === folded(title)).length === 1;
    return {
      position,
      name: isOwn ? shortened(title.replace(/\s+/g, ' '), LONGEST_KEY) : columnLetters(position),
      title,
      above: isDouble ? headers[0].cells[position]?.text : undefined,
      hint: title === undefined ? undefined : hintOf(title),
      texts: sample.flatMap(({ cells }) => cells[position]?.text ?? []),
      isSure: false,
    };
  });
  const isUsed = ({ title, position }: SheetColumn): boolean =>
    title !== undefined || body.some(({ cells }) => cells[position]);
  return { table, titleRows: rows.slice(0, start), header, columns: columns.filter(isUsed), body, sample };
}

/** Titles have fewer cells than the table below them. */
function isWide(rows: Row[]): (row: Row) => boolean {
  const widest = Math.max(...rows.slice(0, 2 * HEADER_ROWS).map((row) => textsOf(row).length));
  return (row) => textsOf(row).length > widest / 2;
}

/** Undefined for a sheet that begins with its entries. */
function findHeader(rows: Row[], isStated: (header: string) => boolean): number | undefined {
  const scores = rows
    .slice(0, HEADER_ROWS)
    .map((row) => (textsOf(row).length < 2 ? 0 : headerLikeness(row) + textsOf(row).filter(isStated).length));
  const best = scores.indexOf(Math.max(...scores));
  const first = Math.max(0, rows.findIndex(isWide(rows)));
  if (scores[best] < 2)
    return scores.at(first) === 0 && textsOf(rows[first]).some(isNumber) ? undefined : first;
  // Short names such as "Mo" and "Di" make a row of entries look like a header, but the true one comes before it.
  if (best > first && scores[first] >= 2 && textsOf(rows[first]).length >= textsOf(rows[best]).length)
    return first;
  return best > 0 && textsOf(rows[best - 1]).length > 1 && isLowerHeader(rows[best], rows[best - 1])
    ? best - 1
    : best;
}

/** The row that says "Hours, Teacher" below each class. */
function isLowerHeader(row: Row | undefined, upper: Row): boolean {
  if (!row || textsOf(row).join() === textsOf(upper).join()) return false;
  const words = textsOf(row).filter((text) => hintOf(text)?.isSure && !/\d/.test(text));
  return words.length > new Set(words).size + 1;
}
