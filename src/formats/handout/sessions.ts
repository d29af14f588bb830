import { byId, lookUp, unique } from '../../common/collections';
import { msg } from '../../language/message';
import { worded } from '../../language/worded';
import { NO_SUBJECT_COLOUR, subjectColours } from './colours';
import { InputError } from '../../school/input-error';
import type { Lesson, School } from '../../school/school';
import type { Timetable } from '../../school/timetable';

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
  pupils: string[];
  teachers: string[];
  rooms: string[];
}

export const OWNERS = { class: 'classes', teacher: 'teachers', room: 'rooms' } as const;
export type OwnerKind = keyof typeof OWNERS;

export interface Owner {
  kind: OwnerKind;
  id: string;
}

export function appointmentsOf(school: School, timetable: Timetable, standbyWord: string): Appointment[] {
  const [lessons, subjects, groups] = [byId(school.lessons), byId(school.subjects), byId(school.pupilGroups)];
  const colours = subjectColours(school);
  const { days, periods } = school.week;
  const sessions = timetable.sessions.map(
    ({ lesson: key, day, period, length, rooms }, position): Appointment => {
      const lesson = lookUp(lessons, key);
      const unnamed = lesson.name ?? lesson.id;
      return {
        lesson,
        position,
        period,
        rooms,
        length: Math.min(length, periods - period + 1),
        day: days.indexOf(day),
        title: lesson.subjects.map((id) => lookUp(subjects, id).name ?? id).join(' / ') || unnamed,
        short: lesson.subjects.join('/') || unnamed,
        colour: colours.get(lesson.subjects[0]) ?? NO_SUBJECT_COLOUR,
        classes: unique([...lesson.classes, ...lesson.pupilGroups.map((id) => lookUp(groups, id).class)]),
        pupils: [...lesson.classes, ...lesson.pupilGroups],
        teachers: lesson.teachers,
      };
    },
  );
  const duties = timetable.standby.map(({ teacher, day, period }): Appointment => ({
    day: days.indexOf(day),
    period,
    length: 1,
    title: standbyWord,
    short: standbyWord,
    colour: NO_SUBJECT_COLOUR,
    classes: [],
    pupils: [],
    teachers: [teacher],
    rooms: [],
  }));
  return [...sessions, ...duties].sort((a, b) => a.day - b.day || a.period - b.period || b.length - a.length);
}

/** The classes, teachers and rooms of these kinds, or only those with the given keys. */
export function chooseOwners(school: School, kinds: readonly string[], only?: string[]): Owner[] {
  const chosen = (Object.keys(OWNERS) as OwnerKind[]).filter((kind) => kinds.includes(kind));
  const all = chosen.flatMap((kind) => school[OWNERS[kind]].map(({ id }) => ({ kind, id })));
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

export function isOf({ kind, id }: Owner, appointment: Appointment): boolean {
  return appointment[OWNERS[kind]].includes(id);
}
