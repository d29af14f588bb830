// A time is `day * 32 + period`, both from 0, and a set of one day's periods is a bit mask.
export const DAY_STRIDE = 32;
export const UNPLACED = -1;

/** A set of times: one mask of periods for each day. */
export type WeekMask = number[];

export function timeAt(day: number, period: number): number {
  return (day << 5) + period;
}

export function dayOf(time: number): number {
  return time >> 5;
}

export function periodOf(time: number): number {
  return time & 31;
}

/** The mask of `length` periods from a time or period on. */
export function covered(start: number, length: number): number {
  return ((1 << length) - 1) << (start & 31);
}

export function includesTime(mask: WeekMask, time: number): boolean {
  return (mask[dayOf(time)] & covered(time, 1)) !== 0;
}

export function countPeriods(mask: number): number {
  let count = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) count++;
  return count;
}

export function firstPeriod(mask: number): number {
  return 31 - Math.clz32(mask & -mask);
}

/** All periods from a mask's first to its last. */
export function span(mask: number): number {
  return mask === 0 ? 0 : (-1 >>> Math.clz32(mask)) & -(mask & -mask);
}

export function periodsIn(mask: number): number[] {
  const periods: number[] = [];
  for (let rest = mask; rest !== 0; rest &= rest - 1) periods.push(firstPeriod(rest));
  return periods;
}

export function timesIn(mask: WeekMask): number[] {
  const times: number[] = [];
  mask.forEach((periods, day) => {
    for (let rest = periods; rest !== 0; rest &= rest - 1) times.push(timeAt(day, firstPeriod(rest)));
  });
  return times;
}

/** A set of its own for each of the times. */
export function eachAlone(mask: WeekMask): WeekMask[] {
  return timesIn(mask).map((time) => mask.map((_, day) => (day === dayOf(time) ? covered(time, 1) : 0)));
}

/** The starts from which a session of this length would touch one of the periods. */
export function startsTouching(periods: number, length: number): number {
  let starts = 0;
  for (let offset = 0; offset < length; offset++) starts |= periods >> offset;
  return starts;
}
