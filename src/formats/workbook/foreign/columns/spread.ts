// The columns of a matrix or of a timetable's grid, whose headers are classes, subjects, teachers, days or periods.
import { sum } from '../../../../common/collections';
import { hasPeriods, isNumber, isWeekday, looksLikeSubject } from '../looks';
import type { Meaning } from '../meanings';
import { share, type SheetColumn } from '../outline';
import { looksLikeClass } from '../../similar-names';
import { PERHAPS_TOTAL, TOTAL, wordsOf } from '../vocabulary';
import type { Columns } from './columns';

const PERIOD_HEADER =
  /^((p|period|stunde|std|aula|slot|hour)\.? ?\d\d?\b|\d\d?(\.|st|nd|rd|th|ª|º)? ?(period|stunde|std|aula|hour|$)|\d\d?[:.h]\d\d)/i;

type Spread = [columns: SheetColumn[], means: Meaning];

export function readSpread(all: Columns): void {
  const isTotal = ({ title = '' }: SheetColumn): boolean =>
    TOTAL.test(wordsOf(title)) || PERHAPS_TOTAL.test(wordsOf(title));
  // The first column names the rows, unless it has a class's periods.
  const isAmounts = (column: SheetColumn): boolean =>
    looksLikeClass(column.title ?? '') && share(column, isNumber) > 0.5;
  const open = all
    .open()
    .filter((column) => (column.position > 0 || isAmounts(column)) && column.title && !isTotal(column));
  const [spread, found] = findGrid(all, open) ?? findMatrix(all, open) ?? [[], 'ignore'];
  // What the planner has said of one such column goes for the others.
  const means = all.spread().at(0)?.means ?? found;
  for (const column of spread) all.give(column, means, false);
  if (all.spread().length === 0) return;
  for (const column of all.open())
    if (isTotal(column) && !column.hint?.isSure) all.give(column, 'ignore', true);
  // A header that is merged over two columns has the periods in one and the teacher in the other.
  const halves = all
    .open()
    .filter(({ title, position }) => !title && all.spread().some((left) => left.position === position - 1));
  if (halves.length > 1) for (const column of halves) all.give(column, means, false);
}

/** Whether a column has one of these meanings, or a header of one of these kinds. */
function mentions({ sheet }: Columns, ...kinds: string[]): boolean {
  return sheet.columns.some(({ hint, means, title = '' }) =>
    kinds.includes(means ?? (looksLikeClass(title) ? '' : (hint?.kind ?? ''))),
  );
}

function findGrid(all: Columns, open: SheetColumn[]): Spread | undefined {
  const holdWords = (some: SheetColumn[]): boolean => {
    const filled = some.filter(({ texts }) => texts.length > 0);
    return (
      2 * filled.filter((column) => share(column, (text) => /\p{L}{2}/u.test(text)) > 0.5).length >
      filled.length
    );
  };
  const days = open.filter(({ title = '' }) => isWeekday(title));
  if (days.length >= 4 && holdWords(days) && !mentions(all, 'subjects')) return [days, 'onDay'];
  const periods = open.filter(({ title = '' }) => PERIOD_HEADER.test(title));
  const hasDays = mentions(all, 'day') || share(all.sheet.columns[0], isWeekday) > 0.8;
  return periods.length >= 3 && hasDays && holdWords(periods) ? [periods, 'inPeriod'] : undefined;
}

function findMatrix(all: Columns, open: SheetColumn[]): Spread | undefined {
  const { columns } = all.sheet;
  const hasAmount = mentions(all, 'weekly', 'weeklyPeriods', 'yearlyPeriods', 'sessions');
  // Beside "Hours 1", "Class 1" is a column of classes.
  const classes = open.filter(
    ({ title = '', hint }) =>
      (looksLikeClass(title) || /^\d\d?$/.test(title)) && !(hasAmount && hint?.isSure),
  );
  const hasClassRows = share(columns[0], looksLikeClass) > 0.5;
  // A corner such as "Subject / class" names both directions.
  const hasClasses =
    hasClassRows ||
    (mentions(all, 'classes', 'year') && !(columns[0].hint?.isSure === false && classes.length > 0));
  if (classes.length > (hasAmount || hasClasses ? 1 : 0) && !(hasAmount && hasClasses)) {
    // What lies between two classes is one too, whatever it is called.
    const first = classes[0].position;
    const last = classes[classes.length - 1].position;
    const isBetween = ({ position, hint }: SheetColumn): boolean =>
      !hint?.isSure && position > first && position < last;
    return [open.filter((column) => classes.includes(column) || isBetween(column)), 'ofClass'];
  }

  const counted = open.filter((column) => !column.hint?.isSure && share(column, hasPeriods) > 0.5);
  const hasSubjects = mentions(all, 'subjects');
  if (counted.length < 2 || mentions(all, 'period', 'hour', 'day')) return undefined;
  const ofSubjects = counted.filter(({ title = '' }) => looksLikeSubject(title));
  if (!hasSubjects && !hasAmount && 3 * ofSubjects.length >= counted.length) return [counted, 'ofSubject'];
  // Each lesson has its number under one teacher, or two.
  const isSparse = sum(counted.map(({ texts }) => texts.length)) <= 1.5 * all.sheet.sample.length;
  const arePlain = counted.every((column) => share(column, isNumber) > 0.8);
  return hasClasses && hasSubjects && !mentions(all, 'teachers', 'name') && isSparse && arePlain
    ? [counted, 'ofTeacher']
    : undefined;
}
