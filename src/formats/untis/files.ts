import type { Words } from '../../language/message';
import type { Place } from '../../school/input-error';
import { type Bilingual, counted } from '../../school/words';
import { damageIn, describeDamage, LONGEST_KEY, LONGEST_TEXT, shortened } from '../table/names';
import type { Findings, Row, Table } from '../table/table';

export const GPU_FILES = {
  GPU001: ['the timetable', 'den Stundenplan'],
  GPU002: ['lessons', 'Unterricht'],
  GPU003: ['classes', 'Klassen'],
  GPU004: ['teachers', 'Lehrkräfte'],
  GPU005: ['rooms', 'Räume'],
  GPU006: ['subjects', 'Fächer'],
  GPU016: ['time requests', 'Zeitwünsche'],
} as const;

export type GpuName = keyof typeof GPU_FILES;
export type UntisFiles = Partial<Record<GpuName, UntisRow[]>>;

const POSITIONS = { 'lesson number': 'Unterrichtsnummer', weekday: 'Wochentag', period: 'Stunde' };

/** One line of an Untis file. Fields count from 1, as in Untis. Bad ones are reported, and read as empty. */
export class UntisRow {
  readonly place: Place;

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
      this.findings.note('assumed', this.at(field), [
        `a name of ${text.length} characters was cut to ${longest}`,
        `ein Name mit ${text.length} Zeichen wurde auf ${longest} gekürzt`,
      ]);
    return text && shortened(text, longest);
  }

  key(field: number): string | undefined {
    const key = this.text(field, LONGEST_KEY);
    const damage = damageIn(key ?? '');
    return damage
      ? this.complain(
          field,
          describeDamage(key ?? '', damage, [
            ', or export the file from Untis again',
            ', oder exportieren Sie die Datei neu aus Untis',
          ]),
        )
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

  number(field: number, what: Bilingual): number | undefined {
    const text = this.text(field);
    if (text === undefined) return undefined;
    return isNumber(text)
      ? Number(text.replace(',', '.'))
      : this.complain(field, [
          `${what[0]} must be a number, not "${text}"`,
          `${what[1]}: "${text}" ist keine Zahl`,
        ]);
  }

  /** Untis writes 0 or nothing for a limit that is not set. */
  limit(field: number, what: Bilingual): number | undefined {
    return this.number(field, what) || undefined;
  }

  position(field: number, what: keyof typeof POSITIONS, most: number): number | undefined {
    const text = this.text(field) ?? '';
    const value = isNumber(text) ? Number(text.replace(',', '.')) : NaN;
    if (Number.isInteger(value) && value >= 1 && value <= most) return value;
    return this.complain(field, [
      `the ${what} is ${text === '' ? 'empty' : `"${text}"`}; it must be 1 to ${most}`,
      `${POSITIONS[what]} ist ${text === '' ? 'leer' : `"${text}"`}; möglich ist 1 bis ${most}`,
    ]);
  }

  complain(field: number, message: Words): undefined {
    return this.findings.complain(this.at(field), message);
  }

  private at(field: number): Place {
    return { ...this.place, field: `field ${field}`, germanField: `Feld ${field}` };
  }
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

/** The three files whose rows show what they are. */
export function looksLike({ rows }: Table): GpuName | undefined {
  const most = (fits: (fields: (string | undefined)[]) => boolean): boolean =>
    2 * rows.filter(({ cells }) => fits(Array.from(cells, (cell) => cell?.text))).length > rows.length;
  const isBlankOrNumber = (text: string | undefined): boolean => text === undefined || isNumber(text);
  if (most((own) => own.length === 5 && /^[LKRF]$/i.test(own[0] ?? '') && isNumber(own[4]))) return 'GPU016';
  if (
    most(
      (own) =>
        own.length >= 5 && isNumber(own[0]) && isNumber(own[1]) && own.slice(2, 4).every(isBlankOrNumber),
    )
  )
    return 'GPU002';
  if (
    most(
      (own) => own.length >= 7 && own.length <= 9 && isNumber(own[0]) && isNumber(own[5]) && isNumber(own[6]),
    )
  )
    return 'GPU001';
  return undefined;
}

/** Sorts tables by their names or else their content, and names those that are not what they say. */
export function sortUntisFiles(tables: Table[], findings: Findings): UntisFiles {
  const files: UntisFiles = {};
  for (const table of tables) {
    const { file, rows } = table;
    const [number, content] = [gpuNumberIn(file), looksLike(table)];
    const name =
      number === undefined
        ? content
        : (Object.keys(GPU_FILES) as GpuName[]).find((own) => own === `GPU${number}`);
    const isNumbered = (row: Row): boolean => isNumber(row.cells[0]?.text) && row.cells.length >= 5;
    const fits = {
      GPU001: () => rows.some(isNumbered),
      GPU002: () => rows.some(isNumbered),
      GPU016: () => rows.some(({ cells }) => /^[LKRF]$/i.test(cells[0]?.text ?? '')),
    };
    if (!name) {
      findings.note('leftOut', { file }, [
        `GPU${number} is not among the Untis files that are read`,
        `GPU${number} gehört nicht zu den Untis-Dateien, die gelesen werden`,
      ]);
    } else if (content && content !== name) {
      findings.complain({ file }, [
        `${name} should hold ${GPU_FILES[name][0]}, but this file has ${GPU_FILES[content][0]} (${content}); is it the wrong file?`,
        `${name} sollte ${GPU_FILES[name][1]} enthalten, enthält aber ${GPU_FILES[content][1]} (${content}); ist es die falsche Datei?`,
      ]);
    } else if (name in fits && rows.length > 0 && !fits[name as keyof typeof fits]()) {
      findings.complain({ file }, [
        `${name} should hold ${GPU_FILES[name][0]}, but no row looks so; is it the wrong file?`,
        `${name} sollte ${GPU_FILES[name][1]} enthalten, aber keine Zeile sieht so aus; ist es die falsche Datei?`,
      ]);
    } else if (files[name]) {
      findings.complain({ file }, [
        `this is a second file with ${GPU_FILES[name][0]}`,
        `das ist eine zweite Datei für ${GPU_FILES[name][1]}`,
      ]);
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
        findings.note('assumed', { file, line: rows[0].line }, [
          `what stands above line ${rows[start].line} is a title`,
          `was über Zeile ${rows[start].line} steht, ist eine Überschrift`,
        ]);
      files[name] = rows.slice(start).map((row) => new UntisRow(file, row, findings));
      findings.note('read', { file }, [
        `${counted(rows.length - start, 'row')} of ${GPU_FILES[name][0]} (${name})`,
        `${counted(rows.length - start, 'Zeile', 'Zeilen')} für ${GPU_FILES[name][1]} (${name})`,
      ]);
    }
  }
  return files;
}
