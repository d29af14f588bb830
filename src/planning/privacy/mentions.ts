import { unique } from '../../common/collections';
import type { Sql } from '../../store/database';
import { STORED_NAMING } from '../../store/naming/documents';
import { mapNames, type Names, type PersonKind } from '../../store/naming/naming';
import { namingRowsOf } from '../../store/naming/rows';
import { isUuid } from '../../store/records';
import { inTransaction } from '../../store/transaction';
import type { Actor } from '../access/actor';
import { openSchool } from '../access/school-access';
import type { Planning } from '../planning';
import type { SchoolState } from '../school-state';
import { NameMatcher } from './name-matcher';
import { findPerson, type Person, standInFor } from './person';
import { visitorFor } from './person-visitor';

export const MENTION_KINDS = {
  label: 'The key or name of something else, such as a room.',
  compoundKey: 'A key that is often made up of others, such as a lesson’s.',
  text: 'A note, or other words of a planner’s.',
};

/** A planner's text that may name a person. All places that have the same text get the same replacement. */
export interface Mention {
  text: string;
  kind: keyof typeof MENTION_KINDS;
  /** With the stand-in wherever the person may be meant. */
  suggestion: string;
  /** What it becomes unless someone decides: the stand-in only where nobody and nothing else can be meant. */
  byDefault: string;
}

export interface Mentions {
  person: Person;
  standIn: string;
  matcher: NameMatcher;
  mentions: Mention[];
  /** The keys and names of all else, other people's too. */
  otherKeys: Set<string>;
}

/** Reads the school and its past for the texts that may name a person. Call it in a transaction. */
export async function findMentions(sql: Sql, state: SchoolState, person: Person): Promise<Mentions> {
  const texts = {
    people: new Set<string>(),
    label: new Set<string>(),
    compoundKey: new Set<string>(),
    text: new Set<string>(),
  };
  const collect = (text: string, names: Names = 'text'): string => {
    if (isUuid(text)) return text;
    if (names === 'teacher' || names === 'pupil') texts.people.add(text);
    if (names === 'label' || names === 'compoundKey' || names === 'text') texts[names].add(text);
    return text;
  };
  mapNames(state.entities, STORED_NAMING, visitorFor(person, [], { text: collect }));
  // What a run owns only repeats the keys of the run's own school.
  for await (const { row, naming, idsByKey } of namingRowsOf(sql, state.id, 1))
    for (const [column, own] of Object.entries(naming))
      mapNames(row[column], own, visitorFor(person, idsByKey, { text: collect }));

  const standIn = standInFor(person.ids[0]);
  const matcher = new NameMatcher(person, [...texts.people, ...texts.label, ...state.school.week.days]);
  const mentions = unique([...texts.text, ...texts.compoundKey, ...texts.label]).flatMap((text) => {
    const kind: Mention['kind'] =
      (['label', 'compoundKey'] as const).find((own) => texts[own].has(text)) ?? 'text';
    const suggestion = matcher.replacePossible(text, standIn);
    const byDefault = kind === 'label' ? text : matcher.replaceCertain(text, standIn);
    return suggestion === text ? [] : { text, kind, suggestion, byDefault };
  });
  return {
    person,
    standIn,
    matcher,
    mentions,
    otherKeys: new Set([...texts.people, ...texts.label, ...texts.compoundKey]),
  };
}

/** What an owner sees before an erasure. */
export async function listMentions(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  kind: PersonKind,
  key: string,
): Promise<Mention[]> {
  const state = await openSchool(planning, actor, schoolId, 'managePrivacy');
  return inTransaction(
    planning.database.sql,
    async (sql) => (await findMentions(sql, state, await findPerson(sql, state, kind, key))).mentions,
  );
}
