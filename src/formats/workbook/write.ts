import { zipSync } from 'fflate';
import writeExcelFile, { type Cell } from 'write-excel-file/node';
import { range } from '../../common/collections';
import type { SchoolList } from '../../school/entities';
import { InputError } from '../../school/input-error';
import { LIMITS, SESSION_RULES } from '../../problem/rules/list';
import type { School } from '../../school/school';
import { type Bilingual, inLanguage, type Language } from '../../school/words';
import { titleOf } from '../../problem/phrases';
import { writeCsv } from '../table/csv';
import { type Column, fieldOf, type Sheet } from './columns';
import { HELP_TITLES } from './recognise';
import { SETTINGS } from './settings';
import { SHEETS } from './sheets';

type Value = string | number | undefined;

interface Filled {
  sheet: Sheet;
  columns: Column[];
  rows: Value[][];
}

/** Empty rows that are formatted as text, so that 5-1 stays as it is typed. */
const SPARE_ROWS = 100;
const LONGEST_CELL = 32_767;
/** The sheets that every school needs come first. */
const FIRST = ['settings', 'teachers', 'classes', 'subjects', 'lessons', 'rooms'];

const HELP: Bilingual[] = [
  ['How to fill in this workbook', 'So füllen Sie diese Mappe aus'],
  [
    'Fill in School, Teachers, Classes, Subjects and Lessons. The other sheets may stay empty.',
    'Füllen Sie Schule, Lehrkräfte, Klassen, Fächer und Unterricht aus. Die anderen Blätter dürfen leer bleiben.',
  ],
  [
    'In the template, every sheet has examples. Replace them, and delete those that you do not need.',
    'In der Vorlage hat jedes Blatt Beispiele. Ersetzen Sie sie, und löschen Sie die übrigen.',
  ],
  [
    'The sheets name each other by short name. Separate several with semicolons.',
    'Die Blätter verweisen mit Kürzeln aufeinander. Trennen Sie mehrere mit Semikolon.',
  ],
  [
    'Sessions: 2+1+1 is a double and two singles; 4x1 is four singles.',
    'Sitzungen: 2+1+1 ist eine Doppelstunde und zwei Einzelstunden; 4x1 sind vier Einzelstunden.',
  ],
  [
    'Times: Mon 1-2; Fri is the first two periods of Monday, and all of Friday.',
    'Zeiten: Mo 1-2; Fr sind die ersten zwei Stunden am Montag und der ganze Freitag.',
  ],
  [
    'A name that contains ; , : or | goes in quotation marks in a list.',
    'Ein Name mit ; , : oder | steht in einer Liste in Anführungszeichen.',
  ],
  [
    'In rows that you add, format names such as 5-1 as text, or they turn into dates.',
    'Formatieren Sie in neuen Zeilen Namen wie 5-1 als Text, sonst werden sie zum Datum.',
  ],
];

function entriesOf(school: School, name: string): unknown[] {
  const { week, term } = school;
  if (name === 'periods')
    return range(week.periods).map((index) => ({
      period: index + 1,
      ...week.times[index],
      name: week.periodNames[index],
    }));
  if (name === 'holidays') return term?.holidays ?? [];
  if (name === 'lessons')
    return school.lessons.map((lesson) => ({ ...lesson, edge: lesson.edge || undefined }));
  if (name !== 'limits') return school[name as SchoolList];
  return (['teachers', 'classes', 'pupilGroups'] as const).flatMap((list) =>
    school[list].flatMap(({ id, limits }) => limits.map((limit) => ({ ...limit, [list]: [id] }))),
  );
}

