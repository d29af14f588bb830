import { type Message, msg } from '../language/message';
import type { Position } from '../school/input-error';
import type { Week } from '../school/school';
import { type Findings } from './table/table';
import type { XmlElement } from './xml';

/** An element of another program's export. A bad value is reported with its line, and read as absent. */
export class XmlNode {
  readonly place: Position;

  constructor(
    private readonly element: XmlElement,
    private readonly file: string,
    private readonly findings: Findings,
  ) {
    this.place = { file, line: element.line, field: element.tag };
  }

  get tag(): string {
    return this.element.tag;
  }

  /** `*` stands for any tag. */
  all(...path: string[]): XmlNode[] {
    const found = path.reduce(
      (parents, name) =>
        parents.flatMap(({ children }) => children.filter(({ tag }) => name === '*' || tag === name)),
      [this.element],
    );
    return found.map((element) => new XmlNode(element, this.file, this.findings));
  }

  /** An attribute, or else a child's text. Undefined if it is empty. */
  text(name: string): string | undefined {
    return (
      (
        this.element.attributes?.[name] ?? this.element.children.find(({ tag }) => tag === name)?.text
      )?.trim() || undefined
    );
  }

  required(name: string): string | undefined {
    return this.text(name) ?? this.complain(msg('"{name}" is missing or empty', { name }));
  }

  number(name: string, most: number, isWhole = true): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const value = /^\d+([.,]\d+)?$/.test(text) ? Number(text.replace(',', '.')) : NaN;
    if (value <= most && (!isWhole || Number.isInteger(value))) return value;
    return this.complain(
      msg('"{name}" must be a number from 0 to {most}, not "{text}"', { name, most, text }),
    );
  }

  /** "8:05", "0805" and "805" as "08:05". */
  clockTime(name: string): string | undefined {
    const [, hour, minute] = /^([012]?\d):?([0-5]\d)(:00)?$/.exec(this.text(name) ?? '') ?? [];
    return hour && `${hour.padStart(2, '0')}:${minute}`;
  }

  complain(message: Message): undefined {
    return this.findings.complain(this.place, message);
  }
}

/** The periods' clock times, if each has them and they follow each other. */
export function clockTimesOf(periods: (XmlNode | undefined)[], findings: Findings): Week['times'] {
  const times = periods.map((period) => ({
    start: period?.clockTime('starttime') ?? '',
    end: period?.clockTime('endtime') ?? '',
  }));
  if (times.every(({ start, end }, index) => start && start < end && start >= (times[index - 1]?.end ?? '')))
    return times;
  const given = periods.find((period) => period?.text('starttime'));
  if (given) findings.note('leftOut', given.place, msg('the clock times, since some are missing or overlap'));
  return [];
}
