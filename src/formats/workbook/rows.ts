import { joined, listed, msg } from '../../language/message';
import { type EntityList, entityNamed } from '../../school/entity-names';
import type { Path, Position } from '../../school/input-error';
import { type Cell, cellPlace, type Findings, type Row, type Table } from '../table/table';
import { Origins } from '../table/validate';
import { type Column, type RowValues, setField } from './columns';
import type { Recognised } from './recognise';
import { likeness, namesIn } from './similar-names';
import { CellError, type Grid } from './values';

/** What a name alone is enough for. */
export const CREATED_IF_MISSING = ['buildings', 'roomGroups', 'rooms', 'subjects', 'teachers', 'classes'];

/** One row as plain data, with the cell that each field came from. */
export interface ReadRow {
  entry: RowValues;
  place: Position;
  cells: { field: string; place: Position; failed: boolean; isContinued?: boolean; isAbsent?: boolean }[];
}

export function refuseStrays(
  table: Table,
  { line, cells }: Row,
  isStray: (position: number) => boolean,
  findings: Findings,
): void {
  const stray = cells.findIndex((cell, position) => cell && isStray(position));
  if (stray < 0) return;
  const text = cells[stray]?.text.slice(0, 60);
  const complaint = msg('"{text}" stands in a column without a header', { text });
  const advice = msg('a value that contains the separator needs quotation marks');
  findings.complain(
    cellPlace(table, line, stray),
    joined([complaint, table.sheet === undefined && advice], '; '),
  );
}

/** Reads cells into a school that is not checked yet. */
export class RowReader {
  readonly origins = new Origins();
  readonly lists = new Map<string, RowValues[]>();
  readonly grid: Grid = { days: [], periods: 0, periodNames: [] };
  private readonly keys = new Set<string>();
  private readonly alike = new Map<string, string>();

  private readonly byName = new Map<string, string>();
  private sheet = '';
  /** A school's own sheet need not agree with the lists beside it. */
  private isLenient = false;

  /** What the lists in `missing` should have is made as it is named. */
  constructor(
    readonly findings: Findings,
    private readonly missing: Set<string>,
  ) {}

  knows(list: string, key: unknown): boolean {
    return this.keys.has(`${list} ${String(key)}`);
  }

  add(list: string, row: ReadRow): void {
    const entries = this.lists.get(list) ?? [];
    this.lists.set(list, entries);
    this.locate([list, entries.length], row);
    this.keys.add(`${list} ${String(row.entry.id)}`);
    this.alike.set(`${list} ${likeness(list, String(row.entry.id))}`, String(row.entry.id));
    if (typeof row.entry.name === 'string')
      this.byName.set(`${list} ${row.entry.name}`, String(row.entry.id));
    entries.push(row.entry);
  }

  locate(path: Path, { place, cells }: ReadRow): void {
    this.origins.set(path, place);
    for (const cell of cells) {
      const steps = cell.field.split('.');
      this.origins.set([...path, ...steps], cell.place);
      if (cell.failed) this.origins.silence([...path, ...steps]);
    }
  }

  rows(recognised: Recognised): ReadRow[] {
    const { table, header, columns, body } = recognised;
    this.sheet = recognised.sheet.name;
    this.isLenient = table.holdsLessons ?? false;
    return body.map((row) => {
      const read: ReadRow = {
        entry: {},
        place: { file: table.file, line: row.line, ...(table.sheet && { field: table.sheet }) },
        cells: [],
      };
      const placeOf = (position: number): Position => {
        const { column, title } = row.cells[position]?.origin ??
          header.cells[position]?.origin ?? {
            column: position,
            title: header.cells[position]?.text,
          };
        return cellPlace(table, row.line, column, title);
      };
      columns.forEach(
        (column, position) => column && this.read(read, column, row.cells[position], placeOf(position)),
      );
      // A column that the sheet lacks is named as the planner would add it.
      for (const { field, title } of recognised.sheet.columns.filter((column) => !columns.includes(column)))
        read.cells.push({
          field,
          place: { ...read.place, field: msg('column "{title}"', { title }) },
          failed: false,
          isAbsent: true,
        });
      this.refuseStrays(recognised, row);
      return read;
    });
  }

  refuseStrays({ table, header }: Recognised, row: Row): void {
    refuseStrays(table, row, (position) => !header.cells[position], this.findings);
  }

  read(row: ReadRow, { field, codec }: Column, cell: Cell | undefined, place: Position): void {
    const { findings } = this;
    const origin = { field, place, failed: false, isContinued: cell?.isContinued };
    row.cells.push(origin);
    if (!cell) return;
    try {
      if (cell.type === 'error')
        throw new CellError(msg('the cell shows {text}, not a value', { text: cell.text }));
      const value = codec.read(cell, {
        ...this.grid,
        knows: (list, key) => this.knows(list, key),
        refer: (list, key) => this.refer(list, key, place),
        split: (list, item) => {
          const names = namesIn(list, item, (key) => this.alike.has(`${list} ${likeness(list, key)}`));
          if (
            names.length < 2 ||
            !(
              this.missing.has(list) ||
              names.every((name) => this.alike.has(`${list} ${likeness(list, name)}`))
            )
          )
            return [item];
          findings.note('assumed', place, msg('"{item}" stands for {names}', { item, names: listed(names) }));
          return names;
        },
        note: (kind, message) => findings.note(kind, place, message),
      });
      setField(row.entry, field, value);
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      origin.failed = true;
      findings.complain(place, error.complaint);
    }
  }

  private refer(list: EntityList, key: string, place: Position): string {
    if (this.knows(list, key)) return key;
    const meant =
      this.alike.get(`${list} ${likeness(list, key)}`) ??
      (this.isLenient ? this.byName.get(`${list} ${key}`) : undefined);
    // Within its own sheet, the name may yet come further down.
    if (meant !== undefined && list !== this.sheet)
      return (
        this.findings.note(
          'merged',
          place,
          msg('"{key}" is taken for {entity}', { key, entity: entityNamed(list, meant) }),
        ) ?? meant
      );
    const isUnlisted = this.isLenient && CREATED_IF_MISSING.includes(list);
    if (!this.missing.has(list) && !isUnlisted) return key;
    this.add(list, { entry: { id: key }, place, cells: [] });
    // Nobody expects a list beside a school's own sheet.
    if (this.isLenient && this.missing.has(list)) return key;
    this.findings.note(
      'assumed',
      place,
      this.missing.has(list)
        ? msg('{entity} was created, as no sheet lists any', { entity: entityNamed(list, key) })
        : msg('{entity} was created, although its list lacks it', { entity: entityNamed(list, key) }),
    );
    return key;
  }
}
