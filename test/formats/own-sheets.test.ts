import { strToU8, zipSync } from 'fflate';
import writeExcelFile from 'write-excel-file/node';
import { notesOf, read } from '../support/files';
import { problemsOf } from '../support/schools';

const summary = ({ school }: any): string[] =>
  school.lessons.map(({ classes, pupilGroups, subjects, teachers, sessions }) =>
    [[...classes, ...pupilGroups], subjects, teachers, sessions]
      .map((list) => list.join('+'))
      .filter(Boolean)
      .join(' '),
  );
const lessonsIn = (text: string, options?: object) => summary(read({ 'plan.csv': text }, options));
const TWO = ['6c Ma AB 1+1+1', '6c De CD 1+1'];

test.each([
  'Klasse;Fach;Lehrer;Wst\n6c;Ma;AB;3\n6c;De;CD;2',
  'Class,Subject,Teacher,Periods per week\n6c,Ma,AB,3\n6c,De,CD,2',
  'Unterrichtsverteilung 2027\n\nLehrkraft (Kürzel);Unterrichtsfach;Lerngruppe;Std./Woche;Bemerkung\nAB;Ma;6c;3,0;\nCD;De;6c;2 h;neu\nSumme;;;5;',
  'Klasse;Fach;Lehrer;Stunden\n6c;Ma;AB;3\n;De;CD;2',
  'Classe;Matière;Enseignant;Heures\n6c;Ma;AB;3\n6c;De;CD;2',
  'Klasse;Fach;Lehrer 1;Lehrer 2;Wst\n6c;Ma;AB;;3\n6C;De;;CD;2',
  'Lehrer;Fach;6c;6d;Summe\nAB;Ma;3;;3\nCD;De;2;-;2',
  'Fach;6c;6d\nMa;AB (3);\nDe;2 CD;',
  'Klasse;Ma;De\n6c;AB/3;CD/2',
  'Klasse;Fach;Lehrer;Wst\n6c;Ma;AB;3E+00\n6c;De;CD;2',
])('%j is read', (text) => {
  expect(lessonsIn(text)).toEqual(TWO);
});

test('more weekly periods than days get doubles, and stated doubles are left to the solver', () => {
  const { school } = read({ 'plan.csv': 'Klasse;Fach;Wst;Dopp.Std.\n6c;De;7;\n6c;Ma;4;1-2' });
  expect(school.lessons).toMatchObject([
    { sessions: [2, 2, 1, 1, 1] },
    { periods: 4, doubles: { min: 1, max: 2 } },
  ]);
});

test('a grid pasted from Untis keeps its couplings and weeks', () => {
  const { school } = read({
    'grid.txt':
      'U-Nr\tWst\tLehrer\tFach\tKlasse(n)\tFachraum\tU-Gruppen\n12\t2\tAB\tSp\t6c,6d\tH1\t\n\t\tCD\tSw\t6d\tPool\t\n13\t1\tAB\tMu\t6c\t\tWB',
  });
  expect(school.lessons).toMatchObject([
    {
      id: '12 6c+6d-Sp+Sw',
      lines: [
        { teacher: 'AB', classes: ['6c', '6d'], rooms: ['H1'] },
        { teacher: 'CD', subject: 'Sw', rooms: ['Pool'] },
      ],
    },
    { weeks: ['WB'] },
  ]);
  expect(school.weeks).toHaveLength(2);
});

test('a proposed mapping is reported, and the planner’s correction wins and is kept', () => {
  const text = 'Wer;Was;Wo;Wie oft\nAB;Ma;6c;3\nCD;De;6c;2';
  const proposed = read({ 'plan.csv': text });
  expect(notesOf(proposed, 'assumed')[0]).toMatch(
    /a guess.*"Wo" = Classes; "Was" = Subjects; "Wer" = Teachers; "Wie oft" = Weekly periods/,
  );
  expect(proposed.mapping!.columns).toHaveLength(4);
  const mapping = {
    columns: [
      { name: 'Wer', means: 'teachers' },
      { name: 'Was', means: 'subjects' },
    ],
  };
  const corrected = read({ 'plan.csv': text }, { mapping });
  expect([summary(corrected), corrected.school.mapping]).toEqual([TWO, mapping]);
  expect(
    problemsOf(() => lessonsIn(text, { mapping: { columns: [{ name: 'Wer', means: 'who' }] } }))[0],
  ).toMatch(/"Wer" cannot mean "who"/);
});

