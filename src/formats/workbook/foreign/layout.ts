import { keysOf } from '../../../common/collections';
import { joined, listed, type Message, msg, quoted } from '../../../language/message';
import type { Position } from '../../../school/input-error';
import { folded } from '../quoting';
import type { SheetReading } from '../../report';
import { refuseStrays } from '../rows';
import { classIn } from '../similar-names';
import { columnLetters, type Findings, type Table } from '../../table/table';
import { cleaned } from './clean';
import type { Columns } from './columns/columns';
import { readColumns } from './columns/read';
import { entriesOf, groupsOf, headingsOf, missingRoles, type SheetLesson } from './entries';
import { knownField } from './headers';
import { hasPeriods } from './looks';
import { pairedRows, unfolded } from './matrix';
import { AMOUNTS, COLUMN_MEANINGS, COLUMN_ROLES, type ColumnRole, type Meaning } from './meanings';
import { outline, type Outline, share, type SheetColumn } from './outline';

const SHOWN_ROWS = 5;
const SHOWN_CHARACTERS = 40;

const QUESTIONS: Record<ColumnRole, Message> = {
  classes: msg('Which column holds the classes?'),
  subjects: msg('Which column holds the subjects?'),
  teachers: msg('Which column holds the teachers?'),
};

function stemOfFile(file: string): string {
  return file.replace(/^.*[/\\]|\.\w+$/g, '');
}

/** How a school's own sheet holds its lessons, or what is unclear about it. */
export class Layout {
  readonly sheet: Outline;
  private readonly reader: Columns;
  /** The role that the upper row of a header holds. */
  private readonly labelled?: ColumnRole;
  /** The role that headings between the rows hold. */
  private readonly headed?: ColumnRole;

  constructor(
    readonly table: Table,
    stated: Map<string, Meaning>,
  ) {
    const isLetter = (name: string): boolean => /^[a-z]$/.test(name);
    this.sheet = outline(table, (header) => stated.has(folded(header)) && !isLetter(folded(header)));
    const titles = new Set(this.sheet.columns.map(({ title = '' }) => folded(title)));
    for (const column of this.sheet.columns) {
      const letter = folded(columnLetters(column.position));
      const means =
        (titles.has(letter) ? undefined : stated.get(letter)) ?? stated.get(folded(column.title ?? ''));
      if (means) Object.assign(column, { means, isSure: true, isStated: true });
    }
    this.reader = readColumns(this.sheet);
    const lacking = COLUMN_ROLES.filter((role) => !this.reader.has(role));
    if (groupsOf(this.sheet).every(({ own }) => own.some(({ above }) => above)))
      this.labelled = lacking.at(0);
    this.headed = lacking.find(
      (role) =>
        role !== this.labelled &&
        (role === 'classes' || !this.hasSpread) &&
        headingsOf(this.sheet, role).size > 0,
    );
  }

  get place(): Position {
    return { file: this.table.file, field: this.table.sheet, line: this.sheet.header?.line };
  }

  get isPlaced(): boolean {
    return this.reader.has('period') || this.countsRows;
  }

  /** Whether it is a matrix or a timetable's grid. */
  get hasSpread(): boolean {
    return this.reader.spread().length > 0;
  }

  /** The name of the sheet, or of a CSV file. */
  get title(): string {
    return this.table.sheet ?? stemOfFile(this.table.file);
  }

  has(role: ColumnRole): boolean {
    return this.reader.has(role) || role === this.labelled || role === this.headed;
  }

  /** How many of the four things that make a lesson it has. */
  get likeness(): number {
    return COLUMN_ROLES.filter((role) => this.has(role)).length + Number(this.hasAmount);
  }

  private get hasAmount(): boolean {
    const { reader, sheet } = this;
    const isInTemplate = sheet.columns.some(({ title = '' }) => knownField(title) === 'periods');
    const isInCells = reader
      .spread()
      .some(({ texts }) => texts.some((text) => hasPeriods(text) || /^\p{L}+\d$/u.test(text)));
    return reader.has(...AMOUNTS, 'period') || (isInCells && !reader.has('day')) || isInTemplate;
  }

  /** Whether the planner has seen to every column, so that what none of them holds is meant to be absent. */
  private get isConfirmed(): boolean {
    return this.sheet.columns.every(({ isStated, hint }) => isStated ?? hint?.kind === 'other');
  }

  /** What the planner must say before the sheet can be read. */
  get question(): Message | undefined {
    const { reader, hasSpread, isConfirmed } = this;
    const lacking = missingRoles((role) => this.has(role));
    const couldBeNames = reader
      .unknown()
      .some((column) => share(column, (text) => /\p{L}/u.test(text)) > 0.5);
    const isAsked = (role: ColumnRole): boolean => {
      if (role === 'classes') return !isConfirmed && !classIn(this.title) && !this.namesClassesInCells;
      // The cells of a matrix name one thing, and those of a timetable's grid all.
      if (hasSpread) return couldBeNames && lacking.length > 1 && !this.isPlaced;
      return couldBeNames || !(this.has('subjects') || this.has('teachers'));
    };
    const asked = lacking.filter(isAsked);
    const lacksAmount = !this.hasAmount && !this.countsRows;
    const questions = [
      ...asked.map((role) => QUESTIONS[role]),
      lacksAmount && msg('Which column holds the periods a week?'),
      reader.doubt,
    ].filter(Boolean);
    if (questions.length === 0) return undefined;
    const isOnly = questions.length === 1 && !hasSpread;
    return joined([
      ...questions,
      isOnly &&
        asked[0] === 'classes' &&
        msg('If the whole sheet is about one class, confirm the columns as they are.'),
      isOnly && lacksAmount && msg('If each row is one period, confirm the columns as they are.'),
    ]);
  }

