import { groupBy, sum } from '../../../common/collections';
import { type Message, msg } from '../../../language/message';
import type { Position } from '../../../school/input-error';
import { NO_PERIODS } from '../lesson-rows';
import { type Cell, cellPlace, type Findings, type Table } from '../../table/table';
import type { SheetLesson } from './entries';
import { AMOUNTS, COLUMN_ROLES, HEADER_HOLDS, isRole, type Meaning } from './meanings';
import { type Outline, textsOf } from './outline';
import { PERHAPS_TOTAL, TOTAL, wordsOf } from './vocabulary';

const DITTO = /^(-? ?["„“”〃] ?-?|''|dto\.?|dito|ditto|idem)$/i;
const NO = /^(0|-|n|no|nein|não|nao|non|false|falsch|falso)$/i;

export function placeOf(table: Table, line: number, cell?: Cell): Position {
  return cell?.origin
    ? cellPlace(table, line, cell.origin.column, cell.origin.title)
    : { file: table.file, field: table.sheet, line };
}

/** Takes out the rows that are no lessons, and fills in what people write only once. */
export function cleaned(sheet: Outline, entries: SheetLesson[], findings: Findings): SheetLesson[] {
  const { table } = sheet;
  const rows = new Map(sheet.body.map((row) => [row.line, row]));
  const leaveOut = ({ line }: SheetLesson, words: Message, cell?: Cell): false =>
    findings.note('leftOut', placeOf(table, line, cell), words) ?? false;
  const isSum = sumTest(sheet, entries);
  const isLone = ({ line }: SheetLesson): boolean => rows.get(line)?.cells.filter(Boolean).length === 1;
  const lessons = entries.filter((entry) => {
    const row = rows.get(entry.line);
    const texts =
      entry.group === 0 && row ? textsOf(row) : Object.values(entry.cells).map(({ text }) => text);
    return !isSum(entry, texts) || leaveOut(entry, msg('a row of totals'));
  });
  fillDown(sheet, lessons, isLone, findings);
  const hasCoupling = sheet.columns.some(({ means }) => means === 'coupling');
  const isSwitched = entries.some(({ cells }) => cells.active);
  const amounts = sheet.columns.filter(({ means }) => means && AMOUNTS.includes(means));
  const isSpread = sheet.columns.some(({ means }) => means && (HEADER_HOLDS[means] || means === 'period'));
  let isOut = false;
  return lessons.filter((entry, index) => {
    const { cells, line } = entry;
    const hasAmount = AMOUNTS.some((means) => cells[means]) || entry.fields.periods !== undefined;
    const goesOn = hasCoupling && !cells.coupling && !hasAmount && lessons[index - 1]?.line === line - 1;
    if (isLone(entry) && !(goesOn && cells.teachers)) {
      const text = textsOf(rows.get(line) ?? { line, cells: [] })
        .join()
        .slice(0, 60);
      return leaveOut(entry, msg('a heading or remark: "{text}"', { text }));
    }
    // A school's list is seldom finished, so a row whose periods are still open does not stop the rest.
    const amount = amounts.at(entry.group);
    if (amount && !hasAmount && !goesOn && !cells.coupling && !isSpread)
      return leaveOut(entry, NO_PERIODS, {
        text: '',
        origin: { column: amount.position, title: amount.title },
      });
    const isMarked =
      (cells.ignored && !NO.test(cells.ignored.text)) ||
      (isSwitched && !goesOn && NO.test(cells.active?.text ?? '-'));
    // The further lines of a coupling go with its first.
    isOut = isMarked || (goesOn && isOut);
    return !isOut || leaveOut(entry, msg('a row that is marked as ignored'), cells.ignored ?? cells.active);
  });
}

/** A total names at most the class or teacher that it is of. It says that it is one, or its figure shows it. */
function sumTest(
  { columns }: Outline,
  entries: SheetLesson[],
): (entry: SheetLesson, texts: string[]) => boolean {
  const amountOf = ({ cells }: SheetLesson): number =>
    Number(cells.weeklyPeriods?.text.replace(',', '.')) || 0;
  const roles = COLUMN_ROLES.filter((role) => columns.some(({ means }) => means === role));
  const byName = new Map(roles.map((role) => [role, groupBy(entries, ({ cells }) => cells[role]?.text)]));
  return (entry, texts) => {
    const { cells, spread } = entry;
    const named = roles.filter((role) => cells[role] && !TOTAL.test(wordsOf(cells[role].text)));
    const figures = [...AMOUNTS.flatMap((means) => cells[means] ?? []), ...spread.map(({ cell }) => cell)];
    if (named.length > 1 || figures.length === 0) return false;
    const words = texts.filter((text) => text !== cells.note?.text).map(wordsOf);
    if (words.some((text) => TOTAL.test(text))) return true;
    if (named.length === 0)
      return roles.length > 0 && figures.every(({ text }) => !/\p{L}/u.test(text)) && !cells.coupling;
    const [role] = named;
    if (PERHAPS_TOTAL.test(wordsOf(cells[role]?.text ?? '')) && !/^ges$/i.test(cells[role]?.text ?? ''))
      return true;
    if (role === 'subjects') return false;
    if (figures.some(({ formula = '' }) => /^(sum|subtotal)/i.test(formula))) return true;
    const alike = byName.get(role)?.get(cells[role]?.text) ?? [];
    return (
      roles.includes('subjects') &&
      alike.length > 2 &&
      alike.length < 500 &&
      sum(alike.map(amountOf)) === 2 * amountOf(entry)
    );
  };
}

/** People write the class, or the teacher, only in the first of its rows. */
function fillDown(
  { table, columns }: Outline,
  entries: SheetLesson[],
  isLone: (entry: SheetLesson) => boolean,
  findings: Findings,
): void {
  const order = [
    ...new Set(
      columns.flatMap(({ means }) =>
        isRole(means) || means === 'day' || means === 'section' || means === 'firstName' ? means : [],
      ),
    ),
  ];
  const hasSpread = entries.some(({ spread }) => spread.length > 0);
  const fillable: Meaning[] = columns.some(({ means }) => means === 'coupling')
    ? []
    : order.slice(0, hasSpread || order.length === 1 ? undefined : -1);
  // Where a name is written again in the next row, an empty cell means that there is none.
  const isWrittenOnce = (means: Meaning): boolean =>
    entries.every(
      ({ cells }, index) =>
        !cells[means] ||
        cells[means].isContinued ||
        cells[means].text !== entries[index - 1]?.cells[means]?.text ||
        DITTO.test(cells[means].text),
    );
  const writtenOnce = fillable.filter((means, index) => index > 0 || isWrittenOnce(means));
  const repeats = new Map<Meaning, boolean>();
  const isRepeated = (means: Meaning, text: string): boolean =>
    findings.reading({
      name: 'emptyCells',
      title: msg('An empty cell at the start of a row'),
      value: writtenOnce.includes(means) ? 'repeat' : 'empty',
      isSure: false,
      because: msg('there is one below "{text}"', { text }),
      choices: [
        { value: 'repeat', title: msg('repeats the one above') },
        { value: 'empty', title: msg('stays empty') },
      ],
    }) === 'repeat';
  entries.forEach((entry, index) => {
    const { cells, line, group } = entry;
    const above = index > 0 && entries[index - 1].group === group ? entries[index - 1].cells : {};
    for (const means of Object.keys(cells) as Meaning[])
      if (DITTO.test(cells[means]?.text ?? '') && above[means])
        cells[means] = { ...above[means], isContinued: false };
    if (isLone(entry)) return;
    for (const means of fillable) {
      const cell = above[means];
      if (cells[means]?.isContinued) continue;
      if (cells[means] || !cell) break;
      if (!repeats.has(fillable[0])) repeats.set(fillable[0], isRepeated(means, cell.text));
      if (!repeats.get(fillable[0])) break;
      cells[means] = cell;
      findings.note(
        'assumed',
        placeOf(table, line, cell),
        msg('an empty cell repeats "{text}" from above', { text: cell.text }),
      );
    }
  });
}
