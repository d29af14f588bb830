import { range, unique } from '../../common/collections';
import { dateFormat } from '../../common/dates';
import { type Language, LANGUAGE_DETAILS } from '../../language/languages';
import { msg } from '../../language/message';
import { say } from '../../language/say';
import type { Edition, LessonsOn } from '../../dates/dated-timetable';
import { isNewsOn, type Publications, type PublishedTimetable } from '../../dates/publications';
import { type Closure, sameDayIn, type SchoolDay, schoolDayOn } from '../../dates/school-days';
import { type HeldSession, isTaught, type Owner, type OwnerKind } from '../../dates/weekly-sessions';
import { STANDBY, weekLabel } from './pages';
import { type Label, Labels } from './sessions';

/** A school's publications, and what the owner of one link is called in each, if they are in it. */
export interface Linked {
  publications: Publications;
  ownerIn: (timetable: PublishedTimetable) => Owner | undefined;
}

/** One period of one lesson. */
export interface PagePeriod extends Label {
  period: number;
  /** Who else and where, and in which weeks if the date does not tell. */
  details: string[];
  change?: 'new' | 'gone' | 'changed';
  /** The details before the change. */
  was?: string[];
}

export interface LinkedDay {
  date: string;
  edition: Required<Edition>;
  /** Why there are no lessons at all. */
  closed?: string;
  entries: PagePeriod[];
  /** After that, its changes are only listed, and no longer marked in the week. */
  isNews?: boolean;
}

/** One owner's dated lessons in a page's words, each compared with the timetable that held before. */
export class LinkedDays {
  private readonly lessons = new Map<PublishedTimetable, LessonsOn>();

  /** There is at least one publication. */
  constructor(
    private readonly linked: Linked,
    private readonly language: Language,
  ) {}

  timetableOn(date: string): PublishedTimetable {
    return this.linked.publications.on(date) as PublishedTimetable;
  }

  /** `position` is that of a day in a week that is too long for a date to tell it. */
  on(date: string, position?: number): LinkedDay {
    const { publications, ownerIn } = this.linked;
    const timetable = this.timetableOn(date);
    const { edition } = timetable;
    const day =
      position === undefined
        ? schoolDayOn(edition.school, date)
        : { date, day: position, kindOfWeek: undefined };
    if (day.closure) return { date, edition, closed: this.describe(day.closure), entries: [] };
    if (date < edition.firstDay && position === undefined) {
      const begins = dateFormat(LANGUAGE_DETAILS[this.language].locale, {
        dateStyle: 'long',
        timeZone: 'UTC',
      }).format(new Date(edition.firstDay));
      return {
        date,
        edition,
        closed: say(msg('Begins on {date}', { date: begins }), this.language),
        entries: [],
      };
    }
    let entries = this.periodsOf(timetable, day);
    const former = publications.baselineOf(timetable, date);
    if (former && ownerIn(former)) {
      const then = position === undefined ? sameDayIn(former.edition.school, day) : day;
      entries = compared(this.periodsOf(former, then, timetable), entries);
    }
    return {
      date,
      edition,
      entries: entries.sort((a, b) => a.period - b.period),
      isNews: isNewsOn(timetable, date),
    };
  }

  private describe(closure: Closure): string {
    if (closure.reason === 'outsideTerm') return say(msg('Outside the term'), this.language);
    return closure.name ?? say(msg('Holiday'), this.language);
  }

  /** With the names that people and rooms have in the timetable that is `shown`, so that a renaming is no change. */
  private periodsOf(timetable: PublishedTimetable, day: SchoolDay, shown = timetable): PagePeriod[] {
    const owner = this.linked.ownerIn(timetable);
    if (!owner) return [];
    const lessonsOn = this.lessons.get(timetable) ?? timetable.lessonsOf(timetable.sessions.of(owner));
    this.lessons.set(timetable, lessonsOn);
    const labels = Labels.of(timetable.edition.school);
    const standbyWord = say(STANDBY, this.language);
    return lessonsOn(day)
      .flatMap(({ session }) => timetable.sessions.bySubject(session))
      .flatMap((session) => {
        const details = this.detailsOf(session, owner, day, (kind, key) => timetable.keyIn(shown, kind, key));
        const label = labels.for(session, standbyWord);
        return range(session.length).map((index) => ({ period: session.period + index, ...label, details }));
      });
  }

  private detailsOf(
    { audience, classes, teachers, rooms, weeks }: HeldSession,
    owner: Owner,
    day: SchoolDay,
    nameOf: (kind: OwnerKind, key: string) => string,
  ): string[] {
    const others = (kind: OwnerKind, keys: string[]): string =>
      unique(keys.filter((key) => owner.kind !== kind || key !== owner.id))
        .map((key) => nameOf(kind, key))
        .join(', ');
    return [
      !isTaught(owner) && others('class', audience.length > 0 ? audience : classes),
      others('teacher', teachers),
      others('room', rooms),
      day.kindOfWeek === undefined && weeks.length > 0 && say(weekLabel(weeks), this.language),
    ].filter((text): text is string => Boolean(text));
  }
}

function compared(before: PagePeriod[], now: PagePeriod[]): PagePeriod[] {
  const left = [...before];
  const take = (entry: PagePeriod, isWhole: boolean): PagePeriod | undefined => {
    const position = left.findIndex(
      ({ period, short, title, details }) =>
        period === entry.period &&
        (short === entry.short || title === entry.title) &&
        (!isWhole || details.join() === entry.details.join()),
    );
    return position < 0 ? undefined : left.splice(position, 1)[0];
  };
  const kept = now.filter((entry) => take(entry, true));
  const marked = now.map((entry): PagePeriod => {
    if (kept.includes(entry)) return entry;
    const was = take(entry, false)?.details;
    return { ...entry, change: was ? 'changed' : 'new', was };
  });
  return [...marked, ...left.map((entry): PagePeriod => ({ ...entry, change: 'gone' }))];
}
