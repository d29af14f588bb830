import { type ReactNode, useMemo, useState } from 'react';
import { t } from '../../language';
import { go, route, useRoute } from '../../route';
import { Action } from '../../ui/actions';
import { succeeded } from '../../ui/notices';
import { useWorkspace } from '../../workspace/workspace';
import { EntityForm } from '../entity-form';
import { editToDelete, type EntityKind } from '../entity-kind';
import { Drafts } from './drafts';
import { arranged, rowOf } from './rows';
import { Sheet } from './sheet';

/** All entities of one kind as a grid, and the form of the one that is opened. */
export function EntityGrid<Input extends object>({ kind }: { kind: EntityKind<Input> }): ReactNode {
  const workspace = useWorkspace();
  const { canEdit, editor } = workspace;
  const { open, add } = useRoute();
  const [filter, setFilter] = useState('');
  const [selected, select] = useState<ReadonlySet<string>>(new Set());
  const entities = useMemo(() => kind.read(workspace), [kind, workspace]);
  const stored = useMemo(
    () => entities.map((entity) => rowOf(kind, entity, workspace)),
    [kind, entities, workspace],
  );
  const chosen = arranged(
    stored.filter(({ id }) => selected.has(id)),
    filter,
  ).flatMap(({ entity }) => entity ?? []);
  const close = (): void => go({ ...route.value, open: undefined, add: undefined }, 'replaceState');
  const remove = async (): Promise<unknown> =>
    succeeded({ userErrors: await editor.save(chosen.map((entity) => editToDelete(kind, entity))) });
  return (
    <>
      <div className="buttons">
        {canEdit && (
          <button className="primary" onClick={() => go({ ...route.value, add: 'new' }, 'replaceState')}>
            + {kind.title}
          </button>
        )}
        <input
          type="search"
          aria-label={t('Search')}
          placeholder={t('Search')}
          value={filter}
          onChange={({ target }) => setFilter(target.value)}
        />
        {canEdit && chosen.length > 0 && (
          <Action className="danger" run={remove}>
            {t('Delete {count, plural, one {# row} other {# rows}}', { count: chosen.length })}
          </Action>
        )}
        <span className="muted">{kind.about}</span>
      </div>
      <Sheet {...{ kind, stored, filter, selected, select }} store={Drafts.of(kind, workspace)} />
      {(add ?? open) !== undefined && <EntityForm key={open} {...{ kind, entities, close }} opened={open} />}
    </>
  );
}