  private get countsRows(): boolean {
    return !this.hasAmount && !this.hasSpread && this.isConfirmed;
  }

  /** Whether the cells of a matrix name the classes, since teachers and subjects lie along its sides. */
  get namesClassesInCells(): boolean {
    return this.hasSpread && this.has('teachers') && (this.has('subjects') || this.isPlaced);
  }

  /** Its lessons. `named` is the role that the sheet's name holds. */
  entries(named: ColumnRole | undefined, findings: Findings): SheetLesson[] {
    const { sheet, table, headed, countsRows } = this;
    for (const row of sheet.body)
      if (sheet.header?.width !== undefined)
        refuseStrays(table, row, (position) => position >= (sheet.header?.width ?? 0), findings);
    const headings = headed ? [...headingsOf(sheet, headed)] : [];
    const lines = new Set(headings.map(([line]) => line));
    const rows = entriesOf(sheet, this.labelled).filter(({ line }) => !lines.has(line));
    const entries = cleaned(sheet, this.isPlaced ? rows : pairedRows(rows), findings);
    for (const { cells, line } of entries) {
      const heading = headings.findLast(([above]) => above < line);
      if (headed && heading) cells[headed] = { text: heading[1] };
      if (countsRows) cells.period = { text: '1' };
      if (named)
        cells[named] = { text: named === 'classes' ? (classIn(this.title) ?? this.title) : this.title };
    }
    if (headed)
      findings.note(
        'assumed',
        { ...this.place, line: headings[0][0] },
        msg('headings such as "{text}" name the {role} of the rows below', {
          text: headings[0][1],
          role: COLUMN_MEANINGS[headed],
        }),
      );
    if (countsRows)
      findings.note('assumed', this.place, msg('no column holds the periods, so each row is one'));
    if (!this.hasSpread) return entries;
    const inside = missingRoles((role) => this.has(role) || role === named);
    if (
      inside.length > 0 &&
      entries.some(({ spread }) => spread.some(({ cell }) => /\p{L}/u.test(cell.text)))
    )
      findings.note(
        'assumed',
        this.place,
        msg('the words in the cells are read as: {roles}', {
          roles: listed(inside.slice(0, this.isPlaced ? 3 : 1).map((role) => COLUMN_MEANINGS[role])),
        }),
      );
    return entries.flatMap((entry) => unfolded(entry, inside, this.isPlaced));
  }

  /** Says how each column is read, and tells the guesses from the rest. */
  report(findings: Findings): void {
    const { titleRows, header, columns, body } = this.sheet;
    const described = (some: SheetColumn[]): Message =>
      joined(
        keysOf(COLUMN_MEANINGS).flatMap((meaning) => {
          const names = some.filter(({ means }) => means === meaning).map(({ name }) => quoted(name));
          return names.length > 0 ? joined([listed(names), COLUMN_MEANINGS[meaning]], ' = ') : [];
        }),
        '; ',
      );
    const read = columns.filter(({ means = 'ignore' }) => means !== 'ignore');
    const sure = read.filter(({ isSure }) => isSure);
    const guessed = read.filter(({ isSure }) => !isSure);
    if (sure.length > 0)
      findings.note('read', this.place, msg('the columns {columns}', { columns: described(sure) }));
    if (guessed.length > 0)
      findings.note(
        'assumed',
        this.place,
        msg('a guess, to be checked: {columns}', { columns: described(guessed) }),
      );
    const unread = columns.filter(
      (column) =>
        !read.includes(column) && !column.isSure && body.some(({ cells }) => cells[column.position]),
    );
    if (unread.length > 0)
      findings.note(
        'leftOut',
        this.place,
        msg('{count, plural, one {the unknown column} other {the unknown columns}} {columns}', {
          count: unread.length,
          columns: listed(
            unread.map(({ name }) => quoted(name)),
            30,
          ),
        }),
      );
    if (titleRows.length > 0 && !this.headed)
      findings.note(
        'assumed',
        { ...this.place, line: titleRows[0].line },
        msg('what stands above line {line} is a title', { line: (header ?? body[0]).line }),
      );
  }

  /** The columns with their meanings, and the first rows. */
  preview(): Pick<SheetReading, 'columns' | 'rows'> {
    const { columns, sample, body } = this.sheet;
    const cut = (text = ''): string =>
      (text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text).replace(
        /[\s\p{Cc}]+/gu,
        ' ',
      );
    return {
      columns: columns.map(({ name, title, position, means = 'ignore', isSure, hint, otherwise }) => ({
        name,
        letter: columnLetters(position),
        header: cut(title),
        means,
        otherwise,
        isSure: isSure || (means === 'ignore' && hint?.kind === 'other'),
      })),
      rows: (sample.length > 0 ? sample : body)
        .slice(0, SHOWN_ROWS)
        .map(({ cells }) => columns.map(({ position }) => cut(cells[position]?.text))),
    };
  }
}
