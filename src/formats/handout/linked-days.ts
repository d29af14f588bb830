import { range, unique } from '../../common/collections';
import { weekdayOn } from '../../common/dates';
import type { Language } from '../../language/languages';
import { msg } from '../../language/message';
import { say } from '../../language/say';
import { weekdaysOf } from '../../language/weekdays';
import { includesDate, inWeeks, kindOfWeekOn } from '../../school/plain/in-weeks';
import type { School } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import { STANDBY, weekLabel } from './pages';
import { type Appointment, Appointments, type Owner } from './sessions';

/** A published timetable, and what a link's owner is called in it if they are in it. */
export interface Showing {
  school: School;
  timetable: Timetable;
  owner?: Owner;
}

export interface LinkedEdition extends Showing {
  /** Empty for the start. */
  from: string;
  publishedOn: string;
  /** The one that held before it. */
  former?: Showing;
}

/** One period of one lesson. */
export interface Entry extends Pick<Appointment, 'period' | 'title' | 'short' | 'colour'> {
  /** Who else and where, and in which weeks if the date does not tell. */
  details: string[];
  change?: 'new' | 'gone' | 'changed';
  /** The details before the change. */
  was?: string[];
}

export interface LinkedDay {
  date: string;
  edition: LinkedEdition;
  /** Why there are no lessons at all. */
  closed?: string;
  entries: Entry[];
}

/** What one teacher, class, room or pupil has on each date. */
export class LinkedDays {
  private readonly known = new Map<Showing, Map<string | undefined, Appointment[]>>();

  /** The editions are in order of their first days. */
  constructor(
    private readonly editions: LinkedEdition[],
    private readonly language: Language,
  ) {}

  editionOn(date: string): LinkedEdition {
    return this.editions.findLast(({ from }) => from <= date) ?? this.editions[0];
  }

  /** `day` is a position in the week, for one that is too long for a date to tell it. */
  on(date: string, day?: number): LinkedDay {
    const edition = this.editionOn(date);
    const { school, former } = edition;
    const closed = day === undefined ? this.whyClosed(school, date) : undefined;
    if (closed !== undefined) return { date, edition, closed, entries: [] };
    const entriesOf = (showing: Showing): Entry[] => {
      const kind = day === undefined ? kindOn(school, showing.school, date) : undefined;
      const position = day ?? weekdaysOf(showing.school.week.days).indexOf(weekdayOn(date));
      return this.appointments(showing, kind)
        .filter((appointment) => appointment.day === position)
        .flatMap((appointment) => this.entries(showing, appointment, kind === undefined));
    };
    const entries = former?.owner ? compared(entriesOf(former), entriesOf(edition)) : entriesOf(edition);
    return { date, edition, entries: entries.sort((a, b) => a.period - b.period) };
  }

  private whyClosed({ term }: School, date: string): string | undefined {
    if (term && !includesDate(term, date)) return say(msg('Outside the term'), this.language);
    const holiday = term?.holidays.find((dates) => includesDate(dates, date));
    return holiday && (holiday.name ?? say(msg('Holiday'), this.language));
  }

  private appointments(showing: Showing, kind: string | undefined): Appointment[] {
    const { school, timetable, owner } = showing;
    const byKind = this.known.get(showing) ?? new Map<string | undefined, Appointment[]>();
    if (owner && !byKind.has(kind)) {
      const [narrowed, held] = kind === undefined ? [school, timetable] : inWeeks(school, timetable, [kind]);
      const all = new Appointments(narrowed, held, say(STANDBY, this.language));
      this.known.set(
        showing,
        byKind.set(
          kind,
          all.of(owner).flatMap((one) => all.bySubject(one)),
        ),
      );
    }
    return byKind.get(kind) ?? [];
  }

  private entries({ owner }: Showing, appointment: Appointment, withWeeks: boolean): Entry[] {
    const { period, length, title, short, colour, audience, classes, teachers, rooms, weeks } = appointment;
    const others = (kind: Owner['kind'], keys: string[]): string =>
      unique(keys.filter((key) => owner?.kind !== kind || key !== owner.id)).join(', ');
    const isTaught = owner?.kind === 'class' || owner?.kind === 'pupil';
    const details = [
      !isTaught && others('class', audience.length > 0 ? audience : classes),
      others('teacher', teachers),
      others('room', rooms),
      withWeeks && weeks.length > 0 && say(weekLabel(weeks), this.language),
    ].filter((text): text is string => Boolean(text));
    return range(length).map((index) => ({ period: period + index, title, short, colour, details }));
  }
}

/** Undefined where the dates do not tell, and empty for a week of no kind. An older school may lack dates that today's has. */
function kindOn(today: School, shown: School, date: string): string | undefined {
  const isDated = ({ weeks = [] }: School): boolean => weeks.length > 0 && weeks.every(({ dates }) => dates);
  if (!isDated(today)) return undefined;
  const kind = kindOfWeekOn(today, date)?.id ?? '';
  if (kind === '' || shown.weeks?.some(({ id }) => id === kind)) return kind;
  return isDated(shown) ? (kindOfWeekOn(shown, date)?.id ?? '') : undefined;
}

function compared(before: Entry[], now: Entry[]): Entry[] {
  const left = [...before];
  const take = (entry: Entry, isWhole: boolean): Entry | undefined => {
    const position = left.findIndex(
      ({ period, short, title, details }) =>
        period === entry.period &&
        (short === entry.short || title === entry.title) &&
        (!isWhole || details.join() === entry.details.join()),
    );
    return position < 0 ? undefined : left.splice(position, 1)[0];
  };
  const kept = now.filter((entry) => take(entry, true));
  const marked = now.map((entry): Entry => {
    if (kept.includes(entry)) return entry;
    const was = take(entry, false)?.details;
    return { ...entry, change: was ? 'changed' : 'new', was };
  });
  return [...marked, ...left.map((entry): Entry => ({ ...entry, change: 'gone' }))];
}
