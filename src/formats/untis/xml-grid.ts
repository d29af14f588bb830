import { groupBy, range, unique } from '../../common/collections';
import { namesFromZero } from '../../common/periods';
import { msg } from '../../language/message';
import { shortWeekday } from '../../language/weekdays';
import { MAX_PERIODS } from '../../school/plain/bounds';
import type { Week } from '../../school/school';
import { clockTimesOf, noteOtherGrids, noteTimesByDay, ringsOtherwise, usualOf } from '../bell-times';
import type { SchoolBuilder } from '../school-builder';
import type { XmlNode } from '../xml-node';
import { keysIn } from './xml-values';

export type XmlGrid = Pick<Week, 'days' | 'periods' | 'times' | 'blocked' | 'periodNames'>;

/** The periods that any time grid has, with the usual clock times of the one that most classes follow. */
export function readGrid(root: XmlNode, { findings, options }: SchoolBuilder): XmlGrid {
  const slots = root
    .all('timeperiods', 'timeperiod')
    .map((node) => ({
      node,
      grid: gridOf(node),
      day: node.number('day', 7) ?? 0,
      period: node.number('period', MAX_PERIODS) ?? 1,
    }))
    .filter(({ day }) => day > 0);
  if (slots.length === 0 && findings.problems.length === 0)
    root.complain(msg('<{section}> is missing or empty', { section: 'timeperiods' }));
  findings.throwProblems();
  const given = unique(slots.map(({ period }) => period));
  const first = Math.min(1, ...given);
  const numbers = range(Math.max(...given) - first + 1).map((index) => first + index);
  const periodNames = first === 0 ? namesFromZero(numbers.length) : [];
  const days = range(Math.max(...unique(slots.map(({ day }) => day)))).map((weekday) =>
    shortWeekday(weekday, options.language),
  );

  const classes = groupBy(root.all('classes', 'class'), gridOf);
  const [main] = unique(slots.map(({ grid }) => grid)).sort(
    (a, b) => (classes.get(b)?.length ?? 0) - (classes.get(a)?.length ?? 0),
  );
  const ofPeriod = groupBy(slots, ({ period }) => period);
  const usual = numbers.map((number) => {
    const all = ofPeriod.get(number) ?? [];
    const ofMain = all.filter(({ grid }) => grid === main);
    return usualOf((ofMain.length > 0 ? ofMain : all).map(({ node }) => node));
  });
  const differing = slots.filter(({ node, period }) => ringsOtherwise(node, usual[period - first]));
  const byDay = differing.filter(({ grid }) => grid === main);
  if (byDay.length > 0)
    noteTimesByDay(unique(byDay.map(({ day }) => days[day - 1])), byDay[0].node.place, findings);
  const byGrid = differing.filter(({ grid }) => grid !== main);
  const others = unique(byGrid.map(({ grid }) => grid));
  if (others.length > 0)
    noteOtherGrids(
      others.map((grid) => `"${grid}"`),
      others.flatMap((grid) => classes.get(grid) ?? []).flatMap((node) => keysIn(node, 'classes')),
      byGrid[0].node.place,
      findings,
    );
  return {
    days,
    periods: numbers.length,
    periodNames,
    times: clockTimesOf(usual, { periodNames }, findings),
    blocked: days.flatMap((day, position) =>
      numbers.flatMap((number, index) =>
        ofPeriod.get(number)?.some((slot) => slot.day === position + 1) ? [] : { day, period: index + 1 },
      ),
    ),
  };
}

/** Untis's main grid may have no name. */
function gridOf(node: XmlNode): string {
  return node.text('timegrid') ?? '';
}
