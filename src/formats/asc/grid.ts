import { range, recordOf, unique } from '../../common/collections';
import { msg } from '../../language/message';
import { shortWeekday } from '../../language/weekdays';
import { unknownOne } from '../../school/check/complaints';
import { MAX_DAYS, MAX_WEEKS } from '../../school/plain/bounds';
import type { Week } from '../../school/school';
import { type SchoolBuilder } from '../school-builder';
import { freeKey } from '../table/names';
import { clockTimesOf, type XmlNode } from '../xml-node';

/** The days, periods and kinds of week of an aSc file. Its masks have a digit for each day, week or term. */
export class AscGrid {
  readonly week: Pick<Week, 'days' | 'periods' | 'times' | 'periodNames'>;
  readonly kinds: { id: string; week: number; term: number }[];
  readonly weeksInCycle: number;
  private readonly periodNumbers: number[];
  private readonly definitions: Record<'days' | 'weeks' | 'terms', XmlNode[]>;

  constructor(root: XmlNode, { findings, options }: SchoolBuilder) {
    this.definitions = recordOf(['days', 'weeks', 'terms'], (unit) => root.all(`${unit}defs`, `${unit}def`));
    const periods = root
      .all('periods', 'period')
      .map((node) => ({ node, number: node.number('period', 1000) ?? 0 }))
      .sort((a, b) => a.number - b.number);
    if (periods.length === 0) root.complain(msg('<{section}> is missing or empty', { section: 'periods' }));
    this.periodNumbers = periods.map(({ number }) => number);
    // Files before 2012 list their days, and have no masks.
    const listedDays = root.all('days', 'day').map((node) => node.text('short') ?? node.text('name'));
    const dayNames = listedDays.length > 0 ? listedDays : this.namesOf('days', 5);
    const areUsable = !dayNames.includes(undefined) && unique(dayNames).length === dayNames.length;
    const periodNames = periods.map(({ node, number }) => node.text('name') ?? String(number));
    this.week = {
      days: dayNames.map(
        (name, index) =>
          (areUsable && name) ||
          (dayNames.length > 7 ? String(index + 1) : shortWeekday(index, options.language)),
      ),
      periods: periods.length,
      times: clockTimesOf(
        periods.map(({ node }) => node),
        findings,
      ),
      periodNames: periodNames.every((name, index) => name === String(index + 1)) ? [] : periodNames,
    };
    const [weeks, terms] = [this.namesOf('weeks', 1), this.namesOf('terms', 1)];
    const taken = new Set<string>();
    this.weeksInCycle = weeks.length;
    if (weeks.length * terms.length > MAX_WEEKS)
      root.complain(msg('its weeks and terms make more than {most} kinds of week', { most: MAX_WEEKS }));
    findings.throwProblems();
    this.kinds = terms.flatMap((termName, term) =>
      weeks.map((weekName, week) => {
        const parts = [
          weeks.length > 1 && (weekName ?? String.fromCharCode(65 + week)),
          terms.length > 1 && (termName ?? term + 1),
        ];
        return { id: freeKey(parts.filter(Boolean).join(' ') || 'A', taken), week, term };
      }),
    );
  }

  /** The masks that a lesson may choose from. */
  masksOf(lesson: XmlNode, unit: 'days' | 'weeks' | 'terms'): string[] {
    const id = lesson.text(`${unit}defid`);
    const definition = this.definitions[unit].find((node) => node.text('id') === id);
    if (id !== undefined && !definition && this.definitions[unit].length > 0)
      lesson.complain(unknownOne(`${unit}defid "${id}"`));
    return (definition?.text(unit) ?? lesson.text(unit) ?? '').split(',');
  }

  /** An empty mask stands for all. */
  kindsOf(weeks = '', terms = ''): string[] {
    return this.kinds
      .filter(({ week, term }) => weeks[week] !== '0' && terms[term] !== '0')
      .map(({ id }) => id);
  }

  /** The days of a card and its period, from 1. A card that is not placed has no days. */
  timesOf(card: XmlNode): { day: number; period: number }[] {
    const single = card.number('day', this.week.days.length - 1);
    const days =
      single === undefined
        ? [...(card.text('days') ?? '')].flatMap((digit, day) => (digit === '1' ? day + 1 : []))
        : [single + 1];
    const period = this.periodNumbers.indexOf(card.number('period', 1000) ?? -1) + 1;
    if (days.length === 0 || (period > 0 && days.every((day) => day <= this.week.days.length)))
      return days.map((day) => ({ day, period }));
    return card.complain(msg('the card lies outside the days and periods that the file has')) ?? [];
  }

  /** The name of each day, week or term, from the definitions of just one. */
  private namesOf(unit: 'days' | 'weeks' | 'terms', otherwise: number): (string | undefined)[] {
    const masks = this.definitions[unit].map((node) => node.text(unit) ?? '');
    const count = Math.min(
      MAX_DAYS + 1,
      masks.reduce((most, mask) => Math.max(most, mask.split(',')[0].length), 0) || otherwise,
    );
    return range(count).map((position) => {
      const node = this.definitions[unit].find(
        (_, index) =>
          masks[index] ===
          range(count)
            .map((digit) => Number(digit === position))
            .join(''),
      );
      return node?.text('short') ?? node?.text('name');
    });
  }
}
