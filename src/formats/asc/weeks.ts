import { unique } from '../../common/collections';
import { msg } from '../../language/message';
import { firstWeekday } from '../../language/weekdays';
import { MAX_WEEKS } from '../../school/plain/bounds';
import type { Term } from '../../school/school';
import type { SchoolBuilder } from '../school-builder';
import { freeKey } from '../table/names';
import { weeksOfYear } from '../weeks/calendar';
import { rangesOf } from '../weeks/kinds';
import { termOf } from '../weeks/term';
import { withTurns } from '../weeks/turns';
import type { XmlNode } from '../xml-node';
import type { AscMasks } from './masks';

/** A kind of week for each week of aSc's cycle in each term. The file has no dates, so they need a given term. */
export class AscWeeks {
  readonly kinds: { id: string; week: number; term: number }[];
  readonly weeksInCycle: number;
  readonly term: Term | undefined;

  constructor(root: XmlNode, masks: AscMasks, days: string[], builder: SchoolBuilder) {
    const { findings } = builder;
    const weekCount = masks.count('weeks') || 1;
    const termCount = masks.count('terms') || 1;
    if (weekCount * termCount > MAX_WEEKS)
      root.complain(msg('its weeks and terms make more than {most} kinds of week', { most: MAX_WEEKS }));
    findings.throwProblems();
    const nameOf = (node: XmlNode | undefined): string | undefined =>
      node?.text('short') ?? node?.text('name');
    const weekNames = new Set<string>();
    const taken = new Set<string>();
    const weeks = masks
      .singles('weeks', weekCount)
      .map((node, week) =>
        freeKey(
          nameOf(node) ?? (weekCount > 26 ? `W${week + 1}` : String.fromCharCode(65 + week)),
          weekNames,
        ),
      );
    this.weeksInCycle = weekCount;
    this.kinds = masks.singles('terms', termCount).flatMap((node, term) =>
      weeks.map((weekName, week) => {
        const parts = [weekCount > 1 && weekName, termCount > 1 && (nameOf(node) ?? term + 1)];
        return { id: freeKey(parts.filter(Boolean).join(' ') || 'A', taken), week, term };
      }),
    );
    this.term = termOf(builder, undefined, [], root.place);
    if (this.kinds.length < 2) return;
    const calendar = this.term
      ? withTurns(weeksOfYear(this.term, this.term.holidays, firstWeekday(days)), weeks, termCount, findings)
      : [];
    for (const { id, week, term } of this.kinds) {
      const own = calendar.filter(({ position, half }) => position % weekCount === week && half === term);
      builder.add(
        'weeks',
        { id, ...(own.length > 0 && { count: own.length, dates: rangesOf(own) }) },
        root.place,
      );
    }
  }

  /** An empty mask stands for all. */
  kindsOf(weeks = '', terms = ''): string[] {
    return this.kinds
      .filter(({ week, term }) => weeks[week] !== '0' && terms[term] !== '0')
      .map(({ id }) => id);
  }

  /** In how many weeks of the cycle these kinds lie. */
  weeksMet(kinds: string[]): number {
    return unique(this.kinds.filter(({ id }) => kinds.includes(id)).map(({ week }) => week)).length;
  }
}
