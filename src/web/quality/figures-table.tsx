import { type ReactNode, useState } from 'react';
import { keysOf, sum } from '../../common/collections';
import type { FiguresFragment } from '../api/generated';
import { number, signed, t } from '../language';
import { href, type Route } from '../route';
import { Lines, More } from '../ui/lists';
import { Pending } from '../ui/page-states';
import { KIND_TITLES, VIEW_LISTS, VIEW_OF } from '../workspace/kinds';
import type { Owner } from '../workspace/model';
import { TotalsTable } from './totals-table';
import { useFigures } from './use-figures';
import { useWorkspace } from '../workspace/workspace';

const COLUMNS = {
  periods: t('Periods', { context: 'taught' }),
  days: t('Working days'),
  gaps: t('Gaps'),
  standby: t('Standby'),
  brokenWishes: t('Broken wishes'),
  burden: t('Burden'),
};
type Column = keyof typeof COLUMNS;

interface Props {
  /** Each a candidate's id, or BOARD. */
  shown: string;
  comparedWith?: string;
  /** How many rows to begin with. */
  first?: number;
  placeOf?: (owner: Owner) => Route;
  /** What stands behind someone's broken wishes. */
  wishesOf?: (owner: Owner) => ReactNode;
}

/** How a timetable treats each teacher, class and pupil, the worst off first, and how that differs from another. */
export function FiguresTables({ shown, comparedWith, ...rest }: Props): ReactNode {
  const { figures, totals, error } = useFigures(shown);
  const { figures: other, totals: otherTotals } = useFigures(comparedWith);
  if (!figures || !totals) return <Pending error={error} />;
  return (
    <div className="quality">
      <TotalsTable totals={totals} other={otherTotals} />
      {keysOf(VIEW_OF).map((kind) => {
        const own = figures.filter((row) => row.kind === kind);
        const before =
          other && new Map(other.filter((row) => row.kind === kind).map((row) => [row.key, row]));
        return (
          own.length > 0 && <Table key={kind} view={VIEW_OF[kind]} figures={own} before={before} {...rest} />
        );
      })}
    </div>
  );
}

type TableProps = Omit<Props, 'shown'> & {
  view: Owner['view'];
  figures: FiguresFragment[];
  before?: Map<string, FiguresFragment>;
};

function Table({ view, figures, before, first = 200, placeOf, wishesOf }: TableProps): ReactNode {
  const { catalogue } = useWorkspace();
  const columns = keysOf(COLUMNS).filter(
    (column) => column !== 'standby' || figures.some(({ standby }) => standby > 0),
  );
  const [order, setOrder] = useState<Column>('burden');
  const [most, setMost] = useState(view === 'pupil' ? Math.min(first, 20) : first);
  const change = (now: number, earlier: number | undefined): ReactNode =>
    earlier !== undefined &&
    Math.abs(now - earlier) >= 0.05 && (
      <small className={now > earlier ? 'bad' : 'good'}> {signed(now - earlier)}</small>
    );
  const total = (rows: Iterable<FiguresFragment>, column: Column): number =>
    sum([...rows].map((row) => row[column]));
  const cell = (row: FiguresFragment, column: Column): ReactNode => {
    const owner = { view, key: row.key };
    const text = number(row[column]);
    if (row[column] > 0 && column === 'gaps' && placeOf)
      return <a href={href({ ...placeOf(owner), mark: 'gaps' })}>{text}</a>;
    const causes = (
      <Lines items={row.causes}>{({ rule, cost }) => `${catalogue.title(rule)}: ${number(cost)}`}</Lines>
    );
    const behind =
      row[column] > 0 && (column === 'burden' ? causes : column === 'brokenWishes' && wishesOf?.(owner));
    return behind ? (
      <details>
        <summary>{text}</summary>
        {behind}
      </details>
    ) : (
      text
    );
  };
  return (
    <div className="scrolls">
      <table>
        <caption>{KIND_TITLES[VIEW_LISTS[view]]}</caption>
        <thead>
          <tr>
            <td />
            {columns.map((column) => (
              <th key={column} scope="col" aria-sort={column === order ? 'descending' : undefined}>
                <button className="quiet" onClick={() => setOrder(column)}>
                  {COLUMNS[column]}
                  {column === order && ' ▾'}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <tr className="total">
            <th scope="row">{t('In all')}</th>
            {columns.map((column) => (
              <td key={column}>
                {number(total(figures, column))}
                {change(total(figures, column), before && total(before.values(), column))}
              </td>
            ))}
          </tr>
          {figures
            .toSorted((a, b) => b[order] - a[order])
            .slice(0, most)
            .map((row) => (
              <tr key={row.key}>
                <th scope="row">
                  {placeOf ? <a href={href(placeOf({ view, key: row.key }))}>{row.key}</a> : row.key}
                </th>
                {columns.map((column) => (
                  <td key={column}>
                    {cell(row, column)}
                    {change(row[column], before?.get(row.key)?.[column])}
                  </td>
                ))}
              </tr>
            ))}
        </tbody>
      </table>
      <More left={figures.length - most} show={() => setMost(most + 200)} />
    </div>
  );
}
