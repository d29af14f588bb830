// The workbook libraries hide a cell's number format and its errors, which are what shows that Excel has
// damaged a name, and they fill a sparse sheet up to its farthest cell. So the few parts needed are read here.
import { posix } from 'node:path';
import { msg } from '../../language/message';
import { DAY_MS } from '../../common/dates';
import { InputError } from '../../school/input-error';
import { MAX_FILE_BYTES, type SourceFile } from '../source';
import { parseXml, type XmlElement } from '../xml';
import { type Cell, MAX_COLUMNS, type Row, type Table, textCell } from './table';
import { unzip } from './zip';
import { fillMerged, type MergedArea } from './merged';

const DATE_FORMATS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
];
const SCIENTIFIC_FORMATS = [11, 48];

export function readXlsx(file: SourceFile): Table[] {
  const parts = new Map(
    unzip(file, (name) => /^xl\/.*\.(xml|rels)$/.test(name)).map(({ name, bytes }) => [name, bytes]),
  );
  const open = (name: string): XmlElement | undefined => {
    const bytes = parts.get(name);
    parts.delete(name);
    return bytes && parseXml({ name: `${file.name} (${name})`, bytes });
  };
  const workbook = open('xl/workbook.xml');
  if (!workbook) throw InputError.of(msg('this is not an Excel workbook'), { file: file.name });
  const targets = new Map(
    below(open('xl/_rels/workbook.xml.rels'), 'Relationship').map(({ attributes: link = {} }) => [
      link.Id,
      posix.resolve('/xl', link.Target ?? '').slice(1),
    ]),
  );
  const reader = new CellReader(
    file.name,
    below(open('xl/sharedStrings.xml'), 'si').map((item) => textCell(textOf(item))),
    numberTypes(open('xl/styles.xml')),
    /^(1|true)$/.test(below(workbook, 'workbookPr').at(0)?.attributes?.date1904 ?? ''),
  );
  return below(workbook, 'sheets', 'sheet').map(({ attributes = {} }) => {
    const [, id = ''] = Object.entries(attributes).find(([name]) => name.endsWith(':id')) ?? [];
    const content = open(targets.get(id) ?? '');
    if (!content)
      throw InputError.of(msg('the file is damaged: sheet "{name}" is missing', { name: attributes.name }), {
        file: file.name,
      });
    return {
      file: file.name,
      sheet: attributes.name ?? '',
      isHidden: /hidden/i.test(attributes.state ?? ''),
      rows: fillMerged(reader.rows(content), mergedAreas(content)),
    };
  });
}

function columnOf(reference: string): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(reference)?.[0];
  return letters
    ? [...letters].reduce((total, letter) => 26 * total + letter.charCodeAt(0) - 64, 0) - 1
    : undefined;
}

function mergedAreas(sheet: XmlElement): MergedArea[] {
  return below(sheet, 'mergeCells', 'mergeCell').map(({ attributes }) => {
    const [first, last = first] = (attributes?.ref ?? '')
      .split(':')
      .map((corner) => ({ line: Number(corner.replace(/\D/g, '')), column: columnOf(corner) ?? 0 }));
    return { ...first, lines: last.line - first.line + 1, columns: last.column - first.column + 1 };
  });
}

function below(parent: XmlElement | undefined, ...path: string[]): XmlElement[] {
  return path.reduce(
    (found, name) =>
      found.flatMap(({ children }) => children.filter(({ tag }) => tag === name || tag.endsWith(`:${name}`))),
    parent ? [parent] : [],
  );
}

function textOf(item: XmlElement): string {
  const text = [...below(item, 't'), ...below(item, 'r', 't')].map((run) => run.text).join('');
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** What a number means under each of the workbook's styles. */
function numberTypes(styles: XmlElement | undefined): Cell['type'][] {
  const codes = new Map(
    below(styles, 'numFmts', 'numFmt').map(({ attributes: format = {} }) => [
      format.numFmtId,
      (format.formatCode ?? '').slice(0, 255),
    ]),
  );
  return below(styles, 'cellXfs', 'xf').map(({ attributes = {} }) => {
    const id = Number(attributes.numFmtId);
    const code = codes.get(attributes.numFmtId)?.replace(/"[^"]*"|\[[^\]]*\]|\\.|General|Standard/gi, '');
    if (code === undefined ? SCIENTIFIC_FORMATS.includes(id) : /E[+-]/i.test(code)) return 'scientific';
    const isDate =
      code === undefined
        ? DATE_FORMATS.some(([first, last]) => first <= id && id <= last)
        : /[dmyh]/i.test(code);
    return isDate ? 'date' : 'number';
  });
}

class CellReader {
  private characters = 0;

  constructor(
    private readonly file: string,
    private readonly sharedTexts: (Cell | undefined)[],
    private readonly types: Cell['type'][],
    private readonly countsFrom1904: boolean,
  ) {}

  rows(sheet: XmlElement): Row[] {
    const { file } = this;
    let line = 0;
    return below(sheet, 'sheetData', 'row').flatMap((row) => {
      line = Number(row.attributes?.r) || line + 1;
      const cells: Row['cells'] = [];
      let column = -1;
      for (const element of below(row, 'c')) {
        column = columnOf(element.attributes?.r ?? '') ?? column + 1;
        const cell = this.cell(element);
        if (!cell) continue;
        if (column >= MAX_COLUMNS)
          throw InputError.of(msg('the row has more than {most} columns', { most: MAX_COLUMNS }), {
            file,
            line,
          });
        // Many cells can share one long text.
        if ((this.characters += cell.text.length) > MAX_FILE_BYTES)
          throw InputError.of(msg('the workbook holds too much text'), { file });
        cells[column] = cell;
      }
      return cells.length > 0 ? { line, cells } : [];
    });
  }

  private cell(element: XmlElement): Cell | undefined {
    const { t: type = 'n', s: style } = element.attributes ?? {};
    if (type === 'inlineStr') return textCell(below(element, 'is').map(textOf).join(''));
    const value = below(element, 'v').at(0)?.text;
    const formula = below(element, 'f').at(0)?.text;
    if (value === undefined) return formula ? { text: `=${formula}`, type: 'error', formula } : undefined;
    if (type === 's') return this.sharedTexts[Number(value)];
    if (type === 'b') return { text: value === '1' ? 'TRUE' : 'FALSE' };
    if (type === 'e') return { text: value, type: 'error' };
    if (type === 'd') return { text: value.slice(0, 10), type: 'date' };
    if (type !== 'n' || value.trim() === '') return textCell(value);
    const meaning = this.types[Number(style)] ?? 'number';
    return {
      text: meaning === 'date' ? this.date(Number(value)) : String(Number(value)),
      type: meaning,
      formula,
    };
  }

  private date(days: number): string {
    const epoch = this.countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
    const stamp = new Date(epoch + Math.round((days * DAY_MS) / 60_000) * 60_000).toJSON() as string | null;
    return (days < 1 ? stamp?.slice(11, 16) : stamp?.slice(0, 10)) ?? String(days);
  }
}
