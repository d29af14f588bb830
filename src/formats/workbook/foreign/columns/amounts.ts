// The columns that say how much is taught, or when.
import { unique } from '../../../../common/collections';
import { listed, msg, quoted } from '../../../../language/message';
import { isAmount, isNumber } from '../looks';
import { AMOUNTS, type Meaning } from '../meanings';
import { share, type SheetColumn } from '../outline';
import { WEEK, wordsOf } from '../vocabulary';
import type { Columns } from './columns';

/** A lesson with more periods is more likely a year's. */
const MOST_IN_A_WEEK = 30;

function holdsAmounts(column: SheetColumn): boolean {
  return column.texts.length === 0 || share(column, isAmount) >= 0.5;
}

export function readAmounts(all: Columns): void {
  const isMatrix = all.spread().length > 0;
  if (isMatrix && all.has('day', 'period')) return;
  const weekly = all.best('weekly', (column) => Boolean(column.hint?.isSure) || holdsAmounts(column));
  const sessions = all.best('sessions', holdsAmounts);
  const divides = ({ texts, title = '' }: SheetColumn): boolean =>
    texts.some((text) => /\d ?[+x×] ?\d/.test(text)) || (weekly.length > 0 && /split/i.test(title));
  all.take('sessions', sessions.filter(divides));
  if (!all.has('weeklyPeriods', 'fortnightlyPeriods', 'yearlyPeriods', 'sessionCount'))
    takeWeekly(all, weekly);
  if (!all.has(...AMOUNTS)) all.take('fortnightlyPeriods', all.best('fortnightly', holdsAmounts));
  if (!all.has(...AMOUNTS)) all.take('yearlyPeriods', all.best('yearly', holdsAmounts));

  const lengths = all.best('length', (column) => share(column, (text) => /^[1-6]$/.test(text)) > 0.8);
  const isTimetable = all.ofKind('period', 'hour').length > 0 && all.ofKind('day').length > 0;
  if (!all.has(...AMOUNTS) && !isTimetable && !isMatrix) {
    const numbers = all.best('amount', (column) => share(column, isAmount) > 0.8);
    all.guess('weeklyPeriods', [...sessions, ...(numbers.length === 1 ? numbers : []), ...lengths]);
  }
  all.guess(
    'length',
    lengths.filter(({ texts }) => texts.some((text) => text !== '1')),
  );
  const amount = all.meaning('weeklyPeriods');
  if (!amount || amount.isStated) return;
  if (amount.texts.some((text) => parseFloat(text) > MOST_IN_A_WEEK)) amount.otherwise = 'yearlyPeriods';
  if (/cycle|zyklus/i.test(amount.title ?? '')) {
    all.doubt ??= msg('Does the column "{column}" hold the periods of one week, or of two?', {
      column: amount.name,
    });
    Object.assign(amount, { isSure: false, otherwise: 'fortnightlyPeriods' });
  }
  if (all.has('length') && /session|lesson|lecture|classes|times|freq|count|anzahl/i.test(amount.title ?? ''))
    all.give(amount, 'sessionCount', false);
}

function takeWeekly(all: Columns, columns: SheetColumn[]): void {
  const explicit = columns.filter(({ title = '' }) => WEEK.test(wordsOf(title)) || /^w/i.test(title));
  const rivals = explicit.length > 0 ? explicit : columns;
  if (unique(rivals.map(({ texts }) => texts.join())).length > 1)
    all.doubt = msg('Which of the columns {columns} holds the periods a week?', {
      columns: listed(rivals.map(({ name }) => quoted(name))),
    });
  all.take('weeklyPeriods', rivals, all.doubt ? false : undefined);
}

/** Day and period count only in a timetable. In a list of lessons they are wishes or last year's times. */
export function readTimes(all: Columns): void {
  const isMatrix = all.spread().length > 0;
  const days = all.best('day', ({ texts }) => isMatrix || texts.length > all.sheet.sample.length / 2);
  const time = all
    .ofKind('period', 'hour')
    .filter(({ texts }) => texts.length > 0)
    .sort((a, b) => share(b, isNumber) - share(a, isNumber))
    .at(0);
  const amount = all.meaning(...AMOUNTS);
  if (amount && !all.has('period')) {
    if (amount.isStated || days.length === 0) return;
    if (!time && /^(std|stunden|hours|periods|aulas)\.?$/i.test(amount.title ?? ''))
      askWhich(all, amount, 'period');
    if (!time || !all.repeatsLessons()) return;
    all.give(amount, 'ignore', false);
  }
  const isAmbiguous = time?.hint?.kind === 'hour' && days.length === 0 && !all.has('period', 'day');
  all.take('period', [time], days.length > 0 && !amount);
  if (isAmbiguous) askWhich(all, time, 'weeklyPeriods');
  if (all.has('period')) all.take('day', days);
}

function askWhich(all: Columns, column: SheetColumn, otherwise: Meaning): void {
  all.doubt ??= msg('Does the column "{column}" hold the periods a week, or the period of the day?', {
    column: column.name,
  });
  Object.assign(column, { isSure: false, otherwise });
}
