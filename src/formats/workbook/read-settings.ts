import { range } from '../../common/collections';
import { hasPeriodZero, periodNumber, periodNumbered } from '../../common/periods';
import { joined, type Message, msg } from '../../language/message';
import { shortWeekday } from '../../language/weekdays';
import type { Position } from '../../school/input-error';
import { MAX_PERIODS } from '../../school/plain/bounds';
import type { ImportOptions } from '../report';
import { cellPlace } from '../table/table';
import { type RowValues, setField, valueAt } from './columns';
import { folded } from './quoting';
import { type Recognised, slipFor, spellingsOf } from './recognise';
import type { ReadRow, RowReader } from './rows';
import { SETTINGS } from './settings';

export const DEFAULT_PERIODS = 8;
const SPELLINGS = spellingsOf(SETTINGS);

/** Reads the sheets School, Periods and Holidays into the top of a school file, and sets the reader's grid. */
export function readSettings(
  reader: RowReader,
  sheetsOf: (name: string) => Recognised[],
  file: string,
  options: ImportOptions,
): RowValues {
  const { findings, grid } = reader;
  const given = sheetsOf('settings').flatMap((sheet) => settingCells(reader, sheet));
  const settings: ReadRow = { entry: { week: {} }, place: { file }, cells: [] };
  const { entry } = settings;
  const periodRows = sheetsOf('periods').flatMap((sheet) => reader.rows(sheet));
  // Older workbooks count from 1 even where the first period is named 0.
  if (periodRows.some((row) => row.entry.period === 0)) grid.periodNames = ['0'];
  const assume = (field: string, value: unknown, words: Message): void => {
    if (valueAt(entry, field) !== undefined) return;
    setField(entry, field, value);
    findings.note('assumed', { file }, msg('the files do not say, so {words}', { words }));
  };
  for (const setting of SETTINGS) {
    const [first, second] = given.filter((row) => row.setting === setting);
    if (first) reader.read(settings, setting, first.cell, first.place);
    else
      settings.cells.push({
        field: setting.field,
        place: { file, field: msg('setting "{title}"', { title: setting.title }) },
        failed: false,
      });
    if (second)
      findings.complain(second.place, msg('the setting "{title}" is given twice', { title: setting.title }));
    if (setting.field !== 'week.periods') continue;
    const name = file.replace(/^.*[/\\]|\.\w+$/g, '') || 'School';
    const periods = periodRows.length || DEFAULT_PERIODS;
    for (const field of ['days', 'periods'] as const)
      if (options[field] && valueAt(entry, `week.${field}`) === undefined)
        setField(entry, `week.${field}`, options[field]);
    assume('name', name, msg('the school is called "{name}"', { name }));
    assume(
      'week.days',
      range(5).map((weekday) => shortWeekday(weekday, options.language)),
      msg('the days are Monday to Friday'),
    );
    assume('week.periods', periods, msg('a day has {periods} periods', { periods }));
    Object.assign(grid, {
      days: valueAt(entry, 'week.days'),
      periods: Math.min(MAX_PERIODS, Math.floor(Number(valueAt(entry, 'week.periods')))),
    });
  }
  reader.locate([], settings);
  addPeriods(reader, entry, periodRows);
  const holidays = sheetsOf('holidays').flatMap((sheet) => reader.rows(sheet));
  holidays.forEach((row, index) => reader.locate(['term', 'holidays', index], row));
  if (holidays.length > 0)
    setField(
      entry,
      'term.holidays',
      holidays.map((row) => row.entry),
    );
  return entry;
}

interface SettingCell {
  setting: (typeof SETTINGS)[number];
  cell: Recognised['header']['cells'][number];
  place: Position;
}

function settingCells(reader: RowReader, sheet: Recognised): SettingCell[] {
  const { table, columns, body } = sheet;
  const [names, values] = ['setting', 'value'].map((field) =>
    columns.findIndex((column) => column?.field === field),
  );
  if (names < 0 || values < 0)
    return (
      reader.findings.complain(
        { file: table.file, field: table.sheet },
        msg('the columns "Setting" and "Value" are needed'),
      ) ?? []
    );
  return body.flatMap((row) => {
    const name = row.cells[names]?.text ?? '';
    const setting = SPELLINGS.get(folded(name));
    const cell = row.cells[values];
    reader.refuseStrays(sheet, row);
    if (setting) return { setting, cell, place: cellPlace(table, row.line, values, name) };
    const meant = slipFor(name, SPELLINGS);
    if (cell)
      reader.findings.complain(
        cellPlace(table, row.line, names),
        joined(
          [
            msg('unknown setting "{name}"', { name }),
            meant && msg('is it "{title}"?', { title: meant.title }),
          ],
          '; ',
        ),
      );
    return [];
  });
}

function addPeriods(reader: RowReader, school: RowValues, rows: ReadRow[]): void {
  const { grid } = reader;
  const { periods } = grid;
  const byPeriod = new Map<unknown, ReadRow>();
  for (const [index, row] of rows.entries()) {
    const { period: given = periodNumber(grid, index + 1), ...rest } = row.entry;
    const period = periodNumbered(grid, Number(given));
    if (Object.keys(rest).length === 0) continue;
    if (!range(periods).includes(period - 1) || byPeriod.has(period))
      reader.findings.complain(
        row.place,
        byPeriod.has(period)
          ? msg('period {period} is given twice', { period: Number(given) })
          : msg('period {period} is outside a day of {periods} periods', { period: Number(given), periods }),
      );
    byPeriod.set(period, row);
    reader.locate(['week', 'times', period - 1], row);
  }
  const entries = range(periods).map((index) => byPeriod.get(index + 1)?.entry ?? {});
  if (hasPeriodZero(grid) && !hasPeriodZero({ periodNames: [(entries[0]?.name ?? '0') as string] })) {
    reader.findings.note('leftOut', (byPeriod.get(1) as ReadRow).place, msg('the name of period 0'));
    delete entries[0].name;
  }
  if (hasPeriodZero(grid) || entries.some(({ name }) => name))
    setField(
      school,
      'week.periodNames',
      entries.map(({ name }, index) => name ?? String(periodNumber(grid, index + 1))),
    );
  if (!entries.some(({ start, end }) => start ?? end)) return;
  setField(
    school,
    'week.times',
    entries.map(({ start, end }) => ({ start, end })),
  );
  for (const index of range(periods).filter((position) => !byPeriod.has(position + 1)))
    reader.origins.set(['week', 'times', index], {
      file: rows[0].place.file,
      field: msg('the clock time of period {period}', { period: periodNumber(grid, index + 1) }),
    });
}
