import type { EditInput } from '../api/generated';
import type { Workspace } from '../workspace/workspace';
import type { Keyed, STEMS } from './cells';
import type { Field } from './fields';
import { t } from '../language';
import { type Kind } from '../workspace/kinds';

export interface Load {
  periods: number;
  /** The periods that are not blocked. */
  open: number;
  target?: { least?: number | null; value: number };
}

export interface Entity<Input> {
  id: string;
  /** Pins and standby needs have none. */
  key?: string;
  version: number;
  input: Input;
  load?: Load;
}

/** All that the tables and forms need to know about one kind of entity. */
export interface EntityKind<Input> {
  /** "Teacher". */
  title: string;
  /** What such an entity is for, and what to do when there is none. */
  about: string;
  list: Kind;
  /** The start of its edits' names. */
  stem: (typeof STEMS)[Keyed] | 'sessionRule' | 'fixing' | 'standbyNeed';
  /** With every field of the input, so that tsc names one that the API has and the board lacks. */
  read: (workspace: Workspace) => Entity<Input & Record<keyof Input, unknown>>[];
  blank: Input;
  fields: Field<Input>[];
  /** A key for a new one that the planner has not named. */
  suggestKey?: (input: Input) => string;
}

export const hasKeys = ({ stem }: Pick<EntityKind<never>, 'stem'>): boolean =>
  stem !== 'fixing' && stem !== 'standbyNeed';

/** Parts a row of the school's query into what identifies it and what a form edits. */
export function identified<Row extends Omit<Entity<never>, 'input' | 'load'>>(
  { id, key, version, ...input }: Row,
  load?: Load,
): Entity<Omit<Row, 'id' | 'key' | 'version'>> {
  return { id, key, version, input, load };
}

export const isSame = (a: unknown, b: unknown): boolean =>
  JSON.stringify(a ?? null) === JSON.stringify(b ?? null);

/** Only what the planner has changed is sent, so the rest stays as others leave it. */
export function changesOf<Input extends object>(before: Input, after: Input): Partial<Input> {
  return Object.fromEntries(
    Object.entries(after).filter(([name, value]) => !isSame(value, before[name as keyof Input])),
  ) as Partial<Input>;
}

export function editsToSave<Input>(
  kind: EntityKind<Input>,
  entity: Entity<Input> | undefined,
  key: string | undefined,
  input: Partial<Input>,
): EditInput[] {
  const { stem } = kind;
  if (!entity) return [{ [stem === 'fixing' ? 'sessionPin' : `${stem}Create`]: { key, input } }];
  const update = { [`${stem}Update`]: { ...targetOf(entity), input } };
  return key === entity.key ? [update] : [update, { [`${stem}Rename`]: { key: entity.key, newKey: key } }];
}

export function editToDelete<Input>({ stem }: EntityKind<Input>, entity: Entity<Input>): EditInput {
  return { [`${stem}Delete`]: targetOf(entity) };
}

function targetOf({ id, key, version }: Entity<unknown>): object {
  return { ...(key === undefined ? { id } : { key }), expectedVersion: version };
}

/** A file's reader would take "mue" for "MUE", so the two cannot be told apart. */
export function likeKeyFault(
  key: string | undefined,
  own: string | undefined,
  taken: Iterable<string | undefined>,
): string | undefined {
  const alike = [...taken].find(
    (other) => other !== key && other !== own && other?.toLowerCase() === key?.toLowerCase(),
  );
  return key === own || alike === undefined
    ? undefined
    : t('There is "{alike}" already; a short name must differ in more than capitals.', { alike });
}

export function freeKey(stem: string | undefined, taken: Set<string | undefined>): string | undefined {
  let key = stem || undefined;
  for (let number = 2; key !== undefined && taken.has(key); number++) key = `${stem}-${number}`;
  return key;
}
