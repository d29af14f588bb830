import { isDeepStrictEqual } from 'node:util';
import { listed, msg } from '../../language/message';
import { say } from '../../language/say';
import { type Kind, KIND_WORDS, KINDS, type SchoolList } from '../../school/entities';
import { ENTITY_WORDS, type EntityList } from '../../school/entity-names';
import { key as keySchema } from '../../school/fields';
import type { Week } from '../../school/school';
import { changedFields } from '../../formats/workbook/field-titles';
import type { Stored } from '../../store/records';
import { showLife } from '../../store/transaction';
import { checked } from '../checked';
import { Refusal } from '../refusal';
import { cascadeDeletion, cascadeTeacherChoices, cascadeWeek } from './cascades';
import type { Edit, Outcome } from './commit';
import { updateLesson } from './lessons';
import type { PendingChange } from './pending-change';
import { dropOutsideWeek } from './shorter-week';

/** Fields in the school file's terms. An absent one stays as it is, and null clears it. */
export type Fields = Record<string, unknown>;

/** Entities with a key are found by it, and the others by their id. */
export interface Target {
  key?: string;
  id?: string;
  expectedVersion?: number;
}

function locate<K extends SchoolList>(
  pending: PendingChange,
  kind: K,
  { key, id, expectedVersion }: Target,
): Stored<K> {
  const stored =
    kind in ENTITY_WORDS
      ? (pending.byKey(kind as EntityList, key ?? '', 'key') as Stored<K>)
      : pending.state.find(kind, id);
  if (!stored)
    throw pending.refuse(
      'NOT_FOUND',
      msg('The school has no such {kind}.', { kind: KIND_WORDS[kind] }),
      'id',
    );
  pending.expectVersion(kind, stored, expectedVersion);
  return stored;
}

function outcome(pending: PendingChange, verb: string, kind: Kind, stored: Stored, detail = ''): Outcome {
  return { summary: `${verb} ${say(pending.state.label(kind, stored))}${detail}`, entityId: stored.id };
}

function whatChanged(kind: Kind, before: Stored, after: Stored): string {
  const titles = changedFields(kind, before.data, after.data);
  return titles.length > 0 ? `: ${say(listed(titles))}` : '';
}

function given(fields: object): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}

export function createEntity(kind: SchoolList, key: string | undefined, fields: Fields): Edit {
  return (pending) =>
    outcome(
      pending,
      'Created',
      kind,
      pending.put(kind, { id: key, ...(kind === 'lessons' && { subjects: [] }), ...given(fields) }),
    );
}

export function updateEntity(kind: SchoolList, target: Target, fields: Fields): Edit {
  return (pending) => {
    const stored = locate(pending, kind, target);
    const updated =
      kind === 'lessons'
        ? updateLesson(pending, stored as Stored<'lessons'>, given(fields))
        : pending.put(kind, { ...pending.state.plain(kind, stored), ...given(fields) }, stored);
    if (kind === 'lessons') cascadeTeacherChoices(pending, updated as Stored<'lessons'>);
    return outcome(pending, 'Changed', kind, updated, whatChanged(kind, stored, updated));
  };
}

export function renameEntity(list: EntityList, target: Target, newKey: string): Edit {
  return (pending) => {
    const stored = locate(pending, list, target);
    const result = outcome(pending, 'Renamed', list, stored, ` to ${newKey}`);
    // A family is a plain name that defaults to a subject's key; the renamed subject must not leave it.
    const { subjects } = pending.state.school;
    const leads = list === 'subjects' && subjects.some(({ family }) => family === target.key);
    pending.put(
      list,
      { ...(leads && { family: target.key }), ...pending.state.plain(list, stored), id: newKey },
      stored,
    );
    return result;
  };
}

export function deleteEntity(kind: SchoolList, target: Target): Edit {
  return (pending) => {
    const stored = locate(pending, kind, target);
    const result = outcome(pending, 'Deleted', kind, stored);
    cascadeDeletion(pending, kind, stored);
    pending.remove(kind, stored);
    pending.fieldOf.set(stored.id, `${pending.prefix}key`);
    return result;
  };
}

/** Within `week`, `rules`, `weights` and `relax` too, an absent field stays as it is. */
export function updateSettings(fields: Fields, expectedVersion?: number, dropsOutside = false): Edit {
  return (pending) => {
    const [stored] = pending.state.entities.settings;
    pending.expectVersion('settings', stored, expectedVersion);
    const merged: Fields = { ...stored.data };
    for (const [name, value] of Object.entries(given(fields))) {
      merged[name] =
        typeof value === 'object' && value !== null && !Array.isArray(value)
          ? { ...(merged[name] as object), ...given(value) }
          : value;
    }
    // A planner who sets the grid has settled what an import assumed about it.
    const { days, periods, assumed } = (fields.week ?? {}) as Partial<Week>;
    if ((days ?? periods) && assumed === undefined)
      merged.week = { ...(merged.week as object), assumed: null };
    const updated = pending.put('settings', merged, stored);
    cascadeWeek(pending);
    if (dropsOutside) dropOutsideWeek(pending);
    return {
      summary: `Changed the settings${whatChanged('settings', stored, updated)}`,
      entityId: stored.id,
    };
  };
}

/** Renames a day in the week, and in every block, wish, pin and place. */
export function renameDay(day: string, newName: string): Edit {
  return (pending) => {
    const { entities, school } = pending.state;
    if (!school.week.days.includes(day))
      throw pending.refuse('NOT_FOUND', msg('The week has no day "{day}".', { day }), 'day');
    if (school.week.days.includes(checked(keySchema, newName, `${pending.prefix}newName`))) {
      throw pending.refuse(
        'DUPLICATE',
        msg('The week already has a day "{newName}".', { newName }),
        'newName',
      );
    }
    const rename = (name: unknown): unknown => (name === day ? newName : name);
    const replacer = (field: string, value: unknown): unknown =>
      field === 'day' ? rename(value) : field === 'days' ? (value as string[]).map(rename) : value;
    for (const kind of KINDS) {
      for (const stored of entities[kind]) {
        const data = JSON.parse(JSON.stringify(stored.data, replacer)) as Stored['data'];
        if (!isDeepStrictEqual(data, stored.data)) pending.write(kind, data, stored);
      }
    }
    return { summary: `Renamed day ${day} to ${newName}` };
  };
}

/** Applies edits in turn, as one. The school need only be whole again after the last. */
export function batch(edits: Edit[], most: number): Edit {
  return async (pending, sql) => {
    if (edits.length === 0) throw Refusal.of('INVALID', msg('A batch needs at least one edit.'), 'edits');
    if (edits.length > most)
      throw Refusal.of(
        'LIMIT',
        msg('A batch can have {most} edits, not {count}.', { most, count: edits.length }),
        'edits',
      );
    const summaries: string[] = [];
    for (const [index, edit] of edits.entries()) {
      pending.prefix = `edits[${index}].`;
      summaries.push((await edit(pending, sql)).summary);
      // A long batch must not keep the server from answering others.
      if (index % 20 === 19) await showLife(sql);
    }
    return {
      summary:
        summaries.length > 3
          ? `${summaries[0]}, and ${summaries.length - 1} more edits`
          : summaries.join('; '),
    };
  };
}
