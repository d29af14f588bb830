import { joined, listed, msg, sentence } from '../../language/message';
import { findFlaws } from '../../school/check/school';
import { type Kind, KINDS, labelOf, referencesOf, type SchoolList } from '../../school/entities';
import { fieldName } from '../../school/input-error';
import { fieldTitle } from '../../formats/workbook/field-titles';
import type { Stored } from '../../store/records';
import { type Reason, Refusal } from '../refusal';
import { type SchoolState, TIMETABLE_KINDS } from '../school-state';
import { invalid, type PendingChange } from './pending-change';

/** Refuses a change that would leave the school in a state that its file could not have. */
export function validate(pending: PendingChange): void {
  const changes = [...pending.changes.values()];
  const reasons = changes.flatMap(({ kind, before, after }) =>
    before && !after ? stillInUse(pending, kind, before) : [],
  );
  if (reasons.length === 0 && changes.some(({ kind }) => !TIMETABLE_KINDS.includes(kind)))
    reasons.push(...flawsOf(pending));
  if (reasons.length > 0) throw new Refusal(reasons);
}

function stillInUse({ state, base, fieldOf }: PendingChange, kind: Kind, removed: Stored): Reason[] {
  if (!('id' in removed.data)) return [];
  const users = KINDS.flatMap((userKind) =>
    usersOf(state, userKind, removed.id).map((user) => base.label(userKind, user)),
  );
  if (users.length === 0) return [];
  const message = msg('{entity} is still used by {users}', {
    entity: labelOf(kind, removed.data, base.numbering),
    users: listed(users, 50),
  });
  return [{ code: 'IN_USE', message: sentence(message), field: fieldOf.get(removed.id) }];
}

export function usersOf<K extends Kind>(state: SchoolState, kind: K, id: string): Stored<K>[] {
  return state.entities[kind].filter(({ data }) => referencesOf(kind, data).includes(id));
}

function flawsOf({ state, fieldOf }: PendingChange): Reason[] {
  return findFlaws(state.school).map(({ path, message }) => {
    const [list, index, ...rest] = path;
    const [kind, stored, within] =
      typeof index === 'number'
        ? [list as SchoolList, state.entities[list as SchoolList][index], rest]
        : ['settings' as const, state.entities.settings[0], path];
    const argument = fieldOf.get(stored.id);
    if (argument !== undefined) return invalid({ path: within, message }, argument);
    // The edit is sound by itself, but something else depends on what it changes.
    const where = joined([state.label(kind, stored), fieldName(within)], ', ');
    const place = joined([state.label(kind, stored), fieldTitle(kind, within)], ', ');
    return {
      code: 'INVALID',
      message: sentence(joined([where, message], ': ')),
      cause: sentence(joined([place, message], ': ')),
    };
  });
}
