import type { Row } from './table';

/** Lines count from 1, and columns from 0. */
export interface MergedArea {
  line: number;
  column: number;
  lines: number;
  columns: number;
}

/** A merged cell holds its value only once. Each row that it covers gets it, and it remembers how wide it is. */
export function fillMerged(rows: Row[], areas: MergedArea[]): Row[] {
  const positions = new Map(rows.map(({ line }, position) => [line, position]));
  for (const { line, column, lines, columns } of areas) {
    const first = positions.get(line) ?? rows.length;
    const cell = rows.at(first)?.cells[column];
    if (!cell) continue;
    rows[first].cells[column] = { ...cell, span: columns };
    for (
      let next = first + 1;
      next < rows.length && rows[next].line < line + lines && !rows[next].cells[column];
      next++
    )
      rows[next].cells[column] = { ...cell, span: columns, isContinued: true };
  }
  return rows;
}
