import type { Language } from '../../language/languages';
import { listed, type Message, msg, quoted } from '../../language/message';
import { say, spellings } from '../../language/say';
import type { EntityList } from '../../school/entity-names';
import { type RuleName, RULES } from '../../problem/rules/list';
import { type Escalation, ESCALATIONS } from '../../school/plain/escalation';
import type { Note } from '../report';
import { damageIn, describeDamage, shortened } from '../table/names';
import type { Cell } from '../table/table';
import { folded, quote, quoteItem, splitOutsideQuotes, unquote } from './quoting';
import { LONGEST_KEY, LONGEST_TEXT, MAX_SESSIONS } from '../../school/plain/bounds';
import { isStorable } from '../../school/plain/text';
import type { DateRange, Mapping } from '../../school/school';
import { type Numbering, periodNumber, periodNumbered } from '../../common/periods';

/** What is wrong with one cell. */
export class CellError extends Error {
  constructor(readonly complaint: Message) {
    super(say(complaint));
  }
}

export interface Grid extends Numbering {
  days: string[];
  periods: number;
}

export interface Reading extends Grid {
  knows(list: EntityList, key: string): boolean;
  /** Says that a cell names an entity, which is then made if its sheet is missing. */
  refer(list: EntityList, key: string): string;
  /** The names in what may be several, such as "7a/7b". */
  split(list: EntityList, item: string): string[];
  note(kind: Note['kind'], message: Message): void;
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
    throw new CellError(describeDamage(text, damage, msg(', or put it in quotation marks if it is meant')));
  const name = unquote(text) ?? text;
  if (!isStorable(name)) throw new CellError(msg('must not contain control characters'));
  if (name.length > longest)
    reading.note(
      'assumed',
      msg('a name of {count} characters was cut to {longest}', { count: name.length, longest }),
    );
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
    throw new CellError(
      msg('"{given}" can mean thousands or a fraction; write it without the separator, or add a 0', {
        given,
      }),
    );
  if (!/^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(given))
    throw new CellError(msg('must be a number, not "{given}"', { given }));
  return Number(given.replace(',', '.'));
}

export function writeNumber(value: number): string {
  return String(value).replace(/^[1-9]\d{0,2}\.\d{3}$/, '$&0');
}

export const number: Codec<number> = {
  isNumber: true,
  read(cell) {
    if (cell.type === 'date')
      throw new CellError(
        msg('must be a number, but a spreadsheet has turned it into the date {text}', { text: cell.text }),
      );
    return cell.type ? Number(cell.text) : readNumber(cell.text);
  },
  write: (value) => (writeNumber(value) === String(value) ? value : writeNumber(value)),
};

/** By the school's own number. */
export const period: Codec<number> = {
  isNumber: true,
  read: (cell, reading) => periodNumbered(reading, number.read(cell, reading)),
  write: (value, writing) => periodNumber(writing, value),
};

export const periods: Codec<number[]> = {
  read: (cell, reading) => numbersIn(cell).map((given) => periodNumbered(reading, given)),
  write: (values, writing) => values.map((value) => periodNumber(writing, value)).join('; '),
};

export const numbers: Codec<number[]> = {
  read: (cell) => numbersIn(cell),
  write: (values) => values.join('; '),
};

function numbersIn(cell: Cell): number[] {
  return typed(cell)
    .split(/[\s;,]+/)
    .filter(Boolean)
    .map(readNumber);
}

/** Whether a text is the word for true, or that for false, in any language. */
export function truthOf(given: string, falseAndTrue: Message[]): boolean | undefined {
  const position = falseAndTrue.findIndex((word) => spellings(word).map(folded).includes(folded(given)));
  return position < 0 ? undefined : position === 1;
}

const NO_AND_YES = [msg('no'), msg('yes')];

export const flag: Codec<boolean> = {
  read({ text: given }) {
    if (/^(y|true|x|1|j|wahr)$/i.test(given)) return true;
    if (/^(n|false|0|falsch)$/i.test(given)) return false;
    const truth = truthOf(given, NO_AND_YES);
    if (truth !== undefined) return truth;
    throw new CellError(msg('must be yes or no, not "{given}"', { given }));
  },
  write: (value, { language }) => say(NO_AND_YES[Number(value)], language),
};

export const date: Codec<string> = {
  read({ text: given }) {
    const german = /^(\d\d?)\. ?(\d\d?)\. ?(\d{4})$/.exec(given);
    const parts = german?.slice(1).reverse() ?? /^(\d{4})[-/](\d\d?)[-/](\d\d?)$/.exec(given)?.slice(1);
    if (parts) return parts.map((part) => part.padStart(2, '0')).join('-');
    const cause: Message = given.includes('/')
      ? msg('"{given}" can have the day or the month first', { given })
      : msg('"{given}" is not a date', { given });
    throw new CellError(msg('{cause}; write it like 2026-09-14 or 14.09.2026', { cause }));
  },
  write: (value) => value,
};

