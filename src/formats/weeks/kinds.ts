import { groupBy, pairs, unique } from '../../common/collections';
import { addDays } from '../../common/dates';
import { MAX_WEEKS } from '../../school/plain/bounds';
import type { DateRange, KindOfWeek } from '../../school/school';
import { freeKey } from '../table/names';
import type { CalendarWeek } from './calendar';

/** When some lessons meet. */
export interface Schedule {
  /** That of their lesson group, if they have one. */
  name?: string;
  meets(week: CalendarWeek): boolean;
}

export interface Kinds {
  weeks: KindOfWeek[];
  /** Undefined for all, and empty for none. */
  weeksOf(schedule: Schedule): string[] | undefined;
}

interface Kind {
  schedules: Set<Schedule>;
  weeks: CalendarWeek[];
}

/** Weeks in which the same lessons meet are of one kind. Without `areDatesKnown`, the calendar is only a model. */
export function findKinds(calendar: CalendarWeek[], schedules: Schedule[], areDatesKnown: boolean): Kinds {
  const alike = groupBy(calendar, (week) =>
    schedules.map((schedule) => Number(schedule.meets(week))).join(''),
  );
  const all = [...alike.values()].map((weeks): Kind => ({
    weeks,
    schedules: new Set(schedules.filter((schedule) => schedule.meets(weeks[0]))),
  }));
  // Weeks without any lesson lie between two terms, unless there is nothing else to tell a lone group from.
  const busy = all.filter((kind) => kind.schedules.size > 0);
  const kinds = busy.length > 1 ? busy : all;
  while (kinds.length > MAX_WEEKS) mergeClosest(kinds);
  const isEverywhere = (schedule: Schedule): boolean => kinds.every((kind) => kind.schedules.has(schedule));
  const taken = new Set<string>();
  const ids = kinds.map(({ schedules: meeting, weeks }, index) => {
    const names = unique(
      [...meeting].flatMap((schedule) => (isEverywhere(schedule) ? [] : (schedule.name ?? []))),
    );
    const fallback = areDatesKnown ? weeks[0].firstDay : kinds.length === 2 ? 'AB'[index] : String(index + 1);
    const wanted = names.length > 0 && names.length <= 2 ? names.join(' ').slice(0, 40) : fallback;
    return freeKey(taken.has(wanted) ? `${wanted} ${fallback}` : wanted, taken);
  });
  return {
    weeks:
      kinds.length < 2
        ? []
        : kinds.map(({ weeks }, index) => ({
            id: ids[index],
            count: weeks.length,
            ...(areDatesKnown && { dates: rangesOf(weeks) }),
          })),
    weeksOf: (schedule) =>
      isEverywhere(schedule) ? undefined : ids.filter((_, index) => kinds[index].schedules.has(schedule)),
  };
}

/** The merged kind has the lessons of both, so that no clash is missed. */
function mergeClosest(kinds: Kind[]): void {
  const distance = ([a, b]: [Kind, Kind]): number =>
    unique([...a.schedules, ...b.schedules]).length -
    Math.max(a.schedules.size, b.schedules.size) +
    1 / (1 + Math.min(a.schedules.size, b.schedules.size));
  const [kept, merged] = pairs(kinds).reduce((best, pair) => (distance(pair) < distance(best) ? pair : best));
  kept.weeks = [...kept.weeks, ...merged.weeks].sort((a, b) => a.position - b.position);
  for (const schedule of merged.schedules) kept.schedules.add(schedule);
  kinds.splice(kinds.indexOf(merged), 1);
}

function rangesOf(weeks: CalendarWeek[]): DateRange[] {
  const ranges: Required<DateRange>[] = [];
  for (const { firstDay, lastDay } of weeks) {
    const last = ranges.at(-1);
    if (last && addDays(last.lastDay, 1) === firstDay) last.lastDay = lastDay;
    else ranges.push({ firstDay, lastDay });
  }
  return ranges;
}
