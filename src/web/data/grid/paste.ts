import { unique } from '../../../common/collections';
import { t } from '../../language';
import { notify } from '../../ui/notices';
import { headingsIn } from './clipboard';
import type { Typed } from './drafts';
import { KEY, type Row } from './rows';

interface Place<Input> {
  /** All columns, and the one in which the paste begins. */
  labels: string[];
  label: string;
  /** For each cell of the first row, the column that an import would take it to head. */
  meanings: (string | undefined)[];
  /** The rows that exist, from the one in which it begins. */
  below: Row<Input>[];
  all: Row<Input>[];
  newRow: (offset: number) => Row<Input>;
}

/** Where pasted cells go. Under a heading they go by name, to the row with their key or a new one. */
export function placePasted<Input>(cells: string[][], place: Place<Input>): Typed<Input>[] {
  const headings = cells.length > 1 ? headingsIn(cells[0], place.labels, place.meanings) : undefined;
  const labels = headings ?? place.labels.slice(place.labels.indexOf(place.label));
  const lines = cells.slice(headings ? 1 : 0);
  const homeless = lines.flatMap((line) =>
    line.flatMap((text, index) => (text && !labels[index] ? index : [])),
  );
  if (homeless.length > 0) {
    const columns = unique(homeless)
      .map((index) => (headings && cells[0][index]) || index + 1)
      .join(', ');
    notify({
      isError: true,
      text: t('Nothing was pasted, since the table has no place for these columns: {columns}', { columns }),
    });
    return [];
  }
  const byKey = new Map(place.all.map((row) => [row.texts[KEY], row]));
  return lines.flatMap((line, offset) => {
    const key = line[labels.indexOf(KEY)] as string | undefined;
    const row = (headings ? key && byKey.get(key) : place.below.at(offset)) || place.newRow(offset);
    return line.flatMap((text, index) => {
      const label = labels[index];
      return label === undefined ? [] : { row, label, text };
    });
  });
}
