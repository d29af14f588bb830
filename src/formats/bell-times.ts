// The clock times of the periods in aSc's and Untis's XML. A school has one set of them, for all days and classes.
import { groupBy } from '../common/collections';
import { clockTimeAt } from '../common/dates';
import { type Numbering, periodNumber } from '../common/periods';
import { listed, msg } from '../language/message';
import type { Position } from '../school/input-error';
import type { Week } from '../school/school';
import type { Findings } from './table/table';
import type { XmlNode } from './xml-node';

const HALF_DAY = 12 * 60;

/** In minutes since midnight. */
interface Bell {
  start: number;
  end: number;
}

function bellOf(node: XmlNode | undefined): Bell | undefined {
  const start = node?.clockTime('starttime');
  const end = node?.clockTime('endtime');
  return start === undefined || end === undefined || start === end ? undefined : { start, end };
}

/** Whether both have clock times, and other ones. */
export function ringsOtherwise(node: XmlNode, other: XmlNode | undefined): boolean {
  const bells = [node, other].map(bellOf);
  return !bells.includes(undefined) && JSON.stringify(bells[0]) !== JSON.stringify(bells[1]);
}

/** Of one period on several days, one with the times that most have. */
export function usualOf(nodes: XmlNode[]): XmlNode | undefined {
  const alike = [...groupBy(nodes.filter(bellOf), (node) => JSON.stringify(bellOf(node))).values()];
  return alike.sort((a, b) => b.length - a.length).at(0)?.[0] ?? nodes.at(0);
}

/** Planners leave the times of unused periods empty or as they came, which should not cost the others theirs. */
export function clockTimesOf(
  periods: (XmlNode | undefined)[],
  week: Numbering,
  findings: Findings,
): Week['times'] {
  const place = periods.find((period) => period?.text('starttime'))?.place;
  if (!place) return [];
  const given = onOneClock(periods.map(bellOf));
  const bells = mended(given);
  if (!bells)
    return findings.note('leftOut', place, msg('the clock times, since some are missing or overlap')) ?? [];
  const times = bells.map(({ start, end }) => ({ start: clockTimeAt(start), end: clockTimeAt(end) }));
  for (const [index, { start, end }] of bells.entries())
    if (start !== given[index]?.start || end !== given[index]?.end)
      findings.note(
        'assumed',
        periods[index]?.place ?? place,
        msg('period {period} lasts from {start} to {end}, since its own times are missing or overlap', {
          period: periodNumber(week, index + 1),
          ...times[index],
        }),
      );
  return times;
}

/** A 1:15 that follows 12:30 is in the afternoon. */
function onOneClock(bells: (Bell | undefined)[]): (Bell | undefined)[] {
  let latest = 0;
  const later = (time: number): number =>
    (latest = time >= 60 && latest - time > HALF_DAY / 2 && time < HALF_DAY ? time + HALF_DAY : time);
  return bells.map((bell) => bell && { start: later(bell.start), end: later(bell.end) });
}

/** Keeps the longest run of periods that begin in order, if that is most of them, and fits the others around it. */
function mended(given: (Bell | undefined)[]): Bell[] | undefined {
  const runs: { index: number; bell: Bell }[][] = [];
  for (const [index, bell] of given.entries()) {
    if (!bell || bell.start >= bell.end) continue;
    const before = runs.filter((run) => run[run.length - 1].bell.start < bell.start);
    runs.push([...(before.sort((a, b) => b.length - a.length).at(0) ?? []), { index, bell }]);
  }
  const kept = runs.sort((a, b) => b.length - a.length).at(0) ?? [];
  if (2 * kept.length <= given.length) return undefined;
  const usual = kept.map(({ bell }) => bell.end - bell.start).sort((a, b) => a - b)[kept.length >> 1];
  const bells: Bell[] = [];
  for (const index of given.keys()) {
    const next = kept.find((one) => one.index > index);
    const own = kept.find((one) => one.index === index)?.bell;
    const start = own?.start ?? bells.at(-1)?.end ?? kept[0].bell.start - usual * kept[0].index;
    bells.push({ start, end: Math.min(own?.end ?? start + usual, next?.bell.start ?? Infinity) });
  }
  return bells.every(({ start, end }) => start >= 0 && start < end && end < 2 * HALF_DAY) ? bells : undefined;
}

export function noteTimesByDay(days: string[], place: Position, findings: Findings): void {
  findings.note(
    'leftOut',
    place,
    msg(
      'the different bell times of {days}. Every day has the usual ones, so pages and calendars show wrong clock times for those lessons',
      { days: listed(days) },
    ),
  );
}

export function noteOtherGrids(
  grids: string[],
  classes: string[],
  place: Position,
  findings: Findings,
): void {
  findings.note(
    'leftOut',
    place,
    msg(
      'the bell times of {count, plural, one {time grid} other {time grids}} {grids} (classes: {classes}). Lessons keep their periods’ numbers and get the main grid’s clock times. For a teacher or room in several grids, a real clash can be missed and a false one reported, also in a new timetable; pages and calendars show wrong clock times for those classes',
      {
        count: grids.length,
        grids: listed(grids),
        classes: classes.length > 0 ? listed(classes) : msg('none'),
      },
    ),
  );
}
