import { range, unique } from './collections';

/** As much of a week as tells how its periods are numbered. */
export interface Numbering {
  periodNames: readonly string[];
}

/** Some schools have a period before the usual start of the day. In files it is the first, and its name is "0". */
export function hasPeriodZero({ periodNames }: Numbering): boolean {
  return /^0\.?$/.test(periodNames[0] ?? '');
}

/** The number by which the school knows a period that files count from 1. */
export function periodNumber(week: Numbering, period: number): number {
  return hasPeriodZero(week) ? period - 1 : period;
}

/** The period, as files count it, that the school knows by this number. */
export function periodNumbered(week: Numbering, number: number): number {
  return hasPeriodZero(week) ? number + 1 : number;
}

/** The names that give a day of so many periods a period 0. */
export function namesFromZero(periods: number): string[] {
  return range(periods).map(String);
}

/** A period's name, unless that only repeats its number. */
export function ownPeriodName(week: Numbering, period: number): string | undefined {
  const name = week.periodNames.at(period - 1);
  return name?.replace(/\.$/, '') === String(periodNumber(week, period)) ? undefined : name;
}

/** "3", or "3-4". */
export function periodSpan(week: Numbering, first: number, last: number): string {
  return unique([first, last].map((period) => periodNumber(week, period))).join('-');
}
