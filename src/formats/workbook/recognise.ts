import { closest, distance } from 'fastest-levenshtein';
import { unique } from '../../common/collections';
import { type Bilingual, listed, listedInGerman } from '../../school/words';
import { cellPlace, type Findings, type Row, type Table } from '../table/table';
import type { Column, Sheet } from './columns';
import { folded } from './quoting';
import { SHEETS } from './sheets';

/** How far down a header may lie below titles and hints. */
const HEADER_ROWS = 20;

export const HELP_TITLES = ['Help', 'Hilfe'] as const;

export interface Recognised {
  table: Table;
  sheet: Sheet;
  header: Row;
  /** By position; undefined for a column that is not ours. */
  columns: (Column | undefined)[];
  body: Row[];
}

/** Columns by each of their spellings. A title wins over an alias, and that over a field's name. */
export function spellingsOf(columns: Column[]): Map<string, Column> {
  const spelled = (namesOf: (own: Column) => readonly string[]): [string, Column][] =>
    columns.flatMap((own) => namesOf(own).map((name): [string, Column] => [folded(name), own]));
  return new Map([
    ...spelled(({ field }) => [field]),
    ...spelled(({ aliases = [] }) => aliases),
    ...spelled(({ titles }) => titles),
  ]);
}

const SPELLINGS = new Map(SHEETS.map((sheet) => [sheet, spellingsOf(sheet.columns)]));

function headerFor(sheet: Sheet, rows: Row[]): { position: number; known: number } {
  const counts = rows
    .slice(0, HEADER_ROWS)
    .map(
      ({ cells }) =>
        new Set(cells.flatMap((cell) => SPELLINGS.get(sheet)?.get(folded(cell?.text ?? '')) ?? [])).size,
    );
  const known = Math.max(0, ...counts);
  // A title such as "Building" above the header "Short name" is no header.
  return {
    position:
      known === 1 && counts[counts.indexOf(1) + 1] === 1 ? counts.indexOf(1) + 1 : counts.indexOf(known),
    known,
  };
}

/** How many headers of any one sheet the rows have. */
export function headerScore(rows: Row[]): number {
  return Math.max(...SHEETS.map((sheet) => headerFor(sheet, rows).known));
}

function byName({ file, sheet }: Table): Sheet | undefined {
  const stem = sheet ?? file.replace(/^.*[/\\]|\.\w+$/g, '');
  const names = SHEETS.flatMap((own) =>
    [own.name, ...own.titles, ...(own.aliases ?? [])].map((name) => ({ own, name: folded(name) })),
  );
  // "school-teachers (2)" is the teachers' sheet: the last word counts, and then the longest.
  const words = stem
    .normalize()
    .split(/\P{L}+/u)
    .map(folded)
    .filter(Boolean);
  const runs = words
    .flatMap((_, last) => [words[last], words.slice(Math.max(0, last - 1), last + 1).join('')])
    .reverse();
  return runs.map((run) => names.find(({ name }) => name === run)?.own).find(Boolean);
}

