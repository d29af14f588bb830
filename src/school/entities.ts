import { z } from 'zod';
import { msg, joined, type Message } from '../language/message';
import { key, listOf, positive, slot } from './fields';
import type { Path } from './input-error';
import { ENTITY_LISTS, ENTITY_WORDS, type EntityList } from './entity-names';
import { type School, schoolSchema } from './school';
import { type Duty, timetableSchema } from './timetable';
import { type Numbering, periodNumber } from '../common/periods';

const { shape } = schoolSchema;
const settings = schoolSchema.pick({
  name: true,
  week: true,
  term: true,
  rules: true,
  weights: true,
  relax: true,
  escalate: true,
  mapping: true,
  figuresToBeat: true,
});
const placement = z.strictObject({
  lesson: key,
  session: positive,
  ...slot.shape,
  rooms: listOf(key),
  teachers: z.array(key).optional(),
});

export type Settings = z.output<typeof settings>;
/** Where one session lies in the working timetable. */
export type WorkingSession = z.output<typeof placement>;
export type SchoolList = EntityList | 'fixings' | 'standby';

/** The things that planners edit one by one: a school's parts, and those of its working timetable. */
export type Entities = { [List in SchoolList]: NonNullable<School[List]>[number] } & {
  settings: Settings;
  placements: WorkingSession;
  duties: Duty;
};
export type Kind = keyof Entities;

/** The names of the fields that a value can have, whichever of its variants it is. */
export type FieldOf<Value> = Value extends unknown ? Exclude<keyof Value, 'id'> : never;

/** Holds another layer to the schema: given the fields that it lacks, this fails to compile and names them. */
export type NoneMissing<Missing extends never> = Missing;

export const SCHOOL_LISTS: SchoolList[] = [...ENTITY_LISTS, 'fixings', 'standby'];
export const KINDS: Kind[] = ['settings', ...SCHOOL_LISTS, 'placements', 'duties'];

export function entriesOf<List extends SchoolList>(school: School, list: List): Entities[List][] {
  return (school[list] ?? []) as Entities[List][];
}

export const KIND_WORDS: Record<Kind, Message> = {
  ...ENTITY_WORDS,
  settings: msg('settings'),
  fixings: msg('pin'),
  standby: msg('standby need'),
  placements: msg('session'),
  duties: msg('standby duty'),
};

export const ENTITY_SCHEMAS: { [K in Kind]: z.ZodType<Entities[K]> } = {
  settings,
  weeks: shape.weeks.unwrap().element,
  buildings: shape.buildings.unwrap().element,
  roomGroups: shape.roomGroups.unwrap().element,
  rooms: shape.rooms.unwrap().element,
  subjects: shape.subjects.element,
  teachers: shape.teachers.element,
  classes: shape.classes.element,
  pupilGroups: shape.pupilGroups.unwrap().element,
  pupils: shape.pupils.unwrap().element,
  lessons: shape.lessons.element,
  sessionRules: shape.sessionRules.unwrap().element,
  fixings: shape.fixings.unwrap().element,
  standby: shape.standby.unwrap().element,
  placements: placement,
  duties: timetableSchema.shape.standby.unwrap().element,
};

/** Where an entity names others. `*` stands for each item of a list, `#` for each key of an object. */
const REFERENCES: Partial<Record<Kind, Record<string, EntityList>>> = {
  roomGroups: { building: 'buildings' },
  rooms: { group: 'roomGroups', 'alternatives.*': 'rooms' },
  teachers: { 'homeRooms.rooms.*': 'rooms' },
  classes: { 'homeRooms.rooms.*': 'rooms', 'drawsFrom.*': 'classes' },
  pupilGroups: { class: 'classes' },
  pupils: { class: 'classes', 'pupilGroups.*': 'pupilGroups' },
  lessons: {
    'subjects.*': 'subjects',
    'classes.*': 'classes',
    'pupilGroups.*': 'pupilGroups',
    'teachers.*': 'teachers',
    'teacherChoices.*.*': 'teachers',
    'rooms.#': 'roomGroups',
    'roomChoices.*.rooms.*': 'rooms',
    'pupils.*': 'pupils',
    'weeks.*': 'weeks',
    'weekChoices.*.*': 'weeks',
    'lines.*.teacher': 'teachers',
    'lines.*.subject': 'subjects',
    'lines.*.classes.*': 'classes',
    'lines.*.pupilGroups.*': 'pupilGroups',
    'lines.*.pupils.*': 'pupils',
    'lines.*.rooms.*': 'rooms',
    'lines.*.weeks.*': 'weeks',
  },
  sessionRules: { 'sessions.*.lesson': 'lessons', 'rooms.*': 'rooms' },
  fixings: { lesson: 'lessons', 'rooms.*': 'rooms' },
  placements: { lesson: 'lessons', 'rooms.*': 'rooms', 'teachers.*': 'teachers' },
  duties: { teacher: 'teachers' },
};

const REFERENCE_STEPS = new Map(
  KINDS.map((kind) => [
    kind,
    Object.entries(REFERENCES[kind] ?? {}).map(([route, list]) => ({ steps: route.split('.'), list })),
  ]),
);

/** A copy of an entity in which every name of another is replaced. */
export function mapReferences<K extends Kind>(
  kind: K,
  entity: Entities[K],
  replace: (list: EntityList, name: string, path: Path) => string,
): Entities[K] {
  let result: unknown = entity;
  for (const { steps, list } of REFERENCE_STEPS.get(kind) ?? []) {
    const follow = (value: unknown, path: Path): unknown => {
      const step = steps.at(path.length);
      if (step === undefined) return replace(list, value as string, path);
      if (step === '*') return (value as unknown[]).map((item, index) => follow(item, [...path, index]));
      const object = value as Record<string, unknown>;
      if (step === '#') {
        return Object.fromEntries(
          Object.entries(object).map(([name, item]) => [replace(list, name, [...path, name]), item]),
        );
      }
      return object[step] === undefined
        ? object
        : { ...object, [step]: follow(object[step], [...path, step]) };
    };
    result = follow(result, []);
  }
  return result as Entities[K];
}

export function referencesOf<K extends Kind>(kind: K, entity: Entities[K]): string[] {
  const names: string[] = [];
  mapReferences(kind, entity, (_, name) => (names[names.length] = name));
  return names;
}

/** "teacher T01", "pin of 7a-maths on Mon in period 3". */
export function labelOf(kind: Kind, entity: Entities[Kind], week: Numbering): Message {
  const word = KIND_WORDS[kind];
  if ('week' in entity) return word;
  if ('id' in entity) return joined([word, entity.id]);
  if (kind === 'placements' && 'lesson' in entity)
    return msg('session {session} of {lesson}', { session: entity.session, lesson: entity.lesson });
  const owner = 'lesson' in entity ? entity.lesson : 'teacher' in entity ? entity.teacher : undefined;
  const { day, period } = entity;
  if (day === undefined || period === undefined) return msg('room pin of {owner}', { owner });
  return joined([
    word,
    owner !== undefined && msg('of {owner}', { owner }),
    msg('on {day} in period {period}', { day, period: periodNumber(week, period) }),
  ]);
}
