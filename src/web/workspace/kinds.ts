import { t } from '../language';

export const KIND_TITLES = {
  settings: t('School', 'Schule'),
  teachers: t('Teachers', 'Lehrkräfte'),
  classes: t('Classes', 'Klassen'),
  subjects: t('Subjects', 'Fächer'),
  lessons: t('Lessons', 'Unterricht'),
  pupilGroups: t('Pupil groups', 'Schülergruppen'),
  rooms: t('Rooms', 'Räume'),
  roomGroups: t('Room groups', 'Raumgruppen'),
  buildings: t('Buildings', 'Gebäude'),
  sessionRules: t('Rules', 'Regeln'),
  fixings: t('Pins', 'Fixierungen'),
  standby: t('Standby', 'Bereitschaft'),
};
export type Kind = keyof typeof KIND_TITLES;

export const VIEW_TITLES = {
  class: t('Class', 'Klasse'),
  teacher: t('Teacher', 'Lehrkraft'),
  room: t('Room', 'Raum'),
};
export type View = keyof typeof VIEW_TITLES;
export const VIEW_LISTS = { class: 'classes', teacher: 'teachers', room: 'rooms' } as const;

export const PAGE_TITLES = {
  board: t('Board', 'Tafel'),
  solve: t('Solve', 'Berechnen'),
  data: t('Data', 'Daten'),
  history: t('History', 'Verlauf'),
  people: t('People', 'Personen'),
  export: t('Print and export', 'Druck und Export'),
};

/** The name if the record has it, else the record's first. */
export function oneOf<Name extends string>(record: Record<Name, unknown>, name: string | undefined): Name {
  const names = Object.keys(record) as Name[];
  return names.find((own) => own === name) ?? names[0];
}
