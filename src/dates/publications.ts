import { addDays, dayAt } from '../common/dates';
import type { School } from '../school/school';
import type { DatedTimetable, Edition } from './dated-timetable';

const NEWS_DAYS = 14;

export type PublishedTimetable = DatedTimetable<Required<Edition>>;

/** Of things in order of their first days, the one that holds on a date. Before the first, that one is all there is. */
export function holdingOn<Item>(
  items: Item[],
  firstDayOf: (item: Item) => string,
  date: string,
): Item | undefined {
  return items.findLast((item) => firstDayOf(item) <= date) ?? items.at(0);
}

export function todayAt({ term }: Pick<School, 'term'>): string {
  return dayAt(new Date(), term?.timeZone);
}

export function publishedOn({ school, publishedAt }: Required<Edition>): string {
  return dayAt(publishedAt, school.term?.timeZone);
}

/** Whether fewer than 14 days of school lie between the day from which people could go by a timetable and a date. */
export function isNewsOn({ edition, openDays }: PublishedTimetable, date: string): boolean {
  const [, since] = [edition.firstDay, publishedOn(edition)].sort();
  if (!edition.school.term)
    return date < addDays(since, Math.ceil((7 * NEWS_DAYS) / Math.min(7, edition.school.week.days.length)));
  return openDays.filter((day) => since <= day.date && day.date < date).length < NEWS_DAYS;
}

/** Tells a calendar program which of two states of an event is the later. Both only rise. */
export interface Version {
  sequence: number;
  at: Date;
}

/** A school's published timetables. Each holds from its first day until the next one's. */
export class Publications {
  /** `standing` is in order of first days. `replaced` has some that were published before for these days, the earliest first. */
  constructor(
    readonly standing: PublishedTimetable[],
    readonly replaced: PublishedTimetable[],
    readonly version: Version,
  ) {}

  on(date: string): PublishedTimetable | undefined {
    return holdingOn(this.standing, ({ edition }) => edition.firstDay, date);
  }

  /** What to compare a timetable with on a date: the last one from before all whose changes are still news then. */
  baselineOf(timetable: PublishedTimetable, date: string): PublishedTimetable | undefined {
    const former = this.formerOf(timetable);
    return (former && isNewsOn(former, date) && this.baselineOf(former, date)) || former;
  }

  /** The timetable that people have known before this one. */
  formerOf(timetable: PublishedTimetable): PublishedTimetable | undefined {
    const { firstDay } = timetable.edition;
    const versions = this.replaced.filter(({ edition }) => edition.firstDay === firstDay);
    const replaced = versions.includes(timetable)
      ? versions[versions.indexOf(timetable) - 1]
      : versions.at(-1);
    const earlier = this.standing.findLast(({ edition }) => edition.firstDay < firstDay);
    // One that was replaced before its first day has never held.
    return publishedOn(timetable.edition) < firstDay ? (earlier ?? replaced) : (replaced ?? earlier);
  }
}
