import { unique } from '../../../../common/collections';
import type { Message } from '../../../../language/message';
import { HEADER_HOLDS, type Meaning } from '../meanings';
import type { Outline, SheetColumn } from '../outline';
import type { HeaderKind } from '../vocabulary';

/** A sheet's columns, while each is given its meaning. */
export class Columns {
  /** Set where two readings are equally likely. */
  doubt?: Message;

  constructor(readonly sheet: Outline) {}

  has(...meanings: Meaning[]): boolean {
    return this.sheet.columns.some(({ means = 'ignore' }) => meanings.includes(HEADER_HOLDS[means] ?? means));
  }

  meaning(...meanings: Meaning[]): SheetColumn | undefined {
    return this.sheet.columns.find(({ means }) => means && meanings.includes(means));
  }

  /** Those of a matrix or a timetable's grid. */
  spread(): SheetColumn[] {
    return this.sheet.columns.filter(({ means }) => means && HEADER_HOLDS[means]);
  }

  open(): SheetColumn[] {
    return this.sheet.columns.filter(({ means }) => !means);
  }

  /** Those of which nothing is known, and which have an entry in most rows. The first may be filled only now and then. */
  unknown(): SheetColumn[] {
    return this.open().filter(
      ({ hint, texts, position }) =>
        (!hint || hint.kind === 'name') && texts.length > (position === 0 ? 0 : this.sheet.sample.length / 2),
    );
  }

  ofKind(...kinds: HeaderKind[]): SheetColumn[] {
    return this.open().filter(({ hint }) => hint && kinds.includes(hint.kind));
  }

  /** Those with entries come before those without, and then those whose header leaves no doubt. */
  best(kind: HeaderKind, fits: (column: SheetColumn) => boolean = () => true): SheetColumn[] {
    const all = this.ofKind(kind).filter(fits);
    const rank = ({ texts, hint }: SheetColumn): number => 2 * Math.sign(texts.length) + Number(hint?.isSure);
    return all.filter((column) => rank(column) === Math.max(...all.map(rank)));
  }

  give(column: SheetColumn, means: Meaning, isSure = column.hint?.isSure ?? false): void {
    Object.assign(column, { means, isSure });
  }

  /** Gives a meaning that no column has yet to the first of these. */
  take(means: Meaning, [column]: (SheetColumn | undefined)[], isSure?: boolean): void {
    if (column && !column.means && !this.has(means)) this.give(column, means, isSure);
  }

  guess(means: Meaning, columns: (SheetColumn | undefined)[]): void {
    this.take(means, columns, false);
  }

  /** A timetable has a row for each period, where a list of lessons has one for all. */
  repeatsLessons(): boolean {
    const { columns, sample } = this.sheet;
    const names = columns.filter(({ means = '' }) =>
      ['classes', 'section', 'subjects', 'teachers'].includes(means),
    );
    const lessons = sample.map(({ cells }) => names.map(({ position }) => cells[position]?.text).join());
    return this.has('subjects') && unique(lessons).length < 0.75 * lessons.length;
  }
}
