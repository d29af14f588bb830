import { parse } from 'csv-parse/browser/esm/sync';

/** What a spreadsheet would run. */
const FORMULA = '\\s*[=+\\-@＝＋－＠]';

/** Rows as a spreadsheet takes them. An apostrophe keeps a name from becoming a formula. */
export function toClipboard(rows: string[][]): string {
  const cell = (text: string): string => {
    const safe = text.replace(new RegExp(`^(?=${FORMULA})`), "'");
    return /["\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  };
  return rows.map((row) => row.map(cell).join('\t')).join('\n');
}

export function fromClipboard(text: string): string[][] {
  const options = {
    delimiter: '\t',
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_quotes: true,
    relax_column_count: true,
  };
  let rows: string[][];
  try {
    rows = parse(text, options);
  } catch {
    // A quotation mark that nothing closes is part of a name.
    rows = parse(text, { ...options, quote: false });
  }
  return rows.map((row) => row.map((cell) => cell.replace(new RegExp(`^'(?=${FORMULA})`), '').trim()));
}

/** The label that each cell of a first row stands for, if that row is a heading. "Fach" does for "Fächer". */
export function headingsIn(
  row: string[],
  labels: string[],
  meanings: (string | undefined)[],
): (string | undefined)[] | undefined {
  const plain = (text: string): string => text.normalize('NFD').replace(/\P{L}/gu, '').toLowerCase();
  const found = row.map((cell, index) => {
    const alike = labels.filter(
      (label) => plain(cell).length >= 4 && plain(label).startsWith(plain(cell).slice(0, 4)),
    );
    const closest = alike.length > 1 ? alike.filter((label) => plain(label).startsWith(plain(cell))) : alike;
    const exact = labels.find((label) => plain(label) === plain(cell));
    return exact ?? meanings[index] ?? closest.toSorted((a, b) => a.length - b.length).at(0);
  });
  const count = new Set(found.filter(Boolean)).size;
  return count > 1 && 2 * count > row.length
    ? found.map((label, index) => (found.indexOf(label) === index ? label : undefined))
    : undefined;
}
