import type { ReactNode } from 'react';
import {
  type Column,
  SelectCellFormatter,
  SelectColumn,
  useHeaderRowSelection,
  useRowSelection,
} from 'react-data-grid';
import { number, t } from '../../language';
import { href, route } from '../../route';
import type { Workspace } from '../../workspace/workspace';
import type { EntityKind, Load } from '../entity-kind';
import { CellEditor, type Editing } from './cell-editor';
import { KEY, LOAD, type Row } from './rows';

const PIXELS_A_LETTER = 8;

/** A column that no row fills, and into which nothing can be typed, would only take room. */
export function labelsOf<Input>(kind: EntityKind<Input>, rows: Row<Input>[], { data }: Workspace): string[] {
  const isFilled = (label: string): boolean => rows.some(({ texts }) => texts[label]);
  const labels = kind.fields.flatMap(({ label, isColumn, cell }) => {
    const isUsable =
      cell && !((cell.list === 'weeks' || cell.list === 'pupilGroups') && data[cell.list].length === 0);
    return isColumn && (isUsable || isFilled(label)) ? label : [];
  });
  return [KEY, ...labels.toSpliced(1, 0, ...(isFilled(LOAD) ? [LOAD] : []))];
}

interface Context<Input> {
  kind: EntityKind<Input>;
  workspace: Workspace;
  rows: Row<Input>[];
  canType: (row: Row<Input>, label: string) => boolean;
  report: (editing: Editing<Input> | undefined) => void;
}

export function columnsOf<Input>(
  labels: string[],
  { kind, workspace, rows, canType, report }: Context<Input>,
): Column<Row<Input>>[] {
  const columns = labels.map((label): Column<Row<Input>> => {
    const list = kind.fields.find((field) => field.label === label)?.cell?.list;
    const letters = rows.reduce(
      (most, { texts }) => Math.max(most, texts[label]?.length ?? 0),
      label.length + 2,
    );
    return {
      key: label,
      name: label,
      frozen: label === KEY,
      width: label === LOAD ? 170 : Math.min(220, 24 + PIXELS_A_LETTER * Math.max(letters, 7)),
      sortable: true,
      resizable: true,
      editable: (row) => canType(row, label),
      cellClass: (row) => (canType(row, label) ? undefined : 'fixed'),
      editorOptions: { closeOnExternalRowChange: false },
      renderEditCell: (props) => (
        <CellEditor {...props} report={report} names={list ? workspace.data[list] : []} />
      ),
      renderCell({ row: { entity, texts } }) {
        if (label === LOAD) return entity?.load && <LoadMeter {...entity.load} />;
        if (label !== KEY) return texts[label];
        if (!entity)
          return (
            texts[KEY] ?? (Object.keys(texts).length === 0 && <span className="muted">{t('New row')}</span>)
          );
        return (
          <a tabIndex={-1} href={href({ ...route.value, open: entity.key ?? entity.id })}>
            {texts[KEY] ?? t('Open')}
          </a>
        );
      },
    };
  });
  // The library's own boxes have English labels.
  const boxes: Column<Row<Input>> = {
    ...(SelectColumn as Column<Row<Input>>),
    renderHeaderCell: ({ tabIndex }) => <AllBox tabIndex={tabIndex} />,
    renderCell: ({ row, tabIndex }) => row.entity && <RowBox row={row} tabIndex={tabIndex} />,
  };
  return [boxes, ...columns];
}

function AllBox({ tabIndex }: { tabIndex: number }): ReactNode {
  const { isRowSelected, isIndeterminate, onRowSelectionChange } = useHeaderRowSelection();
  return (
    <SelectCellFormatter
      aria-label={t('Select all')}
      tabIndex={tabIndex}
      value={isRowSelected}
      indeterminate={isIndeterminate}
      onChange={(checked) => onRowSelectionChange({ checked })}
    />
  );
}

function RowBox({ row, tabIndex }: { row: unknown; tabIndex: number }): ReactNode {
  const { isRowSelected, onRowSelectionChange } = useRowSelection();
  return (
    <SelectCellFormatter
      aria-label={t('Select')}
      tabIndex={tabIndex}
      value={isRowSelected}
      onChange={(checked, isShiftClick) => onRowSelectionChange({ row, checked, isShiftClick })}
    />
  );
}

/** Against the target if there is one, or else against the open periods. */
function LoadMeter({ periods, open, target }: Load): ReactNode {
  const most = Math.min(open, target?.value ?? open);
  const words = t('{periods} periods of lessons in {open} open ones', { periods: number(periods), open });
  const off =
    periods > most ? periods - most : Math.min(0, periods - (target ? (target.least ?? target.value) : 0));
  return (
    <span className={off > 0 ? 'load bad' : 'load'} title={words}>
      <meter max={most} value={periods} aria-label={words} /> {number(periods)} / {most}
      {off !== 0 && ` ${off > 0 ? '⚠ +' : '−'}${number(Math.abs(off))}`}
    </span>
  );
}
