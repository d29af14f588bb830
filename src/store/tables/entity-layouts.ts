import { groupBy } from '../../common/collections';
import type { Entities, FieldOf, Kind, NoneMissing } from '../../school/entities';
import { type Column, optional, required } from './define';

export type Fields = Record<string, unknown>;
export type LinkRow = Fields & { targetId: string };

/** A field that names several other entities. It is a table of its own, with a row for each name. */
export interface LinkLayout {
  table: string;
  target: Kind;
  columns?: Record<string, Column>;
  toRows(value: never): LinkRow[];
  /** Undefined leaves the field out. */
  fromRows(rows: LinkRow[]): unknown;
}

export interface EntityLayout {
  table: string;
  keyed: boolean;
  columns: Record<string, Column>;
  /** Fields that name one other entity. */
  references?: Record<string, [target: Kind, column: Column]>;
  links?: Record<string, LinkLayout>;
}

const integer = optional('integer');
const text = optional('text');
const price = optional('double precision');
const json = required('jsonb');
const attendee = { name: text, blocked: json, timeWishes: json, limits: json };
const slot = { day: required('text'), period: required('integer') };
const targetsOf = (rows: LinkRow[]): string[] => rows.map(({ targetId }) => targetId);

function list(table: string, target: Kind): LinkLayout {
  return {
    table,
    target,
    toRows: (ids: string[] = []) => ids.map((targetId) => ({ targetId })),
    fromRows: targetsOf,
  };
}

function optionalList(table: string, target: Kind): LinkLayout {
  return { ...list(table, target), fromRows: (rows) => (rows.length > 0 ? targetsOf(rows) : undefined) };
}

function homeRooms(table: string): LinkLayout {
  return {
    table,
    target: 'rooms',
    columns: { price },
    toRows: (home: Entities['teachers']['homeRooms']) =>
      home?.rooms.map((targetId) => ({ targetId, price: home.price })) ?? [],
    fromRows: (rows) => (rows.length > 0 ? { rooms: targetsOf(rows), price: rows[0].price } : undefined),
  };
}

const roomNeeds: LinkLayout = {
  table: 'lesson_room_group',
  target: 'roomGroups',
  columns: { amount: required('integer') },
  toRows: (needs: Entities['lessons']['rooms']) =>
    Object.entries(needs).map(([targetId, amount]) => ({ targetId, amount })),
  fromRows: (rows) => Object.fromEntries(rows.map(({ targetId, amount }) => [targetId, amount])),
};

const roomChoices: LinkLayout = {
  table: 'lesson_room_choice',
  target: 'rooms',
  columns: { choice: required('integer'), session: integer, optional: optional('boolean') },
  toRows: (choices: Entities['lessons']['roomChoices']) =>
    choices.flatMap(({ rooms, ...rest }, choice) => rooms.map((targetId) => ({ targetId, choice, ...rest }))),
  fromRows: (rows) =>
    [...groupBy(rows, ({ choice }) => choice).values()].map((ofChoice) => ({
      rooms: targetsOf(ofChoice),
      session: ofChoice[0].session,
      optional: ofChoice[0].optional,
    })),
};

const ruleSessions: LinkLayout = {
  table: 'session_rule_session',
  target: 'lessons',
  columns: { session: integer },
  toRows: (sessions: Entities['sessionRules']['sessions']) =>
    sessions.map(({ lesson, session }) => ({ targetId: lesson, session })),
  fromRows: (rows) => rows.map(({ targetId, session }) => ({ lesson: targetId, session })),
};

