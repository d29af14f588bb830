import { joined, msg, type Words } from '../../language/message';
import {
  byCause,
  EXAMPLES,
  InputError,
  type InputProblem,
  type Position,
  remark,
} from '../../school/input-error';
import type { Mapping } from '../../school/school';
import { type Note, type Reading, recordReading, type SheetReading } from '../report';
import { append, groupBy } from '../../common/collections';
import { messageOf, worded } from '../../language/worded';

export const MAX_ROWS = 200_000;
export const MAX_COLUMNS = 200;

export interface Cell {
  /** Trimmed. A date is written 2026-09-14, and a time of day 08:05. */
  text: string;
  /** What a spreadsheet has made of the entry, if not text. */
  type?: 'number' | 'scientific' | 'date' | 'error';
  formula?: string;
  /** For a header of a school's own: the field that its column fills. */
  field?: string;
  /** For a merged cell: how many columns it covers, and whether it goes on from the row above. */
  span?: number;
  isContinued?: boolean;
  /** For a cell that was moved out of a matrix: where the planner finds it. */
  origin?: { column: number; title?: string };
}

export interface Row {
  line: number;
  cells: (Cell | undefined)[];
  /** In a CSV file: how many fields it has, with the empty ones at its end. */
  width?: number;
}

/** A CSV file or one sheet of a workbook, without its empty rows. */
export interface Table {
  file: string;
  sheet?: string;
  /** Set where a school's own layout has been recognised as lessons, whatever the sheet is called. */
  holdsLessons?: boolean;
  /** Which of the template's sheets it is, if the planner has said so. */
  holds?: string;
  isHidden?: boolean;
  rows: Row[];
}

export function textCell(text: string): Cell | undefined {
  const trimmed = text
    .normalize()
    .replace(/^\u200b|\u200b$/g, '')
    .trim();
  return trimmed === '' ? undefined : { text: trimmed };
}

export function columnLetters(column: number): string {
  return (
    (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26))
  );
}

/** A cell as a spreadsheet names it: "Classes!A3". */
export function cellPlace({ file, sheet }: Table, line: number, column: number, title?: string): Position {
  const cell = `${columnLetters(column)}${line}${title === undefined ? '' : ` (${title})`}`;
  return sheet === undefined
    ? { file, line, field: msg('cell {cell}', { cell }) }
    : { file, line, field: `${sheet}!${cell}` };
}

/** What reading a set of tables has turned up so far. */
export class Findings {
  readonly problems: InputProblem[] = [];
  readonly notes: Note[] = [];
  readonly readings: Reading[] = [];
  readonly sheets: SheetReading[] = [];
  private readonly complaints = new Map<InputProblem, Words>();
  private readonly said = new Set<string>();
  private readonly causes = new Map<unknown, Note[]>();

  constructor(private readonly mapping?: Mapping) {}

  /** Reports a reading. Returns the planner's correction, or else its value. */
  reading(proposed: Reading): string {
    return recordReading(this.readings, this.mapping, proposed);
  }

  isCorrected(reading: string): boolean {
    return this.mapping?.readings?.some(({ name }) => name === reading) ?? false;
  }

  complain(place: Position, message: Words): undefined {
    const problem = remark(message, place);
    // One cell can reach the school in several places.
    const said = JSON.stringify([problem.file, problem.line, problem.field, problem.message]);
    if (problem.line !== undefined && this.said.has(said)) return;
    this.said.add(said);
    this.problems.push(problem);
    this.complaints.set(problem, message);
  }

  note(kind: Note['kind'], place: Position, message: Words): undefined {
    const note = { kind, ...remark(message, place) };
    this.notes.push(note);
    // Notes with the same sentence, whatever fills it, have the same cause.
    const isCause = kind !== 'read' && typeof message === 'object' && 'text' in message;
    append(this.causes, isCause ? `${kind} ${message.text}` : note, note);
  }

  /** The notes, with those of one cause as one: their count and a few examples. */
  report(): Note[] {
    return [...this.causes.values()].flatMap((alike) => {
      if (alike.length <= EXAMPLES) return alike;
      const examples = [...groupBy(alike, ({ message }) => message).values()]
        .slice(0, EXAMPLES)
        .map(([note]) => messageOf(note));
      const message = msg('{count} times, such as: {examples}', {
        count: alike.length,
        examples: joined(examples, '; '),
      });
      return { ...alike[0], ...worded(message), count: alike.length };
    });
  }

  /** Reads one of several files, so that a bad one does not hide what is wrong with the others. */
  attempt<Result>(read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const problem of error.problems) this.problems.push(problem);
      return undefined;
    }
  }

  throwProblems(): void {
    if (this.problems.length > 0)
      throw new InputError(byCause(this.problems, (problem) => this.complaints.get(problem)));
  }
}
