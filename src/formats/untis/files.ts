import { type Message, msg, type Words } from '../../language/message';
import { LONGEST_KEY, LONGEST_TEXT } from '../../school/plain/bounds';
import { isStorable } from '../../school/plain/text';
import type { Position } from '../../school/input-error';
import { damageIn, describeDamage, shortened } from '../table/names';
import type { Findings, Row } from '../table/table';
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
    if (!isStorable(text ?? '')) return this.complain(field, msg('must not contain control characters'));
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
      ? numberOf(text)
      : this.complain(field, msg('{what} must be a number, not "{text}"', { what, text }));
  }

  /** Untis writes 0 or nothing for a limit that is not set. */
  limit(field: number, what: Message): number | undefined {
    return this.number(field, what) || undefined;
  }

  position(field: number, what: keyof typeof POSITIONS, most: number, least = 1): number | undefined {
    const text = this.text(field) ?? '';
    const value = numberOf(text);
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
  const isZero = (text = ''): boolean => numberOf(text) === 0;
  return GPU001.some((row) => isZero(row.text(7))) || GPU016.some((row) => isZero(row.text(4)));
}

export function untisDate(text: string): string | undefined {
  // With fewer digits, a spreadsheet's 2.02611E+07 may have been rounded.
  const digits = /^(\d{8}[.,]0+|\d[.,]\d{7}E\+07)$/.test(text) ? String(numberOf(text)) : text;
  return date.safeParse(digits.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')).data;
}

export function notADate(text: string): Message {
  return msg('must be a date such as 20260914, not "{text}"', { text });
}

/** A spreadsheet may have saved 2 as 2E+00. */
export function isNumber(text: string | undefined): boolean {
  return /^[+−-]?\d+([.,]\d+)?(E[+-]\d\d)?$/.test(text ?? '');
}

function numberOf(text: string): number {
  return isNumber(text) ? Number(text.replace(',', '.').replace('−', '-')) : NaN;
}
