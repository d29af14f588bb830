import type { SchoolDataFragment, SchoolQuery, Slot, TimetableFragment } from '../api/generated';
import type { Option } from '../ui/inputs';
import { type View, VIEW_LISTS } from './kinds';
import { groupBy, unique } from '../../common/collections';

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
  /** In a session, with those who were picked for it. */
  teachers: string[];
  /** Those who can be picked. */
  candidates: string[];
  /** Those of its courses, classes and groups. */
  pupils: string[];
  /** What to call its pupils, in place of listing their groups. */
  audience?: string | null;
  band?: string | null;
  pupilsOfLines: string[][];
  /** Whether pupils attend it by their own choice. */
  isCourse: boolean;
  isSplit: boolean;
  needsRooms: boolean;
}

export interface Session extends Omit<
  TimetableFragment['sessions'][number],
  'lesson' | 'rooms' | 'weeks' | 'lines'
> {
  id: string;
  lesson: Lesson;
  rooms: string[];
  /** Empty for all. */
  weeks: string[];
  lines: Line[];
  /** Set where one card stands for all these. */
  courses?: Session[];
}

/** One line of a coupling, with its owners in each view. */
export interface Line extends Record<View, string[]> {
  subject?: string;
  weeks: string[];
}
export type Placed = Session & Slot;
export type Duty = TimetableFragment['standby'][number];

export interface Owner {
  view: View;
  key: string;
}

export const keysOf = (entities: readonly { key: string }[]): string[] => entities.map(({ key }) => key);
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
  const pupils = data.pupils.map(({ key, class: owner, pupilGroups }) => ({
    key,
    class: owner?.key,
    groups: keysOf(pupilGroups),
  }));
  const ofClass = groupBy(pupils, (pupil) => pupil.class);
  const byKey = groupBy(pupils, ({ key }) => key);
  const attending = (
    part: Pick<Data['lessons'][number], 'pupils' | 'classes' | 'pupilGroups'>,
  ): typeof pupils =>
    part.pupils?.flatMap(({ key }) => byKey.get(key) ?? []) ?? [
      ...part.classes.flatMap(({ key }) => ofClass.get(key) ?? []),
      ...part.pupilGroups.flatMap(
        ({ key }) => ofClass.get(groups.get(key)?.class)?.filter((pupil) => pupil.groups.includes(key)) ?? [],
      ),
    ];
  return new Map(
    data.lessons.map((lesson) => {
      const ofLines = lesson.lines.map((line) =>
        attending({ ...line, pupils: line.pupils ?? lesson.pupils }),
      );
      const present = ofLines.length > 0 ? ofLines.flat() : attending(lesson);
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
          classes: unique([
            ...keysOf(lesson.classes),
            ...[...parts, ...present].flatMap((part) => part.class ?? []),
          ]),
          pupils: unique(keysOf(present)),
          pupilsOfLines: ofLines.map(keysOf),
          audience: lesson.audience,
          band: lesson.band,
          groups: parts,
          teachers: keysOf(lesson.teachers),
          candidates: unique(lesson.teacherChoices.flatMap(({ teachers }) => keysOf(teachers))),
          isCourse: Boolean(lesson.pupils) || lesson.lines.some((line) => line.pupils),
          isSplit: Boolean(lesson.split) || parts.length > 0,
          needsRooms:
            lesson.rooms.length + lesson.roomChoices.length > 0 ||
            lesson.lines.some(({ rooms }) => rooms.length > 0),
        },
      ];
    }),
  );
}

/** A session of a lesson that is too new to be known yet comes with the next reading. */
export function sessionsOf({ sessions }: TimetableFragment, lessons: Map<string, Lesson>): Session[] {
  return sessions.flatMap((session) => {
    const lesson = lessons.get(session.lesson.id);
    if (!lesson) return [];
    const picked = keysOf(session.pickedTeachers);
    const lines = session.lines.map((line, index): Line => ({
      subject: line.subject?.key,
      class: keysOf([...line.classes, ...line.pupilGroups.map((group) => group.class)]),
      teacher: line.teacher ? [line.teacher.key] : [],
      room: keysOf(line.rooms),
      pupil: lesson.pupilsOfLines[index] ?? [],
      weeks: keysOf(line.weeks),
    }));
    return {
      ...session,
      id: sessionId(session),
      lesson: picked.length > 0 ? { ...lesson, teachers: [...lesson.teachers, ...picked] } : lesson,
      lines,
      rooms: keysOf(session.rooms),
      weeks: keysOf(session.weeks),
    };
  });
}

export function ownersOf({ lesson, rooms }: Session, view: View): string[] {
  return view === 'room' ? rooms : lesson[VIEW_LISTS[view]];
}

/** The sessions as they are in one kind of week, or all if none is chosen. */
export function inWeek(sessions: Session[], week: string | undefined): Session[] {
  const meets = ({ weeks }: { weeks: string[] }): boolean =>
    week === undefined || weeks.length === 0 || weeks.includes(week);
  return sessions.filter(meets).map((session) => narrowed(session, session.lines.filter(meets)));
}

/** Of a coupling, a teacher, class, room or pupil sees only their own lines. */
export function seenBy(session: Session, owner: Owner | undefined): Session {
  return owner
    ? narrowed(
        session,
        session.lines.filter((line) => line[owner.view].includes(owner.key)),
      )
    : session;
}

function narrowed(session: Session, lines: Line[]): Session {
  if (lines.length === 0 || lines.length === session.lines.length) return session;
  const all = (view: View): string[] => unique(lines.flatMap((line) => line[view]));
  const title = unique(lines.flatMap(({ subject }) => subject ?? [])).join(' / ') || session.lesson.title;
  const weeks = lines.some((line) => line.weeks.length === 0)
    ? []
    : unique(lines.flatMap((line) => line.weeks));
  const lesson = {
    ...session.lesson,
    title,
    short: title,
    classes: all('class'),
    teachers: all('teacher'),
    pupils: all('pupil'),
  };
  return { ...session, lesson, lines, weeks, rooms: all('room') };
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
