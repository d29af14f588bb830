import { groupBy, unique } from '../../common/collections';
import { addDays } from '../../common/dates';
import { msg } from '../../language/message';
import { InputError, type Position } from '../../school/input-error';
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

/**
 * Weeks in which the same lessons meet are of one kind. They get dates unless the calendar is only a model, and
 * are named after them only if those are known. Throws if they are too many, since joining some would make clashes.
 */
export function findKinds(
  calendar: CalendarWeek[],
  schedules: Schedule[],
  dates: 'known' | 'guessed' | 'model',
  place: Position = {},
): Kinds {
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
  if (kinds.length > MAX_WEEKS)
    throw InputError.of(
      msg('the lessons’ dates make {count} kinds of week, and {most} are the most; export one school year', {
        count: kinds.length,
        most: MAX_WEEKS,
      }),
      place,
    );
  const isEverywhere = (schedule: Schedule): boolean => kinds.every((kind) => kind.schedules.has(schedule));
  const taken = new Set<string>();
  const ids = kinds.map(({ schedules: meeting, weeks }, index) => {
    const names = unique(
      [...meeting].flatMap((schedule) => (isEverywhere(schedule) ? [] : (schedule.name ?? []))),
    );
    const fallback =
      dates === 'known' ? weeks[0].firstDay : kinds.length === 2 ? 'AB'[index] : String(index + 1);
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
            ...(dates !== 'model' && { dates: rangesOf(weeks) }),
          })),
    weeksOf: (schedule) =>
      isEverywhere(schedule) ? undefined : ids.filter((_, index) => kinds[index].schedules.has(schedule)),
  };
}

export function rangesOf(weeks: CalendarWeek[]): DateRange[] {
  const ranges: Required<DateRange>[] = [];
  for (const { firstDay, lastDay } of weeks) {
    const last = ranges.at(-1);
    if (last && addDays(last.lastDay, 1) === firstDay) last.lastDay = lastDay;
    else ranges.push({ firstDay, lastDay });
  }
  return ranges;
}
