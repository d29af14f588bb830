import { byId, groupBy, lookUp, unique } from '../../common/collections';
import { msg } from '../../language/message';
import { worded } from '../../language/worded';
import { NO_SUBJECT_COLOUR, subjectColours } from './colours';
import { InputError } from '../../school/input-error';
import type { Lesson, Pupil, PupilGroup, School, Subject } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import { entriesOf } from '../../school/entities';
import { attends } from '../../school/plain/lessons';
import { type HeldLine, linesOfSession } from '../../school/session-lines';

/** A session or a standby duty with the names that a reader needs. Days count from 0, periods from 1. */
export interface Appointment {
  /** Undefined for a duty. */
  lesson?: Lesson;
  /** Its position among the timetable's sessions. */
  position?: number;
  day: number;
  period: number;
  length: number;
  title: string;
  /** The subjects' short names. */
  short: string;
  colour: string;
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

export const OWNERS = { class: 'classes', teacher: 'teachers', room: 'rooms', pupil: 'pupils' } as const;
export type OwnerKind = keyof typeof OWNERS;

export interface Owner {
  kind: OwnerKind;
  id: string;
}

/** A timetable's sessions and duties in order of time, as a whole and as each class, teacher, room and pupil sees them. */
export class Appointments {
  readonly all: Appointment[];
  private readonly subjects: Map<string, Subject>;
  private readonly groups: Map<string, PupilGroup>;
  private readonly pupils: Map<string, Pupil>;
  private readonly colours: Map<string, string>;

  constructor(school: School, timetable: Timetable, standbyWord: string) {
    [this.subjects, this.groups, this.pupils] = [
      byId(school.subjects),
      byId(school.pupilGroups),
      byId(school.pupils ?? []),
    ];
    this.colours = subjectColours(school);
    const [lessons, rooms] = [byId(school.lessons), byId(school.rooms)];
    const { days, periods } = school.week;
    const sessions = timetable.sessions.map((session, position): Appointment => {
      const { day, period, length } = session;
      const lesson = lookUp(lessons, session.lesson);
      const when = { day: days.indexOf(day), period, length: Math.min(length, periods - period + 1) };
      return {
        ...when,
        position,
        ...this.describe(lesson, linesOfSession(rooms, lesson, session)),
        rooms: session.rooms,
      };
    });
    const duties = timetable.standby.map(({ teacher, day, period }): Appointment => ({
      day: days.indexOf(day),
      period,
      length: 1,
      title: standbyWord,
      short: standbyWord,
      colour: NO_SUBJECT_COLOUR,
      classes: [],
      audience: [],
      lines: [],
      weeks: [],
      teachers: [teacher],
      rooms: [],
    }));
    this.all = [...sessions, ...duties].sort(
      (a, b) => a.day - b.day || a.period - b.period || b.length - a.length,
    );
  }

  /** Of a coupling, they see only their own lines. */
  of(owner: Owner): Appointment[] {
    const { kind, id } = owner;
    const theirs = kind === 'pupil' ? this.all : this.all.filter((one) => one[OWNERS[kind]].includes(id));
    return theirs.flatMap((appointment) => {
      const { lesson, lines } = appointment;
      if (!lesson) return kind === 'teacher' ? appointment : [];
      const own = lines.filter((line) => this.concerns(owner, line));
      if (own.length === 0) return kind === 'room' ? appointment : [];
      return own.length === lines.length ? appointment : { ...appointment, ...this.describe(lesson, own) };
    });
  }

  /** One for each subject of a coupling, with its own teachers, rooms and weeks. */
  bySubject(appointment: Appointment): Appointment[] {
    const { lesson, lines } = appointment;
    const parts = [...groupBy(lines, ({ subjects, weeks }) => JSON.stringify([subjects, weeks])).values()];
    return lesson && parts.length > 1
      ? parts.map((part) => ({ ...appointment, ...this.describe(lesson, part) }))
      : [appointment];
  }

  private concerns({ kind, id }: Owner, line: HeldLine): boolean {
    if (kind === 'pupil') return attends(lookUp(this.pupils, id), line);
    return (kind === 'class' ? this.classesOf(line) : line[OWNERS[kind]]).includes(id);
  }

  private classesOf({ classes, pupilGroups, pupils = [] }: HeldLine): string[] {
    return [
      ...classes,
      ...pupilGroups.map((id) => lookUp(this.groups, id).class),
      ...pupils.flatMap((id) => lookUp(this.pupils, id).class ?? []),
    ];
  }

  private describe(lesson: Lesson, lines: HeldLine[]): Omit<Appointment, 'day' | 'period' | 'length'> {
    const all = (keysOf: (line: HeldLine) => string[]): string[] => unique(lines.flatMap(keysOf));
    const subjects = all((line) => line.subjects);
    const unnamed = lesson.name ?? lesson.id;
    return {
      lesson,
      lines,
      title: subjects.map((id) => lookUp(this.subjects, id).name ?? id).join(' / ') || unnamed,
      short: subjects.join('/') || unnamed,
      colour: this.colours.get(subjects[0]) ?? NO_SUBJECT_COLOUR,
      classes: all((line) => this.classesOf(line)),
      audience: lesson.audience ? [lesson.audience] : all((line) => [...line.classes, ...line.pupilGroups]),
      teachers: all((line) => line.teachers),
      rooms: all((line) => line.rooms),
      weeks: lines.some(({ weeks }) => weeks.length === 0) ? [] : all((line) => line.weeks),
    };
  }
}

/** The owners of these kinds, or only those with the given keys. */
export function chooseOwners(school: School, kinds: readonly string[], only?: string[]): Owner[] {
  const chosen = (Object.keys(OWNERS) as OwnerKind[]).filter((kind) => kinds.includes(kind));
  const all = chosen.flatMap((kind) => entriesOf(school, OWNERS[kind]).map(({ id }) => ({ kind, id })));
  const unknown = only?.filter((key) => !all.some(({ id }) => id === key)) ?? [];
  if (unknown.length > 0)
    throw new InputError(
      unknown.map((key) => ({
        field: 'only',
        ...worded(msg('there is no {kinds} "{key}"', { kinds: chosen.join(' or ') || 'page for', key })),
      })),
    );
  return all.filter(({ id }) => only?.includes(id) ?? true);
}
