import { strToU8, unzipSync, zipSync } from 'fflate';
import { encode } from 'iconv-lite';
import readExcelFile from 'read-excel-file/node';
import writeExcelFile from 'write-excel-file/node';
import { exportSchool, exportTemplate, type School, solve } from '../../src';
import { notesOf, plain, read, withAwkwardNames } from '../support/files';
import { checkSchools, rulesOf, seeds } from '../support/random-school';
import { example, NO_TIME_LIMIT, problemsOf, slot, small, smallFile } from '../support/schools';

const SIZE = { days: 3, periods: 5, lessons: 6, mostSessions: 3 };

test.each([
  ['school.xlsx', 'en'],
  ['school.xlsx', 'de'],
  ['school.zip', 'en'],
  ['school.zip', 'de'],
  ['school.json', 'en'],
] as const)('any school reads back unchanged from %s (%s)', async (name, language) => {
  const expectUnchanged = async (school: School) => {
    const { bytes } = await exportSchool(name, school, { language });
    expect(plain(read({ [name]: bytes }).school)).toEqual(plain(school));
  };
  await expectUnchanged(example());
  await expectUnchanged(small({ relax: { edge: 1.125, fixing: 1e-7 } }));
  await checkSchools(
    { sizes: [SIZE, { ...SIZE, hasFeatures: true }], runs: 2, rulesPerSchool: 2 },
    async (school, { seed }) => {
      await expectUnchanged(school);
      await expectUnchanged(withAwkwardNames(school, seed));
      return rulesOf(school);
    },
  );
});

test.each(['en', 'de'] as const)(
  'the template (%s) has an example on every sheet, and a timetable',
  async (language) => {
    const { bytes } = await exportTemplate('template.xlsx', language);
    const sheets = await readExcelFile(Buffer.from(bytes));
    expect(sheets).toHaveLength(19);
    for (const { data } of sheets) expect(data.length).toBeGreaterThan(3);
    const imported = read({ 'template.xlsx': bytes });
    expect(imported.notes.filter(({ kind }) => kind !== 'read')).toEqual([]);
    expect((await solve(imported.school, { firstValid: true, timeLimit: NO_TIME_LIMIT })).status).toBe(
      'SOLVED',
    );
  },
);

const TEACHERS = 'Short name,Blocked,Max gaps\nMül,Mon 1-2; Fri,3\nB,,\n';
const LESSONS = 'Subjects,Classes,Teachers,Sessions\nMaths,5a,Mül,2+1+1\nArt,5a; 5b,B,2\n';
const withTeachers = (teachers: string | Uint8Array, name = 'teachers.csv') =>
  read({ 'lessons.csv': LESSONS, [name]: teachers });

test('two small CSV files make a school, and the report says what was filled in', () => {
  const imported = withTeachers(TEACHERS);
  expect(imported.school.lessons).toMatchObject([
    { id: '5a-Maths', sessions: [2, 1, 1], teachers: ['Mül'] },
    { id: '5a+5b-Art', classes: ['5a', '5b'] },
  ]);
  expect(imported.school.teachers[0].blocked).toEqual(
    ['Mon 1', 'Mon 2', ...seeds(8).map((period) => `Fri ${period}`)].map(slot),
  );
  expect(notesOf(imported, 'read')).toEqual([
    'lessons.csv:1: 2 rows of Lessons',
    'teachers.csv:1: 2 rows of Teachers',
  ]);
  expect(notesOf(imported, 'assumed')).toContainEqual(
    expect.stringMatching(
      /^lessons.csv:2: 4 times, such as: .*class "5a" was created, as no sheet lists any/,
    ),
  );
});

test.each<[string, string | Uint8Array, string?]>([
  ['a BOM', `\ufeff${TEACHERS}`],
  ['UTF-16 and tabs', encode(TEACHERS.replaceAll(',', '\t'), 'utf-16le', { addBOM: true })],
  ['Windows-1252 and CRLF', encode(TEACHERS.replaceAll('\n', '\r\n'), 'windows-1252')],
  ['decomposed umlauts', TEACHERS.normalize('NFD')],
  [
    'semicolons and German',
    'Kürzel;Gesperrt;Max. Springstunden\nMül;"Mo 1-2; Freitag";3\nB;;\n',
    'Lehrkräfte.csv',
  ],
  ['a separator line', 'sep=;\nShort name;Blocked;Max gaps\nMül;Montag 1, 2, Fr.;3,0\nB\n'],
  ['other case and order', 'MAX_GAPS,short NAME,blocked\n3.0,Mül,monday 1 - 2;FRI\n,B,\n'],
  [
    'spaces and empty rows',
    ' Short name , Blocked ,Max gaps\n\n,,\n Mül\u00a0, "Mon  1-2; Fri" , 3 \n\nB,,,,\n',
  ],
  ['a title', `Teachers of 2027\n\n${TEACHERS}`],
  ['a row of totals', `${TEACHERS}Total,,3`],
  ['a name that says nothing', TEACHERS, 'export (3).csv'],
])('a file with %s gives the same school', (_, teachers, name = 'teachers.csv') => {
  expect(withTeachers(teachers, name).school).toEqual(withTeachers(TEACHERS).school);
});

