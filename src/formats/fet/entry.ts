import { joined, type Message, msg } from '../../language/message';
import { say } from '../../language/say';
import { findDay } from '../../language/weekdays';
import { unknownOne } from '../../school/check/complaints';
import { type Position, remark, type Remark } from '../../school/input-error';
import type { Note } from '../report';
import { Findings } from '../table/table';
import type { XmlElement } from '../xml';

/** What reading one FET file has turned up so far. */
export class Log extends Findings {
  constructor(readonly file: string) {
    super();
  }

  override throwProblems(): void {
    this.problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
    super.throwProblems();
  }
}

/** Older files write `Teacher_Name` and `Preferred_Starting_Day` where newer ones write `Teacher` and `Day`. */
const NEWER_TAGS = new Map<string, string>([
  ...['Teacher', 'Students', 'Subject', 'Activity_Tag'].map((tag) => [`${tag}_Name`, tag] as const),
  ...['Mornings', 'Afternoons'].map((tag) => [`Minimum_${tag}_Per_Week`, `Min_${tag}_Per_Week`] as const),
  ...['Day', 'Hour'].flatMap((tag) =>
    ['Preferred_Starting', 'Preferred', 'Selected'].map((prefix) => [`${prefix}_${tag}`, tag] as const),
  ),
]);

function plainTag(tag: string): string {
  return NEWER_TAGS.get(tag) ?? tag;
}

/** What a field can name. */
const NAMED_THINGS = {
  day: msg('day'),
  hour: msg('hour'),
  activity: msg('activity'),
  'activity tag': msg('activity tag'),
  building: msg('building'),
  room: msg('room'),
  'real room': msg('real room'),
  'set of students': msg('set of students'),
  subject: msg('subject'),
  teacher: msg('teacher'),
};
type Word = keyof typeof NAMED_THINGS;

/** FET's capacity for a room of which nothing is known. */
export const UNLIMITED_CAPACITY = 30_000;

/** Fields that change nothing about a timetable. */
const INERT = /^(Comments|Permanently_Locked|Number_of_.*)$/;

/** One element of a FET file. Its accessors log what is wrong and carry on, so that all problems are found. */
export class FetElement {
  private readonly asked: string[] = [];

  constructor(
    readonly element: XmlElement,
    readonly log: Log,
  ) {}

  get tag(): string {
    return this.element.tag;
  }

  get children(): FetElement[] {
    return this.element.children.map((child) => new FetElement(child, this.log));
  }

  all(tag: string): FetElement[] {
    this.asked.push(tag);
    const found: FetElement[] = [];
    for (const child of this.element.children)
      if (plainTag(child.tag) === tag) found.push(new FetElement(child, this.log));
    return found;
  }

  texts(tag: string): string[] {
    return this.all(tag).map(({ element }) => element.text);
  }

  /** Undefined for an absent or empty field. */
  optional(tag: string): string | undefined {
    this.asked.push(tag);
    for (const child of this.element.children)
      if (plainTag(child.tag) === tag) return child.text || undefined;
    return undefined;
  }

  text(tag: string): string {
    const text = this.optional(tag);
    if (text === undefined) this.complain(msg('<{tag}> is missing or empty', { tag }));
    return text ?? '';
  }

  number(tag: string, fallback?: number): number {
    if (fallback !== undefined && this.optional(tag) === undefined) return fallback;
    const text = this.text(tag).trim();
    if (/^\+?\d+$/.test(text) && Number(text) < 2 ** 31) return Number(text);
    if (text !== '') this.all(tag)[0].complain(msg('must be a whole number, not "{text}"', { text }));
    return fallback ?? 1;
  }

  /** A number of students. FET takes any, and only compares it with capacities. */
  size(tag: string, fallback: number): number {
    return /^\s*-\d+\s*$/.test(this.optional(tag) ?? '')
      ? 0
      : Math.min(this.number(tag, fallback), UNLIMITED_CAPACITY);
  }

  flag(tag: string, fallback: boolean): boolean {
    const text = this.optional(tag)?.trim().toLowerCase();
    if (text === 'true' || text === 'yes') return true;
    if (text === 'false' || text === 'no') return false;
    if (text !== undefined) this.all(tag)[0].complain(msg('must be true or false, not "{text}"', { text }));
    return fallback;
  }

  /** The values that the fields with this tag name. An unknown name is a problem. */
  references<Value>(tag: string, known: ReadonlyMap<string, Value>, word: Word): Value[] {
    return this.all(tag).flatMap((field) => {
      const { text } = field.element;
      const value =
        known.get(text) ??
        known.get((word === 'day' && findDay([...known.keys()], text.trim())) || text.trim());
      if (value === undefined && text !== '')
        field.complain(unknownOne(joined([NAMED_THINGS[word], `"${text}"`])));
      return value === undefined ? [] : [value];
    });
  }

  /** Like `references`, for a field that must be there. */
  reference<Value>(tag: string, known: ReadonlyMap<string, Value>, word: Word): Value[] {
    const found = this.references(tag, known, word).slice(0, 1);
    if (found.length === 0) this.text(tag);
    return found;
  }

  /** Like `references`, for a field that names nothing when it is empty, even if something has no name. */
  filters<Value>(tag: string, known: ReadonlyMap<string, Value>, word: Word): Value[] {
    return this.optional(tag) === undefined ? [] : this.references(tag, known, word);
  }

  /** The fields with content that no accessor has asked for. */
  unread(): FetElement[] {
    return this.element.children
      .filter(
        ({ tag, text, children }) =>
          !this.asked.includes(plainTag(tag)) &&
          !INERT.test(tag) &&
          (text.trim() !== '' || children.length > 0),
      )
      .map((child) => new FetElement(child, this.log));
  }

  complain(message: Message, unsupported?: boolean): void {
    if (!this.isAmong(this.log.problems, message))
      this.log.problems.push({ ...remark(message, this.place()), ...(unsupported && { unsupported }) });
  }

  note(kind: Note['kind'], message: Message): void {
    if (!this.isAmong(this.log.notes, message))
      this.log.notes.push({ kind, ...remark(message, this.place()) });
  }

  private isAmong(remarks: Remark[], message: Message): boolean {
    return remarks.some(
      ({ line, field, message: said }) =>
        line === this.element.line && field === this.tag && said === say(message),
    );
  }

  private place(): Position {
    return { file: this.log.file, line: this.element.line, field: this.tag };
  }
}
