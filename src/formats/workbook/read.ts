import { groupBy, range } from '../../common/collections';
import { msg } from '../../language/message';
import { unknownOne } from '../../school/check/complaints';
import { SCHOOL_LISTS } from '../../school/entities';
import { entityNamed } from '../../school/entity-names';
import { SCHOOL_FORMAT } from '../../school/plain/file-formats';
import { PARAMETERS, SESSION_RULE_FORMS, SESSION_RULES } from '../../school/plain/rule-forms';
import { withDefaultGoals } from '../../school/presets';
import type { Mapping } from '../../school/school';
import { type Imported, type ImportOptions, joinMappings } from '../report';
import { freeKey } from '../table/names';
import type { Findings, Table } from '../table/table';
import type { RowValues } from './columns';
import { chooseSheets } from './foreign/choose-sheets';
import { noteOverloads } from './foreign/loads';
import { readLayouts } from './foreign/read';
import { addNames } from './foreign/side-lists';
import { timetableOf } from './foreign/timetable';
import { LessonRows } from './lesson-rows';
import { DEFAULT_PERIODS, readSettings } from './read-settings';
import { isHelp, recognise, type Recognised } from './recognise';
import { CREATED_IF_MISSING, type ReadRow, RowReader } from './rows';

/** Reads the sheets of a workbook, or CSV files that stand for them. */
export function readWorkbook(
  given: Table[],
  options: ImportOptions,
  findings: Findings,
): Omit<Imported, 'notes'> {
  const { own, layouts, leftOut } = chooseSheets(given, options.mapping, findings);
  const { tables, placed } = readLayouts(layouts, options, findings);
  const recognised = [...own, ...tables].flatMap(
    (table) => recognise(table, findings, given.some(isHelp)) ?? [],
  );
  const file = (recognised.at(0)?.table ?? given.at(0))?.file ?? '';
  if (recognised.length === 0 && findings.problems.length === 0)
    findings.complain(
      { file },
      msg('there is no sheet of lessons, teachers or the like; the template is a workbook to fill in'),
    );
  findings.throwProblems();
  for (const { table, sheet, header, body } of recognised.filter((found) => found.body.length > 0))
    findings.note(
      'read',
      { file: table.file, line: header.line },
      msg('{count, plural, one {# row} other {# rows}} of {title}', {
        count: body.length,
        title: sheet.title,
      }),
    );

  const byName = groupBy(recognised, ({ sheet }): string => sheet.name);
  const sheetsOf = (name: string): Recognised[] => byName.get(name) ?? [];
  const reader = new RowReader(
    findings,
    new Set(CREATED_IF_MISSING.filter((list) => sheetsOf(list).every(({ body }) => body.length === 0))),
  );
  const rowsOf = (name: string): ReadRow[] =>
    sheetsOf(name)
      .flatMap((sheet) => reader.rows(sheet))
      .filter(({ entry, cells }) => Object.keys(entry).length > 0 || cells.some(({ failed }) => failed));
  const settings = readSettings(reader, sheetsOf, file, {
    ...options,
    days: options.days ?? placed?.days,
    periods: options.periods ?? (placed && placed.periods > DEFAULT_PERIODS ? placed.periods : undefined),
  });
  const lessons = new LessonRows(reader);
  for (const list of SCHOOL_LISTS) {
    const rows = list === 'lessons' ? lessons.complete(rowsOf(list)) : rowsOf(list);
    const taken = new Set(rows.map(({ entry }) => entry.id));
    for (const row of rows) {
      if (list === 'sessionRules') completeRule(row.entry, taken);
      reader.add(list, row);
    }
  }
  lessons.addLines(rowsOf('lines'));
  const weekGroups = lessons.inferWeeks(options.mapping);
  addLimits(reader, rowsOf('limits'));
  addNames(reader.lists, leftOut, findings);
  if (layouts.length > 0 && !reader.lists.has('lessons') && findings.problems.length === 0)
    findings.complain(layouts[0].place, msg('no row has a lesson with its periods'));
  const lists = Object.fromEntries(SCHOOL_LISTS.map((list) => [list, reader.lists.get(list) ?? []]));
  const mapping = joinMappings(settings.mapping as Mapping | undefined, options.mapping);
  const school = reader.origins.validated(
    { format: SCHOOL_FORMAT, ...settings, mapping, ...lists },
    findings,
  );
  if (layouts.length > 0 && !placed) noteOverloads(school, { file }, findings);
  const columns = findings.sheets.flatMap((sheet) =>
    sheet.columns.map(({ name, means }) => ({ name, means })),
  );
  if (placed?.hasPeriodZero && school.week.periodNames.length === 0)
    school.week.periodNames = range(school.week.periods).map(String);
  // A workbook that was written from a school has its weights.
  return {
    school: settings.weights ? school : withDefaultGoals(school),
    takesGrid: sheetsOf('settings').length === 0,
    isForeign: !settings.weights,
    timetable: placed && timetableOf(placed, school, { file }, findings),
    mapping: joinMappings({ columns, weekGroups }),
  };
}

function completeRule(entry: RowValues, taken: Set<unknown>): void {
  entry.id ??= freeKey('rule', taken);
  const takes = SESSION_RULES.map((rule) => rule === entry.rule && SESSION_RULE_FORMS[rule].takes).find(
    Boolean,
  );
  for (const field of takes ? PARAMETERS[takes] : [])
    if (field === 'slots' || field === 'windows') entry[field] ??= [];
}

function addLimits(reader: RowReader, rows: ReadRow[]): void {
  const lists = ['teachers', 'classes', 'pupilGroups'] as const;
  const owners = lists.map(
    (list) => new Map(reader.lists.get(list)?.map((entry, index) => [entry.id, { entry, index }])),
  );
  for (const row of rows) {
    const limit = Object.fromEntries(
      Object.entries(row.entry).filter(([field]) => !lists.some((list) => list === field)),
    );
    if (lists.every((list) => !row.entry[list]))
      reader.findings.complain(row.place, msg('a limit needs a teacher, class or pupil group'));
    for (const [position, list] of lists.entries()) {
      for (const key of (row.entry[list] ?? []) as string[]) {
        const owner = owners[position].get(key);
        if (owner)
          reader.locate(
            [list, owner.index, 'limits', ((owner.entry.limits ??= []) as RowValues[]).push(limit) - 1],
            row,
          );
        else
          reader.findings.complain(
            row.cells.find(({ field }) => field === list)?.place ?? row.place,
            unknownOne(entityNamed(list, key)),
          );
      }
    }
  }
}
