import type { CalendarKind, PersonKind } from '../api/generated';
import { t } from '../language';

export const KIND_TITLES = {
  settings: t('School'),
  teachers: t('Teachers'),
  classes: t('Classes'),
  subjects: t('Subjects'),
  lessons: t('Lessons'),
  pupilGroups: t('Pupil groups'),
  pupils: t('Pupils', { context: 'list' }),
  weeks: t('Kinds of week'),
  rooms: t('Rooms'),
  roomGroups: t('Room groups'),
  buildings: t('Buildings'),
  sessionRules: t('Rules'),
  fixings: t('Pins'),
  standby: t('Standby'),
};
export type Kind = keyof typeof KIND_TITLES;

export const VIEW_TITLES = { class: t('Class'), teacher: t('Teacher'), room: t('Room'), pupil: t('Pupil') };
export type View = keyof typeof VIEW_TITLES;
export const VIEW_LISTS = { class: 'classes', teacher: 'teachers', room: 'rooms', pupil: 'pupils' } as const;

export const PAGE_TITLES = {
  board: t('Board'),
  solve: t('Solve'),
  quality: t('Quality'),
  data: t('Data'),
  history: t('History'),
  people: t('People'),
  export: t('Print and export'),
  privacy: t('Privacy'),
};

/** The name if the record has it, else the record's first. */
export function oneOf<Name extends string>(record: Record<Name, unknown>, name: string | undefined): Name {
  const names = Object.keys(record) as Name[];
  return names.find((known) => known === name) ?? names[0];
}

/** The view for each kind of link or person, as the API spells it. */
export const VIEW_OF = {
  TEACHER: 'teacher',
  CLASS: 'class',
  PUPIL: 'pupil',
  ROOM: 'room',
} as const satisfies Record<CalendarKind | PersonKind, View>;
