import { chunks, range } from '../../common/collections';
import type { Slot } from '../../school/fields';
import { MAX_PERIODS } from '../../school/plain/bounds';
import type { Week } from '../../school/school';
import { freeKey } from '../table/names';
import { type Instance } from './instance';

/** An instance's one sequence of times, cut into days. */
export class TimeGrid {
  /** By time. */
  readonly slots: Slot[] = [];
  readonly days: number[][];
  readonly week: Pick<Week, 'days' | 'periods' | 'blocked'>;

  constructor({ dayNames }: Instance) {
    const runs: number[][] = [];
    dayNames.forEach((name, time) =>
      (time > 0 && name === dayNames[time - 1] ? runs[runs.length - 1] : runs[runs.push([]) - 1]).push(time),
    );
    this.days = runs.flatMap((times) => chunks(times, MAX_PERIODS));
    const taken = new Set<unknown>();
    const days = this.days.map(([first]) => freeKey(dayNames[first] ?? 'day', taken));
    const periods = Math.max(1, ...this.days.map(({ length }) => length));
    this.days.forEach((times, day) =>
      times.forEach((time, index) => (this.slots[time] = { day: days[day], period: index + 1 })),
    );
    const blocked = this.days.flatMap(({ length }, day) =>
      range(periods)
        .slice(length)
        .map((index) => ({ day: days[day], period: index + 1 })),
    );
    this.week = { days, periods, blocked };
  }

  slotsOf(times: number[]): Slot[] {
    return times.toSorted((a, b) => a - b).map((time) => this.slots[time]);
  }

  /** The times from which a session of this length stays within its day. */
  startsFor(length: number): number[] {
    return this.days.flatMap((times) => times.slice(0, Math.max(0, times.length - length + 1)));
  }

  isWithinDay(times: number[]): boolean {
    return times.every((time) => this.slots[time].day === this.slots[times[0]].day);
  }

  areTheDays(groups: number[][]): boolean {
    const signOf = (some: number[][]): string => some.map(String).sort().join(' ');
    return signOf(groups) === signOf(this.days);
  }
}
