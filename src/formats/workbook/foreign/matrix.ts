import { range } from '../../../common/collections';
import { type Cell, type Row, textCell } from '../../table/table';
import { quoteItem } from '../quoting';
import { looksLikeClass } from '../similar-names';
import { isTotal } from './headers';

const ROLES = ['classes', 'subjects', 'teachers'];
const NUMBER = /(?<![\p{L}\d.,])\d{1,2}(?:[.,]\d+)?(?:\+\d)*(?![\p{L}\d])/u;

export interface Unfolded {
  rows: Row[];
  /** The fields that the headers and the words beside the numbers were taken for. */
  across: string;
  inside?: string;
  /** The columns with entries that play no part. */
  unread: number[];
}

/** A matrix has a column for each class or subject, and the periods in its cells. This gives a row for each cell. */
export function unfoldMatrix(header: Row, body: Row[], given: (string | undefined)[]): Unfolded | undefined {
  const textsIn = (column: number): string[] => body.flatMap(({ cells }) => cells[column]?.text ?? []);
  const columns = range(header.cells.length).filter((column) => {
    const [title, texts] = [header.cells[column]?.text, textsIn(column)];
    return (
      title &&
      column > 0 &&
      !given[column] &&
      !isTotal(title) &&
      2 * texts.filter((text) => NUMBER.test(text)).length > texts.length
    );
  });
  const isOfClass = (column: number): boolean =>
    /^\d\d?$/.test(header.cells[column]?.text ?? '') || looksLikeClass(header.cells[column]?.text ?? '');
  const ofClasses = columns.filter(isOfClass);
  const hasClassRows = 2 * textsIn(0).filter(looksLikeClass).length > textsIn(0).length;
  const across =
    given.includes('classes') && ofClasses.length < 2
      ? 'subjects'
      : ofClasses.length > 0
        ? 'classes'
        : hasClassRows
          ? 'subjects'
          : undefined;
  // A class whose cells are mostly no numbers is still a class, and those cells get their complaints.
  const spread =
    across === 'classes'
      ? range(header.cells.length).filter((column) => column > 0 && !given[column] && isOfClass(column))
      : columns;
  if (!across || spread.length < (across === 'classes' ? 1 : 2)) return undefined;
  const fields = given.map((field) =>
    field && field !== across && ROLES.includes(field) ? field : undefined,
  );
  // The corner may be empty, or name both directions.
  if (!fields.some(Boolean)) fields[0] = across === 'classes' ? 'subjects' : 'classes';
  const inside = ROLES.find((role) => role !== across && !fields.includes(role));
  const kept = range(fields.length).filter((column) => fields[column]);
  const titled = (field: string | undefined): Cell => ({ text: field ?? '', field });
  const rows = body.flatMap(({ line, cells }) =>
    kept.some((column) => isTotal(cells[column]?.text ?? ''))
      ? []
      : spread.flatMap((column) => {
          const cell = cells[column];
          if (!cell) return [];
          // A cell that is merged across several classes couples them.
          const heads = header.cells
            .slice(column, column + (cell.span ?? 1))
            .flatMap((head) => (head ? quoteItem(head.text) : []));
          return (cell.type ? [cell.text] : cell.text.split(/[\n;]/))
            .filter((entry) => /[\p{L}\p{N}]/u.test(entry))
            .map((entry): Row => {
              const periods = NUMBER.exec(entry)?.[0];
              const rest =
                periods && inside
                  ? textCell(entry.replace(NUMBER, '').replace(/^[\s/:,(-]+|[\s/:,()-]+$/g, ''))
                  : undefined;
              const amount = { ...cell, text: periods && inside ? periods : entry, isContinued: false };
              const from = (position: number, moved?: Cell): Cell | undefined =>
                moved && { ...moved, origin: { column: position, title: header.cells[position]?.text } };
              return {
                line,
                cells: [
                  ...kept.map((position) => from(position, cells[position])),
                  ...[{ text: heads.join('; ') }, amount, rest].map((moved) => from(column, moved)),
                ],
              };
            });
        }),
  );
  const titles = [
    ...kept.map((column) => fields[column]),
    across,
    'weeklyPeriods',
    ...(inside ? [inside] : []),
  ];
  const unread = range(header.cells.length).filter(
    (column) =>
      !fields[column] &&
      !spread.includes(column) &&
      textsIn(column).length > 0 &&
      !isTotal(header.cells[column]?.text ?? ''),
  );
  return { rows: [{ line: header.line, cells: titles.map(titled) }, ...rows], across, inside, unread };
}
