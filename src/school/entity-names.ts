import { type Message, msg } from '../language/message';

export const ENTITY_WORDS = {
  weeks: msg('kind of week'),
  buildings: msg('building'),
  roomGroups: msg('room group'),
  rooms: msg('room'),
  subjects: msg('subject'),
  teachers: msg('teacher'),
  classes: msg('class'),
  pupilGroups: msg('pupil group'),
  pupils: msg('pupil'),
  lessons: msg('lesson'),
  sessionRules: msg('session rule'),
};

/** The lists of a school whose entries have an `id`. */
export type EntityList = keyof typeof ENTITY_WORDS;
export const ENTITY_LISTS = Object.keys(ENTITY_WORDS) as EntityList[];

/** 'teacher "T01"'. */
export function entityNamed(list: EntityList, id: string): Message {
  return msg('{kind} "{id}"', { kind: ENTITY_WORDS[list], id });
}
