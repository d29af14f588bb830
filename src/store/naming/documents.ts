// Whom the fields of the stored documents name. test/server/naming.test.ts holds them to their schemas.
import { recordOf } from '../../common/collections';
import type { Worded } from '../../language/worded';
import { type Kind, KINDS, SCHOOL_LISTS } from '../../school/entities';
import type { Identities } from '../../dates/dated-timetable';
import type { Conflict, Explanation, Suggestion } from '../../solver/explanation';
import type { Stage } from '../../solver/stage';
import type { EntityChange, Stored } from '../records';
import { ByVariant, type EveryField, type FieldNamings, Keyed, type Naming, PersonRecord } from './naming';

const SLOT: FieldNamings = { day: 'nobody' };
const DATES: FieldNamings = { firstDay: 'nobody', lastDay: 'nobody' };
const THING: FieldNamings = { id: 'label', name: 'label' };
const RULE: FieldNamings = { rule: 'nobody', escalation: 'nobody', windows: SLOT };
const ATTENDEE: FieldNamings = { blocked: SLOT, timeWishes: SLOT, limits: RULE };
const HOME_ROOMS: FieldNamings = { rooms: 'label' };
const AUDIENCE: FieldNamings = {
  classes: 'label',
  pupilGroups: 'compoundKey',
  pupils: 'pupil',
  weeks: 'label',
};
// The name is that of a column or sheet, which in a matrix can be a teacher's.
const MEANING: FieldNamings = { name: 'compoundKey', means: 'nobody' };
const PLACED: FieldNamings = { ...SLOT, lesson: 'compoundKey', rooms: 'label', teachers: 'teacher' };
const DUTY: FieldNamings = { ...SLOT, teacher: 'teacher' };

const SETTINGS: FieldNamings = {
  name: 'label',
  week: {
    days: 'nobody',
    times: { start: 'nobody', end: 'nobody' },
    periodNames: 'label',
    blocked: SLOT,
    assumed: 'sentence',
  },
  term: { ...DATES, timeZone: 'nobody', holidays: { ...DATES, name: 'label' } },
  escalate: 'nobody',
  mapping: { columns: MEANING, weekGroups: MEANING, sheets: MEANING, readings: MEANING },
};

export const ENTITY_NAMING: Record<Kind, Naming> = {
  settings: SETTINGS,
  weeks: { ...THING, dates: DATES },
  buildings: THING,
  roomGroups: { ...THING, building: 'label' },
  rooms: { ...THING, group: 'label', blocked: SLOT, alternatives: 'label' },
  subjects: { ...THING, family: 'label' },
  teachers: new PersonRecord('teacher', {
    ...ATTENDEE,
    id: 'teacher',
    name: 'teacher',
    homeRooms: HOME_ROOMS,
  }),
  classes: { ...THING, ...ATTENDEE, homeRooms: HOME_ROOMS, drawsFrom: 'label' },
  pupilGroups: { ...ATTENDEE, id: 'compoundKey', name: 'text', class: 'label', division: 'compoundKey' },
  pupils: new PersonRecord('pupil', { id: 'pupil', class: 'label', pupilGroups: 'compoundKey' }),
  lessons: {
    ...AUDIENCE,
    id: 'compoundKey',
    name: 'text',
    subjects: 'label',
    teachers: 'teacher',
    teacherChoices: 'teacher',
    lines: { ...AUDIENCE, teacher: 'teacher', subject: 'label', rooms: 'label' },
    audience: 'text',
    band: 'compoundKey',
    weekChoices: 'label',
    rooms: new Keyed('label', 'nobody'),
    roomChoices: { rooms: 'label' },
    blocked: SLOT,
    note: 'text',
    assumed: 'sentence',
  },
  sessionRules: {
    ...RULE,
    id: 'compoundKey',
    sessions: { lesson: 'compoundKey' },
    slots: SLOT,
    rooms: 'label',
  },
  fixings: { ...SLOT, lesson: 'compoundKey', rooms: 'label' },
  standby: SLOT,
  placements: PLACED,
  duties: DUTY,
};

export const SCHOOL_NAMING: FieldNamings = {
  $schema: 'nobody',
  format: 'nobody',
  ...SETTINGS,
  ...recordOf(SCHOOL_LISTS, (list) => ENTITY_NAMING[list]),
};

export const TIMETABLE_NAMING: FieldNamings = {
  $schema: 'nobody',
  format: 'nobody',
  broken: 'sentence',
  weeks: 'label',
  sessions: { ...PLACED, weeks: 'label' },
  standby: DUTY,
};

export const STORED_NAMING = recordOf(KINDS, (kind): EveryField<Stored> => ({
  id: 'id',
  version: 'nobody',
  position: 'nobody',
  revision: 'nobody',
  data: ENTITY_NAMING[kind],
}));

export const ENTITY_CHANGE_NAMING = new ByVariant(
  recordOf(KINDS, (kind): EveryField<EntityChange> => ({
    kind: 'nobody',
    before: STORED_NAMING[kind],
    after: STORED_NAMING[kind],
  })),
);

export const SOLVE_OPTIONS_NAMING: FieldNamings = {
  method: 'nobody',
  start: TIMETABLE_NAMING,
  from: TIMETABLE_NAMING,
  onlyClasses: 'label',
  onlyTeachers: 'teacher',
  priorityLessons: 'compoundKey',
  classSets: 'label',
};

const WORDED: EveryField<Worded> = { message: 'sentence', german: 'sentence', translations: 'sentence' };
const CONFLICT: EveryField<Conflict> = {
  ...WORDED,
  rules: 'nobody',
  sessionRules: 'compoundKey',
  lessons: 'compoundKey',
  teachers: 'teacher',
  classes: 'label',
  rooms: 'label',
  roomGroups: 'label',
};
const SUGGESTION: EveryField<Suggestion> = { ...WORDED, breaks: 'sentence', relax: 'nobody' };
export const EXPLANATION_NAMING: EveryField<Explanation> = { conflicts: CONFLICT, suggestion: SUGGESTION };

export const STAGE_NAMING: EveryField<Stage> = {
  kind: 'nobody',
  day: 'nobody',
  submodel: 'nobody',
  submodels: 'nobody',
  isMending: 'nobody',
  freedSessions: 'nobody',
  deadEndFor: 'sentence',
};

export const IDENTITIES_NAMING: EveryField<Identities> = {
  lessons: new Keyed('compoundKey', 'nobody'),
  teachers: new Keyed('teacher', 'id'),
  classes: new Keyed('label', 'nobody'),
  pupils: new Keyed('pupil', 'id'),
  rooms: new Keyed('label', 'nobody'),
  sessions: 'nobody',
};
