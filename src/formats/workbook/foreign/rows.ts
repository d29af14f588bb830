// What a row of a list of lessons means, where its cells alone do not say.
import { groupBy, keysOf, unique } from '../../../common/collections';
import { msg } from '../../../language/message';
import { quoteItem, splitOutsideQuotes } from '../quoting';
import type { Findings } from '../../table/table';
import { placeOf } from './clean';
import type { SheetEntries, SheetLesson } from './entries';
import { COLUMN_MEANINGS } from './meanings';

function classesOf({ cells }: SheetLesson): string[] {
  return splitOutsideQuotes(cells.classes?.text ?? '', ';');
}

/** "Maths; 7a, 7b; 4" is one lesson for both classes in one school, and a lesson for each in another. */
export function readSeveralClasses(sheets: SheetEntries[], findings: Findings): void {
  const isSeveral = (entry: SheetLesson): boolean =>
    classesOf(entry).length > 1 &&
    !entry.isJoint &&
    !entry.cells.coupling &&
    !entry.cells.band &&
    entry.cells.weeklyPeriods !== undefined;
  const all = sheets.flatMap(({ entries }) => entries);
  const several = all.filter(isSeveral);
  if (several.length === 0) return;
  // Classes are taught together in a few subjects only.
  const isUsual = several.length > 1 && several.length > 0.4 * all.length;
  const value = findings.reading({
    name: 'severalClasses',
    title: msg('Several classes in one row'),
    value: isUsual ? 'each' : 'together',
    isSure: false,
    because: msg('{count} of {all} rows have several, such as line {line}', {
      count: several.length,
      all: all.length,
      line: several[0].line,
    }),
    choices: [
      { value: 'together', title: msg('are taught together') },
      { value: 'each', title: msg('each have these periods') },
    ],
  });
  if (value === 'together') return;
  for (const sheet of sheets)
    sheet.entries = sheet.entries.flatMap((entry) =>
      isSeveral(entry)
        ? classesOf(entry).map((text) => ({
            ...entry,
            fields: { ...entry.fields, id: undefined },
            cells: { ...entry.cells, classes: { ...entry.cells.classes, text } },
          }))
        : entry,
    );
}

/** Sheets of teaching loads also list meetings, offices and reductions, which have no class. */
export function readClassless(sheet: SheetEntries, findings: Findings): void {
  const hasNoClass = ({ cells }: SheetLesson): boolean =>
    !cells.classes && !cells.pupilGroups && !cells.weeklyPeriods?.isContinued;
  const coupled = groupBy(sheet.entries, ({ cells }) => cells.coupling?.text);
  const classless = new Set(
    sheet.entries.filter((entry) => {
      const { weeklyPeriods, coupling } = entry.cells;
      return (
        weeklyPeriods && hasNoClass(entry) && (!coupling || coupled.get(coupling.text)?.every(hasNoClass))
      );
    }),
  );
  if (classless.size === 0) return;
  const [{ line, cells }] = classless;
  const value = findings.reading({
    name: 'withoutClass',
    title: msg('A row without a class'),
    value: 'plan',
    isSure: false,
    because: msg('{count, plural, one {there is one} other {there are #}}, such as "{text}" in line {line}', {
      count: classless.size,
      text: (cells.subjects ?? cells.teachers)?.text ?? '',
      line,
    }),
    choices: [
      { value: 'plan', title: msg('is planned for its teachers alone') },
      { value: 'ignore', title: msg('is left out') },
    ],
  });
  if (value === 'plan') return;
  sheet.entries = sheet.entries.filter((entry) => !classless.has(entry));
  for (const entry of classless)
    findings.note('leftOut', placeOf(sheet.table, entry.line), msg('a row without a class'));
}

export function noteRepeats({ table, entries }: SheetEntries, findings: Findings): void {
  const same = groupBy(
    entries.filter(({ cells }) => cells.weeklyPeriods),
    ({ cells }) => JSON.stringify(keysOf(COLUMN_MEANINGS).map((means) => cells[means]?.text)),
  );
  for (const [first, ...repeats] of same.values())
    for (const { line } of repeats)
      findings.note(
        'assumed',
        placeOf(table, line),
        msg('a row that repeats line {line} is one more lesson', { line: first.line }),
      );
}

/** A class that has several lessons in one band must be divided among them. */
export function divideBands({ entries }: SheetEntries): void {
  const banded = entries.filter(({ cells }) => cells.band && !cells.pupilGroups && !cells.coupling);
  for (const band of groupBy(banded, ({ cells }) => cells.band?.text).values()) {
    const classes = band.flatMap(classesOf);
    if (unique(classes).length === classes.length) continue;
    const areSubjectsDistinct = unique(band.map(({ cells }) => cells.subjects?.text)).length === band.length;
    for (const { cells } of band) {
      const words = [cells.subjects?.text, areSubjectsDistinct ? undefined : cells.teachers?.text];
      cells.pupilGroups = {
        text: quoteItem(words.join(' ').replaceAll('"', '').trim()),
        origin: cells.band?.origin,
      };
    }
  }
}

/** An empty cell may be meant, or an oversight. */
export function noteUnnamed({ table, entries }: SheetEntries, findings: Findings): void {
  for (const { cells, line } of entries.filter(
    (entry) => entry.cells.weeklyPeriods && !entry.cells.coupling,
  )) {
    if (!cells.subjects) findings.note('assumed', placeOf(table, line), msg('a lesson without a subject'));
    if (!cells.teachers) findings.note('assumed', placeOf(table, line), msg('a lesson without a teacher'));
  }
}
