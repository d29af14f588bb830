import { dayAt } from '../common/dates';
import type { School } from '../school/school';
import type { DatedTimetable, Edition } from './dated-timetable';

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

/** Tells a calendar program which of two states of an event is the later. Both only rise. */
export interface Version {
  sequence: number;
  at: Date;
}

/** A school's published timetables. Each holds from its first day until the next one's. */
export class Publications {
  /** `standing` is in order of first days. `replaced` has, for some of these days, the one that was published before. */
  constructor(
    readonly standing: PublishedTimetable[],
    readonly replaced: PublishedTimetable[],
    readonly version: Version,
  ) {}

  on(date: string): PublishedTimetable | undefined {
    return holdingOn(this.standing, ({ edition }) => edition.firstDay, date);
  }

  /** The timetable that people have known before this one. */
  formerOf(timetable: PublishedTimetable): PublishedTimetable | undefined {
    const { firstDay } = timetable.edition;
    const replaced = this.replaced.find(({ edition }) => edition.firstDay === firstDay);
    const earlier = this.standing.findLast(({ edition }) => edition.firstDay < firstDay);
    // One that was replaced before its first day has never held.
    return publishedOn(timetable.edition) < firstDay ? (earlier ?? replaced) : (replaced ?? earlier);
  }
}
