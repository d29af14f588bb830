import { type Message, msg, type Words } from '../../language/message';
import type { Position } from '../../school/input-error';
import { damageIn, describeDamage, LONGEST_KEY, LONGEST_TEXT, shortened } from '../table/names';
import type { Findings, Row, Table } from '../table/table';
import { MASTER_LISTS } from '../school-builder';
import { date, type Interval } from '../../school/fields';

export const GPU_FILES = {
  GPU001: msg('the timetable'),
  GPU002: msg('lessons'),
  GPU003: MASTER_LISTS.classes,
  GPU004: MASTER_LISTS.teachers,
  GPU005: MASTER_LISTS.rooms,
  GPU006: MASTER_LISTS.subjects,
  GPU010: msg('pupils'),
  GPU015: msg('course choices'),
  GPU016: msg('time requests'),
  GPU018: msg('holidays'),
  GPU019: msg('linked lessons'),
};

export type GpuName = keyof typeof GPU_FILES;
export type UntisFiles = Partial<Record<GpuName, UntisRow[]>>;

const POSITIONS = { 'lesson number': msg('lesson number'), weekday: msg('weekday'), period: msg('period') };

/** One line of an Untis file. Fields count from 1, as in Untis. Bad ones are reported, and read as empty. */
export class UntisRow {
  readonly place: Position;

  constructor(
    file: string,
    private readonly row: Row,
    private readonly findings: Findings,
  ) {
    this.place = { file, line: row.line };
  }

