import { keysOf, unique } from '../common/collections';
import { joined, type Message, msg } from '../language/message';
import type { Imported, Interpretation, Reading, SheetReading } from '../formats/report';
import { COLUMN_MEANINGS } from '../formats/workbook/foreign/meanings';
import { warn } from './output';

/** A matrix has a guessed column for each class. */
const MOST_FLAGS = 8;

/** A flag's value as a shell takes it. */
function typeable(text: string): string {
  return /^[\p{L}\p{N}_=.,:+/@-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

function standing({ isSure, isCorrected }: Reading): Message {
  return isCorrected ? msg('Set by you') : isSure ? msg('Sure') : msg('Guessed');
}

/** The guesses come last, next to the way to correct them. */
function printReadings(readings: Reading[]): void {
  for (const reading of readings.toSorted((a, b) => Number(b.isSure) - Number(a.isSure))) {
    const { name, title, value, because, choices } = reading;
    const shown = choices?.find((choice) => choice.value === value)?.title ?? value;
    warn(
      joined([
        joined([standing(reading), title, joined([shown, because], '; ')], ': '),
        name === 'encoding' ? `[--encoding ${value}]` : `[--reading ${typeable(`${name}=${value}`)}]`,
      ]),
    );
    if (!reading.isSure && choices)
      warn(
        joined(
          [
            '  ',
            msg('The values are: {values}', { values: choices.map((choice) => choice.value).join(', ') }),
          ],
          '',
        ),
      );
  }
  if (readings.some(({ isSure }) => !isSure))
    warn(msg('Check each guess. To correct one, add the flag in its brackets with the right value.'));
}

function columnFlags(columns: SheetReading['columns']): string {
  return unique(columns.map(({ name, means }) => `--column ${typeable(`${name}=${means}`)}`)).join(' ');
}

/** What the planner can correct, with the flags that do it. */
export function printInterpretation({
  readings = [],
  sheets = [],
  mapping,
}: Pick<Imported, 'readings' | 'sheets' | 'mapping'>): void {
  printReadings(readings);
  if (mapping?.weekGroups?.length)
    warn(msg('To correct the weeks of a lesson group: --week-group NAME=WEEKS'));
  const guessed = sheets.flatMap(({ columns, question }) =>
    question ? [] : columns.filter(({ isSure, means }) => !isSure && means !== 'ignore'),
  );
  if (guessed.length > 0)
    warn(
      msg('To confirm or correct the guessed columns: {flags} (--help lists the meanings)', {
        flags: columnFlags(guessed.slice(0, MOST_FLAGS)),
      }),
    );
  if (
    sheets.some(
      ({ means, isSure, question }) => (means === 'ignore' && !isSure) || (question && sheets.length > 1),
    )
  )
    warn(
      msg('To choose the sheets of lessons, add those that apply: {flags}', {
        flags: sheets
          .filter(({ means }) => ['lessons', 'ignore'].includes(means))
          .map(({ name }) => `--sheet ${typeable(name)}`)
          .join(' '),
      }),
    );
}

/** After a refusal: the first rows of each sheet that is asked about, and the guesses that may be to blame. */
export function printRefused({ readings, sheets }: Interpretation): void {
  const asked = new Map(
    sheets.filter(({ question }) => question).map((sheet) => [columnFlags(sheet.columns), sheet]),
  );
  for (const { name, columns, rows } of asked.values()) {
    const lines = [columns.map(({ letter }) => letter), columns.map(({ header }) => header), ...rows].filter(
      (line) => line.some(Boolean),
    );
    const widths = columns.map((_, column) => Math.max(...lines.map((line) => line[column].length)));
    warn(joined(['\n', msg('The first rows of {name}:', { name })], ''));
    for (const line of lines)
      warn(
        `  ${line
          .map((text, column) => text.padEnd(widths[column]))
          .join(' | ')
          .trimEnd()}`,
      );
    const proposed = columns.flatMap((column) => {
      if (column.means !== 'ignore') return column;
      return column.isSure ? [] : { ...column, means: 'MEANING' };
    });
    warn('');
    warn(
      msg('Answer with these flags, corrected where they are wrong: {flags}', {
        flags: columnFlags(proposed),
      }),
    );
  }
  if (asked.size > 0) warn(msg('The values are: {values}', { values: keysOf(COLUMN_MEANINGS).join(', ') }));
  const others = sheets.flatMap(({ columns }) =>
    columns.flatMap((column) => (column.otherwise ? { ...column, means: column.otherwise } : [])),
  );
  if (others.length > 0) warn(msg('For the other meaning: {flags}', { flags: columnFlags(others) }));
  printInterpretation({ readings: readings.filter(({ isSure }) => !isSure), sheets });
}
