import { type Message, msg } from '../language/message';
import type { Position } from '../school/input-error';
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

  /** Whether it is 1 or true. */
  flag(name: string): boolean {
    const text = this.text(name) ?? '0';
    if (/^(0|false|no)$/i.test(text)) return false;
    return (
      /^(1|true|yes)$/i.test(text) ||
      (this.complain(msg('"{name}" must be 0 or 1, not "{text}"', { name, text })) ?? false)
    );
  }

  /** Minutes since midnight, of "8:05", "8.05", "0805", "805" or "8:05 AM". */
  clockTime(name: string): number | undefined {
    const [, hour, minute, half] =
      /^([01]?\d|2[0-3])[:.h]?([0-5]\d)(?::00)?\s*(?:([ap])\.?m\.?)?$/i.exec(this.text(name) ?? '') ?? [];
    if (hour === undefined) return undefined;
    return 60 * (half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour)) + Number(minute);
  }

  complain(message: Message): undefined {
    return this.findings.complain(this.place, message);
  }
}
