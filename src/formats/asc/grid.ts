import { groupBy, range, unique } from '../../common/collections';
import { hasPeriodZero } from '../../common/periods';
import { msg } from '../../language/message';
import { namedWeekdays, shortWeekday } from '../../language/weekdays';
import { MAX_DAYS, MAX_PERIODS } from '../../school/plain/bounds';
import type { Week } from '../../school/school';
import { clockTimesOf, noteOtherGrids, noteTimesByDay, ringsOtherwise, usualOf } from '../bell-times';
import type { SchoolBuilder } from '../school-builder';
import type { XmlNode } from '../xml-node';
import { type AscMasks, masksIn } from './masks';

const USUAL_DAYS = 5;
const LARGEST_NUMBER = 1000;

/** Days and periods count from 1, and can lie outside the week. */
export interface Time {
  day: number;
  period: number;
}

/** The days and periods of an aSc file. */
export class AscGrid {
  readonly week: Pick<Week, 'days' | 'periods' | 'times' | 'periodNames'>;
  /** What the file calls each of them. */
  private readonly numbers: Record<'day' | 'period', number[]>;

  constructor(
    private readonly root: XmlNode,
    masks: AscMasks,
    private readonly builder: SchoolBuilder,
  ) {
    const cards = root.all('cards', 'card');
    const days = this.readDays(masks, unique(cards.flatMap((card) => numberIn(card, 'day') ?? [])));
    const periods = this.readPeriods(cards);
    builder.findings.throwProblems();
    this.numbers = { day: days.map(({ number }) => number), period: periods.map(({ number }) => number) };
    const periodNames = this.namesOf(periods);
    this.week = {
      days: this.dayNames(days.map(({ node }) => node)),
      periods: periods.length,
      times: clockTimesOf(
        periods.map(({ bell }) => bell),
        { periodNames },
        builder.findings,
      ),
      periodNames,
    };
    this.noteOtherBells(periods.map(({ bell }) => bell));
  }

  /** None for a card that is not placed. */
  timesOf(card: XmlNode): Time[] {
    const single = numberIn(card, 'day');
    const number = numberIn(card, 'period');
    const days =
      single === undefined
        ? [...(masksIn(card, 'days').at(0) ?? '')].flatMap((digit, day) => (digit === '1' ? day + 1 : []))
        : [positionOf(this.numbers.day, single)];
    return number === undefined
      ? []
      : days.map((day) => ({ day, period: positionOf(this.numbers.period, number) }));
  }

  includes({ day, period }: Time): boolean {
    return day >= 1 && day <= this.week.days.length && period >= 1 && period <= this.week.periods;
  }

  /** Files before 2012 list their days, and their cards name them by the `used` numbers. */
  private readDays(masks: AscMasks, used: number[]): { number: number; node?: XmlNode }[] {
    const listed = this.root.all('days', 'day').map((node) => ({ node, number: numberIn(node, 'day') }));
    const own = unique(listed.flatMap(({ number }) => number ?? [])).sort((a, b) => a - b);
    const stated = listed.length || masks.count('days');
    const first = used.length > 0 ? this.firstDay(used, own.at(0), stated || USUAL_DAYS) : (own.at(0) ?? 0);
    const count = stated || Math.max(USUAL_DAYS, ...used.map((day) => Math.min(7, day - first + 1)));
    if (count > MAX_DAYS)
      return this.root.complain(msg('it has more than {most} days', { most: MAX_DAYS })) ?? [];
    if (own.length === count)
      return own.map((number) => ({
        number: number - Math.min(1, own[0]) + first,
        node: listed.find((day) => day.number === number)?.node,
      }));
    const nodes = listed.length > 0 ? listed.map(({ node }) => node) : masks.singles('days', count);
    return nodes.map((node, index) => ({ node, number: first + index }));
  }

  /** aSc counts days from 0, unless the file has the option "daynumbering1". */
  private firstDay(used: number[], firstListed: number | undefined, count: number): number {
    const isStated = /\bdaynumbering1\b/i.test(this.root.text('options') ?? '');
    const [value, isSure, because] = used.includes(0)
      ? [0, !isStated, msg('some cards are on day 0')]
      : isStated
        ? [1, true, msg('the file has the option "daynumbering1"')]
        : firstListed !== undefined
          ? [Math.min(1, firstListed), true, msg('the file lists its days so')]
          : [Number(used.includes(count)), false, msg('the file does not say, and no card is on day 0')];
    return Number(
      this.builder.findings.reading({
        name: 'firstDayNumber',
        title: msg('The cards’ number for the first day'),
        value: String(value),
        choices: ['0', '1'].map((number) => ({ value: number, title: number })),
        isSure,
        because,
      }),
    );
  }

