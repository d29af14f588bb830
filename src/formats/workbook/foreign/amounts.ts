import { msg } from '../../../language/message';
import { InputError } from '../../../school/input-error';
import type { Cell, Findings } from '../../table/table';
import type { SheetLesson } from './entries';
import { isNumber } from './looks';

const USUAL_WEEKS = 40;

function numberIn(cell: Cell | undefined): number | undefined {
  const text = cell?.text.replace(/ *\p{L}+\.?$/u, '') ?? '';
  return isNumber(text) ? Number(text.replace(',', '.')) : undefined;
}

function weeksInYear(findings: Findings): number {
  const title = msg('Weeks of teaching in a year');
  const given = findings.reading({
    name: 'weeksPerYear',
    title,
    value: String(USUAL_WEEKS),
    isSure: false,
    because: msg('a year’s periods are divided by them'),
  });
  if (isNumber(given) && parseFloat(given) >= 1 && parseFloat(given) <= 53)
    return Number(given.replace(',', '.'));
  throw InputError.of(msg('must be a number from 1 to 53, not "{given}"', { given }), { field: title });
}

/** Makes weekly periods or sessions of the other ways to say how much is taught. What is no number stays, to be refused. */
export function withWeeklyPeriods(entries: SheetLesson[], findings: Findings): SheetLesson[] {
  const weeks = entries.some(({ cells }) => cells.yearlyPeriods) ? weeksInYear(findings) : 1;
  for (const { cells } of entries) {
    const { yearlyPeriods, sessionCount } = cells;
    const yearly = numberIn(yearlyPeriods);
    cells.weeklyPeriods ??=
      yearly === undefined
        ? (yearlyPeriods ?? sessionCount)
        : { ...yearlyPeriods, text: String(Number((yearly / weeks).toFixed(2))) };
    const amount = numberIn(cells.weeklyPeriods);
    const length = numberIn(cells.length);
    if (!amount || !length || length < 2 || cells.sessions || !Number.isInteger(amount)) continue;
    const text = sessionCount
      ? `${amount}x${length}`
      : `${Math.floor(amount / length)}x${length}+${amount % length}`;
    cells.weeklyPeriods = {
      text,
      origin: cells.weeklyPeriods?.origin,
      isContinued: cells.weeklyPeriods?.isContinued,
    };
  }
  const odd = new Map<string | undefined, number>();
  return entries.flatMap((entry) => inBothWeeks(entry, odd));
}

/** A fortnight's odd period meets in one week only. A class has these in weeks A and B by turns, which `odd` counts. */
function inBothWeeks(entry: SheetLesson, odd: Map<string | undefined, number>): SheetLesson[] {
  const { fortnightlyPeriods: cell, weeklyPeriods, classes } = entry.cells;
  if (!cell || weeklyPeriods) return [entry];
  const periods = numberIn(cell) ?? NaN;
  const having = (text: string, weeks = entry.cells.weeks): SheetLesson => ({
    ...entry,
    fields: { ...entry.fields, id: undefined },
    cells: { ...entry.cells, weeklyPeriods: { text, origin: cell.origin }, weeks },
  });
  if (periods % 2 !== 1) return [having(Number.isNaN(periods) ? cell.text : String(periods / 2))];
  const turn = odd.get(classes?.text) ?? 0;
  odd.set(classes?.text, turn + 1);
  return [...(periods > 1 ? [having(String(periods >> 1))] : []), having('1', { text: 'AB'[turn % 2] })];
}
