import { range } from '../../common/collections';
import { MAX_PERIODS } from '../../school/fields';
import type { Place } from '../../school/input-error';
import { shortWeekday } from '../../language/weekdays';
import type { Bilingual } from '../../school/words';
import { cellPlace } from '../table/table';
import { type Entry, fieldOf, setField } from './columns';
import { folded } from './quoting';
import { type Recognised, slipFor, spellingsOf } from './recognise';
import type { ReadRow, RowReader } from './rows';
import { SETTINGS } from './settings';

const DEFAULT_PERIODS = 8;
const SPELLINGS = spellingsOf(SETTINGS);

/** Reads the sheets School, Periods and Holidays into the top of a school file, and sets the reader's grid. */
export function readSettings(
  reader: RowReader,
  sheetsOf: (name: string) => Recognised[],
  file: string,
): Entry {
  const { findings, grid } = reader;
  const given = sheetsOf('settings').flatMap((sheet) => settingCells(reader, sheet));
  const settings: ReadRow = { entry: { week: {} }, place: { file }, cells: [] };
  const { entry } = settings;
  const periodRows = sheetsOf('periods').flatMap((sheet) => reader.rows(sheet));
  const assume = (field: string, value: unknown, words: Bilingual): void => {
    if (fieldOf(entry, field) !== undefined) return;
    setField(entry, field, value);
    findings.note('assumed', { file }, [
      `the sheet School does not say, so ${words[0]}`,
      `das Blatt Schule nennt es nicht, also gilt: ${words[1]}`,
    ]);
  };
  for (const setting of SETTINGS) {
    const [first, second] = given.filter((own) => own.setting === setting);
    if (first) reader.read(settings, setting, first.cell, first.place);
    else
      settings.cells.push({
        field: setting.field,
        place: {
          file,
          field: `setting "${setting.titles[0]}"`,
          germanField: `Einstellung "${setting.titles[1]}"`,
        },
        failed: false,
      });
    if (second)
      findings.complain(second.place, [
        `the setting "${setting.titles[0]}" is given twice`,
        `die Einstellung "${setting.titles[1]}" kommt doppelt vor`,
      ]);
    if (setting.field !== 'week.periods') continue;
    const [name, periods] = [
      file.replace(/^.*[/\\]|\.\w+$/g, '') || 'School',
      periodRows.length || DEFAULT_PERIODS,
    ];
    assume('name', name, [`the school is called "${name}"`, `Die Schule heißt "${name}"`]);
    assume(
      'week.days',
      range(5).map((weekday) => shortWeekday(weekday)),
      ['the days are Monday to Friday', 'Die Tage sind Montag bis Freitag'],
    );
    assume('week.periods', periods, [`a day has ${periods} periods`, `Ein Tag hat ${periods} Stunden`]);
    Object.assign(grid, {
      days: fieldOf(entry, 'week.days'),
      periods: Math.min(MAX_PERIODS, Math.floor(Number(fieldOf(entry, 'week.periods')))),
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
  place: Place;
}

function settingCells(reader: RowReader, sheet: Recognised): SettingCell[] {
  const { table, columns, body } = sheet;
  const [names, values] = ['setting', 'value'].map((field) =>
    columns.findIndex((own) => own?.field === field),
  );
  if (names < 0 || values < 0)
    return (
      reader.findings.complain({ file: table.file, field: table.sheet }, [
        'the columns "Setting" and "Value" are needed',
        'die Spalten "Einstellung" und "Wert" werden gebraucht',
      ]) ?? []
    );
  return body.flatMap((row) => {
    const name = row.cells[names]?.text ?? '';
    const [setting, cell] = [SPELLINGS.get(folded(name)), row.cells[values]];
    reader.refuseStrays(sheet, row);
    if (setting) return { setting, cell, place: cellPlace(table, row.line, values, name) };
    const meant = slipFor(name, SPELLINGS);
    if (cell)
      reader.findings.complain(cellPlace(table, row.line, names), [
        `unknown setting "${name}"${meant ? `; is it "${meant.titles[0]}"?` : ''}`,
        `Einstellung "${name}" ist unbekannt${meant ? `; ist "${meant.titles[1]}" gemeint?` : ''}`,
      ]);
    return [];
  });
}

function addPeriods(reader: RowReader, school: Entry, rows: ReadRow[]): void {
  const { periods } = reader.grid;
  const byPeriod = new Map<unknown, ReadRow>();
  for (const [index, row] of rows.entries()) {
    const { period = index + 1, ...rest } = row.entry;
    if (Object.keys(rest).length === 0) continue;
    if (!range(periods).includes(Number(period) - 1) || byPeriod.has(period))
      reader.findings.complain(row.place, [
        `period ${Number(period)} is ${byPeriod.has(period) ? 'given twice' : `outside a day of ${periods} periods`}`,
        `Stunde ${Number(period)} ${byPeriod.has(period) ? 'kommt doppelt vor' : `liegt außerhalb eines Tages mit ${periods} Stunden`}`,
      ]);
    byPeriod.set(period, row);
    reader.locate(['week', 'times', Number(period) - 1], row);
  }
  const entries = range(periods).map((index) => byPeriod.get(index + 1)?.entry ?? {});
  if (entries.some(({ name }) => name))
    setField(
      school,
      'week.periodNames',
      entries.map(({ name }, index) => name ?? String(index + 1)),
    );
  if (!entries.some(({ start, end }) => start ?? end)) return;
  setField(
    school,
    'week.times',
    entries.map(({ start, end }) => ({ start, end })),
  );
  for (const index of range(periods).filter((own) => !byPeriod.has(own + 1)))
    reader.origins.set(['week', 'times', index], {
      file: rows[0].place.file,
      field: `the clock time of period ${index + 1}`,
      germanField: `die Uhrzeit von Stunde ${index + 1}`,
    });
}
