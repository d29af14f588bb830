import { keysOf } from '../../../common/collections';
import { joined, listed, type Message, msg, quoted } from '../../../language/message';
import type { Position } from '../../../school/input-error';
import type { SheetReading } from '../../report';
import { columnLetters, type Findings, type Table } from '../../table/table';
import { folded } from '../quoting';
import { classIn } from '../similar-names';
import { cleaned } from './clean';
import { ColumnReader } from './columns';
import { entriesOf, type Entry, groupsOf, headingsOf, missingRoles, unfolded } from './entries';
import { AMOUNTS, COLUMN_MEANINGS, type Meaning, type Role, ROLES } from './meanings';
import { type Outline, outline, share, type SheetColumn } from './outline';
import { refuseStrays } from '../rows';

const SHOWN_ROWS = 5;
const SHOWN_CHARACTERS = 40;

const QUESTIONS: Record<Role, Message> = {
  classes: msg('Which column holds the classes?'),
  subjects: msg('Which column holds the subjects?'),
  teachers: msg('Which column holds the teachers?'),
};

export function stemOfFile(file: string): string {
  return file.replace(/^.*[/\\]|\.\w+$/g, '');
}

/** How a school's own sheet holds its lessons, or what is unclear about it. */
export class Layout {
  readonly sheet: Outline;
  private readonly reader: ColumnReader;
  /** The role that the upper row of a header holds. */
  private readonly labelled?: Role;
  /** The role that headings between the rows hold. */
  private readonly headed?: Role;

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
    this.reader = new ColumnReader(this.sheet);
    if (this.sheet.columns.length > 0) this.reader.read();
    const lacking = ROLES.filter((role) => !this.reader.has(role));
    if (groupsOf(this.sheet).every(({ own }) => own.some(({ above }) => above)))
      this.labelled = lacking.at(0);
    this.headed = lacking.find(
      (role) =>
        role !== this.labelled &&
        (role === 'classes' || !this.reader.hasSpread()) &&
        headingsOf(this.sheet, role).size > 0,
    );
  }

  get place(): Position {
    return { file: this.table.file, field: this.table.sheet, line: this.sheet.header?.line };
  }

  get isPlaced(): boolean {
    return this.reader.has('period');
  }

  /** Whether it is a matrix or a timetable's grid. */
  get hasSpread(): boolean {
    return this.reader.hasSpread();
  }

  /** The name of the sheet, or of a CSV file. */
  get title(): string {
    return this.table.sheet ?? stemOfFile(this.table.file);
  }

  has(role: Role): boolean {
    return this.reader.has(role) || role === this.labelled || role === this.headed;
  }

  /** How many of the four things that make a lesson it has. */
  get likeness(): number {
    return ROLES.filter((role) => this.has(role)).length + Number(this.hasAmount);
  }

  private get hasAmount(): boolean {
    const { reader, sheet } = this;
    const isInTemplate = sheet.columns.some(
      ({ means, title }) => means === 'template' && /divide|teilen/i.test(title ?? ''),
    );
    return reader.has(...AMOUNTS, 'period') || (reader.hasSpread() && !reader.has('day')) || isInTemplate;
  }

  /** What the planner must say before the sheet can be read. */
  get question(): Message | undefined {
    const { reader, sheet } = this;
    const lacking = missingRoles((role) => this.has(role));
    const isAnswered =
      sheet.columns.every(({ isStated, isSure }) => isStated ?? isSure) &&
      sheet.columns.some(({ isStated }) => isStated);
    const couldBeNames = reader
      .unknown()
      .some((column) => share(column, (text) => /\p{L}/u.test(text)) > 0.5);
    const asked = lacking.filter((role) => {
      if (role === 'classes' && classIn(this.title)) return false;
      if (reader.hasSpread())
        return role === 'classes'
          ? !isAnswered && !this.namesClassesInCells
          : couldBeNames && lacking.length > 1 && !this.isPlaced;
      return role === 'classes'
        ? !isAnswered
        : couldBeNames || lacking.filter((other) => other !== 'classes').length > 1;
    });
    const questions = [
      ...asked.map((role) => QUESTIONS[role]),
      !this.hasAmount && msg('Which column holds the periods a week?'),
      reader.doubt,
    ].filter((question): question is Message => Boolean(question));
    return questions.length > 0 ? joined(questions) : undefined;
  }

  /** Whether the cells of a matrix name the classes, since teachers and subjects lie along its sides. */
  get namesClassesInCells(): boolean {
    return this.hasSpread && this.has('teachers') && (this.has('subjects') || this.isPlaced);
  }

  /** Its lessons. `named` is the role that the sheet's name holds. */
  entries(named: Role | undefined, findings: Findings): Entry[] {
    const { sheet, table, headed } = this;
    for (const row of sheet.body)
      if (sheet.header?.width !== undefined)
        refuseStrays(table, row, (position) => position >= (sheet.header?.width ?? 0), findings);
    const headings = headed ? [...headingsOf(sheet, headed)] : [];
    const lines = new Set(headings.map(([line]) => line));
    const rows = entriesOf(sheet, this.labelled).filter(({ line }) => !lines.has(line));
    const entries = cleaned(sheet, rows, findings);
    for (const { cells, line } of entries) {
      const heading = headings.findLast(([above]) => above < line);
      if (headed && heading) cells[headed] = { text: heading[1] };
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
    if (!this.reader.hasSpread()) return entries;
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
    return entries.flatMap((entry) => unfolded(entry, inside));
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
    const [sure, guessed] = [read.filter(({ isSure }) => isSure), read.filter(({ isSure }) => !isSure)];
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