test('every problem is named with its cell', () => {
  expect(
    problemsOf(() =>
      withTeachers('Short name,Blocked,Max gaps\nMül,Mon 9,x\nMül,Sun,1.000\n01. Mai,,-1\nC,,1,2\n'),
    ),
  ).toEqual([
    'teachers.csv:2: cell B2 (Blocked): "Mon 9" is outside the week, whose days have periods 1 to 8',
    'teachers.csv:2: cell C2 (Max gaps): must be a number, not "x"',
    expect.stringMatching(/^teachers.csv:3: cell B3 \(Blocked\): "Sun" names no day/),
    expect.stringMatching(/^teachers.csv:3: cell C3 .*thousands or a fraction/),
    expect.stringMatching(/^teachers.csv:4: cell A4 .*turned this into the date 01. Mai/),
    expect.stringMatching(/^teachers.csv:5: cell D5: "2" stands in a column without a header/),
    'teachers.csv:4: cell C4 (Max gaps): must be at least 0, not -1',
    'teachers.csv:3: cell A3 (Short name): duplicate teacher "Mül"',
    'lessons.csv:3: cell C3 (Teachers): unknown teacher "B"',
  ]);
});

test('a misspelt column is refused, and a foreign one is reported', () => {
  expect(problemsOf(() => withTeachers(TEACHERS.replace('Blocked', 'Blockd')))[0]).toMatch(
    /cell B1: unknown column "Blockd"; is it "Blocked"/,
  );
  expect(notesOf(withTeachers('Short name,Telephone\nMül,1\nB,2'), 'leftOut')).toEqual([
    'teachers.csv:1: the unknown column "Telephone"',
  ]);
});

test('a wrong file is named', () => {
  expect(problemsOf(() => withTeachers(LESSONS))).toEqual([
    expect.stringMatching(/^teachers.csv: .*has the headers of Lessons/),
  ]);
  expect(problemsOf(() => withTeachers('Item,Amount\nChalk,3', 'budget.csv'))).toEqual([
    expect.stringMatching(/^budget.csv: neither its name nor its headers/),
  ]);
});

test('zero periods, an open post and a very long name are read, with warnings', () => {
  const imported = read({
    'lessons.csv': `Subject,Class,Teacher,Sessions\nArt,5a,A,0\nMaths,5a,?,3x1\n${'x'.repeat(300)},5a,A,1`,
  });
  expect(imported.school.lessons).toMatchObject([{ teachers: [], sessions: [1, 1, 1] }, { teachers: ['A'] }]);
  expect(notesOf(imported, 'leftOut')).toEqual(['lessons.csv:2: lesson "5a-Art" has no periods']);
  expect(notesOf(imported, 'assumed').join()).toMatch(
    /:3: "\?" is an open post.*:4: a name of 300 characters was cut/,
  );
});

test.each(['', '0'])('a pin with the weekday "%s" is refused with file and line', (day) => {
  const pins = `Lesson,Length,Day,Period\n5a-Maths,2,${day},1`;
  expect(problemsOf(() => read({ 'lessons.csv': LESSONS, 'pins.csv': pins }))).toEqual([
    expect.stringMatching(/^pins.csv:2: .*day/i),
  ]);
});

const classesIn = (...cells: any[]) =>
  writeExcelFile([{ sheet: 'Klassen', data: [['Kürzel'], ...cells.map((cell) => [cell])] }]).toBuffer();

test('what Excel has made a date or number of is named by its cell, and a plain number is a name', async () => {
  const damaged = await classesIn(
    { value: new Date('2026-05-01'), format: 'd-mmm' },
    { value: 100, format: '0.00E+00' },
    5.1,
  );
  expect(problemsOf(() => read({ 's.xlsx': damaged }))).toEqual([
    expect.stringMatching(
      /^s.xlsx:2: Klassen!A2 \(Kürzel\): .*the date 2026-05-01.*such as 5-1; format the cell as text/,
    ),
    expect.stringMatching(/^s.xlsx:3: Klassen!A3 .*the number 100.*such as 1e2/),
    expect.stringMatching(/^s.xlsx:4: Klassen!A4 .*the number 5.1/),
  ]);
  expect(read({ 's.xlsx': await classesIn(5, '5-1', '1e2') }).school.classes.map(({ id }) => id)).toEqual([
    '5',
    '5-1',
    '1e2',
  ]);
});

