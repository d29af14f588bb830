import { keysOf, range } from '../../../common/collections';
import { listed, msg, type Words } from '../../../language/message';
import type { Position } from '../../../school/input-error';
import type { Mapping } from '../../../school/school';
import { LONGEST_KEY, shortened } from '../../table/names';
import { type Cell, cellPlace, type Findings, type Row, type Table } from '../../table/table';
import { folded } from '../quoting';
import { HEADER_ROWS, headerScore, isHelp, isOtherSheet, LESSONS, sheetNamed } from '../recognise';
import { looksLikeClass } from '../similar-names';
import { COLUMN_MEANINGS, headerLikeness, isTotal, knownField, likelyField } from './headers';
import { unfoldMatrix } from './matrix';

const NEEDED = ['weeklyPeriods', 'classes', 'subjects', 'teachers'];
/** Several columns can hold these, such as "Teacher 1" and "Teacher 2". */
const LISTS = ['classes', 'teachers', 'subjects', 'pupilGroups', 'roomChoices', 'note'];

/** Turns the sheets of lessons that schools keep into ours. What it has to guess is reported, and can be corrected. */
export class Layouts {
  /** How the columns of such sheets were read. */
  readonly columns: NonNullable<Mapping['columns']> = [];
  private readonly stated = new Map<string, string | undefined>();

  constructor(
    mapping: Mapping | undefined,
    private readonly findings: Findings,
  ) {
    for (const { name, means } of mapping?.columns ?? []) {
      const meaning = keysOf(COLUMN_MEANINGS).find((known) => known === means);
      if (meaning) this.stated.set(folded(name), COLUMN_MEANINGS[meaning]);
      else
        findings.complain(
          { field: 'mapping' },
          msg('column "{name}" cannot mean "{means}"; there are {meanings}', {
            name,
            means,
            meanings: listed(keysOf(COLUMN_MEANINGS), 20),
          }),
        );
    }
  }

  /** Any other table comes back as it is. */
  adapt(table: Table): Table {
    if (table.rows.length < 2 || isHelp(table) || isOtherSheet(table)) return table;
    const isStated = (cell?: Cell): boolean => cell !== undefined && this.stated.has(folded(cell.text));
    const scores = table.rows
      .slice(0, HEADER_ROWS)
      .map((row) => headerLikeness(row) + row.cells.filter(isStated).length);
    // A row of lessons can have a telling word or two as well.
    const position =
      Math.max(...scores) >= 2
        ? scores.indexOf(Math.max(...scores))
        : Math.max(
            0,
            table.rows.findIndex(({ cells }) => cells.length > 2),
          );
    const header = table.rows[position];
    const titles = Array.from(header.cells, (cell) => cell?.text);
    const isRepeat = ({ cells }: Row): boolean =>
      cells.every((cell, column) => !cell || cell.text === titles[column]);
    const body = table.rows.slice(position + 1).filter((row) => !isRepeat(row));
    const sure = titles.map(
      (title) =>
        title && (this.stated.has(folded(title)) ? this.stated.get(folded(title)) : knownField(title)),
    );
    const isOurs = titles.some((title) => ['sessions', 'periods'].includes(knownField(title ?? '') ?? ''));
    const named = sheetNamed(table)?.name;
    if (body.length === 0 || (isOurs && !header.cells.some(isStated))) return table;

    const isOpen = (column: number): boolean =>
      titles[column] !== undefined && !sure[column] && !isStated(header.cells[column]);
    const fields = this.byHeaders(titles, sure, isOpen);
    const isOther = named !== undefined && named !== 'lessons' && named !== 'settings';
    const hasPeriods = (): boolean =>
      ['weeklyPeriods', 'sessions', 'periods'].some((field) => fields.includes(field));
    const matrix =
      !hasPeriods() || titles.filter((title) => looksLikeClass(title ?? '')).length > 1
        ? unfoldMatrix(header, body, fields)
        : undefined;
    const place = { file: table.file, field: table.sheet, line: header.line };
    if (matrix && (matrix.across === 'classes' || (!isOther && headerScore(table.rows) < 2))) {
      const words = (field: string): Words =>
        LESSONS.columns.find((column) => column.field === field)?.title ?? field;
      this.findings.note(
        'assumed',
        place,
        msg(
          'this is a matrix with the weekly periods in its cells, and a column for each of these: {across}',
          { across: words(matrix.across) },
        ),
      );
      for (const column of matrix.unread)
        this.findings.note(
          'leftOut',
          place,
          msg('the unknown column "{text}"', { text: titles[column] ?? '' }),
        );
      return { ...table, rows: matrix.rows, holdsLessons: true };
    }
    if (!isOther && headerScore(table.rows) <= sure.filter(Boolean).length + 1)
      guessByContent(fields, body, isOpen);
    const ownClass =
      !fields.includes('classes') && looksLikeClass(table.sheet ?? '') ? table.sheet : undefined;
    const roles = ['classes', 'subjects', 'teachers'].filter((field) => fields.includes(field));
    const isLessons = isOther
      ? fields.includes('classes') && fields.includes('subjects')
      : roles.length + Number(Boolean(ownClass)) > 1;
    if (!hasPeriods() || !isLessons) return table;
    this.report(place, titles, fields, isOpen, body);
    if (position > 0)
      this.findings.note(
        'assumed',
        { ...place, line: table.rows[0].line },
        msg('what stands above the header in line {line} is a title', { line: header.line }),
      );
    return { ...table, rows: this.relabel(table, header, body, fields, ownClass), holdsLessons: true };
  }