function fill(school: School, language: Language): Filled[] {
  const written = (entry: unknown, { field, codec }: Column): Value => {
    const value = fieldOf(entry, field);
    const cell = value === undefined ? '' : codec.write(value, { ...school.week, language });
    return cell === '' ? undefined : cell;
  };
  const rank = ({ name }: Sheet): number => (FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length);
  return SHEETS.toSorted((a, b) => rank(a) - rank(b)).map((sheet) => {
    if (sheet.name === 'settings') {
      const rows = SETTINGS.map((own) => [
        inLanguage(language, own.titles),
        written(school, own),
        own.hint && inLanguage(language, own.hint),
      ]);
      return { sheet, columns: sheet.columns, rows };
    }
    const entries = entriesOf(school, sheet.name);
    const columns = sheet.columns.filter(
      (own) => !own.rare || entries.some((entry) => written(entry, own) !== undefined),
    );
    return { sheet, columns, rows: entries.map((entry) => columns.map((own) => written(entry, own))) };
  });
}

/** The sheets as CSV files in one archive. */
export function writeCsvSet(school: School, language: Language): Uint8Array {
  const files = fill(school, language).map(({ sheet, columns, rows }): [string, Uint8Array] => [
    `${inLanguage(language, sheet.titles)}.csv`,
    writeCsv([columns.map(({ titles }) => inLanguage(language, titles)), ...rows], language),
  ]);
  return zipSync(Object.fromEntries(files));
}

export function writeWorkbook(school: School, language: Language): Promise<Uint8Array> {
  const say = (words: Bilingual): string => inLanguage(language, words);
  const sheets = fill(school, language).map(({ sheet, columns, rows }) => {
    if (rows.some((row) => row.some((value) => String(value).length > LONGEST_CELL)))
      throw InputError.of([
        `an entry of ${sheet.titles[0]} is longer than a spreadsheet’s cell; write the school as .zip or .json instead`,
        `ein Eintrag im Blatt ${sheet.titles[1]} ist länger als eine Tabellenzelle; schreiben Sie die Schule als .zip oder .json`,
      ]);
    const spare = range(sheet.name === 'settings' ? 0 : SPARE_ROWS).map((): Value[] => []);
    const cell = (value: Value, { codec }: Column): Cell =>
      typeof value === 'number'
        ? { value, align: 'left' }
        : { value, type: String, align: 'left', format: codec.isNumber ? undefined : '@' };
    const data: Cell[][] = [
      [{ value: say(sheet.about), fontWeight: 'bold', height: 22, alignVertical: 'center' }],
      columns.map(({ hint }) => ({
        value: hint && say(hint),
        fontSize: 9,
        textColor: '#555555',
        wrap: true,
        height: columns.some((own) => own.hint) ? 38 : 6,
      })),
      columns.map(({ titles }) => ({
        value: say(titles),
        fontWeight: 'bold',
        textColor: '#ffffff',
        backgroundColor: '#234a6b',
      })),
      ...[...rows, ...spare].map((row) => columns.map((own, position) => cell(row[position], own))),
    ];
    const widths = columns.map(({ titles, hint }, position) => ({
      width:
        3 +
        Math.min(
          55,
          rows.reduce(
            (most, row) => Math.max(most, String(row[position] ?? '').length),
            Math.max(say(titles).length, hint ? say(hint).length / 2.6 : 8),
          ),
        ),
    }));
    return {
      sheet: say(sheet.titles),
      data,
      columns: widths,
      stickyRowsCount: 3,
      orientation: 'landscape' as const,
    };
  });
  const heading = (value: string): Cell[] => [{ value, fontWeight: 'bold' }];
  const help: Cell[][] = [
    ...HELP.map((line, index) => (index === 0 ? heading(say(line)) : [say(line)])),
    ...[
      [],
      heading(say(['For the column Rule of the sheet Limits', 'Für die Spalte Regel im Blatt Grenzen'])),
      ...LIMITS.map((rule) => [titleOf(rule, language)]),
    ],
    ...[
      [],
      heading(say(['For the column Rule of the sheet Rules', 'Für die Spalte Regel im Blatt Regeln'])),
      ...SESSION_RULES.map((rule) => [titleOf(rule, language)]),
    ],
  ];
  return writeExcelFile([{ sheet: say(HELP_TITLES), data: help, columns: [{ width: 110 }] }, ...sheets], {
    fontFamily: 'Calibri',
    fontSize: 11,
  }).toBuffer();
}
