import { keysOf, recordOf } from '../common/collections';
import type { School, Week } from '../school/school';
import type { Timetable } from '../school/timetable';
import { clockTimesOf, openDaysOf, type SchoolDay } from './school-days';
import { type HeldSession, type Owner, type OwnerKind, OWNERS, WeeklySessions } from './weekly-sessions';

/** What stays the same for a reader when keys change and sessions move. */
export interface Identities {
  /** Entities' ids by their keys at the time. */
  lessons: Record<string, string>;
  teachers: Record<string, string>;
  classes: Record<string, string>;
  /** The first release recorded neither of these. */
  pupils?: Record<string, string>;
  rooms?: Record<string, string>;
  /** One for each of the timetable's sessions. */
  sessions: string[];
}

/** A timetable with the school that it is for. One from a file has no more than that. */
export interface Edition {
  school: School;
  timetable: Timetable;
  /** Empty for one that holds from the start. */
  firstDay: string;
  identities?: Identities;
  revision?: number;
  publishedAt?: Date;
}

/** A session or standby duty as it takes place on one date. */
export interface DatedLesson {
  /** Unique within a timetable. It is the session's id, with the date. */
  id: string;
  sessionId: string;
  date: string;
  times: Week['times'];
  /** With only the lines of the date's kind of week. It is the same object on all dates on which it is alike. */
  session: HeldSession;
}

/** Says what takes place on a day, among the sessions that it was made for. */
export type LessonsOn = (day: SchoolDay) => DatedLesson[];

/** A weekly timetable, laid over the calendar. What all its readers need is worked out once, when first asked for. */
export class DatedTimetable<Source extends Edition = Edition> {
  private known?: { sessions: WeeklySessions; ids: string[] };
  private knownDays?: SchoolDay[];
  private keysById?: Record<OwnerKind, Map<string, string>>;

  constructor(readonly edition: Source) {}

  get sessions(): WeeklySessions {
    return this.week.sessions;
  }

  get openDays(): SchoolDay[] {
    return (this.knownDays ??= openDaysOf(this.edition.school));
  }

  /** What the entity with this id was called here, if it was there. Rooms without recorded ids go by today's key. */
  ownerWith(kind: OwnerKind, id: string, keyToday?: string): Owner | undefined {
    const { identities, school } = this.edition;
    this.keysById ??= recordOf(
      keysOf(OWNERS),
      (own) => new Map(Object.entries(identities?.[OWNERS[own]] ?? {}).map(([key, entity]) => [entity, key])),
    );
    const key =
      kind === 'room' && !identities?.rooms
        ? school.rooms.find((room) => room.id === keyToday)?.id
        : this.keysById[kind].get(id);
    return key === undefined ? undefined : { kind, id: key };
  }

  /** What a later timetable calls a teacher, class or room of this one. */
  keyIn(later: DatedTimetable, kind: OwnerKind, key: string): string {
    const id = this.edition.identities?.[OWNERS[kind]]?.[key];
    return (id === undefined ? undefined : later.ownerWith(kind, id)?.id) ?? key;
  }

  /** For all sessions, or for some, such as `sessions.of(owner)`. */
  lessonsOf(sessions = this.sessions.all): LessonsOn {
    const byDay = new Map<string, Omit<DatedLesson, 'id' | 'date'>[]>();
    return ({ date, closure, day, kindOfWeek }) => {
      if (closure) return [];
      const key = `${day} ${kindOfWeek}`;
      const weekly = byDay.get(key) ?? this.heldOn(sessions, day, kindOfWeek);
      byDay.set(key, weekly);
      return weekly.map(({ sessionId, times, session }) => ({
        id: `${sessionId} ${date}`,
        sessionId,
        date,
        times,
        session,
      }));
    };
  }

  private heldOn(
    sessions: HeldSession[],
    day: number,
    kindOfWeek: string | undefined,
  ): Omit<DatedLesson, 'id' | 'date'>[] {
    return sessions
      .filter((session) => session.day === day)
      .flatMap((session) =>
        kindOfWeek === undefined ? session : (this.sessions.inWeek(session, kindOfWeek) ?? []),
      )
      .map((session) => ({
        session,
        sessionId: this.week.ids[session.order],
        times: clockTimesOf(this.edition.school.week, session.period, session.length),
      }));
  }

  private get week(): NonNullable<DatedTimetable['known']> {
    if (!this.known) {
      const sessions = new WeeklySessions(this.edition.school, this.edition.timetable);
      this.known = { sessions, ids: identify(this.edition, sessions.all) };
    }
    return this.known;
  }
}

/** Without identities, a session is known by its lesson, its length and its order in the week. */
function identify({ school: { name }, identities }: Edition, sessions: HeldSession[]): string[] {
  const counts = new Map<string, number>();
  return sessions.map(({ lesson, position = 0, length, teachers: [teacher], day, period }) => {
    if (!lesson) return JSON.stringify([identities?.teachers[teacher] ?? [name, teacher], day, period]);
    const kind = JSON.stringify([name, lesson.id, length]);
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    return identities?.sessions[position] ?? `${kind}${counts.get(kind)}`;
  });
}