/** Finds out which sheet a table is, by its name or else by its headers. */
export function recognise(table: Table, findings: Findings): Recognised | undefined {
  const { file, rows } = table;
  const place = { file, field: table.sheet };
  if (rows.length === 0 || HELP_TITLES.some((title) => folded(title) === folded(table.sheet ?? '')))
    return undefined;
  const [best, second] = SHEETS.map((sheet) => ({ sheet, ...headerFor(sheet, rows) })).sort(
    (a, b) => b.known - a.known,
  );
  const named = byName(table);
  const fits = best.known > Math.max(1, second.known) ? best.sheet : undefined;
  // A file named after the school may hold any sheet.
  const sheet = named?.name === 'settings' && fits ? fits : (named ?? fits);
  if (!sheet) {
    const message: Bilingual = [
      `neither its name nor its headers say which of the sheets ${listed(
        SHEETS.map(({ titles }) => titles[0]),
        20,
      )} this is`,
      `weder der Name noch die Kopfzeile sagt, welches dieser Blätter es ist: ${SHEETS.map(({ titles }) => titles[1]).join(', ')}`,
    ];
    return table.sheet === undefined
      ? findings.complain(place, message)
      : findings.note('leftOut', place, message);
  }
  const { position, known } = headerFor(sheet, rows);
  if (fits && best.known > known + 1)
    return findings.complain(place, [
      `this is named as the sheet ${sheet.titles[0]}, but has the headers of ${fits.titles[0]}; is it the wrong one?`,
      `das heißt wie das Blatt ${sheet.titles[1]}, hat aber die Kopfzeile von ${fits.titles[1]}; ist es das falsche?`,
    ]);
  if (known === 0)
    return findings.complain(place, [
      `no header row was found; the sheet ${sheet.titles[0]} has ${listed(sheet.columns.map(({ titles }) => `"${titles[0]}"`))}`,
      `es gibt keine Kopfzeile; das Blatt ${sheet.titles[1]} hat ${listedInGerman(sheet.columns.map(({ titles }) => `"${titles[1]}"`))}`,
    ]);
  const header = rows[position];
  const above = rows
    .slice(0, position)
    .filter(({ cells }) => !cells.every((cell) => !cell || isOurHint(sheet, cell.text)));
  if (above.length > 0)
    findings.note('assumed', { ...place, line: above[0].line }, [
      `what stands above the header in line ${header.line} is a title`,
      `was über der Kopfzeile (Zeile ${header.line}) steht, ist eine Überschrift`,
    ]);
  const body = rows.slice(position + 1);
  const [label, ...sums] = body.at(-1)?.cells.flatMap((cell) => cell?.text ?? []) ?? [];
  if (
    /^(total|sum|summe|gesamt):?$/i.test(label ?? '') &&
    sums.length > 0 &&
    sums.every((text) => /^[\d.,]+$/.test(text))
  )
    findings.note('leftOut', { ...place, line: body.pop()?.line }, ['a row of totals', 'eine Summenzeile']);
  return { table, sheet, header, body, columns: columnsOf({ table, sheet, header, body }, findings) };
}

function isOurHint({ about, columns }: Sheet, text: string): boolean {
  return about.includes(text) || columns.some(({ hint }) => hint?.includes(text));
}

/** The known spelling that a word is probably a slip for. */
export function slipFor(text: string, spellings: Map<string, Column>): Column | undefined {
  const word = folded(text).slice(0, 100);
  const nearest = closest(word, [...spellings.keys()]);
  return distance(word, nearest) <= Math.min(2, word.length / 5) ? spellings.get(nearest) : undefined;
}

function columnsOf(
  { table, sheet, header, body }: Omit<Recognised, 'columns'>,
  findings: Findings,
): (Column | undefined)[] {
  const spellings = SPELLINGS.get(sheet) as Map<string, Column>;
  const seen = new Set<Column>();
  return Array.from(header.cells, (cell, position) => {
    if (!cell) return undefined;
    const place = cellPlace(table, header.line, position);
    const own = spellings.get(folded(cell.text));
    if (own && seen.has(own))
      return findings.complain(place, [
        `"${cell.text}" is a second column for "${own.titles[0]}"`,
        `"${cell.text}" ist eine zweite Spalte für "${own.titles[1]}"`,
      ]);
    if (own) return seen.add(own) && own;
    const meant = slipFor(cell.text, spellings);
    if (meant)
      return findings.complain(place, [
        `unknown column "${cell.text}"; is it "${unique(meant.titles).join('" or "')}"?`,
        `Spalte "${cell.text}" ist unbekannt; ist "${meant.titles[1]}" gemeint?`,
      ]);
    if (body.some(({ cells }) => cells[position]))
      findings.note('leftOut', place, [
        `the unknown column "${cell.text}"`,
        `die unbekannte Spalte "${cell.text}"`,
      ]);
    return undefined;
  });
}
