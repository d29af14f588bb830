import type { ReactNode } from 'react';
import { keysOf } from '../../common/collections';
import type { TotalsFragment } from '../api/generated';
import { number, t } from '../language';
import { useWorkspace } from '../workspace/workspace';
import { TOTAL_TITLES } from './total-titles';

/** A timetable's totals, beside those of the one that it is compared with and of the school's own. */
export function TotalsTable({
  totals,
  other,
}: {
  totals: TotalsFragment;
  other?: TotalsFragment;
}): ReactNode {
  const { settings, weeks } = useWorkspace().data;
  const toBeat = settings.figuresToBeat;
  const week = weeks.find(({ imported }) => imported);
  const cell = (value: number | null | undefined): string =>
    typeof value === 'number' ? number(value) : '–';
  return (
    <div className="scrolls">
      <table>
        <caption>
          {t('What staff and pupils see')}
          {week && ` (${week.key})`}
        </caption>
        <thead>
          <tr>
            <td />
            <th scope="col">{t('This timetable')}</th>
            {other && <th scope="col">{t('Compared with')}</th>}
            {toBeat && <th scope="col">{t('The imported timetable')}</th>}
          </tr>
        </thead>
        <tbody>
          {keysOf(TOTAL_TITLES).map((total) => (
            <tr key={total}>
              <th scope="row">{TOTAL_TITLES[total]}</th>
              <td>
                {cell(totals[total])}
                {(totals[total] ?? 0) > (toBeat?.[total] ?? Infinity) && (
                  <small className="bad"> {t('behind')}</small>
                )}
              </td>
              {other && <td>{cell(other[total])}</td>}
              {toBeat && <td>{cell(toBeat[total])}</td>}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
