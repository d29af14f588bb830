import { type ChangeEvent, type ReactNode, useEffect, useLayoutEffect, useRef, useState } from 'react';
import type { RenderEditCellProps } from 'react-data-grid';
import type { Named } from '../cells';
import type { Row } from './rows';

const MOST_SHOWN = 12;

export interface Editing<Input> {
  row: Row<Input>;
  index: number;
  /** The names that begin with what is typed. */
  matches: Named[];
  /** The cell, once something is typed into it. */
  typed?: { label: string; text: string };
}

interface Props<Input> extends RenderEditCellProps<Row<Input>> {
  names: Named[];
  report: (editing: Editing<Input> | undefined) => void;
}

/** As in a spreadsheet, the rest of a name appears selected, so that typing on replaces it. */
export function CellEditor<Input>({
  row,
  rowIdx,
  column,
  onRowChange,
  names,
  report,
}: Props<Input>): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [first] = useState({ row, index: rowIdx });
  const [selectedFrom, setSelectedFrom] = useState({ position: 0 });
  useLayoutEffect(() => {
    input.current?.focus();
    input.current?.setSelectionRange(selectedFrom.position, input.current.value.length);
  }, [selectedFrom]);
  useEffect(() => {
    report({ ...first, matches: [] });
    return () => report(undefined);
  }, [first, report]);

  const onChange = ({ target, nativeEvent }: ChangeEvent<HTMLInputElement>): void => {
    const text = target.value;
    const start = (/[^,;|]*$/.exec(text)?.[0] ?? '').trimStart().toLowerCase();
    const begins = (name?: string | null): boolean =>
      start !== '' && name?.toLowerCase().startsWith(start) === true;
    const matches = names.filter(({ key, name }) => begins(key) || begins(name));
    const completions = [...matches.map(({ key }) => key), ...matches.map(({ name }) => name ?? '')].filter(
      begins,
    );
    const isTypingOn =
      (nativeEvent as InputEvent).inputType === 'insertText' && target.selectionStart === text.length;
    const isWhole = completions.some(({ length }) => length === start.length);
    const rest = isTypingOn && !isWhole ? (completions.at(0)?.slice(start.length) ?? '') : '';
    onRowChange({ ...row, typed: text + rest });
    if (isTypingOn) setSelectedFrom({ position: text.length });
    report({
      ...first,
      matches: matches.slice(0, MOST_SHOWN),
      typed: { label: column.key, text: text + rest },
    });
  };
  return (
    <input
      ref={input}
      aria-label={column.key}
      autoComplete="off"
      value={row.typed ?? row.texts[column.key] ?? ''}
      onChange={onChange}
    />
  );
}
