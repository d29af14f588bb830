import { range } from '../../common/collections';
import { msg } from '../../language/message';
import { date } from '../../school/fields';
import { InputError } from '../../school/input-error';
import type { Findings } from '../table/table';
import { type CalendarWeek, WEEK_MS } from './calendar';

/** The readings on which the dates of the kinds of week can rest. */
export const DATE_READINGS = { first: 'firstWeek', holidays: 'holidayWeeks', terms: 'termStarts' };

/**
 * Files say that weeks take turns and that the year has terms, but not on which dates. `cycle` has the names of
 * the weeks that take turns, if any do.
 */
export function withTurns(
  calendar: CalendarWeek[],
  cycle: string[],
  terms: number,
  findings: Findings,
): CalendarWeek[] {
  const positions = cycle.length > 1 ? positionsOf(calendar, cycle, findings) : range(calendar.length);
  const starts = terms > 1 ? termStarts(calendar, terms, findings) : [];
  return calendar.map((week, index) => ({
    ...week,
    position: positions[index],
    half: starts.filter((start) => start <= week.lastDay).length,
  }));
}

function positionsOf(calendar: CalendarWeek[], cycle: string[], findings: Findings): number[] {
  const [{ firstDay }] = calendar;
  const first = findings.reading({
    name: DATE_READINGS.first,
    title: msg('The week of {firstDay}', { firstDay }),
    value: cycle[0],
    choices: cycle.map((value) => ({ value, title: value })),
    isSure: false,
    because: msg('the files do not say which week comes first'),
  });
  const passed = calendar.map((week) => (Date.parse(week.firstDay) - Date.parse(firstDay)) / WEEK_MS);
  const counts =
    passed.some((weeks, index) => weeks !== index) &&
    findings.reading({
      name: DATE_READINGS.holidays,
      title: msg('Weeks of holidays'),
      value: 'skip',
      choices: [
        { value: 'skip', title: msg('take no turn') },
        { value: 'count', title: msg('take a turn') },
      ],
      isSure: false,
      because: msg('the files do not say how the weeks go on after holidays'),
    }) === 'count';
  return passed.map((weeks, index) => cycle.indexOf(first) + (counts ? weeks : index));
}

/** The first day of each term but the first. */
function termStarts(calendar: CalendarWeek[], terms: number, findings: Findings): string[] {
  const title = msg('First day of each later term or half-year');
  const even = range(terms - 1).map(
    (term) =>
      calendar[Math.min(calendar.length - 1, Math.ceil(((term + 1) * calendar.length) / terms))].firstDay,
  );
  const typed = findings.reading({
    name: DATE_READINGS.terms,
    title,
    value: even.join(),
    isSure: false,
    because: msg('that divides the weeks of teaching evenly'),
  });
  const starts = typed.split(/[\s,;]+/).filter(Boolean);
  if (starts.length === even.length && starts.every((day) => date.safeParse(day).success)) return starts;
  throw InputError.of(msg('must be written like {example}, not "{typed}"', { example: even.join(), typed }), {
    field: title,
  });
}
