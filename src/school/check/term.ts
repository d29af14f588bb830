import { DAY_MS } from '../../common/dates';
import { msg } from '../../language/message';
import type { Flaw, Path } from '../input-error';
import { each } from './references';
import type { DateRange, School, Term } from '../school';
import type { WellFormed } from './shape';

const LONGEST_TERM_DAYS = 731;
const MOST_HOLIDAYS = 500;

export function checkTerm(term: WellFormed<Term> | undefined, at: Path): Flaw[] {
  if (!term) return [];
  const flaws: Flaw[] = [];
  flaws.push(...checkOrder(term, at));
  each(term.holidays, [...at, 'holidays'], (holiday, where) => flaws.push(...checkOrder(holiday, where)));
  if (Date.parse(term.lastDay ?? '') - Date.parse(term.firstDay ?? '') > LONGEST_TERM_DAYS * DAY_MS)
    flaws.push({ path: [...at, 'lastDay'], message: msg('a term can last two years at most') });
  if ((term.holidays?.length ?? 0) > MOST_HOLIDAYS)
    flaws.push({
      path: [...at, 'holidays'],
      message: msg('must have at most {most} entries', { most: MOST_HOLIDAYS }),
    });
  if (term.timeZone !== undefined && !isTimeZone(term.timeZone)) {
    const message = msg('unknown time zone "{timeZone}"; write it like "Europe/Berlin"', {
      timeZone: term.timeZone,
    });
    flaws.push({ path: [...at, 'timeZone'], message });
  }
  return flaws;
}

function checkOrder({ firstDay, lastDay }: Partial<DateRange>, at: Path): Flaw[] {
  if (!firstDay || !lastDay || lastDay >= firstDay) return [];
  return [
    {
      path: [...at, 'lastDay'],
      message: msg('{lastDay} is before the first day, {firstDay}', { lastDay, firstDay }),
    },
  ];
}

/** No day may lie in two kinds of week. */
export function checkWeekDates(weeks: WellFormed<School>['weeks']): Flaw[] {
  const flaws: Flaw[] = [];
  const ranges: { id?: string; firstDay: string; lastDay: string; path: Path }[] = [];
  each(weeks, ['weeks'], ({ id, dates }, at) =>
    each(dates, [...at, 'dates'], (dateRange, path) => {
      const { firstDay, lastDay = firstDay } = dateRange;
      flaws.push(...checkOrder(dateRange, path));
      if (firstDay && lastDay) ranges.push({ id, firstDay, lastDay, path });
    }),
  );
  ranges.sort((a, b) => a.firstDay.localeCompare(b.firstDay));
  ranges.slice(1).forEach(({ firstDay, path }, index) => {
    const { id, lastDay } = ranges[index];
    if (firstDay <= lastDay)
      flaws.push({ path, message: msg('{firstDay} already lies in a week of kind {id}', { firstDay, id }) });
  });
  return flaws;
}

const knownZones = new Set<string>();

function isTimeZone(timeZone: string): boolean {
  try {
    // Every edit checks the school, and making a format is slow.
    if (!knownZones.has(timeZone))
      knownZones.add(new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone);
    return true;
  } catch {
    return false;
  }
}
