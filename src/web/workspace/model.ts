import type { SchoolDataFragment, SchoolQuery, Slot, TimetableFragment } from '../api/generated';
import type { Option } from '../ui/inputs';
import type { View } from './kinds';

const NO_SUBJECT_COLOUR = '#e9ebee';

export type Data = SchoolDataFragment;
export type Live = NonNullable<SchoolQuery['school']>;
export type Week = Data['settings']['week'];

/** A lesson with what a card shows of it. */
export interface Lesson {
  id: string;
  key: string;
  title: string;
  short: string;
  colour: string;
  /** With those of its pupil groups. */
  classes: string[];
  groups: { key: string; name: string; class: string }[];
  teachers: string[];
  isSplit: boolean;
  needsRooms: boolean;
}

export interface Session extends Omit<TimetableFragment['sessions'][number], 'lesson' | 'rooms'> {
  id: string;
  lesson: Lesson;
  rooms: string[];
}
export type Placed = Session & Slot;
export type Duty = TimetableFragment['standby'][number];

export interface Owner {
  view: View;
  key: string;
}

export const keysOf = (entities: readonly { key: string }[]): string[] => entities.map(({ key }) => key);
export const range = (length: number): number[] => Array.from({ length }, (_, index) => index);
export const isPlaced = (session: Session): session is Placed => typeof session.day === 'string';
export const sessionId = ({ lesson, number }: { lesson: { id: string }; number: number }): string =>
  `${lesson.id}/${number}`;
export const slotId = ({ day, period }: Slot): string => `${period} ${day}`;

export function optionsOf(entities: readonly { key: string; name?: string | null }[]): Option[] {
  return entities.map(({ key, name }) => [key, name && name !== key ? `${key} – ${name}` : key]);
}

export function lessonsOf(data: Data): Map<string, Lesson> {
  const subjects = new Map(data.subjects.map((subject) => [subject.key, subject]));
  const groups = new Map(
    data.pupilGroups.map(({ key, name, class: owner }) => [
      key,
      { key, name: name ?? key, class: owner.key },
    ]),
  );
  return new Map(
    data.lessons.map((lesson) => {
      const taught = lesson.subjects.flatMap(({ key }) => subjects.get(key) ?? []);
      const parts = lesson.pupilGroups.flatMap(({ key }) => groups.get(key) ?? []);
      const unnamed = lesson.name ?? lesson.key;
      return [
        lesson.id,
        {
          id: lesson.id,
          key: lesson.key,
          title: taught.map(({ name, key }) => name ?? key).join(' / ') || unnamed,
          short: keysOf(taught).join('/') || unnamed,
          colour: taught.at(0)?.colour ?? NO_SUBJECT_COLOUR,
          classes: [...new Set([...keysOf(lesson.classes), ...parts.map((group) => group.class)])],
          groups: parts,
          teachers: keysOf(lesson.teachers),
          isSplit: Boolean(lesson.split) || parts.length > 0,
          needsRooms: lesson.rooms.length + lesson.roomChoices.length > 0,
        },
      ];
    }),
  );
}

/** A session of a lesson that is too new to be known yet comes with the next reading. */
export function sessionsOf({ sessions }: TimetableFragment, lessons: Map<string, Lesson>): Session[] {
  return sessions.flatMap((session) => {
    const lesson = lessons.get(session.lesson.id);
    return lesson ? { ...session, id: sessionId(session), lesson, rooms: keysOf(session.rooms) } : [];
  });
}

export function ownersOf({ lesson, rooms }: Session, view: View): string[] {
  return view === 'class' ? lesson.classes : view === 'teacher' ? lesson.teachers : rooms;
}

export function isOf(session: Session, { view, key }: Owner): boolean {
  return ownersOf(session, view).includes(key);
}

/** Where a session is best looked at: here if it is here, else with its class, teacher or room. */
export function homeOf(session: Session, here?: Owner): Owner | undefined {
  if (here && isOf(session, here)) return here;
  return (['class', 'teacher', 'room'] as const)
    .flatMap((view) => ownersOf(session, view).map((key) => ({ view, key })))
    .at(0);
}
