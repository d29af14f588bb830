import { type ClipboardEvent, type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import {
  type CellKeyboardEvent,
  type CellKeyDownArgs,
  DataGrid,
  type DataGridHandle,
  type SortColumn,
} from 'react-data-grid';
import 'react-data-grid/lib/styles.css';
import { unique } from '../../../common/collections';
import { t } from '../../language';
import { useObservable } from '../../observable';
import { go, route } from '../../route';
import { classNames } from '../../ui/class-names';
import { notify } from '../../ui/notices';
import { optionsOf } from '../../workspace/model';
import { useWorkspace } from '../../workspace/workspace';
import { type EntityKind, hasKeys } from '../entity-kind';
import type { Editing } from './cell-editor';
import { fromClipboard, toClipboard } from './clipboard';
import { columnsOf, labelsOf } from './columns';
import type { Drafts, Typed } from './drafts';
import { placePasted } from './paste';
import { arranged, isTypable, KEY, LOAD, type Row } from './rows';
import { UnsavedRows } from './unsaved';
import { useClient } from 'urql';
import { type EntityKind as ListName, FieldsUnderDocument } from '../../api/generated';
import { enumValue } from '../../workspace/catalogue';

const FOCUS_MS = 100;

interface Props<Input extends object> {
  kind: EntityKind<Input>;
  stored: Row<Input>[];
  store: Drafts<Input>;
  filter: string;
  selected: ReadonlySet<string>;
  select: (ids: Set<string>) => void;
}

/** Rows to type and paste into, with what is not saved yet laid over what is. */
export function Sheet<Input extends object>({
  kind,
  stored,
  store,
  filter,
  selected,
  select,
}: Props<Input>): ReactNode {
  const workspace = useWorkspace();
  const { canEdit, editor } = workspace;
  const client = useClient();
  const frame = useRef<HTMLDivElement>(null);
  /** Where a selection with the arrow keys has begun. */
  const anchor = useRef<number>(undefined);
  const grid = useRef<DataGridHandle>(null);
  const [sort, setSort] = useState<SortColumn[]>([]);
  const [editing, report] = useState<Editing<Input>>();
  /** A new row is saved once the planner leaves it. */
  const begun = useRef<{ id: string; batch: number }>(undefined);
  const unsaved = useObservable(store.state);
  const drafts = useMemo(() => new Map(unsaved.drafts.map((draft) => [draft.id, draft])), [unsaved]);
  const visible = useMemo(() => arranged(stored, filter, sort.at(0)), [stored, filter, sort]);
  const rows = useMemo(() => {
    const known = new Set(stored.flatMap(({ id, entity }) => [id, entity?.key]));
    const added = [...drafts.values()].filter(
      ({ id, isSaving, key }) => !known.has(id) && !(isSaving && known.has(key)),
    );
    const all = [...visible, ...added.map(({ id }): Row<Input> => ({ id, texts: {} }))].map((row) => {
      const typed = Object.entries(drafts.get(row.id)?.cells ?? {}).map(
        ([label, { text }]) => [label, text] as const,
      );
      return typed.length > 0 ? { ...row, texts: { ...row.texts, ...Object.fromEntries(typed) } } : row;
    });
    if (canEdit && hasKeys(kind)) all.push(store.newRow());
    // Others' changes must not move the row that is being typed into.
    return editing
      ? all.filter(({ id }) => id !== editing.row.id).toSpliced(editing.index, 0, editing.row)
      : all;
  }, [stored, visible, drafts, editing, canEdit, kind, store]);
  const { labels, columns, canType } = useMemo(() => {
    const shown = labelsOf(kind, stored, workspace);
    const isOpen = (row: Row<Input>, label: string): boolean =>
      workspace.canEdit && isTypable(kind, row, label) && !store.isAdding(row);
    return {
      labels: shown,
      canType: isOpen,
      columns: columnsOf(shown, { kind, workspace, rows: stored, canType: isOpen, report }),
    };
  }, [kind, stored, workspace, store]);

  useEffect(() => editor.undoFirst(() => store.takeBack()), [editor, store]);
  useEffect(() => {
    const keep = (): void => void (editing?.typed && store.type([{ row: editing.row, ...editing.typed }]));
    addEventListener('pagehide', keep);
    return () => removeEventListener('pagehide', keep);
  }, [editing, store]);

  const chosen = rows.filter(({ id }) => selected.has(id));
  const enter = (typed: Typed<Input>[]): void => {
    const isTaken = ({ row, label }: Typed<Input>): boolean =>
      canType(row, label) && (hasKeys(kind) || Boolean(row.entity));
    const lost = typed.filter(
      (cell) =>
        !isTaken(cell) && cell.label !== LOAD && cell.text && cell.text !== cell.row.texts[cell.label],
    );
    const names = unique(lost.map(({ label }) => label)).join(', ');
    void store.save(store.type(typed.filter(isTaken))).then(
      () =>
        names &&
        notify({
          isError: true,
          text: t('Left out, since only the form can change it: {columns}', { columns: names }),
        }),
    );
  };
  /** In a selected row, the same goes into all that are selected. */
  const put = (row: Row<Input>, label: string, text: string): void => {
    if (!row.entity) {
      begun.current = { id: row.id, batch: store.type([{ row, label, text }]) };
      leaveIfOutside();
    } else {
      const others = selected.has(row.id) && label !== KEY ? chosen.filter(({ id }) => id !== row.id) : [];
      enter([row, ...others].map((one) => ({ row: one, label, text })));
    }
  };
  const leave = (to?: Row<Input>): void => {
    if (!begun.current || begun.current.id === to?.id) return;
    void store.save(begun.current.batch);
    begun.current = undefined;
  };
  /** The focus also lapses for a moment between a cell and its editor. */
  const leaveIfOutside = (): void =>
    void setTimeout(() => frame.current?.contains(document.activeElement) || leave(), FOCUS_MS);
  /** The columns that an import would take these texts to head. */
  const meaningsOf = async (headers: string[]): Promise<(string | undefined)[]> => {
    const { data } = await client.query(FieldsUnderDocument, {
      kind: enumValue(kind.list) as ListName,
      headers,
    });
    const columnFor = (name: string): string | undefined =>
      kind.fields.find(
        ({ label, names, header = names.at(0) }) => header === name.split('.')[0] && labels.includes(label),
      )?.label;
    // A lesson's "Room" is one with a name, where the school has no groups of rooms.
    return (data?.fieldsUnder ?? []).map((name) =>
      name === 'id'
        ? KEY
        : name
          ? (columnFor(name) ?? (name === 'rooms' ? columnFor('roomChoices') : undefined))
          : undefined,
    );
  };
  const paste = async (row: Row<Input>, label: string, event: ClipboardEvent): Promise<void> => {
    if (editing) return;
    event.preventDefault();
    const cells = fromClipboard(event.clipboardData.getData('text/plain'));
    if (cells.flat().length === 1) return put(row, label, cells[0][0]);
    const below = rows.slice(rows.indexOf(row)).filter(({ id }) => id !== store.newRow().id);
    const meanings = cells.length > 1 ? await meaningsOf(cells[0]) : [];
    enter(
      placePasted(cells, {
        labels,
        label,
        meanings,
        below,
        all: stored,
        newRow: (offset) => store.newRow(offset),
      }),
    );
  };
  const copy = (row: Row<Input>, label: string, event: ClipboardEvent): void => {
    if (editing) return;
    event.preventDefault();
    const cells =
      chosen.length > 0
        ? chosen.map(({ texts }) => labels.map((one) => texts[one] ?? ''))
        : [[row.texts[label] ?? '']];
    event.clipboardData.setData('text/plain', toClipboard(cells));
  };
  const onKey = (cell: CellKeyDownArgs<Row<Input>>, event: CellKeyboardEvent): void => {
    const { row, column, rowIdx } = cell;
    const { key, shiftKey } = event;
    if (!row || !column) return;
    const moveBy = (step: number): void =>
      grid.current?.setActivePosition({ idx: column.idx, rowIdx: rowIdx + step }, { shouldFocus: true });
    const next = { ArrowUp: -1, ArrowDown: 1 }[key];
    if (!shiftKey) anchor.current = undefined;
    if (cell.mode === 'EDIT') {
      if (key !== 'Enter') return;
      cell.onClose(true);
      moveBy(1);
      leave();
    } else if (key === 'Enter' && row.entity && (shiftKey || !canType(row, column.key)))
      go({ ...route.value, open: row.entity.key ?? row.id });
    else if (key === 'Delete' && canType(row, column.key)) put(row, column.key, '');
    else if (key === 'd' && (event.ctrlKey || event.metaKey) && column.key !== KEY) {
      const source: Row<Input> | undefined =
        selected.has(row.id) && chosen.length > 1 ? chosen[0] : rows[rowIdx - 1];
      if (source && canType(row, column.key)) put(row, column.key, source.texts[column.key] ?? '');
    } else if (next && shiftKey) {
      const [first, last] = [(anchor.current ??= rowIdx), Math.max(0, rowIdx + next)].sort((a, b) => a - b);
      select(new Set(rows.slice(first, last + 1).flatMap(({ id, entity }) => (entity ? id : []))));
      moveBy(next);
    } else if (key === 'Escape') select(new Set());
    else return;
    event.preventGridDefault();
    event.preventDefault();
  };
  return (
    <>
      <div
        ref={frame}
        className="contents"
        onBlur={leaveIfOutside}
        onPointerDown={() => (anchor.current = undefined)}
      >
        <DataGrid
          ref={grid}
          aria-label={kind.title}
          className="rdg-light"
          rowHeight={30}
          {...{ rows, columns }}
          rowKeyGetter={({ id }) => id}
          rowClass={({ id }) =>
            classNames(
              drafts.has(id) && 'is-draft',
              (drafts.get(id)?.fault ?? drafts.get(id)?.theirs) && 'is-refused',
            )
          }
          sortColumns={sort}
          onSortColumnsChange={(all) => setSort(all.slice(-1))}
          // The heading's box counts the rows that cannot be selected too.
          selectedRows={
            chosen.length > 0 && chosen.length === visible.length
              ? new Set(rows.map(({ id }) => id))
              : selected
          }
          onSelectedRowsChange={(ids) => select(new Set(stored.flatMap(({ id }) => (ids.has(id) ? id : []))))}
          isRowSelectionDisabled={({ entity }) => !entity}
          onActivePositionChange={({ row }) => leave(row)}
          onRowsChange={(changed, { indexes, column: { key: label } }) => {
            const typed = indexes.flatMap((index) => {
              const { typed: text, ...row } = changed[index];
              return text === undefined ? [] : { row, label, text: text.trim() };
            });
            if (typed.length === 1) put(typed[0].row, label, typed[0].text);
            else enter(typed);
          }}
          onFill={
            canEdit
              ? ({ columnKey, sourceRow, targetRow }) =>
                  columnKey === KEY || !targetRow.entity
                    ? targetRow
                    : { ...targetRow, typed: sourceRow.texts[columnKey] ?? '' }
              : undefined
          }
          onCellPaste={({ row, column }, event) => (void paste(row, column.key, event), row)}
          onCellCopy={({ row, column }, event) => copy(row, column.key, event)}
          onCellKeyDown={onKey}
        />
      </div>
      <p className="legend" aria-live="polite">
        {editing?.matches.length
          ? optionsOf(editing.matches)
              .map(([, text]) => text)
              .join('  ·  ')
          : canEdit &&
            t(
              'Type or paste from a spreadsheet. Ctrl+D fills down. Shift+arrows select rows, and an entry then goes into all of them. Shift+Enter or the short name opens all fields.',
            )}
      </p>
      <UnsavedRows
        store={store}
        nameOf={(id) =>
          stored.find((row) => row.id === id)?.texts[KEY] ??
          Object.values(drafts.get(id)?.cells ?? {})
            .map(({ text }) => text)
            .join(' ')
        }
      />
    </>
  );
}
