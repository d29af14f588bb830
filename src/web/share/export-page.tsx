import { type ReactNode, useState } from 'react';
import type { FileFormat, PageKind } from '../api/generated';
import { t } from '../language';
import { href, within } from '../route';
import { print, save } from '../ui/files';
import { type Option, Select, Several } from '../ui/inputs';
import { Action } from '../ui/parts';
import { KIND_TITLES } from '../workspace/kinds';
import { isPlaced, optionsOf } from '../workspace/model';
import { useWorkspace } from '../workspace/workspace';
import { Publishing } from './publishing';
import { useExport } from './use-export';

const PAGES: Option<PageKind>[] = [
  ['CLASS', KIND_TITLES.classes],
  ['TEACHER', KIND_TITLES.teachers],
  ['ROOM', KIND_TITLES.rooms],
  ['STANDBY', KIND_TITLES.standby],
  ['OVERVIEW', t('Overview', 'Übersicht')],
];
const LISTS: Partial<Record<PageKind, 'classes' | 'teachers' | 'rooms'>> = {
  CLASS: 'classes',
  TEACHER: 'teachers',
  ROOM: 'rooms',
};
const HANDOUTS: Option<FileFormat>[] = [
  ['PDF', 'PDF'],
  ['XLSX', 'Excel'],
  ['CSV', 'CSV'],
  ['HTML', 'HTML'],
  ['ICS', t('Calendar file', 'Kalenderdatei')],
];
const TIMETABLES: Option<FileFormat>[] = [
  ['TXT', 'Untis GPU001'],
  ['FET', 'FET'],
  ['JSON', 'Stecktafel (JSON)'],
];
const SCHOOLS: Option<FileFormat>[] = [
  ['XLSX', t('Excel workbook', 'Excel-Mappe')],
  ['CSV', t('CSV files', 'CSV-Dateien')],
  ['FET', 'FET'],
  ['JSON', 'Stecktafel (JSON)'],
];

export function ExportPage(): ReactNode {
  const { data, sessions, live } = useWorkspace();
  const fetchFile = useExport();
  const [view, setView] = useState<PageKind | null>(null);
  const [only, setOnly] = useState<string[] | null>(null);
  const list = view && LISTS[view];
  const options = { views: view && [view], only: only?.length ? only : null };
  const buttons = (formats: Option<FileFormat>[], timetable: boolean): ReactNode =>
    formats.map(([format, label]) => (
      <Action key={format} run={() => fetchFile(save, format, timetable, options)}>
        {label}
      </Action>
    ));
  return (
    <main className="page narrow">
      <section className="panel stack" aria-label={t('Timetable', 'Stundenplan')}>
        <h2>{t('Hand out the timetable', 'Stundenplan ausgeben')}</h2>
        {sessions.some(isPlaced) ? (
          <>
            {!live.workingTimetable.valid && (
              <p className="box">
                ⚠{' '}
                {t(
                  'It is not valid yet, so its pages are marked as a draft.',
                  'Er ist noch nicht gültig; die Seiten werden als Entwurf gekennzeichnet.',
                )}
              </p>
            )}
            <div className="fields">
              <Select
                label={t('Pages', 'Seiten')}
                none={t('All', 'Alle')}
                value={view}
                options={PAGES}
                set={(own) => {
                  setView(own);
                  setOnly(null);
                }}
              />
              {list && (
                <Several
                  label={t('Only these', 'Nur diese')}
                  value={only}
                  set={setOnly}
                  options={optionsOf(data[list])}
                />
              )}
            </div>
            <div className="buttons">
              <Action className="primary" run={() => fetchFile(print, 'HTML', true, options)}>
                {t('Print', 'Drucken')}
              </Action>
              {buttons(HANDOUTS, true)}
            </div>
            <h3>{t('For other programs', 'Für andere Programme')}</h3>
            <div className="buttons">{buttons(TIMETABLES, true)}</div>
          </>
        ) : (
          <p>
            {t('There is none yet.', 'Es gibt noch keinen.')}{' '}
            <a href={href(within({}))}>{t('Make one on the board', 'Auf der Tafel einen erstellen')}</a>
          </p>
        )}
      </section>
      <Publishing />
      <section className="panel stack" aria-label={t('School', 'Schule')}>
        <h2>{t('Save the school’s data', 'Daten der Schule sichern')}</h2>
        <p className="muted">
          {t('Each of these can be imported again.', 'Jede dieser Dateien lässt sich wieder importieren.')}
        </p>
        <div className="buttons">{buttons(SCHOOLS, false)}</div>
      </section>
    </main>
  );
}
