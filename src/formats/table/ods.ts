import { range, sum } from '../../common/collections';
import { msg } from '../../language/message';
import { InputError } from '../../school/input-error';
import { MAX_FILE_BYTES, type SourceFile } from '../source';
import { parseXml, type XmlElement } from '../xml';
import { fillMerged, type MergedArea } from './merged';
import { type Cell, MAX_COLUMNS, MAX_ROWS, type Row, type Table, textCell } from './table';
import { unzip } from './zip';

const INLINE = new Map([
  ['text:span', ''],
  ['text:a', ''],
  ['text:s', ' '],
  ['text:tab', '\t'],
  ['text:line-break', '\n'],
]);

/** Reads LibreOffice's spreadsheets. */
export function readOds(file: SourceFile): Table[] {
  const [content] = unzip(file, (name) => name === 'content.xml') as (SourceFile | undefined)[];
  const tables = content
    ? within(parseXml({ ...content, name: `${file.name} (content.xml)` }, INLINE), 'table:table')
    : [];
  if (tables.length === 0)
    throw InputError.of(msg('this is not a spreadsheet of LibreOffice'), { file: file.name });
  let characters = 0;
  return tables.map((table) => {
    const rows: Row[] = [];
    const areas: MergedArea[] = [];
    let line = 1;
    for (const row of within(table, 'table:table-row')) {
      const cells: Row['cells'] = [];
      let column = 0;
      for (const element of row.children) {
        const cell = element.tag === 'table:table-cell' && cellOf(element);
        const repeats = amount(element, 'columns-repeated');
        if (cell && column + repeats > MAX_COLUMNS)
          throw InputError.of(msg('the row has more than {most} columns', { most: MAX_COLUMNS }), {
            file: file.name,
            line,
          });
        if (cell) for (const offset of range(repeats)) cells[column + offset] = cell;
        const lines = amount(element, 'rows-spanned');
        const columns = amount(element, 'columns-spanned');
        if (lines * columns > 1) areas.push({ line, column, lines, columns });
        column += repeats;
      }
      // Empty rows are repeated to the end of the sheet, and full ones could be.
      const repeats = amount(row, 'rows-repeated');
      characters += repeats * (cells.length + sum(cells.flatMap((cell) => cell?.text.length ?? [])));
      if (characters > MAX_FILE_BYTES || (cells.length > 0 && rows.length + repeats > MAX_ROWS))
        throw InputError.of(msg('the workbook holds too much text'), { file: file.name, line });
      if (cells.length > 0)
        for (const offset of range(repeats)) rows.push({ line: line + offset, cells: cells.slice() });
      line += repeats;
    }
    return { file: file.name, sheet: table.attributes?.['table:name'] ?? '', rows: fillMerged(rows, areas) };
  });
}

function within(parent: XmlElement, tag: string): XmlElement[] {
  return parent.children.flatMap((child) => (child.tag === tag ? child : within(child, tag)));
}

function amount({ attributes }: XmlElement, name: string): number {
  return Math.max(1, Math.floor(Number(attributes?.[`table:number-${name}`])) || 1);
}

function cellOf({ attributes = {}, children }: XmlElement): Cell | undefined {
  const shown = children.flatMap(({ tag, text }) => (tag === 'text:p' ? text : [])).join('\n');
  const formula = attributes['table:formula']?.replace(/^\w+:=/, '');
  if (attributes['calcext:value-type'] === 'error') return { text: shown, type: 'error' };
  switch (attributes['office:value-type']) {
    case 'float':
      return {
        text: String(Number(attributes['office:value'])),
        type: /\dE[+-]\d/.test(shown) ? 'scientific' : 'number',
        formula,
      };
    case 'date':
      return { text: (attributes['office:date-value'] ?? shown).slice(0, 10), type: 'date' };
    case 'time':
      return {
        text: (attributes['office:time-value'] ?? shown).replace(/^PT(\d+)H(\d+)M.*/, '$1:$2'),
        type: 'date',
      };
    case 'boolean':
      return { text: attributes['office:boolean-value'] === 'true' ? 'TRUE' : 'FALSE' };
    default:
      return textCell(shown);
  }
}