test('bombs and damaged archives are refused', async () => {
  const good = await classesIn('5a');
  const withSheet = (sheet: string | Uint8Array) =>
    zipSync(
      { ...unzipSync(good), 'xl/worksheets/sheet1.xml': typeof sheet === 'string' ? strToU8(sheet) : sheet },
      { level: 1 },
    );
  const refusal = (bytes: Uint8Array, name = 's.xlsx') => problemsOf(() => read({ [name]: bytes })).join();
  expect(refusal(withSheet(new Uint8Array(32 << 20)))).toBe('s.xlsx: the file unpacks to more than 30 MB');
  expect(refusal(withSheet('<!DOCTYPE a [<!ENTITY b "c">]><a/>'))).toMatch(
    /entity declarations are not allowed/,
  );
  expect(refusal(withSheet('<a>'.repeat(100)))).toMatch(/nested more than 32 deep/);
  expect(
    refusal(
      withSheet(
        '<worksheet><sheetData><row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData></worksheet>',
      ),
    ),
  ).toMatch(/more than 200 columns/);
  expect(refusal(good.subarray(0, good.length - 40))).toMatch(/damaged/);
  expect(refusal(zipSync({ 'inner.zip': good }), 's.zip')).toMatch(/^s.zip\/inner.zip: unknown kind of file/);
  expect(refusal(Buffer.from('a\n'.repeat(200_001)), 'classes.csv')).toMatch(/more than 200000 lines/);
  expect(
    refusal(Buffer.from(`Class,Subject,Teacher,Hours\n${'5a,Ma,MUE,2\n'.repeat(20_001)}`), 'l.csv'),
  ).toMatch(/20001 rows; the limit for lessons is 20000/);
  expect(refusal(Buffer.from(','.repeat(3_000_001)), 'classes.csv')).toMatch(/more than 3000000 cells/);
});

test('no name becomes a formula', async () => {
  const school = small({
    name: '=1+1',
    lessons: [{ id: '@SUM(A1)', teachers: ['-2'] }],
    teachers: [{ id: '-2' }],
  });
  const parts = Object.values(unzipSync((await exportSchool('s.xlsx', school)).bytes));
  const xml = parts.map((part) => Buffer.from(part).toString()).join();
  expect(xml).toContain('@SUM(A1)');
  expect(xml).not.toMatch(/<f[ >]/);
  const files = Object.values(unzipSync((await exportSchool('s.zip', school)).bytes));
  const csv = files.map((part) => Buffer.from(part).toString()).join('\n');
  expect(csv).toContain('@SUM(A1)');
  expect(csv).not.toMatch(/(^|,)"?[=+@-]/m);
});

test('an encoding that would come out garbled is refused with its line', () => {
  expect(problemsOf(() => withTeachers(encode('Short name\nИванова', 'windows-1251')))).toEqual([
    expect.stringMatching(/^teachers.csv:2: .*save the file as UTF-8/),
  ]);
  expect(problemsOf(() => withTeachers(Buffer.concat([Buffer.from(TEACHERS), Buffer.from([0xfc])])))).toEqual(
    [expect.stringMatching(/^teachers.csv:4: the file is UTF-8 but/)],
  );
});

test('a school file may have numbers in quotes, other names for days, and stray spaces', () => {
  const typed = smallFile({
    week: { periods: '5' },
    teachers: [{ id: 'Mu\u0308l', blocked: [{ day: 'Montag', period: '2' }] }],
    lessons: [{ id: 'x', teachers: [' Mül '] }],
  });
  expect(read({ 's.json': JSON.stringify(typed) }).school).toEqual(
    small({ teachers: [{ id: 'Mül', blocked: [slot('Mon 2')] }], lessons: [{ id: 'x', teachers: ['Mül'] }] }),
  );
});

test.each(['Schüler', 'Schülerzahl'])('the pupils are read from a sheet named %s', (name) => {
  expect(
    read({ 'lessons.csv': LESSONS, [`${name}.csv`]: 'Kürzel;Klasse\np1;5a' }).school.pupils,
  ).toMatchObject([{ id: 'p1', class: '5a' }]);
});

test('a workbook’s columns of names are formatted as text all the way down', async () => {
  const files = unzipSync((await exportSchool('s.xlsx', small())).bytes);
  const [sheet, styles] = ['worksheets/sheet3', 'styles'].map((name) =>
    Buffer.from(files[`xl/${name}.xml`]).toString(),
  );
  const formats = [.../<cellXfs.*<\/cellXfs>/s.exec(styles)![0].matchAll(/<xf\b[^>]*>/g)].map(([tag]) => tag);
  const [, format] = /numFmtId="(\d+)"/.exec(formats[/<col style="(\d+)"/.exec(sheet)![1]])!;
  expect(styles).toContain(`<numFmt numFmtId="${format}" formatCode="@"`);
});