  private byHeaders(
    titles: (string | undefined)[],
    sure: (string | undefined)[],
    isOpen: (column: number) => boolean,
  ): (string | undefined)[] {
    const fields = sure.map((field) => field || undefined);
    titles.forEach((title = '', column) => {
      const field = isOpen(column) && !isTotal(title) ? likelyField(title) : undefined;
      if (field && (!fields.includes(field) || (LISTS.includes(field) && /\d$/.test(title))))
        fields[column] = field;
    });
    // In such a sheet, a plain "Name" or "Code" is not the lesson's.
    const unused = fields.findIndex(
      (field, column) => (field === 'id' || field === 'name') && field === knownField(titles[column] ?? ''),
    );
    if (unused >= 0 && !fields.includes('teachers') && /name|k(ü|ue)rzel/i.test(titles[unused] ?? ''))
      fields[unused] = 'teachers';
    return fields;
  }

  private report(
    place: Position,
    titles: (string | undefined)[],
    fields: (string | undefined)[],
    isOpen: (column: number) => boolean,
    body: Row[],
  ): void {
    const guesses = titles.flatMap((name, column) => {
      const means = keysOf(COLUMN_MEANINGS).find((meaning) => COLUMN_MEANINGS[meaning] === fields[column]);
      if (name === undefined || means === undefined) return [];
      this.columns.push({ name: shortened(name, LONGEST_KEY), means });
      const isGuess =
        isOpen(column) ||
        (fields[column] && fields[column] !== knownField(name) && !this.stated.has(folded(name)));
      return isGuess && body.some(({ cells }) => cells[column]) ? `"${name}" = ${means}` : [];
    });
    if (guesses.length > 0)
      this.findings.note(
        'assumed',
        place,
        msg(
          'the columns are read as {guesses}. Correct this with --column HEADER=MEANING, or in the import’s mapping',
          { guesses: guesses.join(', ') },
        ),
      );
  }

  private relabel(
    table: Table,
    header: Row,
    body: Row[],
    fields: (string | undefined)[],
    ownClass: string | undefined,
  ): Row[] {
    const width = fields.length;
    const rows = body
      .map(({ line, cells }): Row => ({
        line,
        cells: Array.from({ length: Math.max(width, cells.length) }, (_, column) => {
          if (column >= width || !header.cells[column]) return cells[column];
          const same = fields.flatMap((field, other) =>
            field && field === fields[column] ? (cells[other] ?? []) : [],
          );
          if (!fields[column] || fields.indexOf(fields[column]) < column) return undefined;
          return same.length > 1 ? { text: same.map(({ text }) => text).join('; ') } : same.at(0);
        }),
      }))
      .filter(({ line, cells }) => {
        const isSum =
          fields.some(
            (field, column) => NEEDED.includes(field ?? '') && isTotal(cells[column]?.text ?? ''),
          ) || cells.every((cell, column) => !cell || fields[column] === 'weeklyPeriods');
        return isSum
          ? this.findings.note(
              'leftOut',
              { file: table.file, field: table.sheet, line },
              msg('a row of totals'),
            )
          : true;
      });
    // People write the class, or the teacher, only in the first of its rows.
    const leading = fields.findIndex((field) => NEEDED.includes(field ?? ''));
    const first = fields[leading] === 'weeklyPeriods' || fields.includes('coupling') ? [] : rows.slice(1);
    first.forEach(({ line, cells }, index) => {
      const above = rows[index].cells[leading];
      if (cells[leading] || !above) return;
      cells[leading] = above;
      this.findings.note(
        'assumed',
        cellPlace(table, line, leading),
        msg('an empty cell repeats "{text}" from above', { text: above.text }),
      );
    });
    const titles = Array.from(header.cells, (cell, column) =>
      cell && fields[column] && fields.indexOf(fields[column]) === column
        ? { ...cell, field: fields[column] }
        : undefined,
    );
    const labelled = [{ line: header.line, cells: titles }, ...rows];
    if (ownClass === undefined) return labelled;
    const column = Math.max(...labelled.map(({ cells }) => cells.length));
    labelled.forEach(
      ({ cells }, index) => (cells[column] = { text: ownClass, field: index === 0 ? 'classes' : undefined }),
    );
    return labelled;
  }
}

/** Small numbers are periods, and names such as 7a are classes. Other words are subjects, and then teachers. */
function guessByContent(
  fields: (string | undefined)[],
  body: Row[],
  isOpen: (column: number) => boolean,
): void {
  const tests: Record<string, (text: string) => boolean> = {
    weeklyPeriods: (text) => /^(1?\d)([.,]\d+)?$/.test(text),
    classes: (text) => text.split(/[,;/+]/).every((part) => looksLikeClass(part.trim())),
  };
  for (const field of NEEDED.filter(
    (needed) => !fields.includes(needed) && !(needed === 'weeklyPeriods' && fields.includes('sessions')),
  )) {
    const found = range(fields.length).find((column) => {
      const texts = body.flatMap(({ cells }) => cells[column]?.text ?? []);
      const isCounter = texts.length > 2 && texts.every((text, index) => Number(text) === index + 1);
      const fits = tests[field] ?? ((text: string): boolean => /^\p{L}/u.test(text));
      return (
        isOpen(column) &&
        !fields[column] &&
        !isCounter &&
        2 * texts.length > body.length &&
        texts.filter(fits).length >= 0.8 * texts.length
      );
    });
    if (found !== undefined) fields[found] = field;
  }
}
