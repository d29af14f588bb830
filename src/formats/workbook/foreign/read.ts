import { keysOf, unique } from '../../../common/collections';
import { msg } from '../../../language/message';
import type { ImportOptions } from '../../report';
import { classIn } from '../similar-names';
import type { Cell, Findings, Table } from '../../table/table';
import { withWeeklyPeriods } from './amounts';
import type { SheetLesson } from './entries';
import type { Layout } from './layout';
import { AMOUNTS, COLUMN_MEANINGS, COLUMN_ROLES, type ColumnRole, type Meaning } from './meanings';
import { NameReader } from './names';
import { type Placed, readPlaced } from './placed';
import { divideBands, noteRepeats, noteUnnamed, readClassless, readSeveralClasses } from './rows';

/** The template's field for each meaning that is left in the end. */
const FIELDS = {
  classes: 'classes',
  subjects: 'subjects',
  teachers: 'teachers',
  pupilGroups: 'pupilGroups',
  weeklyPeriods: 'weeklyPeriods',
  sessions: 'sessions',
  doubles: 'doubleRange',
  rooms: 'roomChoices',
  weeks: 'weeks',
  coupling: 'coupling',
  band: 'band',
  note: 'note',
} satisfies Partial<Record<Meaning, string>>;

/** Turns the sheets of lessons that schools keep into the template's. What it has to guess is reported. */
export function readLayouts(
  layouts: Layout[],
  options: ImportOptions,
  findings: Findings,
): { tables: Table[]; placed?: Placed } {
  const named = roleOfNames(layouts, findings);
  const sheets = layouts.map((layout) => {
    layout.report(findings);
    return {
      layout,
      table: layout.table,
      entries: layout.entries(named && !layout.has(named) ? named : undefined, findings),
    };
  });
  new NameReader(sheets, findings).read();
  const timetables = sheets.filter(({ layout }) => layout.isPlaced);
  const placed = timetables.length > 0 ? readPlaced(timetables, options, findings) : undefined;
  const lists = sheets.filter(({ layout }) => !layout.isPlaced);
  for (const sheet of lists) sheet.entries = withWeeklyPeriods(sheet.entries, findings);
  readSeveralClasses(lists, findings);
  for (const sheet of lists) {
    if (sheet.layout.has('classes')) readClassless(sheet, findings);
    divideBands(sheet);
    noteUnnamed(sheet, findings);
    noteRepeats(sheet, findings);
  }
  return { tables: sheets.map(({ layout, entries }) => asTemplate(layout, entries)), placed };
}

/** Each class, teacher or subject can have a sheet of its own. */
function roleOfNames(layouts: Layout[], findings: Findings): ColumnRole | undefined {
  const role = COLUMN_ROLES.find((lacking) => {
    const without = layouts.filter(
      (layout) =>
        !layout.has(lacking) && (lacking === 'classes' ? !layout.namesClassesInCells : !layout.hasSpread),
    );
    return (
      without.length > (lacking === 'classes' ? 0 : 1) &&
      (lacking === 'classes' || without.every((layout) => !classIn(layout.title)))
    );
  });
  if (!role) return undefined;
  const titles = layouts.filter((layout) => !layout.has(role)).map(({ title }) => title);
  const value = findings.reading({
    name: 'sheetNames',
    title: msg('What the name of a sheet stands for'),
    value: role,
    isSure: role === 'classes' && titles.every(classIn),
    because: msg('"{title}" has no column for them', { title: titles[0] }),
    choices: [
      ...COLUMN_ROLES.map((choice) => ({ value: choice, title: COLUMN_MEANINGS[choice] })),
      { value: 'nothing', title: msg('nothing') },
    ],
  });
  return COLUMN_ROLES.find((known) => known === value);
}

function asTemplate({ table, sheet }: Layout, entries: SheetLesson[]): Table {
  const columnOf = (meaning: Meaning): (typeof sheet.columns)[number] | undefined =>
    sheet.columns.find(
      ({ means }) =>
        means === meaning ||
        (meaning === 'weeklyPeriods' && means && means !== 'sessions' && AMOUNTS.includes(means)),
    );
  const meanings = keysOf(FIELDS).filter(
    (means) => columnOf(means) ?? entries.some(({ cells }) => cells[means]),
  );
  const fields = unique(entries.flatMap((entry) => Object.keys(entry.fields))).filter(
    (field) => !meanings.some((means) => FIELDS[means] === field),
  );
  const titles = meanings.map((means): Cell => {
    const column = columnOf(means);
    return {
      text: column?.title ?? means,
      field: FIELDS[means],
      origin: column && { column: column.position, title: column.title },
    };
  });
  return {
    ...table,
    holdsLessons: true,
    rows: [
      {
        line: sheet.header?.line ?? 1,
        cells: [...titles, ...fields.map((field) => ({ text: field, field }))],
      },
      ...entries.map((entry) => ({
        line: entry.line,
        cells: [
          ...meanings.map((means) => entry.cells[means]),
          ...fields.map((field) => entry.fields[field]),
        ],
      })),
    ],
  };
}