/** How each kind of entity lies in tables. Values that name no other entity, such as blocks, are JSON. */
const LAYOUT_OF = {
  settings: {
    table: 'settings',
    keyed: false,
    columns: {
      name: required('text'),
      week: json,
      term: optional('jsonb'),
      rules: json,
      weights: json,
      relax: json,
      escalate: optional('jsonb'),
      mapping: optional('jsonb'),
      figuresToBeat: optional('jsonb'),
    },
  },
  weeks: {
    table: 'kind_of_week',
    keyed: true,
    columns: { name: text, count: integer, dates: optional('jsonb'), imported: optional('boolean') },
  },
  buildings: { table: 'building', keyed: true, columns: { name: text } },
  roomGroups: {
    table: 'room_group',
    keyed: true,
    columns: { name: text },
    references: { building: ['buildings', optional('uuid')] },
  },
  rooms: {
    table: 'room',
    keyed: true,
    columns: { name: text, capacity: integer, blocked: json },
    references: { group: ['roomGroups', optional('uuid')] },
    links: { alternatives: optionalList('room_alternative', 'rooms') },
  },
  subjects: {
    table: 'subject',
    keyed: true,
    columns: { name: text, family: text, isMain: optional('boolean') },
  },
  teachers: {
    table: 'teacher',
    keyed: true,
    columns: {
      ...attendee,
      freeDays: integer,
      maxGaps: integer,
      maxExtraGaps: integer,
      maxPeriodsPerDay: integer,
    },
    links: { homeRooms: homeRooms('teacher_home_room') },
  },
  classes: {
    table: 'school_class',
    keyed: true,
    columns: {
      ...attendee,
      size: integer,
      minDayLength: integer,
      maxDayLength: integer,
      latestStart: integer,
      jointDay: optional('boolean'),
    },
    links: { homeRooms: homeRooms('class_home_room'), drawsFrom: optionalList('class_source', 'classes') },
  },
  pupilGroups: {
    table: 'pupil_group',
    keyed: true,
    columns: { ...attendee, division: text, size: integer },
    references: { class: ['classes', required('uuid')] },
  },
  pupils: {
    table: 'pupil',
    keyed: true,
    columns: {},
    references: { class: ['classes', optional('uuid')] },
    links: { pupilGroups: optionalList('pupil_membership', 'pupilGroups') },
  },
  lessons: {
    table: 'lesson',
    keyed: true,
    columns: {
      name: text,
      sessions: json,
      blocked: json,
      size: integer,
      edge: required('boolean'),
      note: text,
      split: optional('jsonb'),
      fetIds: json,
      periods: integer,
      doubles: optional('jsonb'),
      band: text,
      audience: text,
      assumed: text,
      teacherChangePrice: price,
      workload: price,
      // These name others, but are nested or mean something when empty. Edits keep what they name from being deleted.
      lines: optional('jsonb'),
      pupils: optional('jsonb'),
      weekChoices: optional('jsonb'),
      teacherChoices: optional('jsonb'),
    },
    links: {
      subjects: list('lesson_subject', 'subjects'),
      classes: list('lesson_class', 'classes'),
      pupilGroups: list('lesson_pupil_group', 'pupilGroups'),
      teachers: list('lesson_teacher', 'teachers'),
      rooms: roomNeeds,
      roomChoices,
      weeks: optionalList('lesson_week', 'weeks'),
    },
  },
  sessionRules: {
    table: 'session_rule',
    keyed: true,
    columns: {
      rule: required('text'),
      price,
      escalation: text,
      value: integer,
      least: integer,
      slots: optional('jsonb'),
      windows: optional('jsonb'),
    },
    links: {
      sessions: ruleSessions,
      rooms: optionalList('session_rule_room', 'rooms'),
    },
  },
  fixings: {
    table: 'fixing',
    keyed: false,
    columns: { length: required('integer'), session: integer, day: text, period: integer },
    references: { lesson: ['lessons', required('uuid')] },
    links: { rooms: list('fixing_room', 'rooms') },
  },
  standby: {
    table: 'standby_need',
    keyed: false,
    columns: { ...slot, wanted: required('integer'), maxShortfall: integer },
  },
  placements: {
    table: 'placement',
    keyed: false,
    columns: { session: required('integer'), ...slot },
    references: { lesson: ['lessons', required('uuid')] },
    links: {
      rooms: list('placement_room', 'rooms'),
      teachers: optionalList('placement_teacher', 'teachers'),
    },
  },
  duties: {
    table: 'duty',
    keyed: false,
    columns: slot,
    references: { teacher: ['teachers', required('uuid')] },
  },
} satisfies Record<Kind, EntityLayout>;
export const LAYOUTS: Record<Kind, EntityLayout> = LAYOUT_OF;

type StoredField<Layout> = FieldOf<Layout[keyof Layout & ('columns' | 'references' | 'links')]>;
export type EveryFieldIsStored = NoneMissing<
  { [K in Kind]: Exclude<FieldOf<Entities[K]>, StoredField<(typeof LAYOUT_OF)[K]>> }[Kind]
>;
