import { closest, distance } from 'fastest-levenshtein';
import { listed, type Message, msg, quoted } from '../../language/message';
import { spellings } from '../../language/say';
import { cellPlace, type Findings, type Row, type Table } from '../table/table';
import type { Column, Sheet } from './columns';
import { folded } from './quoting';
import { SETTINGS } from './settings';
import { SHEETS } from './sheets';

/** How far down a header may lie below title and hints. */
export const HEADER_ROWS = 20;

export const HELP_TITLE = msg('Help');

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
  const spelled = (namesOf: (column: Column) => readonly string[]): [string, Column][] =>
    columns.flatMap((column) => namesOf(column).map((name): [string, Column] => [folded(name), column]));
  return new Map([
    ...spelled(({ field }) => [field]),
    ...spelled(({ aliases = [] }) => aliases),
    ...spelled(({ title }) => spellings(title)),
  ]);
}

export const LESSONS = SHEETS.find(({ name }) => name === 'lessons') as Sheet;
const SPELLINGS = new Map(SHEETS.map((sheet) => [sheet, spellingsOf(sheet.columns)]));

const SETTING_NAMES = spellingsOf(SETTINGS);

const foldedRows = new WeakMap<Row, string[]>();

/** Each row is tried as the header of every sheet, several times over. */
function foldedCells(row: Row): string[] {
  const texts = foldedRows.get(row) ?? row.cells.flatMap((cell) => (cell?.text ? folded(cell.text) : []));
  foldedRows.set(row, texts);
  return texts;
}

