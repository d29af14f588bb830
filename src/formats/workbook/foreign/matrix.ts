import { areWeekdays } from '../../../language/weekdays';
import { looksLikeClass } from '../similar-names';
import { isNumber } from './headers';
import type { Meaning } from './meanings';
import { type Outline, share, type SheetColumn } from './outline';
import { PERHAPS_TOTAL, SUBJECT, TOTAL, wordsOf } from './vocabulary';

/** The periods in a cell such as "4 MÜ" or "T1 (2+1)". */
export const PERIODS_IN_CELL = /(?<![\p{L}\d.,])\d{1,2}(?:[.,]\d+)?(?:\+\d)*(?![\p{L}\d])/u;
const PERIOD_HEADER =
  /^((p|period|stunde|std|aula|slot|hour)\.? ?\d\d?\b|\d\d?(\.|st|nd|rd|th|ª|º)? ?(period|stunde|std|aula|hour|$)|\d\d?[:.h]\d\d)/i;

export function looksLikeSubject(text: string): boolean {
  return SUBJECT.test(wordsOf(text));
}

export function isTotalHeader({ title = '' }: SheetColumn): boolean {
  return TOTAL.test(wordsOf(title)) || PERHAPS_TOTAL.test(wordsOf(title));
}

/** The columns of a matrix or of a timetable's grid, whose headers are classes, subjects, teachers, days or periods. */
export function findSpread({ columns }: Outline): { spread: SheetColumn[]; means: Meaning } | undefined {
  const has = (...kinds: string[]): boolean =>
    columns.some(({ hint, means, title = '' }) =>
      kinds.includes(means ?? (looksLikeClass(title) ? '' : (hint?.kind ?? ''))),
    );
  const open = columns.filter(
    (column) => column.position > 0 && column.title && !column.means && !isTotalHeader(column),
  );
  const titled = (fits: (title: string) => boolean): SheetColumn[] =>
    open.filter(({ title = '' }) => fits(title));
  const holdsWords = (some: SheetColumn[]): boolean =>
    2 * some.filter((column) => share(column, (text) => /\p{L}{2}/u.test(text)) > 0.5).length >
    some.filter(({ texts }) => texts.length > 0).length;
  const hasAmount = has('weekly', 'weeklyPeriods', 'yearlyPeriods', 'sessions');

  const days = titled((title) => areWeekdays([title]));
  if (days.length >= 4 && holdsWords(days) && !has('subjects')) return { spread: days, means: 'onDay' };
  const periods = titled((title) => PERIOD_HEADER.test(title));
  const hasDays = has('day') || share(columns[0], (text) => areWeekdays([text])) > 0.8;
  if (periods.length >= 3 && hasDays && holdsWords(periods)) return { spread: periods, means: 'inPeriod' };

  const classes = titled((title) => looksLikeClass(title) || /^\d\d?$/.test(title)).filter(
    // Beside "Hours 1", "Class 1" is a column of classes.
    ({ hint }) => !(hasAmount && hint?.isSure),
  );
  const hasClasses =
    columns.some(
      (column) =>
        !classes.includes(column) &&
        ['classes', 'year'].includes(column.means ?? column.hint?.kind ?? '') &&
        !/\W\p{L}/u.test(column.title ?? ''),
    ) || share(columns[0], looksLikeClass) > 0.5;
  if (classes.length > (hasAmount || hasClasses ? 1 : 0) && !(hasAmount && hasClasses))
    return { spread: classes, means: 'ofClass' };

  const counted = open.filter(
    (column) => !column.hint?.isSure && share(column, (text) => PERIODS_IN_CELL.test(text)) > 0.5,
  );
  if (counted.length < 2 || has('period', 'hour', 'day') || (hasAmount && !(hasClasses && has('subjects'))))
    return undefined;
  const ofSubjects = 3 * counted.filter(({ title = '' }) => looksLikeSubject(title)).length >= counted.length;
  if (ofSubjects && !has('subjects')) return { spread: counted, means: 'ofSubject' };
  // Each lesson has its number under one teacher, or two.
  const filled = counted.reduce((total, { texts }) => total + texts.length, 0);
  const isSparse = filled <= 1.5 * Math.max(...columns.map(({ texts }) => texts.length));
  const arePlain = counted.every((column) => share(column, isNumber) > 0.8);
  return hasClasses && has('subjects') && !has('teachers', 'name') && isSparse && arePlain
    ? { spread: counted, means: 'ofTeacher' }
    : undefined;
}