  /** The short names, unless only the long ones tell the weekdays. */
  private dayNames(nodes: (XmlNode | undefined)[]): string[] {
    const usable = [['short', 'name'], ['name']]
      .map((fields) =>
        unique(nodes.flatMap((node) => fields.flatMap((field) => node?.text(field) ?? []).slice(0, 1))),
      )
      .filter(({ length }) => length === nodes.length);
    return (
      usable.find(namedWeekdays) ??
      usable.at(0) ??
      nodes.map((_, index) =>
        nodes.length > 7 ? String(index + 1) : shortWeekday(index, this.builder.options.language),
      )
    );
  }

  /** A file that was written to be read by aSc may leave its periods to the cards. */
  private readPeriods(cards: XmlNode[]): { number: number; node?: XmlNode; bell?: XmlNode }[] {
    const { root, builder } = this;
    const byNumber = (nodes: XmlNode[]): Map<number | undefined, XmlNode[]> =>
      groupBy(nodes, (node) =>
        node.required('period') === undefined ? undefined : numberIn(node, 'period'),
      );
    const listed = byNumber(root.all('periods', 'period'));
    const daily = byNumber(root.all('dayperiods', 'dayperiod'));
    let numbers = [...(listed.size > 0 ? listed : daily).keys()].filter((number) => number !== undefined);
    if (numbers.length === 0) {
      const used = unique(cards.flatMap((card) => numberIn(card, 'period') ?? [])).filter(
        (one) => one < MAX_PERIODS,
      );
      const first = Math.min(1, ...used);
      numbers = range(Math.max(builder.options.periods ?? 0, ...used.map((one) => one - first + 1))).map(
        (index) => first + index,
      );
      if (numbers.length === 0) root.complain(msg('<{section}> is missing or empty', { section: 'periods' }));
      builder.findings.note(
        'assumed',
        root.place,
        msg('a day has {periods} periods', { periods: numbers.length }),
      );
    }
    if (numbers.length > MAX_PERIODS)
      root.complain(msg('it has more than {most} periods a day', { most: MAX_PERIODS }));
    return numbers
      .sort((a, b) => a - b)
      .map((number) => {
        const node = listed.get(number)?.[0];
        return { number, node, bell: node?.text('starttime') ? node : usualOf(daily.get(number) ?? []) };
      });
  }

  /** A period 0 must be named so, unless the school itself calls it the first. */
  private namesOf(periods: { number: number; node?: XmlNode }[]): string[] {
    const periodNames = periods.map(({ node, number }) => node?.text('name') ?? String(number));
    const [{ number, node }] = periods;
    if (number === 0 && !hasPeriodZero({ periodNames }) && !/^1\b(?![:.]\d)/.test(periodNames[0])) {
      this.builder.findings.note('leftOut', node?.place ?? {}, msg('the name of period 0'));
      periodNames[0] = '0';
    }
    return periodNames.every((name, index) => name === String(index + 1)) ? [] : periodNames;
  }

  private noteOtherBells(usual: (XmlNode | undefined)[]): void {
    const { root, numbers, builder } = this;
    const differs = (node: XmlNode): boolean =>
      ringsOtherwise(node, usual[numbers.period.indexOf(numberIn(node, 'period') ?? -1)]);
    const daily = root.all('dayperiods', 'dayperiod').filter(differs);
    const dayOf = (node: XmlNode): string =>
      this.week.days[numbers.day.indexOf(numberIn(node, 'day') ?? -1)] ?? node.text('day') ?? '?';
    if (daily.length > 0) noteTimesByDay(unique(daily.map(dayOf)), daily[0].place, builder.findings);
    const classes = root.all('classes', 'class').filter((node) => (node.text('bell') ?? '0') !== '0');
    const others = [
      ...root.all('periods', 'period').filter(differs),
      ...root.all('bells', '*').slice(1),
      ...classes,
    ];
    if (others.length > 0)
      noteOtherGrids(
        unique(
          others.map(
            (node) => `"${node.text('bell') ?? (node.tag === 'bell' ? node.text('id') : undefined) ?? 2}"`,
          ),
        ),
        classes.flatMap((node) => node.text('short') ?? node.text('name') ?? []),
        others[0].place,
        builder.findings,
      );
  }
}

/** Some programs write -1 for a card that is not placed. */
function numberIn(node: XmlNode, name: 'day' | 'period'): number | undefined {
  return node.text(name) === '-1' ? undefined : node.number(name, LARGEST_NUMBER);
}

/** From 1. Past either end it goes on counting, so that a double that runs out of the day stays one. */
function positionOf(numbers: number[], number: number): number {
  const last = numbers[numbers.length - 1];
  if (number > last) return numbers.length + number - last;
  return (
    numbers.indexOf(number) + 1 ||
    (number < numbers[0] ? number - numbers[0] + 1 : number - 2 * LARGEST_NUMBER)
  );
}
