import { groupBy, unique } from '../../../../common/collections';
import { looksLikeClass } from '../../similar-names';
import { knownField, stemOf } from '../headers';
import { isFew, isNumber, isWeekday, isYesOrNo, looksLikeSubject, namesClass } from '../looks';
import { AMOUNTS, type Meaning } from '../meanings';
import { type Outline, share, type SheetColumn } from '../outline';
import type { HeaderKind } from '../vocabulary';
import { readAmounts, readTimes } from './amounts';
import { Columns } from './columns';
import { readClasses, readSubjects, readTeachers } from './names';
import { readSpread } from './spread';

/** Gives each column that the planner has left open its meaning: by its header, or else by its entries. */
export function readColumns(sheet: Outline): Columns {
  const all = new Columns(sheet);
  if (sheet.columns.length === 0) return all;
  readSpread(all);
  for (const column of all.open()) if (isAsInTemplate(all, column)) all.give(column, 'template', true);
  readRepeatedGroups(all);
  for (const kind of ['doubles', 'pupilGroups', 'coupling', 'band', 'ignored', 'active'] as const)
    all.take(kind, all.best(kind));
  all.take(
    'rooms',
    all.best('rooms', (column) => share(column, isYesOrNo) < 0.8),
  );
  // A number of weeks says how long a lesson runs, and not when.
  all.take(
    'weeks',
    all.best('weeks', (column) => share(column, (text) => /^([3-9]|\d\d)$/.test(text)) < 0.5),
  );
  for (const column of all.ofKind('note')) all.give(column, 'note');
  readSubjects(all);
  readClasses(all);
  readTeachers(all);
  readAmounts(all);
  readByEntries(all);
  readTimes(all);
  return all;
}

/** Such as "Blocked" or "Edge", which a school may add to a sheet of its own. */
function isAsInTemplate(all: Columns, column: SheetColumn): boolean {
  const { title = '', hint, texts } = column;
  const field = knownField(title);
  if (!field || field === 'name' || field === 'weeklyPeriods' || (hint?.isSure && hint.kind !== 'other'))
    return false;
  if (field === 'size') return share(column, isNumber) === 1;
  const isRowALesson = all.spread().length === 0 && all.ofKind('day').length === 0;
  return field !== 'id' || (isRowALesson && unique(texts).length === all.sheet.sample.length);
}

/** Tables side by side, or "Class 1, Hours 1, Class 2, Hours 2". */
function readRepeatedGroups(all: Columns): void {
  const repeated = (kind: HeaderKind): SheetColumn[] =>
    [...groupBy(all.ofKind(kind), ({ title = '' }) => stemOf(title)).values()].find(
      ({ length }) => length > 1,
    ) ?? [];
  const amounts = repeated('weekly');
  const others = (['classes', 'subjects', 'teachers', 'rooms'] as const).filter(
    (kind) => amounts.length > 0 && repeated(kind).length === amounts.length,
  );
  for (const kind of others) for (const column of repeated(kind)) all.give(column, kind);
  if (others.length > 0) for (const column of amounts) all.give(column, 'weeklyPeriods');
}

/** A column with an unknown header gets a meaning only where no other column could have it. */
function readByEntries(all: Columns): void {
  const guess = (means: Meaning, fits: (text: string) => boolean, part = 0.8): void => {
    const fitting = all.unknown().filter((column) => share(column, fits) >= part && !countsRows(column));
    if (fitting.length === 1) all.guess(means, fitting);
  };
  if (all.has('day', 'period')) {
    guess('day', isWeekday);
    guess('period', (text) => /\d/.test(text) && !looksLikeClass(text), 0.6);
    // Only here is a column that counts from 1 no mere numbering.
    all.guess('period', all.unknown().filter(countsRows));
  }
  guess('classes', namesClass);
  guess('subjects', looksLikeSubject, 0.4);
  const isWord = (text: string): boolean => /^\p{L}/u.test(text) && !isWeekday(text);
  if (all.spread().length > 0) {
    const [corner] = all.sheet.columns;
    if (all.has('classes') && all.has('subjects') && !all.has('day', 'period') && !corner.hint)
      all.guess('teachers', [corner]);
    return;
  }
  if (all.has('classes') && all.has('subjects')) guess('teachers', isWord, 0.5);
  if (all.has('classes') && all.has('teachers')) guess('subjects', isWord, 0.5);
  if (
    !all.has(...AMOUNTS, 'period') &&
    all.ofKind('period', 'hour', 'day').length === 0 &&
    !all.repeatsLessons()
  )
    guess('weeklyPeriods', isFew);
}

function countsRows({ texts }: SheetColumn): boolean {
  return texts.length > 2 && texts.every((text, row) => Number(text) === row + 1);
}
