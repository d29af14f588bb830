import { groupBy, keysOf, unique } from '../../../common/collections';
import { msg } from '../../../language/message';
import type { ImportOptions } from '../../report';
import type { Cell, Findings, Table } from '../../table/table';
import { classIn } from '../similar-names';
import { readAmounts } from './amounts';
import { placeOf } from './clean';
import type { Entry } from './entries';
import type { Layout } from './layout';
import { COLUMN_MEANINGS, type Meaning, type Role, ROLES } from './meanings';
import { NameReader } from './names';
import { type Placed, readPlaced, type SheetEntries } from './placed';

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
  for (const sheet of sheets.filter(({ layout }) => !layout.isPlaced)) {
    readAmounts(sheet.entries, findings);
    if (sheet.layout.has('classes')) readClassless(sheet, findings);
    noteRepeats(sheet, findings);
  }
  return { tables: sheets.map(({ layout, entries }) => asTemplate(layout, entries)), placed };
}

/** Each class, teacher or subject can have a sheet of its own. */
function roleOfNames(layouts: Layout[], findings: Findings): Role | undefined {
  const role = ROLES.find((lacking) => {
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
      ...ROLES.map((choice) => ({ value: choice, title: COLUMN_MEANINGS[choice] })),
      { value: 'nothing', title: msg('nothing') },
    ],
  });
  return ROLES.find((known) => known === value);
}

/** Sheets of teaching loads also list meetings, offices and reductions, which have no class. */
function readClassless(sheet: SheetEntries, findings: Findings): void {
  const isClassless = ({ cells }: Entry): boolean =>
    !cells.classes &&
    !cells.pupilGroups &&
    cells.weeklyPeriods !== undefined &&
    !cells.weeklyPeriods.isContinued;
  const coupled = groupBy(sheet.entries, ({ cells }) => cells.coupling?.text);
  const classless = new Set(
    sheet.entries.filter(
      (entry) =>
        isClassless(entry) &&
        (!entry.cells.coupling || coupled.get(entry.cells.coupling.text)?.every(isClassless)),
    ),
  );
  if (classless.size === 0) return;
  const [{ line, cells }] = classless;
  const value = findings.reading({
    name: 'withoutClass',
    title: msg('A row without a class'),
    value: 'plan',
    isSure: false,
    because: msg('{count, plural, one {there is one} other {there are #}}, such as "{text}" in line {line}', {
      count: classless.size,
      text: (cells.subjects ?? cells.teachers)?.text ?? '',
      line,
    }),
    choices: [
      { value: 'plan', title: msg('is planned for its teachers alone') },
      { value: 'ignore', title: msg('is left out') },
    ],
  });
  if (value === 'plan') return;
  sheet.entries = sheet.entries.filter((entry) => !classless.has(entry));
  for (const entry of classless)
    findings.note('leftOut', placeOf(sheet.table, entry.line), msg('a row without a class'));
}

function noteRepeats({ table, entries }: SheetEntries, findings: Findings): void {
  const same = groupBy(
    entries.filter(({ cells }) => cells.weeklyPeriods),
    ({ cells }) => JSON.stringify(keysOf(FIELDS).map((means) => cells[means]?.text)),
  );
  for (const [first, ...repeats] of same.values())
    for (const { line } of repeats)
      findings.note(
        'assumed',
        placeOf(table, line),
        msg('a row that repeats line {line} is one more lesson', { line: first.line }),
      );
}

function asTemplate({ table, sheet }: Layout, entries: Entry[]): Table {
  const columnOf = (meaning: Meaning): (typeof sheet.columns)[number] | undefined =>
    sheet.columns.find(
      ({ means }) =>
        means === meaning ||
        (meaning === 'weeklyPeriods' && (means === 'yearlyPeriods' || means === 'sessionCount')),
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
