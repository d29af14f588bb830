import type { EditInput } from '../../api/generated';
import { t } from '../../language';
import type { Workspace } from '../../workspace/workspace';
import { type Names, Unreadable } from '../cells';
import { changesOf, editsToSave, type Entity, type EntityKind, freeKey, likeKeyFault } from '../entity-kind';
import { KEY, rowOf } from './rows';

/** What has been typed into one row and is not stored yet. */
export interface Draft {
  id: string;
  isNew: boolean;
  /** By column. `was` is what the planner saw there before. */
  cells: Record<string, { text: string; was: string }>;
  /** Drafts of one paste are saved together, as one step of undo. */
  batch: number;
  isSaving?: boolean;
  /** The key under which a new row is being saved. */
  key?: string;
  fault?: string;
  /** By column, what someone else has put there meanwhile. */
  theirs?: Record<string, string>;
}

export type Outcome = Pick<Draft, 'key' | 'fault' | 'theirs'> & { edits: EditInput[] };

/** The edits that store a draft, or why there are none. Only the same cell makes a conflict. `taken` gains its key. */
export function editsOf<Input extends object>(
  { isNew, cells }: Draft,
  entity: Entity<Input> | undefined,
  context: { kind: EntityKind<Input>; workspace: Workspace; names: Names; taken: Set<string | undefined> },
): Outcome {
  const { kind, workspace, names, taken } = context;
  if (!isNew && !entity) return { edits: [], fault: t('Someone has deleted it meanwhile.') };
  const now = entity ? rowOf(kind, entity, workspace).texts : {};
  const changed = Object.entries(cells).filter(([label, { text }]) => text !== (now[label] ?? ''));
  const overtaken = changed.filter(([label, { was }]) => entity && was !== now[label]);
  if (overtaken.length > 0)
    return { edits: [], theirs: Object.fromEntries(overtaken.map(([label]) => [label, now[label] ?? ''])) };

  const textOf = new Map(changed.map(([label, { text }]) => [label, text]));
  let input = entity?.input ?? kind.blank;
  for (const { label, cell } of kind.fields) {
    const text = textOf.get(label);
    try {
      if (cell && text !== undefined) input = { ...input, ...cell.read(text, input, names) };
    } catch (error) {
      if (error instanceof Unreadable) return { edits: [], fault: `${label}: ${error.message}` };
      throw error;
    }
  }
  const key = textOf.get(KEY) || (entity ? entity.key : freeKey(kind.suggestKey?.(input), taken));
  if (isNew && changed.length === 0) return { edits: [] };
  if (isNew && key === undefined) return { edits: [], fault: t('It needs a short name.') };
  const fault = likeKeyFault(key, entity?.key, taken);
  if (fault) return { edits: [], fault };
  taken.add(key);
  const changes = entity ? changesOf(entity.input, input) : input;
  const isSame = entity && key === entity.key && Object.keys(changes).length === 0;
  return { key, edits: isSame ? [] : editsToSave(kind, entity, key, changes) };
}
