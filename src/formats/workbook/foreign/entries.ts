import { unique } from '../../../common/collections';
import { classIn } from '../similar-names';
import type { Cell, Row, Table } from '../../table/table';
import { knownField } from './headers';
import { addToSpread } from './matrix';
import { COLUMN_ROLES, type ColumnRole, HEADER_HOLDS, type Meaning } from './meanings';
import { type Outline, type SheetColumn, textsOf } from './outline';

/** One lesson, or one line of a coupling, as a school's own sheet has it. */
export interface SheetLesson {
  line: number;
  cells: Partial<Record<Meaning, Cell>>;
  /** The cells that are read as in the template, by their fields. */
  fields: Record<string, Cell | undefined>;
  /** For a row of a matrix: its cells, each with the header that it lies under. */
  spread: { head: Cell; holds: Meaning; cell: Cell }[];
  /** Which of several tables side by side it is in. */
  group: number;
  /** Set where the sheet shows that its classes meet together. */
  isJoint?: boolean;
}

export interface SheetEntries {
  table: Table;
  entries: SheetLesson[];
}

/** A CSV file has only the text that a failed formula showed. */
const FORMULA_ERROR = /^#(N\/[AD]|NV|[A-ZÜ/\d]{3,8}[!?])$/;

function cellAt({ cells }: Row, { position, title }: SheetColumn): Cell | undefined {
  const cell = cells[position];
  return (
    cell && {
      ...cell,
      ...(FORMULA_ERROR.test(cell.text) && { type: 'error' }),
      origin: { column: position, title },
    }
  );
}

/** The columns of each of several tables side by side. Those that occur only once belong to all. */
export function groupsOf({ columns }: Outline): { own: SheetColumn[]; shared: SheetColumn[] }[] {
  const count = (meaning: Meaning | undefined): number =>
    columns.filter(({ means }) => means === meaning).length;
  const groups = count('weeklyPeriods');
  if (groups < 2) return [{ own: columns, shared: [] }];
  const repeated = unique(columns.map(({ means }) => means)).filter(
    (means) => means && count(means) === groups,
  );
  const shared = columns.filter(({ means }) => !repeated.includes(means));
  return Array.from({ length: groups }, (_, group) => ({
    own: repeated.map((meaning) => columns.filter(({ means }) => means === meaning)[group]),
    shared,
  }));
}

/** What stands above or between the rows, such as "Class 5a", by its line. */
export function headingsOf({ titleRows, body, columns }: Outline, role: ColumnRole): Map<number, string> {
  const isHeading = (row: Row): boolean => row.cells.filter(Boolean).length === 1;
  const nameIn = (text: string): string | undefined =>
    role === 'classes'
      ? classIn(text)
      : /^\p{L}/u.test(text)
        ? text.replace(/^[^:]{1,20}: */, '')
        : undefined;
  const between = body.slice(0, -1).filter(isHeading);
  const above = role === 'classes' ? titleRows : titleRows.slice(-1);
  // A single one may be a remark, unless it names a class.
  if (columns.length < 2 || (role !== 'classes' && above.length + between.length < 2)) return new Map();
  return new Map(
    [...above, ...between].flatMap((row) => {
      const name = nameIn(textsOf(row).join(' '));
      return name ? [[row.line, name]] : [];
    }),
  );
}

/** The sheet's rows by what their cells mean. `labelled` is the role that the upper row of a header holds. */
export function entriesOf(sheet: Outline, labelled: ColumnRole | undefined): SheetLesson[] {
  const groups = groupsOf(sheet);
  return groups.flatMap(({ own, shared }, group) => {
    const label = own.find(({ above }) => above);
    const columns = [...shared, ...own];
    return sheet.body.flatMap((row) => {
      // A row in which all tables are empty may still name the teacher of the rows below.
      const isFilled = (some: SheetColumn[]): boolean => some.some(({ position }) => row.cells[position]);
      if (groups.length > 1 && !isFilled(own) && (group > 0 || groups.some((other) => isFilled(other.own))))
        return [];
      const entry: SheetLesson = { line: row.line, cells: {}, fields: {}, spread: [], group };
      for (const column of columns) add(entry, column, row, sheet);
      if (labelled && label?.above)
        entry.cells[labelled] = { text: label.above, origin: { column: label.position } };
      return entry;
    });
  });
}

function add(entry: SheetLesson, column: SheetColumn, row: Row, { columns }: Outline): void {
  const { means = 'ignore', position, title = '' } = column;
  const cell = cellAt(row, column);
  const holds = HEADER_HOLDS[means];
  if (!cell || means === 'ignore') return;
  if (holds) {
    // A cell that is merged across several classes couples them, and one across periods is a double.
    const covered = columns.filter(
      (other) =>
        other.means === means && other.position >= position && other.position < position + (cell.span ?? 1),
    );
    const titleOf = (at: number): string =>
      columns.findLast((other) => other.position <= at && other.title)?.title ?? column.name;
    const heads = unique(covered.map((other) => titleOf(other.position)));
    for (const text of means === 'onDay' || means === 'inPeriod' ? heads : [heads.join('; ')])
      addToSpread(entry, { head: { text, origin: cell.origin }, holds, cell });
    entry.isJoint = true;
  } else if (means === 'template') {
    entry.fields[knownField(title) ?? 'note'] = cell;
  } else {
    const earlier = entry.cells[means];
    entry.cells[means] = earlier ? { text: `${earlier.text}; ${cell.text}`, origin: earlier.origin } : cell;
  }
}

/** The roles that no column holds, subjects first, as a cell of a timetable names them. */
export function missingRoles(has: (role: ColumnRole) => boolean): ColumnRole[] {
  return [COLUMN_ROLES[1], COLUMN_ROLES[0], COLUMN_ROLES[2]].filter((role) => !has(role));
}
