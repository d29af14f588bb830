import { unique } from '../../../common/collections';
import { type Cell, type Row, textCell } from '../../table/table';
import { classIn } from '../similar-names';
import { knownField } from './headers';
import { PERIODS_IN_CELL } from './matrix';
import { AMOUNTS, HEADER_HOLDS, type Meaning, type Role, ROLES } from './meanings';
import { type Outline, type SheetColumn, textsOf } from './outline';

/** One lesson, or one line of a coupling, as a school's own sheet has it. */
export interface Entry {
  line: number;
  cells: Partial<Record<Meaning, Cell>>;
  /** The cells that are read as in the template, by their fields. */
  fields: Record<string, Cell>;
  /** For a row of a matrix: its cells, each with the header that it lies under. */
  spread: { head: Cell; holds: Meaning; cell: Cell }[];
  /** Which of several tables side by side it is in. */
  group: number;
}

function cellAt({ cells }: Row, { position, title }: SheetColumn): Cell | undefined {
  const cell = cells[position];
  return cell && { ...cell, origin: { column: position, title } };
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
export function headingsOf({ titleRows, body, columns }: Outline, role: Role): Map<number, string> {
  const isHeading = (row: Row): boolean => row.cells.filter(Boolean).length === 1;
  const nameIn = (text: string): string | undefined =>
    role === 'classes'
      ? classIn(text)
      : /^\p{L}/u.test(text)
        ? text.replace(/^[^:]{1,20}: */, '')
        : undefined;
  const between = body.slice(0, -1).filter(isHeading);
  if (columns.length < 2 || (role !== 'classes' && between.length === 0)) return new Map();
  const above = role === 'classes' ? titleRows : titleRows.slice(-1);
  return new Map(
    [...above, ...between].flatMap((row) => {
      const name = nameIn(textsOf(row).join(' '));
      return name ? [[row.line, name]] : [];
    }),
  );
}

/** The sheet's rows by what their cells mean. `labelled` is the role that the upper row of a header holds. */
export function entriesOf(sheet: Outline, labelled: Role | undefined): Entry[] {
  const groups = groupsOf(sheet);
  return groups.flatMap(({ own, shared }, group) => {
    const label = own.find(({ above }) => above);
    const columns = [...shared, ...own];
    return sheet.body.flatMap((row) => {
      if (groups.length > 1 && !own.some(({ position }) => row.cells[position])) {
        // A row whose first table is empty may still name the teacher of the rows below.
        if (group > 0 || shared.every(({ position }) => !row.cells[position])) return [];
        if (groups.some((other) => other.own.some(({ position }) => row.cells[position]))) return [];
      }
      const entry: Entry = { line: row.line, cells: {}, fields: {}, spread: [], group };
      for (const column of columns) add(entry, column, row, sheet);
      if (labelled && label?.above)
        entry.cells[labelled] = { text: label.above, origin: { column: label.position } };
      return entry;
    });
  });
}

function add(entry: Entry, column: SheetColumn, row: Row, { columns }: Outline): void {
  const { means = 'ignore', position, title = '' } = column;
  const [cell, holds] = [cellAt(row, column), HEADER_HOLDS[means]];
  if (!cell || means === 'ignore') return;
  if (holds) {
    // A cell that is merged across several classes couples them, and one across periods is a double.
    const covered = columns.filter(
      (other) =>
        other.means === means && other.position >= position && other.position < position + (cell.span ?? 1),
    );
    const heads = covered.map((other) => other.title ?? other.name);
    for (const text of means === 'onDay' || means === 'inPeriod' ? heads : [heads.join('; ')])
      entry.spread.push({ head: { text, origin: cell.origin }, holds, cell });
  } else if (means === 'template') {
    entry.fields[knownField(title) ?? 'note'] = cell;
  } else {
    const earlier = entry.cells[means];
    entry.cells[means] = earlier ? { text: `${earlier.text}; ${cell.text}`, origin: earlier.origin } : cell;
  }
}

/** An entry for each lesson in a row of a matrix or a timetable's grid. `inside` is what the words in its cells name. */
export function unfolded(entry: Entry, inside: Role[]): Entry[] {
  return entry.spread.flatMap(({ head, holds, cell }) => {
    const isPlaced = holds === 'day' || holds === 'period';
    const texts = cell.type || isPlaced ? [cell.text] : lessonsIn(cell.text);
    return texts
      .filter((text) => /[\p{L}\p{N}?]/u.test(text))
      .map((text): Entry => {
        const cells = { ...entry.cells, [holds]: head };
        const put = (means: Meaning, part: string | undefined): void => {
          const words = textCell(part?.replace(/^[\s/:,(-]+|[\s/:,()-]+$/g, '') ?? '');
          if (words) cells[means] = { ...words, origin: cell.origin };
        };
        if (isPlaced) {
          const parts = text.split(/\n| [-–/] |[()]|\/(?=\p{L})/u).filter((part) => part.trim());
          [...inside, 'rooms' as const].forEach((means, index) => put(means, parts[index]));
          return { ...entry, cells, spread: [] };
        }
        // A subject's short name has no digit of its own, as a teacher's may.
        const periods =
          PERIODS_IN_CELL.exec(text) ?? (inside[0] === 'subjects' ? /(?<=^\p{L}+)\d$/u.exec(text) : null);
        const role = inside.at(0);
        const amount = AMOUNTS.find((means) => entry.cells[means]);
        const rest = periods
          ? text.slice(0, periods.index) + text.slice(periods.index + periods[0].length)
          : text;
        if (role && (periods ?? amount))
          put(role, rest.replace(/\(\s*(h|std\.?)?\s*\)|(?<!\S)(h|std\.?)(?!\S)/gi, ''));
        if (periods ?? !amount) cells.weeklyPeriods = { ...cell, text: periods && role ? periods[0] : text };
        if (cells.weeklyPeriods) cells.weeklyPeriods = { ...cells.weeklyPeriods, isContinued: false };
        return { ...entry, cells, spread: [] };
      });
  });
}

/** "D 4, M 5" are two lessons, and "AB, CD 2" is one. */
function lessonsIn(text: string): string[] {
  const isWhole = (part: string): boolean => /\d/.test(part) && /\p{L}/u.test(part);
  const lines = text.split(/[\n;]/).filter((line) => line.trim());
  return (lines.some((line) => !/\d/.test(line)) ? [lines.join(' ')] : lines).flatMap((line) => {
    const parts = line.split(/, +|,(?=\p{L})| \/ /u);
    return parts.every((part) => isWhole(part) && PERIODS_IN_CELL.test(part)) ? parts : line;
  });
}

/** The roles that no column holds, subjects first, as a cell of a timetable names them. */
export function missingRoles(has: (role: Role) => boolean): Role[] {
  return [ROLES[1], ROLES[0], ROLES[2]].filter((role) => !has(role));
}
