import { range } from '../../common/collections';
import type { Week } from '../school';

/** Some schools have a period before the usual start of the day. In files it is the first, and its name is "0". */
export function hasPeriodZero({ periodNames }: Pick<Week, 'periodNames'>): boolean {
  return /^0\.?$/.test(periodNames[0] ?? '');
}

/** The number by which the school knows a period that files count from 1. */
export function periodNumber(week: Pick<Week, 'periodNames'>, period: number): number {
  return hasPeriodZero(week) ? period - 1 : period;
}

/** The period, as files count it, that the school knows by this number. */
export function periodNumbered(week: Pick<Week, 'periodNames'>, number: number): number {
  return hasPeriodZero(week) ? number + 1 : number;
}

/** The names that give a day of so many periods a period 0. */
export function namesFromZero(periods: number): string[] {
  return range(periods).map(String);
}