  text(field: number, longest = LONGEST_TEXT): string | undefined {
    // An apostrophe is how our own export keeps a spreadsheet from running a name.
    const text = this.row.cells[field - 1]?.text.replace(/^'(?=[=+\-@＝＋－＠])/, '');
    if (text !== undefined && text.length > longest)
      this.findings.note(
        'assumed',
        this.at(field),
        msg('a name of {count} characters was cut to {longest}', { count: text.length, longest }),
      );
    return text && shortened(text, longest);
  }

  key(field: number): string | undefined {
    const key = this.text(field, LONGEST_KEY);
    const damage = damageIn(key ?? '');
    return damage
      ? this.complain(field, describeDamage(key ?? '', damage, msg(', or export the file from Untis again')))
      : key;
  }

  /** Untis joins several names with a tilde. */
  keys(field: number): string[] {
    return (
      this.key(field)
        ?.split('~')
        .map((key) => key.trim())
        .filter(Boolean) ?? []
    );
  }

  number(field: number, what: Message): number | undefined {
    const text = this.text(field);
    if (text === undefined) return undefined;
    return isNumber(text)
      ? Number(text.replace(',', '.'))
      : this.complain(field, msg('{what} must be a number, not "{text}"', { what, text }));
  }

  /** Untis writes 0 or nothing for a limit that is not set. */
  limit(field: number, what: Message): number | undefined {
    return this.number(field, what) || undefined;
  }

  position(field: number, what: keyof typeof POSITIONS, most: number, least = 1): number | undefined {
    const text = this.text(field) ?? '';
    const value = isNumber(text) ? Number(text.replace(',', '.')) : NaN;
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    return this.complain(
      field,
      msg('the {what} is {given}; it must be {least} to {most}', {
        what: POSITIONS[what],
        given: text === '' ? msg('empty') : `"${text}"`,
        least,
        most,
      }),
    );
  }

  /** The period counted from 1, where the file has the school's own number. */
  period(field: number, { first, last }: Interval): number | undefined {
    const number = this.position(field, 'period', last, first);
    return number === undefined ? undefined : number - first + 1;
  }

  date(field: number): string | undefined {
    const text = this.text(field);
    return text === undefined || text === '0'
      ? undefined
      : (untisDate(text) ?? this.complain(field, notADate(text)));
  }

  complain(field: number, message: Words): undefined {
    return this.findings.complain(this.at(field), message);
  }

  private at(field: number): Position {
    return { ...this.place, field: msg('field {field}', { field }) };
  }
}

/** Untis numbers a day from 0 if the school has asked for that, which only the periods in use show. */
export function usesPeriodZero({ GPU001 = [], GPU016 = [] }: UntisFiles): boolean {
  const isZero = (text: string | undefined): boolean => /^0+([.,]0+)?$/.test(text ?? '');
  return GPU001.some((row) => isZero(row.text(7))) || GPU016.some((row) => isZero(row.text(4)));
}

export function untisDate(text: string): string | undefined {
  return date.safeParse(text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')).data;
}

export function notADate(text: string): Message {
  return msg('must be a date such as 20260914, not "{text}"', { text });
}

function isNumber(text: string | undefined): boolean {
  return /^[+-]?\d+([.,]\d+)?$/.test(text ?? '');
}

export function gpuNumberIn(file: string): string | undefined {
  return /GPU[ _-]?(\d{3})[^/\\]*$/i.exec(file)?.[1];
}

/** Without a header, the separator that gives the most fields is the right one. */
export function widthScore(rows: Row[]): number {
  return rows.map(({ cells }) => cells.length).sort((a, b) => a - b)[rows.length >> 1] ?? 0;
}

type Fields = (string | undefined)[];
const isName = (text: string | undefined): boolean => text !== undefined && !isNumber(text);

/** The three files whose rows show what they are. `proves` tells them from a list whose names are numbers. */
const SHAPES: { name: GpuName; fits: (fields: Fields) => boolean; proves: (fields: Fields) => boolean }[] = [
  {
    name: 'GPU016',
    fits: (fields) => fields.length === 5 && /^[LKRF]$/i.test(fields[0] ?? '') && isNumber(fields[4]),
    proves: (fields) => isNumber(fields[2]) && isNumber(fields[3]),
  },
  {
    name: 'GPU002',
    fits: (fields) =>
      fields.length >= 5 && isNumber(fields[0]) && isNumber(fields[1]) && !fields.slice(2, 4).some(isName),
    proves: (fields) => isName(fields[6]),
  },
  {
    name: 'GPU001',
    fits: (fields) =>
      fields.length >= 7 && fields.length <= 9 && [0, 5, 6].every((at) => isNumber(fields[at])),
    proves: (fields) => isName(fields[2]) && isName(fields[3]),
  },
];

function mostRows({ rows }: Table, fits: (fields: Fields) => boolean): boolean {
  return 2 * rows.filter(({ cells }) => fits(Array.from(cells, (cell) => cell?.text))).length > rows.length;
}

export function looksLike(table: Table): GpuName | undefined {
  return SHAPES.find(({ fits }) => mostRows(table, fits))?.name;
}

/** What a file is for certain, if that is not what it is called. A guess does not overrule the name. */
function otherContent(table: Table, name: GpuName): GpuName | undefined {
  if (['GPU010', 'GPU015', 'GPU018', 'GPU019'].includes(name)) return undefined;
  const fitting = SHAPES.filter(({ fits }) => mostRows(table, fits));
  if (fitting.some((shape) => shape.name === name)) return undefined;
  return fitting.find(({ proves }) => mostRows(table, proves))?.name;
}

/** Sorts tables by their names or else their content, and names those that are not what they say. */
export function sortUntisFiles(tables: Table[], findings: Findings): UntisFiles {
  const files: UntisFiles = {};
  for (const table of tables) {
    const { file, rows } = table;
    const number = gpuNumberIn(file);
    const name =
      number === undefined
        ? looksLike(table)
        : (Object.keys(GPU_FILES) as GpuName[]).find((known) => known === `GPU${number}`);
    const content = name && otherContent(table, name);
    const isNumbered = (row: Row): boolean => isNumber(row.cells[0]?.text) && row.cells.length >= 5;
    const fits = {
      GPU001: () => rows.some(isNumbered),
      GPU002: () => rows.some(isNumbered),
      GPU016: () => rows.some(({ cells }) => /^[LKRF]$/i.test(cells[0]?.text ?? '')),
    };
    if (!name) {
      findings.note(
        'leftOut',
        { file },
        msg('GPU{number} is not among the Untis files that are read', { number }),
      );
    } else if (content) {
      findings.complain(
        { file },
        msg('{name} should hold {wanted}, but this file has {found} ({content}); is it the wrong file?', {
          name,
          wanted: GPU_FILES[name],
          found: GPU_FILES[content],
          content,
        }),
      );
    } else if (name in fits && rows.length > 0 && !fits[name as keyof typeof fits]()) {
      findings.complain(
        { file },
        msg('{name} should hold {wanted}, but no row looks so; is it the wrong file?', {
          name,
          wanted: GPU_FILES[name],
        }),
      );
    } else if (files[name]) {
      findings.complain({ file }, msg('this is a second file with {content}', { content: GPU_FILES[name] }));
    } else {
      // Untis writes no title or header, but people add them.
      const start =
        name in fits
          ? Math.max(
              0,
              rows.findIndex(({ cells }) => cells.some((cell) => isNumber(cell?.text))),
            )
          : 0;
      if (start > 0)
        findings.note(
          'assumed',
          { file, line: rows[0].line },
          msg('what stands above line {line} is a title', { line: rows[start].line }),
        );
      files[name] = rows.slice(start).map((row) => new UntisRow(file, row, findings));
      findings.note(
        'read',
        { file },
        msg('{count, plural, one {# row} other {# rows}} of {content} ({name})', {
          count: rows.length - start,
          content: GPU_FILES[name],
          name,
        }),
      );
    }
  }
  return files;
}