export const clockTime: Codec<string> = {
  read({ text: given, type }) {
    const [, hour, minute, half] =
      (!type || type === 'date' ? /^(\d\d?)[:.](\d\d)(?::00)? ?([ap]m|uhr)?$/i.exec(given) : null) ?? [];
    if (hour === undefined)
      throw new CellError(msg('must be a time such as 08:05, not "{given}"', { given }));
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
          throw new CellError(msg('must be the sessions’ lengths, such as 2+1+1, not "{given}"', { given }));
        return Array<number>(Number(times)).fill(Number(length));
      });
    if (lengths.length === 1 && lengths[0] > 2 && !/[x×*]/i.test(given))
      reading.note(
        'assumed',
        msg('{given} is one session of {given} periods in a row; for singles, write {given}x1', { given }),
      );
    return lengths.filter((length) => length > 0);
  },
  write: (lengths) => lengths.join('+'),
};

/** Stored workbooks have the titles of their time. */
const FORMER_TITLES: Partial<Record<RuleName, string>> = {
  splitTogether: 'Sitzungen einer Teilung am selben Tag',
  maxSessionsPerDay: 'Höchstzahl der Sitzungen am Tag',
  maxCombinedPerDay: 'Höchststunden bestimmter Sitzungen am Tag',
  maxCombinedInRow: 'Höchststunden bestimmter Sitzungen am Stück',
};

/** A rule's name in the school file, and its title in any language. */
export function namesOfRule(name: RuleName): string[] {
  return [name, ...spellings(RULES[name].title), FORMER_TITLES[name] ?? name];
}

export function rule(names: readonly RuleName[]): Codec<RuleName> {
  return {
    read({ text: given }) {
      const found = names.find((name) => namesOfRule(name).map(folded).includes(folded(given)));
      if (found) return found;
      const titles = listed(
        names.map((name) => quoted(RULES[name].title)),
        40,
      );
      throw new CellError(msg('unknown rule "{given}"; there are {titles}', { given, titles }));
    },
    write: (name, { language }) => say(RULES[name].title, language),
  };
}

/** "2026-09-14..2026-09-20; 2026-10-05". */
export const dateRanges: Codec<DateRange[]> = {
  read: (cell, reading) =>
    splitOutsideQuotes(cell.text, ';,\n').map((item) => {
      const [firstDay, lastDay] = item
        .split(/(?<=\d) *(?:\.\.|–| - ) *|(?<=\d\.\d{4})-/)
        .map((given) => date.read({ text: given }, reading));
      return { firstDay, ...(lastDay && { lastDay }) };
    }),
  write: (ranges) =>
    ranges.map(({ firstDay, lastDay }) => (lastDay ? `${firstDay}..${lastDay}` : firstDay)).join('; '),
};

/** "WA: A; WB: B". */
export const meanings: Codec<NonNullable<Mapping['columns']>> = {
  read: (cell, reading) =>
    splitOutsideQuotes(typed(cell), ';\n').map((item) => {
      const [name, means = ''] = splitOutsideQuotes(item, ':').map((part) => readName(part, reading));
      return { name, means };
    }),
  write: (entries) => entries.map(({ name, means }) => `${quoteItem(name)}: ${quoteItem(means)}`).join('; '),
};

/** A number of periods that is yet to be divided, or the sessions. */
export const weeklyPeriods: Codec<number | number[]> = {
  read(cell, reading) {
    const given = cell.text.replace(
      /(?<=\d) *(h|hs|hrs?|std|wstd?|ws|stunden?|hours?|periods?|lessons?|aulas?|horas?|h\/a|jp)\.?$/i,
      '',
    );
    if (/(?<!\de)\+|\d ?[x×*] ?\d/i.test(given) || /^[\d ]+\+[\d+ ]+$/.test(cell.formula ?? ''))
      return sessions.read({ ...cell, text: given }, reading);
    if (/^[-–]$/.test(given)) return 0;
    const periods = number.read({ ...cell, text: given }, reading);
    const most = reading.days.length * reading.periods;
    if (periods > most)
      throw new CellError(
        msg('{periods} periods do not fit a week of {most}; are these a year’s?', { periods, most }),
      );
    if (periods >= 0 && periods <= MAX_SESSIONS) return periods;
    throw new CellError(
      msg('the weekly periods must be 0 to {most}, not {given}', {
        most: Math.min(most, MAX_SESSIONS),
        given: periods,
      }),
    );
  },
  write: (value) => [value].flat().join('+'),
};

export function rules(names: readonly RuleName[]): Codec<RuleName[]> {
  const one = rule(names);
  return {
    read: (cell, reading) => splitOutsideQuotes(cell.text, ';\n').map((text) => one.read({ text }, reading)),
    write: (given, writing) => given.map((name) => one.write(name, writing)).join('; '),
  };
}

const ESCALATION_WORDS = [msg('squared'), msg('once')];

export const escalation: Codec<Escalation> = {
  read({ text: given }) {
    const isOnce = truthOf(given, ESCALATION_WORDS);
    if (isOnce === undefined)
      throw new CellError(msg('must be "squared" or "once", not "{given}"', { given }));
    return ESCALATIONS[Number(isOnce)];
  },
  write: (value, { language }) => say(ESCALATION_WORDS[ESCALATIONS.indexOf(value)], language),
};

/** Several lists, set apart by bars. */
export function alternatives<Item>(codec: Codec<Item>): Codec<Item[]> {
  return {
    read: (cell, reading) =>
      splitOutsideQuotes(typed(cell), '|').map((text) => codec.read({ text }, reading)),
    write: (items, writing) => items.map((item) => codec.write(item, writing)).join(' | '),
  };
}
