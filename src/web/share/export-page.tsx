import { type ReactNode, useState } from 'react';
import type { FileFormat, PageKind } from '../api/generated';
import { t } from '../language';
import { href, within } from '../route';
import { Action } from '../ui/actions';
import { print, save } from '../ui/files';
import { type Option, Select, Several } from '../ui/inputs';
import { isPlaced, optionsOf } from '../workspace/model';
import { useWorkspace } from '../workspace/workspace';
import { Links } from './links';
import { Publishing } from './publishing';
import { PRINTED, useExport } from './use-export';
import { Importer } from '../start/importer';
import { usePublications, validFrom } from './use-publications';

const FIRST_OF_ALL = '1900-01-01';
const LISTS: Partial<Record<PageKind, 'classes' | 'teachers' | 'rooms' | 'pupils'>> = {
  CLASS: 'classes',
  TEACHER: 'teachers',
  ROOM: 'rooms',
  PUPIL: 'pupils',
};
const HANDOUTS: Option<FileFormat>[] = [
  ['PDF', 'PDF'],
  ['XLSX', 'Excel'],
  ['CSV', 'CSV'],
  ['HTML', 'HTML'],
  ['ICS', t('Calendar file')],
];
const TIMETABLES: Option<FileFormat>[] = [
  ['TXT', 'Untis GPU001'],
  ['FET', 'FET'],
  ['XML', 'XHSTT'],
  ['JSON', 'Stecktafel (JSON)'],
];
const SCHOOLS: Option<FileFormat>[] = [
  ['XLSX', t('Excel workbook')],
  ['CSV', t('CSV files')],
  ['FET', 'FET'],
  ['XML', 'XHSTT'],
  ['JSON', 'Stecktafel (JSON)'],
];

export function ExportPage(): ReactNode {
  const { id, data, sessions, live, canEdit, editor } = useWorkspace();
  const fetchFile = useExport();
  const [view, setView] = useState<PageKind | null>(null);
  const [only, setOnly] = useState<string[] | null>(null);
  const [week, setWeek] = useState<string | null>(null);
  const publications = usePublications();
  // A publication is asked for by a day on which it holds.
  const published = (publications.all ?? []).map((one): Option => [
    one.firstDay ?? FIRST_OF_ALL,
    t('Published: {validFrom}', { validFrom: validFrom(one) }),
  ]);
  const [chosen, setChosen] = useState<string | null>(null);
  const on = published.find(([day]) => day === chosen)?.[0];
  const list = view && LISTS[view];
  const options = { views: view && [view], only: only?.length ? only : null, week };
  const buttons = (formats: Option<FileFormat>[], timetable: boolean): ReactNode =>
    formats.map(([format, label]) => (
      <Action
        key={format}
        run={() => fetchFile(save, format, timetable, options, timetable ? on : undefined)}
      >
        {label}
      </Action>
    ));
  return (
    <main className="page narrow">
      <section className="panel stack" aria-label={t('Timetable')}>
        <h2>{t('Hand out the timetable')}</h2>
        {sessions.some(isPlaced) || published.length > 0 ? (
          <>
            {!on && !live.workingTimetable.valid && (
              <p className="box">⚠ {t('It is not valid yet, so its pages are marked as a draft.')}</p>
            )}
            <div className="fields">
              {published.length > 0 && (
                <Select
                  label={t('Timetable to hand out')}
                  none={t('The one on the board')}
                  value={on}
                  set={setChosen}
                  options={published}
                />
              )}
              <Select
                label={t('Pages')}
                none={t('All')}
                value={view}
                options={Object.entries(PRINTED) as [PageKind, string][]}
                set={(next) => {
                  setView(next);
                  setOnly(null);
                }}
              />
              {list && (
                <Several label={t('Only these')} value={only} set={setOnly} options={optionsOf(data[list])} />
              )}
              {data.weeks.length > 0 && (
                <Select
                  label={t('Kind of week')}
                  none={t('All weeks')}
                  value={week}
                  set={setWeek}
                  options={optionsOf(data.weeks)}
                />
              )}
            </div>
            <div className="buttons">
              <Action className="primary" run={() => fetchFile(print, 'HTML', true, options, on)}>
                {t('Print')}
              </Action>
              {buttons(HANDOUTS, true)}
            </div>
            <h3>{t('For other programs')}</h3>
            <div className="buttons">{buttons(TIMETABLES, true)}</div>
          </>
        ) : (
          <p>
            {t('There is none yet.')} <a href={href(within({}))}>{t('Make one on the board')}</a>
          </p>
        )}
      </section>
      <Publishing {...publications} />
      <Links />
      <section className="panel stack" aria-label={t('School')}>
        <h2>{t('Save the school’s data')}</h2>
        <p className="muted">{t('Each of these can be imported again.')}</p>
        <div className="buttons">{buttons(SCHOOLS, false)}</div>
      </section>
      {canEdit && <Importer into={{ id, revision: live.revision, editor }} />}
    </main>
  );
}
