import { zipSync } from 'fflate';
import writeExcelFile, { type Cell } from 'write-excel-file/node';
import { range, recordOf } from '../../common/collections';
import { periodNumber } from '../../common/periods';
import type { Language } from '../../language/languages';
import { type Message, msg } from '../../language/message';
import { say } from '../../language/say';
import { entriesOf, type SchoolList } from '../../school/entities';
import { InputError } from '../../school/input-error';
import { LINE_LISTS } from '../../school/plain/lessons';
import { LIMITS, SESSION_RULES } from '../../school/plain/rule-forms';
import type { School } from '../../school/school';
import { RULES } from '../../problem/rules/list';
import { writeCsv } from '../table/csv';
import { type Column, type Sheet, valueAt } from './columns';
import { HELP_TITLE } from './recognise';
import { SETTINGS } from './settings';
import { SHEETS } from './sheets';

type Value = string | number | undefined;

interface Filled {
  sheet: Sheet;
  columns: Column[];
  rows: Value[][];
}

const LONGEST_CELL = 32_767;
/** The sheets that every school needs come first. */
const FIRST = ['settings', 'teachers', 'classes', 'subjects', 'lessons', 'rooms'];

const HELP: Message[] = [
  msg('How to fill in this workbook'),
  msg('Fill in School, Teachers, Classes, Subjects and Lessons. The other sheets may stay empty.'),
  msg('In the template, every sheet has examples. Replace them, and delete those that you do not need.'),
  msg('The sheets name each other by short name. Separate several with semicolons.'),
  msg('Sessions: 2+1+1 is a double and two singles; 4x1 is four singles.'),
  msg('Times: Mon 1-2; Fri is the first two periods of Monday, and all of Friday.'),
  msg('A name that contains ; , : or | goes in quotation marks in a list.'),
  msg('In rows that you add, format names such as 5-1 as text, or they turn into dates.'),
];

function rowsOf(school: School, name: string): unknown[] {
  const { week, term } = school;
  if (name === 'periods')
    return range(week.periods).map((index) => ({
      period: periodNumber(week, index + 1),
      ...week.times[index],
      name: week.periodNames[index],
    }));
  if (name === 'holidays') return term?.holidays ?? [];
  if (name === 'lessons')
    return school.lessons.map((lesson) => ({
      ...lesson,
      edge: lesson.edge || undefined,
      // What follows from other cells is left out, so that it cannot contradict them.
      ...(lesson.lines && recordOf(LINE_LISTS, () => undefined)),
      ...(lesson.periods && { sessions: undefined }),
    }));
  if (name === 'lines')
    return school.lessons.flatMap(({ id, lines = [] }) => lines.map((line) => ({ ...line, lesson: id })));
  if (name !== 'limits') return entriesOf(school, name as SchoolList);
  return (['teachers', 'classes', 'pupilGroups'] as const).flatMap((list) =>
    school[list].flatMap(({ id, limits }) => limits.map((limit) => ({ ...limit, [list]: [id] }))),
  );
}

function fill(school: School, language: Language): Filled[] {
  const written = (entry: unknown, { field, codec }: Column): Value => {
    const value = valueAt(entry, field);
    const cell = value === undefined ? '' : codec.write(value, { ...school.week, language });
    return cell === '' ? undefined : cell;
  };
  const rank = ({ name }: Sheet): number => (FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length);
  return SHEETS.toSorted((a, b) => rank(a) - rank(b)).map((sheet) => {
    if (sheet.name === 'settings') {
      const rows = SETTINGS.filter((setting) => !setting.rare || written(school, setting)).map((setting) => [
        say(setting.title, language),
        written(school, setting),
        setting.hint && say(setting.hint, language),
      ]);
      return { sheet, columns: sheet.columns, rows };
    }
    const entries = rowsOf(school, sheet.name);
    const columns = sheet.columns.filter(
      (column) => !column.rare || entries.some((entry) => written(entry, column) !== undefined),
    );
    return { sheet, columns, rows: entries.map((entry) => columns.map((column) => written(entry, column))) };
  });
}

