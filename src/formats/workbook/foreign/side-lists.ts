import { msg } from '../../../language/message';
import { LONGEST_TEXT } from '../../../school/plain/bounds';
import type { RowValues } from '../columns';
import { sheetNamed } from '../recognise';
import { shortened } from '../../table/names';
import type { Findings, Table } from '../../table/table';
import { outline } from './outline';

/** A list beside the lessons, such as that of the staff, can give the full names for the keys that the lessons use. */
export function addNames(lists: Map<string, RowValues[]>, tables: Table[], findings: Findings): void {
  for (const table of tables) {
    const entries = new Map(lists.get(sheetNamed(table)?.name ?? '')?.map((entry) => [entry.id, entry]));
    if (entries.size === 0) continue;
    const { columns, body } = outline(table, () => false);
    const keys = columns.find(
      ({ texts }) => 2 * new Set(texts.filter((text) => entries.has(text))).size > entries.size,
    );
    const names = columns.find(
      (column) =>
        column !== keys &&
        /name|nome|nombre|bezeichnung/i.test(column.title ?? '') &&
        column.hint?.kind !== 'firstName',
    );
    if (!keys || !names) continue;
    for (const { cells } of body) {
      const entry = entries.get(cells[keys.position]?.text);
      const name = cells[names.position];
      if (entry && name && !name.type) entry.name ??= shortened(name.text, LONGEST_TEXT);
    }
    findings.note(
      'read',
      { file: table.file, field: table.sheet },
      msg('only the names in the column "{column}"', { column: names.name }),
    );
  }
}
