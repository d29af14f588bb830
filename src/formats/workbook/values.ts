import type { EntityList } from '../../school/entity-names';
import { type Bilingual, type Language, LANGUAGES, listed, listedInGerman } from '../../school/words';
import type { RuleName } from '../../problem/rules/list';
import { titleOf } from '../../problem/phrases';
import type { Note } from '../report';
import { damageIn, describeDamage, LONGEST_KEY, LONGEST_TEXT, shortened } from '../table/names';
import type { Cell } from '../table/table';
import { folded, quote, unquote } from './quoting';

/** What is wrong with one cell. */
export class CellError extends Error {
  constructor(readonly complaint: Bilingual) {
    super(complaint[0]);
  }
}

export interface Grid {
  days: string[];
  periods: number;
}

export interface Reading extends Grid {
  knows(list: EntityList, key: string): boolean;
  /** Says that a cell names an entity, which is then made if its sheet is missing. */
  refer(list: EntityList, key: string): string;
  note(kind: Note['kind'], message: Bilingual): void;
}

export interface Writing extends Grid {
  language: Language;
}

/** How one kind of value is written in a cell. */
export interface Codec<Value> {
  read(cell: Cell, reading: Reading): Value;
  write(value: Value, writing: Writing): string | number;
  /** Other cells are formatted as text, so that a spreadsheet leaves them as they are typed. */
  isNumber?: boolean;
}

/** The text of a cell that a spreadsheet has not made something else of. */
export function typed({ text, type }: Cell): string {
  if (type === 'date' || type === 'scientific' || (type === 'number' && !/^\d{1,15}$/.test(text)))
    throw new CellError(describeDamage(text, type));
  return text;
}

export function readName(text: string, reading: Reading, longest = LONGEST_KEY): string {
  const damage = longest === LONGEST_KEY ? damageIn(text) : undefined;
  if (damage)
    throw new CellError(
      describeDamage(text, damage, [
        ', or put it in quotation marks if it is meant',
        ', oder setzen Sie ihn in Anführungszeichen, wenn er so gemeint ist',
      ]),
    );
  const name = unquote(text) ?? text;
  if (name.length > longest)
    reading.note('assumed', [
      `a name of ${name.length} characters was cut to ${longest}`,
      `ein Name mit ${name.length} Zeichen wurde auf ${longest} gekürzt`,
    ]);
  return shortened(name, longest);
}

export const key: Codec<string> = {
  read: (cell, reading) => readName(typed(cell), reading),
  write: (value) => quote(value),
};

export const text: Codec<string> = {
  ...key,
  read: (cell, reading) => readName(typed(cell), reading, LONGEST_TEXT),
};

export function readNumber(given: string): number {
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(given))
    throw new CellError([
      `"${given}" can mean thousands or a fraction; write it without the separator, or add a 0`,
      `"${given}" kann Tausender oder einen Bruch meinen; lassen Sie das Trennzeichen weg, oder hängen Sie eine 0 an`,
    ]);
  if (!/^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(given))
    throw new CellError([`must be a number, not "${given}"`, `muss eine Zahl sein, nicht "${given}"`]);
  return Number(given.replace(',', '.'));
}

export function writeNumber(value: number): string {
  return String(value).replace(/^[1-9]\d{0,2}\.\d{3}$/, '$&0');
}

export const number: Codec<number> = {
  isNumber: true,
  read(cell) {
    if (cell.type === 'date')
      throw new CellError([
        `must be a number, but a spreadsheet has turned it into the date ${cell.text}`,
        `muss eine Zahl sein, aber eine Tabellenkalkulation hat daraus das Datum ${cell.text} gemacht`,
      ]);
    return cell.type ? Number(cell.text) : readNumber(cell.text);
  },
  write: (value) => (writeNumber(value) === String(value) ? value : writeNumber(value)),
};

export const numbers: Codec<number[]> = {
  read: (cell) =>
    typed(cell)
      .split(/[\s;,]+/)
      .filter(Boolean)
      .map(readNumber),
  write: (values) => values.join('; '),
};

