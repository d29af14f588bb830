import { type ReactNode, useMemo, useState } from 'react';
import { t } from '../language';
import { go, href, route, useRoute } from '../route';
import { More } from '../ui/lists';
import { useWorkspace } from '../workspace/workspace';
import { EntityForm } from './entity-form';
import { type EntityKind, hasKeys } from './entity-kind';

const PAGE = 100;

export function EntityTable<Input extends object>({ kind }: { kind: EntityKind<Input> }): ReactNode {
  const workspace = useWorkspace();
  const { open } = useRoute();
  const [filter, setFilter] = useState('');
  const [most, setMost] = useState(PAGE);
  const [isAdding, setAdding] = useState(false);
  const { rows, columns } = useMemo(() => {
    const shown = kind.fields.filter(({ isColumn }) => isColumn);
    const all = kind
      .read(workspace)
      .map((entity) => ({ entity, cells: shown.map(({ show }) => show(entity.input, workspace)) }));
    // A column that no row fills would only take room.
    const isFilled = shown.map((_, index) => all.some(({ cells }) => cells[index]));
    return {
      columns: shown.filter((_, index) => isFilled[index]),
      rows: all.map((row) => ({ ...row, cells: row.cells.filter((_, index) => isFilled[index]) })),
    };
  }, [kind, workspace]);
  const words = filter.toLowerCase().split(' ');
  const matching = rows.filter(({ entity, cells }) =>
    words.every((word) => [entity.key, ...cells].join(' ').toLowerCase().includes(word)),
  );
  const hasLoad = rows.some(({ entity }) => entity.load);
  const close = (): void => {
    setAdding(false);
    go({ ...route.value, open: undefined }, 'replaceState');
  };
  return (
    <>
      <p className="muted">{kind.about}</p>
      <div className="buttons">
        {workspace.canEdit && (
          <button className="primary" onClick={() => setAdding(true)}>
            + {kind.title}
          </button>
        )}
        {rows.length > 0 && (
          <input
            type="search"
            aria-label={t('Search')}
            placeholder={t('Search')}
            value={filter}
            onChange={({ target }) => setFilter(target.value)}
          />
        )}
      </div>
      {matching.length === 0 ? (
        <p className="empty muted">
          {rows.length > 0 ? t('Nothing matches. Try fewer words.') : t('There are none yet.')}
        </p>
      ) : (
        <div className="scrolls">
          <table className="entities">
            <thead>
              <tr>
                <th scope="col">
                  {hasKeys(kind) ? t('Short name') : <span className="unseen">{kind.title}</span>}
                </th>
                {hasLoad && <th scope="col">{t('Load')}</th>}
                {columns.map(({ label }) => (
                  <th key={label} scope="col">
                    {label}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {matching.slice(0, most).map(({ entity: { id, key, load }, cells }) => {
                const target = { ...route.value, open: key ?? id };
                return (
                  <tr key={id} onClick={() => go(target, 'replaceState')}>
                    <th scope="row">
                      <a href={href(target)}>{key ?? t('Open')}</a>
                    </th>
                    {load && <Load periods={load[0]} open={load[1]} />}
                    {cells.map((text, index) => (
                      <td key={index}>{text.length > 160 ? `${text.slice(0, 160)}…` : text}</td>
                    ))}
                  </tr>
                );
              })}
            </tbody>
          </table>
        </div>
      )}
      <More left={matching.length - most} show={() => setMost(most + 5 * PAGE)} />
      {(isAdding || open !== undefined) && (
        <EntityForm
          key={open}
          kind={kind}
          entities={rows.map(({ entity }) => entity)}
          opened={open}
          close={close}
        />
      )}
    </>
  );
}

function Load({ periods, open }: { periods: number; open: number }): ReactNode {
  const words = t('{periods} periods of lessons in {open} open ones', { periods, open });
  return (
    <td className={periods > open ? 'load bad' : 'load'} title={words}>
      <meter max={open} value={periods} aria-label={words} /> {periods} / {open}
      {periods > open && ' ⚠'}
    </td>
  );
}
