// Which of Untis's files a table is, and which of its rows are Untis's own.
import { msg } from '../../language/message';
import type { Findings, Row, Table } from '../table/table';
import { GPU_FILES, type GpuName, isNumber, type UntisFiles, UntisRow } from './files';

export function gpuNumberIn(file: string): string | undefined {
  return /GPU[ _-]?(\d{3})[^/\\]*$/i.exec(file)?.[1];
}

/** Without a header, the separator that gives the most fields is the right one. */
export function widthScore(rows: Row[]): number {
  return rows.map(({ cells }) => cells.length).sort((a, b) => a - b)[rows.length >> 1] ?? 0;
}

type Fields = (string | undefined)[];
const isName = (text: string | undefined): boolean => text !== undefined && !isNumber(text);

/** The three files whose rows show what they are. `proves` tells them from a list whose names are numbers. */
const SHAPES: { name: GpuName; fits: (fields: Fields) => boolean; proves: (fields: Fields) => boolean }[] = [
  {
    name: 'GPU016',
    fits: (fields) => fields.length === 5 && /^[LKRF]$/i.test(fields[0] ?? '') && isNumber(fields[4]),
    proves: (fields) => isNumber(fields[2]) && isNumber(fields[3]),
  },
  {
    name: 'GPU002',
    fits: (fields) =>
      fields.length >= 5 && isNumber(fields[0]) && isNumber(fields[1]) && !fields.slice(2, 4).some(isName),
    proves: (fields) => isName(fields[6]),
  },
  {
    name: 'GPU001',
    fits: (fields) =>
      fields.length >= 7 && fields.length <= 9 && [0, 5, 6].every((at) => isNumber(fields[at])),
    proves: (fields) => isName(fields[2]) && isName(fields[3]),
  },
];

function mostRows({ rows }: Table, fits: (fields: Fields) => boolean): boolean {
  return 2 * rows.filter(({ cells }) => fits(Array.from(cells, (cell) => cell?.text))).length > rows.length;
}

export function looksLike(table: Table): GpuName | undefined {
  return SHAPES.find(({ fits }) => mostRows(table, fits))?.name;
}

/** What a file is for certain, if that is not what it is called. A guess does not overrule the name. */
function otherContent(table: Table, name: GpuName): GpuName | undefined {
  if (['GPU010', 'GPU015', 'GPU018', 'GPU019'].includes(name)) return undefined;
  const fitting = SHAPES.filter(({ fits }) => mostRows(table, fits));
  if (fitting.some((shape) => shape.name === name)) return undefined;
  return fitting.find(({ proves }) => mostRows(table, proves))?.name;
}

/** Sorts tables by their names or else their content, and names those that are not what they say. */
export function sortUntisFiles(tables: Table[], findings: Findings): UntisFiles {
  const files: UntisFiles = {};
  for (const table of tables) {
    const { file, rows } = table;
    const number = gpuNumberIn(file);
    const name =
      number === undefined
        ? looksLike(table)
        : (Object.keys(GPU_FILES) as GpuName[]).find((known) => known === `GPU${number}`);
    const content = name && otherContent(table, name);
    const isNumbered = (row: Row): boolean => isNumber(row.cells[0]?.text) && row.cells.length >= 5;
    const fits = {
      GPU001: () => rows.some(isNumbered),
      GPU002: () => rows.some(isNumbered),
      GPU016: () => rows.some(({ cells }) => /^[LKRF]$/i.test(cells[0]?.text ?? '')),
    };
    if (!name) {
      findings.note(
        'leftOut',
        { file },
        msg('GPU{number} is not among the Untis files that are read', { number }),
      );
    } else if (content) {
      findings.complain(
        { file },
        msg('{name} should hold {wanted}, but this file has {found} ({content}); is it the wrong file?', {
          name,
          wanted: GPU_FILES[name],
          found: GPU_FILES[content],
          content,
        }),
      );
    } else if (name in fits && rows.length > 0 && !fits[name as keyof typeof fits]()) {
      findings.complain(
        { file },
        msg('{name} should hold {wanted}, but no row looks so; is it the wrong file?', {
          name,
          wanted: GPU_FILES[name],
        }),
      );
    } else if (files[name]) {
      findings.complain({ file }, msg('this is a second file with {content}', { content: GPU_FILES[name] }));
    } else {
      const own = ownRows(table, name in fits, tables, findings);
      files[name] = own.map((row) => new UntisRow(file, row, findings));
      findings.note(
        'read',
        { file },
        msg('{count, plural, one {# row} other {# rows}} of {content} ({name})', {
          count: own.length,
          content: GPU_FILES[name],
          name,
        }),
      );
    }
  }
  return files;
}

const MOST_CAPTIONS = 20;
const HEADER = /^(name|kurzname|kürzel|short ?name)$/i;
const TOTAL = /^(total|summe|gesamt):?$/i;

/** Untis writes no title, header or total, but people add them. `isNumbered` files have a number in every row. */
function ownRows(table: Table, isNumbered: boolean, all: Table[], findings: Findings): Row[] {
  const { file, rows } = table;
  const isLone = ({ cells }: Row): boolean => !cells.slice(1).some(Boolean);
  const isUsed = (key: string): boolean =>
    all.some(
      (other) => other !== table && other.rows.some(({ cells }) => cells.some((cell) => cell?.text === key)),
    );
  const isCaption = (row: Row): boolean => {
    const key = row.cells[0]?.text ?? '';
    return (HEADER.test(key) || TOTAL.test(key) || (isLone(row) && /[\s#:`]/.test(key))) && !isUsed(key);
  };
  // Whatever stands above a header is a title too.
  const header = rows
    .slice(0, MOST_CAPTIONS)
    .findIndex((row) => HEADER.test(row.cells[0]?.text ?? '') && isCaption(row));
  const isOwn = (row: Row, index: number): boolean =>
    isNumbered
      ? row.cells.some((cell) => isNumber(cell?.text))
      : index >= MOST_CAPTIONS || (index > header && !isCaption(row));
  const start = Math.max(0, rows.findIndex(isOwn));
  const end =
    rows.findLastIndex((row, index) => index < rows.length - MOST_CAPTIONS || !isCaption(row)) + 1 ||
    rows.length;
  if (start > 0)
    findings.note(
      'assumed',
      { file, line: rows[0].line },
      msg('what stands above line {line} is a title', { line: rows[start].line }),
    );
  const [first, ...others] = rows.slice(start, end);
  const key = first?.cells[0]?.text ?? '';
  if (!isNumbered && others.length > 1 && isLone(first) && !others.some(isLone) && !isUsed(key))
    findings.note(
      'assumed',
      { file, line: first.line },
      msg('"{key}" is a short name and no title, though nothing else names it', { key }),
    );
  if (end < rows.length)
    findings.note(
      'assumed',
      { file, line: rows[end].line },
      msg('what stands below line {line} is a total or a remark', { line: rows[end - 1].line }),
    );
  return rows.slice(start, end);
}
