import { CsvError, parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { type Language, LANGUAGE_DETAILS } from '../../language/languages';
import { type Message, msg } from '../../language/message';
import { InputError } from '../../school/input-error';
import { decodeText, type SourceFile } from '../source';
import { MAX_COLUMNS, MAX_ROWS, type Row, type Table, textCell } from './table';

const SEPARATORS = [',', ';', '\t', '|'];
const MAX_CELLS = 3_000_000;
const SAMPLE_CHARACTERS = 50_000;

/** Reads a CSV file with the separator under which its first rows get the highest score. */
export function readCsv(file: SourceFile, score: (rows: Row[]) => number): Table {
  const whole = decodeText(file).replace(/\r\n?/g, '\n');
  if (whole.includes('\0')) throw InputError.of(msg('this is not a text file'), { file: file.name });
  // Excel reads and sometimes writes a first line such as "sep=;".
  const [hint = '', stated] = /^"?sep=(.)"?(?=\n)/i.exec(whole) ?? [];
  const text = whole.slice(hint.length);
  // Untis lets its user choose any character, which then follows the first field of every line.
  const chosen = /^(?:"[^"\n]*"|\d+)([^\p{L}\p{N}\s".,])(?=.*\1.*\1.*\1)/u.exec(text.slice(0, 1000))?.[1];
  const candidates = chosen === undefined ? SEPARATORS : [...SEPARATORS, chosen];
  refuseTooLarge(text, candidates, file.name);
  const scores = candidates.map((candidate) =>
    score(split(text.slice(0, SAMPLE_CHARACTERS), candidate, file.name, true)),
  );
  const separator = stated ?? candidates[scores.indexOf(Math.max(...scores))];
  return { file: file.name, rows: split(text, separator, file.name, false) };
}

/** Counting is quick, and parsing is not. */
function refuseTooLarge(text: string, separators: string[], file: string): void {
  const occurrences = (character: string, most: number): number => {
    let count = 0;
    for (let at = text.indexOf(character); at >= 0 && count <= most; at = text.indexOf(character, at + 1))
      count++;
    return count;
  };
  if (occurrences('\n', MAX_ROWS) > MAX_ROWS)
    throw InputError.of(msg('the file has more than {most} lines', { most: MAX_ROWS }), { file });
  if (separators.some((separator) => occurrences(separator, MAX_CELLS) > MAX_CELLS))
    throw InputError.of(msg('the file has more than {most} cells', { most: MAX_CELLS }), { file });
}

function split(text: string, delimiter: string, file: string, isSample: boolean): Row[] {
  const rows: Row[] = [];
  let line = 1;
  const take = (fields: string[], { lines }: { lines: number }): null => {
    const cells = fields.map(textCell);
    cells.length = cells.findLastIndex(Boolean) + 1;
    if (cells.length > MAX_COLUMNS && !isSample)
      throw InputError.of(msg('the row has more than {most} columns', { most: MAX_COLUMNS }), { file, line });
    if (cells.length > 0) rows.push({ line, cells, width: Math.min(fields.length, MAX_COLUMNS) });
    line = lines + 1;
    return null;
  };
  const options = {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    max_record_size: 1e6,
    on_record: take,
  };
  try {
    try {
      parse(text, { ...options, trim: true });
    } catch (error) {
      // People write quotation marks inside a field that has none around it.
      if (!(error instanceof CsvError)) throw error;
      rows.length = 0;
      line = 1;
      parse(text, { ...options, ltrim: true, relax_quotes: true });
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause: Message =
      error.code === 'CSV_MAX_RECORD_SIZE'
        ? msg('the row is too long')
        : msg('a quotation mark is opened and never closed');
    if (!isSample) throw InputError.of(cause, { file, line });
  }
  return rows;
}

/** For a spreadsheet in that language: with a BOM, which Excel needs for UTF-8, and with no text that it would run. */
export function writeCsv(rows: (string | number | undefined)[][], language: Language): Uint8Array {
  const delimiter = LANGUAGE_DETAILS[language].csvDelimiter;
  return Buffer.from(
    stringify(rows, {
      bom: true,
      delimiter,
      record_delimiter: 'windows',
      escape_formulas: true,
      quoted_match: /[,;\t\n\r]/,
    }),
  );
}
