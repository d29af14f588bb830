import { append, byId, groupBy, lookUp, unique } from '../common/collections';
import { attends, shareWeek } from '../school/plain/lessons';
import type { Lesson, Pupil, PupilGroup, School } from '../school/school';
import { type HeldLine, linesOfSession } from '../school/session-lines';
import type { Timetable } from '../school/timetable';

export const OWNERS = { class: 'classes', teacher: 'teachers', room: 'rooms', pupil: 'pupils' } as const;
export type OwnerKind = keyof typeof OWNERS;

/** Someone, or a room, with a timetable of their own. `id` is the key. */
export interface Owner {
  kind: OwnerKind;
  id: string;
}

export function isTaught({ kind }: Owner): boolean {
  return kind === 'class' || kind === 'pupil';
}

/** A session or a standby duty, with who takes part. Days count from 0, periods from 1. */
export interface HeldSession {
  /** Undefined for a duty. */
  lesson?: Lesson;
  /** Its position among the timetable's sessions. */
  position?: number;
  /** Its position among all sessions and duties, in order of time. A part of a session has that of the whole. */
  order: number;
  day: number;
  period: number;
  length: number;
  classes: string[];
  /** The classes, or the groups where only a part of one takes part. */
  audience: string[];
  /** Empty for a duty. */
  lines: HeldLine[];
  /** The kinds of week in which it is held. Empty for all. */
  weeks: string[];
  teachers: string[];
  rooms: string[];
}

/** A timetable's sessions and duties in order of time, as a whole and as each class, teacher, room and pupil sees them. */
export class WeeklySessions {
  readonly all: HeldSession[];
  private readonly groups: Map<string, PupilGroup>;
  private readonly pupils: Map<string, Pupil>;
  /** Sessions with only some of their lines. Many readers see the same, and get the same object. */
  private readonly parts = new Map<string, HeldSession>();
  /** By key, the sessions that name them. */
  private readonly naming: Record<OwnerKind, Map<string, HeldSession[]>> = {
    class: new Map(),
    teacher: new Map(),
    room: new Map(),
    pupil: new Map(),
  };

  constructor(school: School, timetable: Timetable) {
    this.groups = byId(school.pupilGroups);
    this.pupils = byId(school.pupils ?? []);
    const lessons = byId(school.lessons);
    const rooms = byId(school.rooms);
    const { days, periods } = school.week;
    const sessions = timetable.sessions.map((session, position) => {
      const { day, period, length } = session;
      const lesson = lookUp(lessons, session.lesson);
      return {
        position,
        day: days.indexOf(day),
        period,
        length: Math.min(length, periods - period + 1),
        ...this.describe(lesson, linesOfSession(rooms, lesson, session)),
        rooms: session.rooms,
      };
    });
    const duties = timetable.standby.map(({ teacher, day, period }) => ({
      day: days.indexOf(day),
      period,
      length: 1,
      classes: [],
      audience: [],
      lines: [],
      weeks: [],
      teachers: [teacher],
      rooms: [],
    }));
    this.all = [...sessions, ...duties]
      .sort((a, b) => a.day - b.day || a.period - b.period || b.length - a.length)
      .map((session, order) => ({ order, ...session }));
    for (const session of this.all) {
      for (const kind of ['class', 'teacher', 'room'] as const)
        for (const key of session[OWNERS[kind]]) append(this.naming[kind], key, session);
      for (const key of unique(session.lines.flatMap(({ pupils = [] }) => pupils)))
        append(this.naming.pupil, key, session);
    }
  }

  /** Of a coupling, they see only their own lines. */
  of(owner: Owner, among = this.candidatesFor(owner)): HeldSession[] {
    return among.flatMap((session) => {
      if (!session.lesson)
        return owner.kind === 'teacher' && session.teachers.includes(owner.id) ? session : [];
      const own = session.lines.filter((line) => this.concerns(owner, line));
      // A room can be the whole lesson's, and no line's.
      if (own.length === 0) return owner.kind === 'room' && session.rooms.includes(owner.id) ? session : [];
      return this.withLines(session, own);
    });
  }

  /** What is held of a session in one kind of week, if anything. */
  inWeek(session: HeldSession, kind: string): HeldSession | undefined {
    if (!shareWeek(session.weeks, [kind])) return undefined;
    return this.withLines(
      session,
      session.lines.filter(({ weeks }) => shareWeek(weeks, [kind])),
    );
  }

  /** One for each subject of a coupling, with its own teachers, rooms and weeks. */
  bySubject(session: HeldSession): HeldSession[] {
    const parts = [
      ...groupBy(session.lines, ({ subjects, weeks }) => JSON.stringify([subjects, weeks])).values(),
    ];
    return parts.length > 1 ? parts.map((part) => this.withLines(session, part)) : [session];
  }

  private candidatesFor({ kind, id }: Owner): HeldSession[] {
    const named = this.naming[kind].get(id) ?? [];
    if (kind !== 'pupil') return named;
    const { class: own, pupilGroups = [] } = lookUp(this.pupils, id);
    const classes = unique([own, ...pupilGroups.map((group) => lookUp(this.groups, group).class)]);
    const ofClasses = classes.flatMap((key) => (key === undefined ? [] : (this.naming.class.get(key) ?? [])));
    return unique([...named, ...ofClasses]).sort((a, b) => a.order - b.order);
  }

  private concerns({ kind, id }: Owner, line: HeldLine): boolean {
    if (kind === 'pupil') return attends(lookUp(this.pupils, id), line);
    return (kind === 'class' ? this.classesOf(line) : line[OWNERS[kind]]).includes(id);
  }

  private withLines(session: HeldSession, lines: HeldLine[]): HeldSession {
    const { lesson, order } = session;
    if (!lesson || lines.length === session.lines.length) return session;
    const key = `${order} ${lines.map((line) => this.all[order].lines.indexOf(line)).join()}`;
    const part = this.parts.get(key) ?? { ...session, ...this.describe(lesson, lines) };
    this.parts.set(key, part);
    return part;
  }

  private classesOf({ classes, pupilGroups, pupils = [] }: HeldLine): string[] {
    return [
      ...classes,
      ...pupilGroups.map((id) => lookUp(this.groups, id).class),
      ...pupils.flatMap((id) => lookUp(this.pupils, id).class ?? []),
    ];
  }

  private describe(
    lesson: Lesson,
    lines: HeldLine[],
  ): Omit<HeldSession, 'order' | 'day' | 'period' | 'length'> {
    const all = (keysOf: (line: HeldLine) => string[]): string[] => unique(lines.flatMap(keysOf));
    return {
      lesson,
      lines,
      classes: all((line) => this.classesOf(line)),
      audience: lesson.audience ? [lesson.audience] : all((line) => [...line.classes, ...line.pupilGroups]),
      teachers: all((line) => line.teachers),
      rooms: all((line) => line.rooms),
      weeks: lines.some(({ weeks }) => weeks.length === 0) ? [] : all((line) => line.weeks),
    };
  }
}
