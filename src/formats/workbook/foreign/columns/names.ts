// The columns that name subjects, teachers and classes.
import { unique } from '../../../../common/collections';
import { stemOf } from '../headers';
import { isFew, isYesOrNo, looksLikeSubject, namesClass } from '../looks';
import type { ColumnRole } from '../meanings';
import { share, type SheetColumn } from '../outline';
import { looksLikeClass } from '../../similar-names';
import type { Columns } from './columns';

/** "Teacher 1" and "Teacher 2" are both read. Of "Teacher ID" and "Teacher name" one is enough, and which is a guess. */
function takeNames(all: Columns, role: ColumnRole, rivals: SheetColumn[], isSure?: boolean): void {
  if (rivals.length === 0 || all.has(role)) return;
  const worth = (column: SheetColumn): number =>
    role === 'classes' && share(column, namesClass) > 0.5
      ? 2 * unique(column.texts).length + all.sheet.sample.length
      : unique(column.texts).length - share(column, (text) => /\d/.test(text)) / 2;
  const [first] = rivals.toSorted((a, b) => worth(b) - worth(a));
  const taken = rivals.filter(({ title = '' }) => stemOf(title) === stemOf(first.title ?? ''));
  for (const column of taken) all.give(column, role, taken.length < rivals.length ? false : isSure);
}

export function readSubjects(all: Columns): void {
  takeNames(all, 'subjects', all.best('subjects'));
  takeNames(
    all,
    'subjects',
    all.best('course', (column) => share(column, isFew) < 0.5),
    false,
  );
  takeNames(
    all,
    'subjects',
    all.ofKind('name').filter((column) => share(column, looksLikeSubject) > 0.5),
    false,
  );
}

export function readTeachers(all: Columns): void {
  takeNames(all, 'teachers', all.best('teachers'));
  takeNames(all, 'teachers', all.ofKind('name'), false);
  if (/name/i.test(all.meaning('teachers')?.title ?? '')) all.take('firstName', all.best('firstName'));
  for (const column of all.ofKind('coTeacher'))
    if (share(column, isYesOrNo) < 0.5) all.give(column, 'teachers');
}

/** A class can stand in two columns, as year and letter. */
export function readClasses(all: Columns): void {
  const named = all.best('classes').filter(({ title = '' }) => !looksLikeClass(title));
  const [year, section, group, term] = (['year', 'section', 'group', 'term'] as const).map((kind) =>
    all.best(kind, ({ texts }) => texts.some((text) => !/^20\d\d/.test(text))).at(0),
  );
  // A school has two semesters in a year, where a college counts its classes by them.
  const isHalfYear =
    term && (named.length > 0 || year) && !term.texts.some((text) => /^(0?[3-9]|\d\d)/.test(text));
  if (isHalfYear && (unique(term.texts).length > 1 || term.texts.length < all.sheet.sample.length))
    all.guess('weeks', [term]);
  const pairs =
    named.length > 0
      ? [
          [year, named[0]],
          [named[0], section],
        ]
      : [[year ?? term, section ?? group]];
  for (const [whole, part] of pairs)
    if (whole && part && !all.has('classes') && isPart(all, part, whole)) {
      all.give(whole, 'classes', false);
      all.guess('section', [part]);
    }
  takeNames(all, 'classes', named);
  for (const column of [section, group, year]) all.guess('classes', [column]);
  all.guess(
    'classes',
    all.ofKind('course', 'name').filter((column) => share(column, namesClass) > 0.5),
  );
  all.guess('pupilGroups', [group]);
}

/** Whether a column's entries only name a class together with those of another. */
function isPart({ sheet }: Columns, part: SheetColumn, whole: SheetColumn): boolean {
  const pairs = sheet.sample.flatMap(({ cells }) => {
    const own = cells[part.position]?.text;
    const other = cells[whole.position]?.text;
    return own && other ? [[own, other]] : [];
  });
  const isInSeveral = unique(pairs.map(String)).length > unique(pairs.map(([own]) => own)).length;
  const areLetters = share(part, (text) => /^\p{L}([,;/ ]+\p{L})*$/u.test(text)) > 0.8;
  return areLetters || (isInSeveral && share(part, namesClass) < 0.5);
}
