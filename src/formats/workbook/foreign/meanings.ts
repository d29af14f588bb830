import { type Message, msg } from '../../../language/message';

/** What a column of a school's own sheet can hold, by its name in a mapping. */
export const COLUMN_MEANINGS = {
  classes: msg('Classes'),
  subjects: msg('Subjects'),
  teachers: msg('Teachers'),
  weeklyPeriods: msg('Weekly periods'),
  fortnightlyPeriods: msg('Periods in two weeks'),
  yearlyPeriods: msg('Periods a year'),
  sessions: msg('Sessions, such as 2+1+1'),
  sessionCount: msg('Number of sessions a week'),
  length: msg('Length of each session'),
  doubles: msg('Doubles'),
  rooms: msg('Rooms'),
  pupilGroups: msg('Pupil groups'),
  section: msg('Letter of the class'),
  firstName: msg('Teacher’s first name'),
  weeks: msg('Weeks'),
  coupling: msg('Coupling'),
  band: msg('Band'),
  note: msg('Note'),
  day: msg('Day in a timetable'),
  period: msg('Period or time in a timetable'),
  ignored: msg('Marks rows to leave out'),
  active: msg('Marks rows to keep'),
  ofClass: msg('Lessons of the class in the header'),
  ofSubject: msg('Lessons in the subject in the header'),
  ofTeacher: msg('Lessons of the teacher in the header'),
  onDay: msg('Lessons on the day in the header'),
  inPeriod: msg('Lessons in the period in the header'),
  template: msg('As in the template'),
  ignore: msg('Leave out'),
} satisfies Record<string, Message>;

export type Meaning = keyof typeof COLUMN_MEANINGS;

export const COLUMN_ROLES = ['classes', 'subjects', 'teachers'] as const;
export type ColumnRole = (typeof COLUMN_ROLES)[number];

/** Any of these says how much a row is taught. */
export const AMOUNTS: Meaning[] = [
  'weeklyPeriods',
  'fortnightlyPeriods',
  'yearlyPeriods',
  'sessions',
  'sessionCount',
];

/** In a matrix or a timetable's grid the header is itself an entry, with this meaning. */
export const HEADER_HOLDS: Partial<Record<Meaning, Meaning>> = {
  ofClass: 'classes',
  ofSubject: 'subjects',
  ofTeacher: 'teachers',
  onDay: 'day',
  inPeriod: 'period',
};

export function isRole(meaning: string | undefined): meaning is ColumnRole {
  return COLUMN_ROLES.some((role) => role === meaning);
}