/** The sheets as CSV files in one archive. */
export function writeCsvSet(school: School, language: Language): Uint8Array {
  const files = fill(school, language).map(({ sheet, columns, rows }): [string, Uint8Array] => [
    `${say(sheet.title, language)}.csv`,
    writeCsv([columns.map(({ title }) => say(title, language)), ...rows], language),
  ]);
  return zipSync(Object.fromEntries(files));
}

/** Each column takes the style of its cell in the last row, which is empty and formatted as text, so that 5-1 stays as it is typed. */
function styleColumns(xml: string): string {
  const lastRow = xml.slice(xml.lastIndexOf('<row '), xml.lastIndexOf('</sheetData>'));
  if (lastRow.includes('<v>')) return xml;
  const styles = [...lastRow.matchAll(/<c [^>]*\bs="(\d+)"/g)].map(([, style]) => style);
  return xml.replace(/<col /g, (tag) => (styles.length > 0 ? `${tag}style="${styles.shift()}" ` : tag));
}

export function writeWorkbook(school: School, language: Language): Promise<Uint8Array> {
  const localised = (words: Message): string => say(words, language);
  const sheets = fill(school, language).map(({ sheet, columns, rows }) => {
    if (rows.some((row) => row.some((value) => String(value).length > LONGEST_CELL)))
      throw InputError.of(
        msg(
          'an entry of {title} is longer than a spreadsheet’s cell; write the school as .zip or .json instead',
          { title: sheet.title },
        ),
      );
    const spare: Value[][] = sheet.name === 'settings' ? [] : [[]];
    const cell = (value: Value, { codec }: Column): Cell =>
      typeof value === 'number'
        ? { value, align: 'left' }
        : { value, type: String, align: 'left', format: codec.isNumber ? undefined : '@' };
    const data: Cell[][] = [
      [{ value: localised(sheet.about), fontWeight: 'bold', height: 22, alignVertical: 'center' }],
      columns.map(({ hint }) => ({
        value: hint && localised(hint),
        fontSize: 9,
        textColor: '#555555',
        wrap: true,
        height: columns.some((column) => column.hint) ? 38 : 6,
      })),
      columns.map(({ title }) => ({
        value: localised(title),
        fontWeight: 'bold',
        textColor: '#ffffff',
        backgroundColor: '#234a6b',
      })),
      ...[...rows, ...spare].map((row) => columns.map((column, position) => cell(row[position], column))),
    ];
    const widths = columns.map(({ title, hint }, position) => ({
      width:
        3 +
        Math.min(
          55,
          rows.reduce(
            (most, row) => Math.max(most, String(row[position] ?? '').length),
            Math.max(localised(title).length, hint ? localised(hint).length / 2.6 : 8),
          ),
        ),
    }));
    return {
      sheet: localised(sheet.title),
      data,
      columns: widths,
      stickyRowsCount: 3,
      orientation: 'landscape' as const,
    };
  });
  const heading = (value: string): Cell[] => [{ value, fontWeight: 'bold' }];
  const help: Cell[][] = [
    ...HELP.map((line, index) => (index === 0 ? heading(localised(line)) : [localised(line)])),
    ...[
      [],
      heading(localised(msg('For the column Rule of the sheet Limits'))),
      ...LIMITS.map((rule) => [localised(RULES[rule].title)]),
    ],
    ...[
      [],
      heading(localised(msg('For the column Rule of the sheet Rules'))),
      ...SESSION_RULES.map((rule) => [localised(RULES[rule].title)]),
    ],
  ];
  return writeExcelFile(
    [{ sheet: localised(HELP_TITLE), data: help, columns: [{ width: 110 }] }, ...sheets],
    {
      fontFamily: 'Calibri',
      fontSize: 11,
      features: [{ files: { transform: { 'xl/worksheets/sheet{id}.xml': { transform: styleColumns } } } }],
    },
  ).toBuffer();
}