function headerFor(sheet: Sheet, rows: Row[]): { position: number; known: number } {
  const counts = rows
    .slice(0, HEADER_ROWS)
    .map((row) => new Set(foldedCells(row).flatMap((text) => SPELLINGS.get(sheet)?.get(text) ?? [])).size);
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

/** The template's sheet that a table is, if most of its headers are that sheet's. */
export function templateSheetOf(table: Table): Sheet | undefined {
  const { rows } = table;
  const shareOf = (sheet: Sheet): number => {
    const { position, known } = headerFor(sheet, rows);
    const headers = known === 0 ? [] : foldedCells(rows[position]);
    const needsKey = sheet.columns[0].field === 'id' && sheet !== LESSONS && sheet.name !== 'sessionRules';
    if (needsKey && !headers.some((text) => SPELLINGS.get(sheet)?.get(text)?.field === 'id')) return 0;
    // Other programs have settings too.
    const body = rows.slice(position + 1);
    if (
      sheet.name === 'settings' &&
      2 * body.filter((row) => SETTING_NAMES.has(foldedCells(row)[0])).length < body.length
    )
      return 0;
    return known / Math.max(1, headers.length);
  };
  const named = sheetNamed(table);
  if (named && shareOf(named) > 0.5) return named;
  const fits = sheetByHeaders(rows);
  return fits && shareOf(fits.sheet) >= 0.75 ? fits.sheet : undefined;
}

function sheetByHeaders(rows: Row[]): { sheet: Sheet; known: number } | undefined {
  // The lines' headers are those of lessons too, so only its name tells that sheet.
  const [best, second] = SHEETS.filter(({ name }) => name !== 'lines')
    .map((sheet) => ({ sheet, ...headerFor(sheet, rows) }))
    .sort((a, b) => b.known - a.known);
  return best.known > Math.max(1, second.known) ? best : undefined;
}

export function sheetNamed({ file, sheet }: Table): Sheet | undefined {
  const stem = sheet ?? file.replace(/^.*[/\\]|\.\w+$/g, '');
  const names = SHEETS.flatMap((candidate) =>
    [candidate.name, ...spellings(candidate.title), ...(candidate.aliases ?? [])].map((name) => ({
      candidate,
      name: folded(name),
    })),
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
  return runs.map((run) => names.find(({ name }) => name === run)?.candidate).find(Boolean);
}

export function isHelp({ sheet = '' }: Table): boolean {
  return spellings(HELP_TITLE).map(folded).includes(folded(sheet));
}

/** Finds out which sheet a table is, by its name or else by its headers. */
export function recognise(table: Table, findings: Findings, hasOurHints: boolean): Recognised | undefined {
  const { file, rows } = table;
  const place = { file, field: table.sheet };
  const stated = table.holdsLessons ? LESSONS : SHEETS.find(({ name }) => name === table.holds);
  const named = stated ?? sheetNamed(table);
  const best = stated ? undefined : sheetByHeaders(rows);
  const fits = best?.sheet;
  // A file named after the school may hold any sheet.
  const sheet = named?.name === 'settings' && fits ? fits : (named ?? fits);
  if (!sheet) {
    const message: Message = msg(
      'neither its name nor its headers say which of the sheets {sheets} this is',
      {
        sheets: listed(
          SHEETS.map(({ title }) => title),
          20,
        ),
      },
    );
    return table.sheet === undefined
      ? findings.complain(place, message)
      : findings.note('leftOut', place, message);
  }
  const { position, known } = table.holdsLessons ? { position: 0, known: 1 } : headerFor(sheet, rows);
  if (fits && best.known > known + 1)
    return findings.complain(
      place,
      msg('this is named as the sheet {named}, but has the headers of {fits}; is it the wrong one?', {
        named: sheet.title,
        fits: fits.title,
      }),
    );
  if (known === 0)
    return findings.complain(
      place,
      msg('no header row was found; the sheet {title} has {columns}', {
        title: sheet.title,
        columns: listed(sheet.columns.map(({ title }) => quoted(title))),
      }),
    );
  const header = rows[position];
  const above = rows
    .slice(0, position)
    .filter(({ cells }) => !cells.every((cell) => !cell || isOurHint(sheet, cell.text)));
  // Hints get reworded, so in a workbook of ours the two rows above the header pass whatever they say.
  if (above.length > 0 && !(hasOurHints && header.line === 3))
    findings.note(
      'assumed',
      { ...place, line: above[0].line },
      msg('what stands above the header in line {line} is a title', { line: header.line }),
    );
  // A header that is merged over two rows stands in both.
  const body = rows
    .slice(position + 1)
    .filter(({ cells }) => !cells.every((cell) => !cell || cell.isContinued));
  const [label, ...sums] = body.at(-1)?.cells.flatMap((cell) => cell?.text ?? []) ?? [];
  if (
    /^(total|sum|summe|gesamt):?$/i.test(label ?? '') &&
    sums.length > 0 &&
    sums.every((text) => /^[\d.,]+$/.test(text))
  )
    findings.note('leftOut', { ...place, line: body.pop()?.line }, msg('a row of totals'));
  return { table, sheet, header, body, columns: columnsOf({ table, sheet, header, body }, findings) };
}

function isOurHint({ about, columns }: Sheet, text: string): boolean {
  return [about, ...columns.map(({ hint }) => hint ?? '')].flatMap(spellings).includes(text);
}

/** The known spelling that a word is probably a slip for. */
export function slipFor(text: string, known: Map<string, Column>): Column | undefined {
  const word = folded(text).slice(0, 100);
  const slips = Math.min(2, Math.floor(word.length / 5));
  const alike = [...known.keys()].filter(({ length }) => Math.abs(length - word.length) <= slips);
  const nearest = alike.length > 0 ? closest(word, alike) : '';
  return distance(word, nearest) <= slips ? known.get(nearest) : undefined;
}

function columnsOf(
  { table, sheet, header, body }: Omit<Recognised, 'columns'>,
  findings: Findings,
): (Column | undefined)[] {
  const known = SPELLINGS.get(sheet) as Map<string, Column>;
  const seen = new Set<Column>();
  return Array.from(header.cells, (cell, position) => {
    if (!cell) return undefined;
    const place = cellPlace(table, header.line, position);
    const column = sheet.columns.find(({ field }) => field === cell.field) ?? known.get(folded(cell.text));
    if (column && seen.has(column))
      return findings.complain(
        place,
        msg('"{text}" is a second column for "{title}"', { text: cell.text, title: column.title }),
      );
    if (column) return seen.add(column) && column;
    const meant = slipFor(cell.text, known);
    if (meant)
      return findings.complain(
        place,
        msg('unknown column "{text}"; is it "{titles}"?', { text: cell.text, titles: meant.title }),
      );
    if (body.some(({ cells }) => cells[position]))
      findings.note('leftOut', place, msg('the unknown column "{text}"', { text: cell.text }));
    return undefined;
  });
}
