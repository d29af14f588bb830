import type { ReactNode } from 'react';
import { t } from '../language';
import { go, href, useRoute, within } from '../route';
import { Action } from '../ui/actions';
import { print } from '../ui/files';
import { useExport } from '../share/use-export';
import { type View, VIEW_LISTS, VIEW_TITLES } from '../workspace/kinds';
import { optionsOf, type Owner } from '../workspace/model';
import { useWeek, useWorkspace } from '../workspace/workspace';

const PAGE_KINDS = { class: 'CLASS', teacher: 'TEACHER', room: 'ROOM', pupil: 'PUPIL' } as const;

export function Toolbar({
  view,
  owner,
  isOverview,
}: {
  view: View;
  owner?: Owner;
  isOverview: boolean;
}): ReactNode {
  const { data, canEdit, editor } = useWorkspace();
  const fetchFile = useExport();
  const { week } = useWeek();
  const route = useRoute();
  const views = Object.entries(VIEW_TITLES).filter(
    ([name]) => name !== 'pupil' || (data.pupils.length > 0 && !isOverview),
  );
  const options = isOverview ? views : optionsOf(data[VIEW_LISTS[view]]);
  const show = (key: string): void => go(within({ view: isOverview ? 'overview' : view, key }));
  const step = (by: number): void =>
    show(
      options[(options.findIndex(([key]) => key === owner?.key) + by + options.length) % options.length][0],
    );
  const all = owner &&
    (owner.view === 'class' || owner.view === 'teacher') && {
      selection: { [owner.view]: owner.key },
      time: true,
      rooms: false,
    };
  const printPage = (): Promise<void> =>
    fetchFile(
      print,
      'HTML',
      true,
      owner ? { views: [PAGE_KINDS[view]], only: [owner.key], week } : { views: ['OVERVIEW'], week },
    );
  return (
    <div className="toolbar">
      <nav className="segments" aria-label={t('Views')}>
        {[...views, ['overview', t('Overview')]].map(([name, title]) => (
          <a
            key={name}
            href={href(within({ view: name }))}
            aria-current={name === (isOverview ? 'overview' : view) ? 'true' : undefined}
          >
            {title}
          </a>
        ))}
      </nav>
      {options.length > 0 && (
        <div className="chooser" data-repeats>
          {owner && (
            <button aria-label={t('Previous')} onClick={() => step(-1)}>
              ‹
            </button>
          )}
          <select
            aria-label={isOverview ? t('Rows') : t('Whose week')}
            value={owner?.key ?? view}
            onChange={({ target }) => show(target.value)}
          >
            {options.map(([key, label]) => (
              <option key={key} value={key}>
                {label}
              </option>
            ))}
          </select>
          {owner && (
            <button aria-label={t('Next')} onClick={() => step(1)}>
              ›
            </button>
          )}
        </div>
      )}
      {data.weeks.length > 0 && (
        <select
          aria-label={t('Kind of week')}
          value={week ?? ''}
          onChange={({ target }) => go({ ...route, week: target.value || undefined })}
        >
          <option value="">{t('All weeks')}</option>
          {optionsOf(data.weeks).map(([key, label]) => (
            <option key={key} value={key}>
              {key === data.kindOfWeek?.key ? t('{label} (this week)', { label }) : label}
            </option>
          ))}
        </select>
      )}
      <div className="tools">
        {canEdit && all && (
          <>
            <Action className="quiet" run={() => editor.edit({ sessionsPin: all })}>
              {t('Pin all')}
            </Action>
            <Action
              className="quiet"
              run={() =>
                confirm(
                  t(
                    'This frees every pinned time and room of {key}, also those that the school had before. To take back only your last step, use Undo. Free them all?',
                    { key: owner.key },
                  ),
                ) && editor.edit({ sessionsUnpin: { ...all, rooms: true } })
              }
            >
              {t('Unpin all')}
            </Action>
          </>
        )}
        {owner && view !== 'pupil' && (
          <a
            className="button quiet"
            href={href(within({ page: 'data', kind: VIEW_LISTS[view], open: owner.key }))}
          >
            {t('Availability')}
          </a>
        )}
        <Action className="quiet" run={printPage}>
          {t('Print')}
        </Action>
      </div>
    </div>
  );
}