test('names that differ only by a slip are one, and joined classes are several', () => {
  const imported = read({ 'plan.csv': 'Class,Subject,Hours\n6c,M,1\n6 C,m,1\n6c/d,PE,1\n6cd,Art,1' });
  expect(summary(imported)).toEqual(['6c M 1', '6c m 1', '6c+6d PE 1', '6c+6d Art 1']);
  expect(notesOf(imported, 'merged')).toEqual(['plan.csv:3: "6 C" is taken for class "6c"']);
});

test('a cell that is not a number of periods is refused where it stands', () => {
  expect(problemsOf(() => lessonsIn('Klasse;Fach;Wst\n6c;Ma;3\n6c;De;viel'))).toEqual([
    'plan.csv:3: cell C3 (Wst): must be a number, not "viel"',
  ]);
});

test.each(['plan.xlsx', 'plan.xlsm'])(
  '%s: a merged class goes for all its rows, and merged periods couple them',
  async (name) => {
    const data: any = [
      ['Klasse', 'Fach', 'Lehrer', 'Stunden'],
      [{ value: '6c', rowSpan: 3 }, 'Ma', 'AB', 3],
      [null, 'Fr', 'CD', { value: 2, rowSpan: 2 }],
      [null, 'La', 'EF', null],
    ];
    expect(summary(read({ [name]: await writeExcelFile(data).toBuffer() }))).toEqual([
      TWO[0],
      '6c Fr+La CD+EF 1+1',
    ]);
  },
);

test('each class can have a sheet of its own', async () => {
  const sheets: any = ['6c', '6d'].map((sheet) => ({
    sheet,
    data: [
      ['Subject', 'Teacher', 'Hours'],
      ['Ma', 'AB', 1],
    ],
  }));
  expect(summary(read({ 'plan.xlsx': await writeExcelFile(sheets).toBuffer() }))).toEqual([
    '6c Ma AB 1',
    '6d Ma AB 1',
  ]);
});

describe('LibreOffice', () => {
  const cell = (text: string, attributes = '') =>
    `<table:table-cell ${attributes}><text:p>${text}</text:p></table:table-cell>`;
  const ods = (...rows: string[]) => ({
    'plan.ods': zipSync({
      'content.xml': strToU8(
        `<office:document-content><table:table table:name="Plan">${rows.join('')}</table:table></office:document-content>`,
      ),
    }),
  });
  const row = (cells: string[], repeats = 1) =>
    `<table:table-row table:number-rows-repeated="${repeats}">${cells.join('')}<table:table-cell table:number-columns-repeated="16000"/></table:table-row>`;
  const header = row(['Klasse', 'Fach', 'Lehrer', 'Wst'].map((text) => cell(text)));

  test('is read with its merged, styled and repeated cells', () => {
    const first = row([
      cell('6c', 'table:number-rows-spanned="2"'),
      cell('<text:span>M</text:span>a'),
      cell('AB'),
      cell('3,0', 'office:value-type="float" office:value="3"'),
    ]);
    expect(
      summary(
        read(
          ods(
            header,
            first,
            row(['<table:covered-table-cell/>', cell('De'), cell('CD'), cell('2')]),
            row([], 1_000_000),
          ),
        ),
      ),
    ).toEqual(TWO);
  });

  test('cannot repeat a row without end', () => {
    expect(problemsOf(() => read(ods(header, row([cell('6c')], 1e9))))).toEqual([
      'plan.ods:2: the workbook holds too much text',
    ]);
  });
});

test('a week can run from Sunday to Thursday', () => {
  const { school } = read({
    'School.csv': 'Setting,Value\nDays,Sun-Thu',
    'Lessons.csv': 'Class,Subject,Sessions\n6c,Ma,1',
  });
  expect(school.week.days).toEqual(['Sun', 'Mon', 'Tue', 'Wed', 'Thu']);
});

test.each(['½', '４'])('%s in a matrix is refused, and not passed over', (periods) => {
  expect(problemsOf(() => lessonsIn(`Lehrer;Fach;6c;6d\nAB;Ma;3;3\nCD;De;2;2\nEF;Ku;${periods};1`))).toEqual([
    expect.stringMatching(/^plan.csv:4: cell C4/),
  ]);
});

test('no column of a matrix is lost in silence', () => {
  expect(problemsOf(() => lessonsIn('Lehrer;Fach;6c;6d;7a\nAB;Ma;3;3;x\nCD;De;2;2;'))).toEqual([
    expect.stringMatching(/^plan.csv:2: cell E2/),
  ]);
  expect(notesOf(read({ 'plan.csv': 'Lehrer;Fach;6c;6d;Chor\nAB;Ma;3;3;2\nCD;De;2;2;' }), 'leftOut')).toEqual(
    [expect.stringContaining('the unknown column "Chor"')],
  );
});