export const flag: Codec<boolean> = {
  read({ text: given }) {
    if (/^(yes|y|true|x|1|ja|j|wahr)$/i.test(given)) return true;
    if (/^(no|n|false|0|nein|falsch)$/i.test(given)) return false;
    throw new CellError([`must be yes or no, not "${given}"`, `muss ja oder nein sein, nicht "${given}"`]);
  },
  write: (value, { language }) => (language === 'de' ? ['nein', 'ja'] : ['no', 'yes'])[Number(value)],
};

export const date: Codec<string> = {
  read({ text: given }) {
    const german = /^(\d\d?)\. ?(\d\d?)\. ?(\d{4})$/.exec(given);
    const parts = german?.slice(1).reverse() ?? /^(\d{4})[-/](\d\d?)[-/](\d\d?)$/.exec(given)?.slice(1);
    if (parts) return parts.map((part) => part.padStart(2, '0')).join('-');
    const cause: Bilingual = given.includes('/')
      ? [
          `"${given}" can have the day or the month first`,
          `bei "${given}" kann der Tag oder der Monat vorn stehen`,
        ]
      : [`"${given}" is not a date`, `"${given}" ist kein Datum`];
    throw new CellError([
      `${cause[0]}; write it like 2026-09-14 or 14.09.2026`,
      `${cause[1]}; schreiben Sie es wie 14.09.2026 oder 2026-09-14`,
    ]);
  },
  write: (value) => value,
};

export const clockTime: Codec<string> = {
  read({ text: given, type }) {
    const [, hour, minute, half] =
      (!type || type === 'date' ? /^(\d\d?)[:.](\d\d)(?::00)? ?([ap]m|uhr)?$/i.exec(given) : null) ?? [];
    if (hour === undefined)
      throw new CellError([
        `must be a time such as 08:05, not "${given}"`,
        `muss eine Uhrzeit wie 08:05 sein, nicht "${given}"`,
      ]);
    const hours = /m/i.test(half ?? '') ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
    return `${String(hours).padStart(2, '0')}:${minute}`;
  },
  write: (value) => value,
};

/** "2+1+1", or "4x1" for four singles. No periods at all give no sessions. */
export const sessions: Codec<number[]> = {
  read(cell, reading) {
    // A spreadsheet works out "=2+1+1" and "+2+1+1".
    const given = /^[\d+ ]+$/.test(cell.formula ?? '') ? (cell.formula as string) : typed(cell);
    const lengths = given
      .split('+')
      .filter((part) => part.trim())
      .flatMap((part) => {
        const [, times = '1', length] =
          /^(?:(\d{1,2}) *[x×*] *)?(\d{1,4})(?:[.,]0+)?$/i.exec(part.trim()) ?? [];
        if (length === undefined)
          throw new CellError([
            `must be the sessions’ lengths, such as 2+1+1, not "${given}"`,
            `muss die Längen der Sitzungen nennen, etwa 2+1+1, nicht "${given}"`,
          ]);
        return Array<number>(Number(times)).fill(Number(length));
      });
    if (lengths.length === 1 && lengths[0] > 2)
      reading.note('assumed', [
        `${given} is one session of ${given} periods in a row; for singles, write ${given}x1`,
        `${given} ist eine Sitzung von ${given} Stunden am Stück; für Einzelstunden schreiben Sie ${given}x1`,
      ]);
    return lengths.filter((length) => length > 0);
  },
  write: (lengths) => lengths.join('+'),
};

/** A rule by its title in either language, or by its name in the school file. */
export function rule(names: readonly RuleName[]): Codec<RuleName> {
  return {
    read({ text: given }) {
      const spellings = (name: RuleName): string[] => [
        name,
        ...LANGUAGES.map((language) => titleOf(name, language)),
      ];
      const found = names.find((name) => spellings(name).map(folded).includes(folded(given)));
      if (found) return found;
      const titles = (language: Language): string[] => names.map((name) => `"${titleOf(name, language)}"`);
      throw new CellError([
        `unknown rule "${given}"; there are ${listed(titles('en'), 40)}`,
        `Regel "${given}" ist unbekannt; es gibt ${listedInGerman(titles('de'), 40)}`,
      ]);
    },
    write: (name, { language }) => titleOf(name, language),
  };
}
