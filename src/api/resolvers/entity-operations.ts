import { type ClassType, ID, Int } from 'type-graphql';
import { capitalised, say } from '../../language/say';
import { type FieldOf, KIND_WORDS, type NoneMissing, type SchoolList } from '../../school/entities';
import { ENTITY_WORDS, type EntityList } from '../../school/entity-names';
import type { School } from '../../school/school';
import {
  createEntity,
  deleteEntity,
  type Fields,
  renameDay,
  renameEntity,
  type Target,
  updateEntity,
  updateSettings,
} from '../../planning/edit/entities';
import { pinSession } from '../../planning/edit/pins';
import { Maybe, Type } from '../decorators';
import { EditPayload } from '../types/payloads';
import { SettingsInput } from '../types/settings';
import { type Argument, type EditOperation, type EntityPayload, operation } from './edit-operation';
import * as Entities from '../types/entities';
import * as Inputs from '../types/entity-inputs';

/** For each list: the noun that its mutations begin with, its type and its input. */
const KINDS = {
  weeks: ['kindOfWeek', Entities.KindOfWeek, Inputs.KindOfWeekInput],
  buildings: ['building', Entities.Building, Inputs.BuildingInput],
  roomGroups: ['roomGroup', Entities.RoomGroup, Inputs.RoomGroupInput],
  rooms: ['room', Entities.Room, Inputs.RoomInput],
  subjects: ['subject', Entities.Subject, Inputs.SubjectInput],
  teachers: ['teacher', Entities.Teacher, Inputs.TeacherInput],
  classes: ['class', Entities.SchoolClass, Inputs.SchoolClassInput],
  pupilGroups: ['pupilGroup', Entities.PupilGroup, Inputs.PupilGroupInput],
  pupils: ['pupil', Entities.Pupil, Inputs.PupilInput],
  lessons: ['lesson', Entities.Lesson, Inputs.LessonInput],
  sessionRules: ['sessionRule', Entities.SessionRule, Inputs.SessionRuleInput],
  fixings: ['fixing', Entities.Fixing, Inputs.FixingInput],
  standby: ['standbyNeed', Entities.StandbyNeed, Inputs.StandbyNeedInput],
} satisfies Record<SchoolList, [noun: string, type: ClassType, input: ClassType]>;

type Lacking<List extends SchoolList, Class> =
  Class extends ClassType<infer Instance>
    ? Exclude<FieldOf<NonNullable<School[List]>[number]>, keyof Instance | 'fetIds'>
    : never;
/** FET's ids can only be read. */
export type EveryFieldIsInTypeAndInput = NoneMissing<
  { [List in SchoolList]: Lacking<List, (typeof KINDS)[List][1 | 2]> }[SchoolList]
>;

const expectedVersion: Argument = {
  type: () => Int,
  optional: true,
  description: 'If it is not the current version, the answer is CONFLICT.',
};

function payloadOf(list: SchoolList): EntityPayload {
  const [noun, type] = KINDS[list];
  const payload = class extends EditPayload {};
  Maybe(() => type, `The ${say(KIND_WORDS[list])} as it is now, also after a CONFLICT.`)(
    payload.prototype,
    noun,
  );
  Type(`The answer to a mutation of a ${say(KIND_WORDS[list])}.`, `${capitalised(noun)}Payload`)(payload);
  return { payload, field: noun, list };
}

/** GraphQL has no maps, so a lesson's room needs arrive as a list. */
function fieldsOf(list: SchoolList, input: Fields = {}): Fields {
  const { rooms } = input as Inputs.LessonInput;
  if (list !== 'lessons' || !rooms) return input;
  const counts = new Map<string, number>();
  for (const { group, count } of rooms) counts.set(group, count + (counts.get(group) ?? 0));
  return { ...input, rooms: Object.fromEntries(counts) };
}

function operationsOf(list: SchoolList): EditOperation[] {
  const [noun, , inputType] = KINDS[list];
  const word = say(KIND_WORDS[list]);
  const entity = payloadOf(list);
  const isKeyed = list in ENTITY_WORDS;
  const key: Record<string, Argument> = isKeyed
    ? { key: { type: () => String, description: `The ${word}’s key.` } }
    : {};
  const target = {
    ...(isKeyed ? key : { id: { type: () => ID, description: `The ${word}’s id.` } }),
    expectedVersion,
  };
  const input: Argument = { type: () => inputType, description: 'Its fields.' };
  type Given = Target & { input?: Fields; newKey: string };

  const create: EditOperation<Given> =
    list === 'fixings'
      ? {
          name: 'sessionPin',
          description: 'Pins a session to a time, to rooms, or both. Every run keeps its pins.',
          arguments: { input },
          edit: (given) => pinSession(given.input ?? {}),
        }
      : {
          name: `${noun}Create`,
          description: `Adds a ${word}.`,
          arguments: { ...key, input: { ...input, optional: true } },
          edit: (given) => createEntity(list, given.key, fieldsOf(list, given.input)),
        };
  const update: EditOperation<Given> = {
    name: `${noun}Update`,
    description: `Changes a ${word}.`,
    arguments: { ...target, input },
    edit: (given) => updateEntity(list, given, fieldsOf(list, given.input)),
  };
  const rename: EditOperation<Given> = {
    name: `${noun}Rename`,
    description: `Gives a ${word} another key. All that refers to it follows.`,
    arguments: { ...target, newKey: { type: () => String, description: 'Its new key.' } },
    edit: (given) => renameEntity(list as EntityList, given, given.newKey),
  };
  const remove: EditOperation<Given> = {
    name: `${noun}Delete`,
    description: `Deletes a ${word}.${isKeyed ? ' If it is in use, the answer says by what.' : ''}`,
    arguments: target,
    edit: (given) => deleteEntity(list, given),
  };
  return [create, update, ...(isKeyed ? [rename] : []), remove].map((edit) => ({ ...edit, entity }));
}

export const ENTITY_OPERATIONS: EditOperation[] = [
  ...(Object.keys(KINDS) as SchoolList[]).flatMap(operationsOf),
  operation<{ expectedVersion?: number; input: Fields; dropOutside?: boolean }>({
    name: 'settingsUpdate',
    description: 'Changes the school’s name, week, rules, weights or relaxations.',
    arguments: {
      expectedVersion,
      input: { type: () => SettingsInput, description: 'The changes.' },
      dropOutside: {
        type: () => Boolean,
        optional: true,
        description:
          'Drop the blocks, wishes, pins and limits that a shorter week has no place for. Otherwise they are refused.',
      },
    },
    edit: (given) => updateSettings(given.input, given.expectedVersion, given.dropOutside),
  }),
  operation<{ day: string; newName: string }>({
    name: 'dayRename',
    description: 'Renames a day of the week, wherever it is named.',
    arguments: {
      day: { type: () => String, description: 'Its name.' },
      newName: { type: () => String, description: 'Its new name.' },
    },
    edit: ({ day, newName }) => renameDay(day, newName),
  }),
];
