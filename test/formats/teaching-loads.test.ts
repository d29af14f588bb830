import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { encode } from 'iconv-lite';
import writeExcelFile from 'write-excel-file/node';
import { evaluate, quickCheck } from '../../src';
import { notesOf, read } from '../support/files';
import { problemsOf } from '../support/schools';

const summary = ({ school }: any): string[] =>
  school.lessons.map(({ classes, pupilGroups, subjects, teachers, sessions }) =>
    [[...classes, ...pupilGroups], subjects, teachers, [sessions.reduce((a, b) => a + b)]]
      .map((list) => list.join('+'))
      .filter(Boolean)
      .join(' '),
  );
const csv = (text: string, options?: object) => read({ 'plan.csv': text }, options);
const correcting = (part: string, meanings: Record<string, string>) => ({
  mapping: { [part]: Object.entries(meanings).map(([name, means]) => ({ name, means })) },
});
const workbook = async (sheets: Record<string, string>) => ({
  'plan.xlsx': await writeExcelFile(
    Object.entries(sheets).map(([sheet, text]) => ({
      sheet,
      data: text
        .split('\n')
        .map((line) => line.split(';').map((cell) => (cell ? Number(cell) || cell : null))),
    })) as any,
  ).toBuffer(),
});
const guessesOf = ({ sheets }: any): string[] =>
  sheets[0].columns.flatMap(({ name, means, isSure }) =>
    isSure || means === 'ignore' ? [] : `${name}=${means}`,
  );
const readingOf = ({ readings }: any, name: string) => readings.find((reading) => reading.name === name);
const THREE = ['6c Ma AB 3', '6c De CD 2', '6d Ma AB 4'];

test.each([
  'docente;disciplina;turma;aulas por semana\nAB;Ma;6c;3\nCD;De;6c;2\nAB;Ma;6d;4',
  'Profesor,Asignatura,Clase,Horas semanales\nAB,Ma,6c,3\nCD,De,6c,2\nAB,Ma,6d,4',
  'Учитель|Предмет|Класс|Часы\nAB|Ma|6c|3\nCD|De|6c|2\nAB|Ma|6d|4',
  'teacher_id,subjectName,class_id,periods_per_week,max_per_day\nAB,Ma,6c,3,2\nCD,De,6c,2,1\nAB,Ma,6d,4,2',
  'Nr;Jahrgang;Klasse;Klassenlehrer;Fach;Fachlehrer;Jahresstunden;Wochenstunden\n1;6;6c;EF;Ma;AB;120;3\n2;6;6c;EF;De;CD;80;2\n3;6;6d;GH;Ma;AB;160;4',
  'Year;Form;Subject;Staff;Lessons;Students\n6;6c;Ma;AB;3;25\n6;6c;De;CD;2;25\n6;6d;Ma;AB;4;27',
  'Klasse;Fach;Lehrer;Std\n6c;Ma;AB;3\n6c;De;CD;2\n6c;;;5\n6d;Ma;AB;4\n6d Ergebnis;;;4\n;;Gesamt;9\nStand: Juli',
  'Schule am See;;;\nSchuljahr;2027/28;;\n\nKlasse;Fach;Lehrer;Std\n6c\n;Ma;AB;3\n;De;CD;2\nKlasse;Fach;Lehrer;Std\n6d\n;Ma;AB;4',
  'Klasse 6c\nFach;Lehrer;Std\nMa;AB;3\nDe;CD;2\nSumme;;5\n\nKlasse 6d\nFach;Lehrer;Std\nMa;AB;4',
  'Klasse;Fach;Lehrer;Std;;Klasse;Fach;Lehrer;Std\n6c;Ma;AB;3;;6d;Ma;AB;4\n6c;De;CD;2',
  'Klasse;Fach;Lehrer;Std\n6c;Ma;AB;3\ndto.;De;CD;2\n6d;Ma;AB;4',
])('%j is read without a guess about its columns', (text) => {
  const imported = csv(text);
  expect([summary(imported), guessesOf(imported)]).toEqual([THREE, []]);
});

test.each([
  'Grade,Section,Subject,Teacher,Hours\n6,c,Ma,AB,3\n6,c,De,CD,2\n6,d,Ma,AB,4',
  'Série;Turma;Disciplina;Professor;Aulas\n6;c;Ma;AB;3\n6;c;De;CD;2\n6;d;Ma;AB;4',
  'Name;Deputat;Fach;Klasse;Std\nAB;25,5;Ma;6c;3\n;;;6d;4\nCD;12;De;6c;2',
  'Group,Course,Instructor,Count\n6c,Ma,AB,3\n6c,De,CD,2\n6d,Ma,AB,4',
  'Class,Subject,Teacher,Sessions\n6c,Ma,AB,3\n6c,De,CD,2\n6d,Ma,AB,4',
  'Class,Subject,Teacher,Hours per year\n6c,Ma,AB,120\n6c,De,CD,80\n6d,Ma,AB,160',
  'Lehrer;Fach 1;Klasse 1;Std 1;Fach 2;Klasse 2;Std 2\nAB;Ma;6c;3;Ma;6d;4\nCD;De;6c;2',
  'Fach;6c;;6d;\n;Std;LK;Std;LK\nMa;3;AB;4;AB\nDe;2;CD;;\nSumme;5;;4;',
  'Lehrer;6c;6d;Summe\nAB;Ma 3;Ma4;7\nCD;De (2);;2',
  'Klasse;Fach;AB;CD\n6c;Ma;3;\n6c;De;;2\n6d;Ma;4;',
  'Fach;Std;6c;6d\nMa;3;AB;AB 4\nDe;2;CD;',
  'Fach;6c;;6d;\nMa;3;AB;4;AB\nDe;2;CD;;',
  ';;6c;6d\nMa;Std;3;4\n;Lehrer;AB;AB\nDe;Std;2;\n;Lehrer;CD;',
  '6d;6c;Fach;Lehrer\n4;3;Ma;AB\n;2;De;CD',
  'Fach/Klasse;6c;6d\nMa;AB 3;AB 4\nDe;CD 2;',
  'Klasse;KL;Ma;De\n6c;EF;AB 3;CD 2\n6d;GH;AB 4;',
  'Year,Set,Subject,Teacher,Lessons per fortnight\n6,6c,Ma,AB,6\n6,6c,De,CD,4\n6,6d,Ma,AB,8',
  '6c;Ma;AB;3\n6c;De;CD;2\n6d;Ma;AB;4',
])('%j is read', (text) => {
  expect(summary(csv(text)).sort()).toEqual(THREE.toSorted());
});

test('a list of activities keeps its sessions, and no figure is taken for a class', () => {
  const { school } = csv(
    'Students Sets,Subject,Teachers,Total Duration,Split Duration,Min Days,Weight\nRed+Blue,Ma,AB+CD,3,2+1,1,95\nRed,De,CD,2,2,1,95',
  );
  expect(school.lessons).toMatchObject([
    { classes: ['Red', 'Blue'], teachers: ['AB', 'CD'], sessions: [2, 1] },
    { classes: ['Red'], sessions: [2] },
  ]);
});

test('a length divides the periods, or multiplies the sessions', () => {
  const sessionsOf = (header: string) =>
    csv(`Class,Subject,${header},Duration\n6c,Ma,3,2`).school.lessons[0].sessions;
  expect([sessionsOf('Hours'), sessionsOf('Sessions per week')]).toEqual([
    [2, 1],
    [2, 2, 2],
  ]);
});

test('a fortnight’s odd periods take turns in weeks A and B', () => {
  const { school } = csv('Class,Subject,Periods per fortnight\n6c,Ma,5\n6c,Art,1');
  expect(school.lessons.map(({ sessions, weeks }) => [sessions.length, weeks])).toEqual([
    [2, undefined],
    [1, ['A']],
    [1, ['B']],
  ]);
});

test('several classes in most rows each have the periods, unless the planner says otherwise', () => {
  const text = 'Teacher;Subject;Classes;Periods\nAB;Ma;6c, 6d;3\nCD;De;6c, 6d;2';
  expect(summary(csv(text))).toEqual(['6c Ma AB 3', '6d Ma AB 3', '6c De CD 2', '6d De CD 2']);
  expect(summary(csv(text, correcting('readings', { severalClasses: 'together' })))).toEqual([
    '6c+6d Ma AB 3',
    '6c+6d De CD 2',
  ]);
});

test('a column between two classes is a class', () => {
  expect(summary(csv('Lehrer;Fach;6c;Vorkurs;6d\nAB;Ma;;2;'))).toEqual(['Vorkurs Ma AB 2']);
});

test('correcting one column of a matrix keeps the others', () => {
  const imported = csv('Lehrer;Fach;6c;6d;Chor\nAB;Mu;1;2;3', correcting('columns', { Chor: 'ofClass' }));
  expect(summary(imported)).toEqual(['6c Mu AB 1', '6d Mu AB 2', 'Chor Mu AB 3']);
});

describe('an unclear sheet', () => {
  test('whose columns are confirmed is one class’s, or has a period in each row', () => {
    const names = { Subject: 'subjects', Teacher: 'teachers' };
    expect(
      summary(
        csv('Subject,Teacher,Hours\nMa,AB,3', correcting('columns', { ...names, Hours: 'weeklyPeriods' })),
      ),
    ).toEqual(['plan Ma AB 3']);
    expect(
      summary(
        csv(
          'Subject,Teacher,Class\nMa,AB,6c\nMa,AB,6c',
          correcting('columns', { ...names, Class: 'classes' }),
        ),
      ),
    ).toEqual(['6c Ma AB 2']);
  });

  test.each([
    ['Class,Subject,Teacher\n6c,Ma,AB', 'Which column holds the periods a week?'],
    [
      'Class,Subject,Teacher,Theory hours,Lab hours\n6c,Ma,AB,3,1',
      'Which of the columns "Theory hours" and "Lab hours" holds the periods a week?',
    ],
    [
      'Class,Subject,Teacher,Period\n6c,Ma,AB,3',
      'Does the column "Period" hold the periods a week, or the period of the day?',
    ],
    ['Klasse;Eins;Zwei;Std\n6c;Xy;Zw;3', 'Which column holds the subjects? Which column holds the teachers?'],
    ['Name,Subject,Hours\nAB,Ma,25', 'Which column holds the classes?'],
    ['Klasse;Fach;Lehrer;P;Q\n6c;Ma;AB;3;4', 'Which column holds the periods a week?'],
  ])('%j gets a question', (text, question) => {
    expect(problemsOf(() => csv(text))).toEqual([expect.stringContaining(`plan.csv:1: ${question}`)]);
  });

  test('comes with its first rows, and is read once the question is answered', () => {
    const text = 'Klasse;Eins;Zwei;Std\n6c;Xy;Zw;3';
    expect(() => csv(text)).toThrow(
      expect.objectContaining({
        interpretation: {
          readings: [],
          sheets: [expect.objectContaining({ rows: [['6c', 'Xy', 'Zw', '3']] })],
        },
      }),
    );
    expect(summary(csv(text, correcting('columns', { C: 'subjects', Eins: 'teachers' })))).toEqual([
      '6c Zw Xy 3',
    ]);
  });
});

describe('a workbook', () => {
  const LIST = 'Klasse;Fach;Lehrer;Std\n6c;Ma;AB;3\n6c;De;CD;2\n6d;Ma;AB;4';
  const BESIDE = {
    Lehrer: 'Nr;Name;Zeichen;Soll;Anrechnung\n1;Erste;AB;25.5;2\n2;Zweite;CD;16;0',
    Einstellungen: 'Einstellung;Wert\nRunden;3\nLäufe;2',
    Stundentafel: 'Fach;5;6\nMa;4;4\nDe;5;4',
  };

  test('has its lessons read, and its other sheets reported', async () => {
    const imported = read(await workbook({ ...BESIDE, Plan: LIST }));
    expect(summary(imported)).toEqual(THREE);
    expect(imported.school.teachers).toMatchObject([{ name: 'Erste' }, { name: 'Zweite' }]);
    expect(notesOf(imported, 'leftOut').map((note) => /"(.*)"/.exec(note)![1])).toEqual(Object.keys(BESIDE));
  });

  test('with the same lessons twice gets a question, which the choice of a sheet answers', async () => {
    const files = await workbook({ Alt: LIST.replace('4', '5'), Neu: LIST });
    expect(problemsOf(() => read(files))).toEqual([
      expect.stringMatching(/"Alt" and "Neu" have much the same/),
    ]);
    expect(summary(read(files, correcting('sheets', { neu: 'lessons' })))).toEqual(THREE);
    expect(summary(read(files, correcting('sheets', { Alt: 'ignore' })))).toEqual(THREE);
    expect(problemsOf(() => read(files, correcting('sheets', { Nue: 'lessons' })))).toEqual([
      'there is no sheet "Nue"; there are "Alt" and "Neu"',
    ]);
  });

  test('can have a sheet for each teacher', async () => {
    const imported = read(
      await workbook({ AB: 'Klasse;Fach;Std\n6c;Ma;3\n6d;Ma;4', CD: 'Klasse;Fach;Std\n6c;De;2' }),
    );
    expect(summary(imported).sort()).toEqual(THREE.toSorted());
    expect(readingOf(imported, 'sheetNames')).toMatchObject({ value: 'teachers', isSure: false });
  });
});

describe('names', () => {
  const HEADER = 'Klasse;Fach;Lehrer;Std\n';

  test('keep their commas, unless the parts are names themselves', () => {
    const text = `${HEADER}6c;Sport, w.;Erste, B.;2\n6c;Ma;Zweite, Clara;1\n6d;Ma;AB, CD;1`;
    expect(summary(csv(text))).toEqual([
      '6c Sport, w. Erste, B. 2',
      '6c Ma Zweite, Clara 1',
      '6d Ma AB+CD 1',
    ]);
    expect(summary(csv(text, correcting('readings', { 'commas.teachers': 'name' })))[2]).toBe(
      '6d Ma AB, CD 1',
    );
  });

  test.each(['6a,b,c', '6a-c', '6abc', '6a/b/c', '6a, 6b und 6c', '6'])(
    '"%s" is three classes',
    (classes) => {
      const text = `${HEADER}${classes};Sp;AB;1\n6a;Ma;AB;1\n6b;Ma;AB;1\n6c;Ma;AB;1`;
      expect(summary(csv(text))[0]).toBe('6a+6b+6c Sp AB 1');
    },
  );

  test.each(['N.N.', 'NN', 'n. n.', '???', 'offen', 'TBA', 'Vacant', 'a definir', '-', 'N/A'])(
    '"%s" is an open post',
    (name) => {
      expect(
        csv(`${HEADER}6c;Ma;${name};3\n6c;De;CD/${name === 'N/A' || name === '-' ? 'NN' : name};2`).school
          .teachers,
      ).toMatchObject([{ id: 'CD' }]);
    },
  );

  test('a teacher who is called like an open post can be kept', () => {
    expect(summary(csv(`${HEADER}6c;Ma;NN;3`, correcting('readings', { openPosts: 'none' })))).toEqual([
      '6c Ma NN 3',
    ]);
  });

  test('an empty teacher is none where the others are written in every row', () => {
    expect(summary(csv('Lehrer;Fach;Klasse;Std\nAB;Ma;6c;3\nAB;Ma;6d;4\n;De;6c;2'))[2]).toBe('6c De 2');
  });

  test('a code page is a guess that can be corrected', () => {
    const files = { 'plan.csv': encode(`${HEADER}6c;Dějepis;Šť;2`, 'windows-1250') };
    expect(readingOf(read(files), 'encoding')).toMatchObject({ value: 'windows-1252', isSure: false });
    const imported = read(files, correcting('readings', { encoding: 'windows-1250' }));
    expect([summary(imported), readingOf(imported, 'encoding').isCorrected]).toEqual([
      ['6c Dějepis Šť 2'],
      true,
    ]);
  });
});

test('groups divide a class only where something shows it', () => {
  const clubs = Array.from(
    'ABCDEFGHIJKLMNO',
    (letter) => `6c;AG${letter};T${letter};1;Club${letter}${letter}`,
  );
  const imported = csv(
    [
      'Klasse;Fach;Lehrer;Std;Gruppe',
      '6c;Ch;AB;1;Gr 1',
      '6c;Ph;CD;1;Gr 2',
      '6c;SpM;AB;1;Mädchen',
      '6c;SpJ;CD;1;Jungen',
      ...clubs,
    ].join('\n'),
  );
  expect(imported.school.pupilGroups.map(({ division }) => division)).toEqual(['Gr #', 'Gr #', 'm/f', 'm/f']);
  expect(summary(imported).slice(4)).toEqual(clubs.map((club) => club.split(';', 4).join(' ')));
});

test.each([
  ['kann', 0, 2],
  ['muss', 2, 2],
  ['yes', 1, 2],
  ['nein', 0, 0],
  ['0-1', 0, 1],
  ['1 bis 2', 1, 2],
  ['max. 1', 0, 1],
  ['4', 2, 2],
])('"%s" doubles in five periods are %d to %d', (doubles, min, max) => {
  expect(csv(`Klasse;Fach;Std;Doppelstunden\n6c;Ma;5;${doubles}`).school.lessons[0].doubles).toEqual({
    min,
    max,
  });
});

test('an ignored row goes with its further lines, and a row without periods is reported', () => {
  const imported = csv(
    'U-Nr;Kl,Le;Wst;Lehrer;Fach;Klasse(n);Ignorieren (i)\n1;1, 2;2;AB;Sp;6c;x\n;;;CD;Sw;6c;\n2;;3;AB;Ma;6c;\n3;;;CD;De;6c;',
  );
  expect(summary(imported)).toEqual(['6c Ma AB 3']);
  expect(imported.notes.filter(({ kind }) => kind === 'leftOut').at(-1)).toMatchObject({
    field: 'cell C5 (Wst)',
  });
});

test('a year’s periods are refused at their cell, once for all rows, and can be divided', () => {
  const text = ['Class,Subject,Hours', ...Array.from('abcdef', (letter) => `6${letter},Ma,76`)].join('\n');
  expect(problemsOf(() => csv(text))).toEqual([
    expect.stringMatching(
      /^plan.csv:2: cell C2 \(Hours\): 76 periods do not fit a week of 40; are these a year’s\? \(6 times in all; also cell C3/,
    ),
  ]);
  const mapping = {
    ...correcting('columns', { Hours: 'yearlyPeriods' }).mapping,
    ...correcting('readings', { weeksPerYear: '38' }).mapping,
  };
  expect(summary(csv(text, { mapping }))[0]).toBe('6a Ma 2');
});

describe('a timetable', () => {
  test.each([
    'Class,Day,Period,Subject,Teacher,Room\n6c,Monday,1,Ma,AB,R1\n6c,Monday,2,Ma,AB,R1\n6c,Tuesday,1,De,CD,R2\n6c,Tuesday,2,Ma,AB,R2',
    'Klasse;Tag;Zeit;Fach;Lehrer\n6c;Mo;8:00-8:45;Ma;AB\n6c;Mo;8:50-9:35;Ma;AB\n6c;Mo;9:35-9:50;Pause;\n6c;Di;8:00-8:45;De;CD\n6c;Di;8:50-9:35;Ma;AB',
    'Klasse;Tag;Stunde;Fach;Lehrer\n6c;1;1-2;Ma;AB\n6c;2;1.;De;CD\n6c;2;2.;Ma;AB',
    'Klasse 6c\nStunde;Mo;Di;Mi;Do;Fr\n1;Ma (AB);De (CD)\n2;Ma (AB);Ma (AB)',
    'Tag;Stunde;6c;6d\nMo;1;Ma AB;\n;2;Ma AB;\nDi;1;De CD;\n;2;Ma AB;',
    'Class,Day,P1,P2,P3\n6c,Mon,Ma - AB,Ma - AB,\n6c,Tue,De - CD,Ma - AB,',
  ])('%j gives its lessons and their times', (text) => {
    const imported = csv(text);
    expect(summary(imported)).toEqual(['6c Ma AB 3', '6c De CD 1']);
    expect(
      imported.timetable!.sessions.map(({ day, period, length }) => [day, period, length].join()),
    ).toEqual(['Mon,1,2', 'Tue,2,1', 'Tue,1,1']);
    expect(evaluate(imported.school, imported.timetable!).valid).toBe(true);
  });

  test('without days has a period for each row', () => {
    expect(summary(csv('Class,Period No.,Subject,Teacher\n6c,4,Ma,AB\n6c,6,Ma,AB\n6d,7,De,CD'))).toEqual([
      '6c Ma AB 2',
      '6d De CD 1',
    ]);
  });

  test('couples what meets at one time, and widens the week', () => {
    const imported = csv('Klasse;Tag;Stunde;Fach;Lehrer\n6c;Sa;9;Fr;AB\n6d;Sa;9;Fr;AB\n6c;Sa;9;La;CD');
    expect(summary(imported)).toEqual(['6c+6d Fr+La AB+CD 1']);
    expect([imported.school.week.days.length, imported.school.week.periods]).toEqual([6, 9]);
  });
});

test.each(['|', '#'])('Untis files may have "%s" as their separator', (separator) => {
  expect(summary(read({ 'GPU002.TXT': '1,2,2,2,"6c","AB","Ma",,'.replaceAll(',', separator) }))).toEqual([
    '6c Ma AB 2',
  ]);
});

test('a class is divided among its lessons in one band', () => {
  const imported = csv('Klasse;Fach;Lehrer;Std;Band\n6c;Re;AB;2;R\n6c;Eth;CD;2;R');
  expect(summary(imported)).toEqual(['6c/Re Re AB 2', '6c/Eth Eth CD 2']);
  expect(quickCheck(imported.school)).toEqual([]);
});

test('a wrapped name, and one with a stray full stop, are the same name', () => {
  const { school } = csv(
    'Klasse;Fach;Std\n6c;Natur und Umwelt;1\n6d;"Natur und\nUmwelt";1\n6e;Natur und Umwelt.;1',
  );
  expect(school.subjects).toHaveLength(1);
});

test('a timetable keeps its period 0', () => {
  const { school, timetable } = csv('Klasse;Tag;Stunde;Fach\n6c;Mo;0;Ma\n6c;Mo;1.0;De');
  expect([school.week.periodNames[0], timetable!.sessions.map(({ period }) => period)]).toEqual([
    '0',
    [1, 2],
  ]);
});

test.each([
  ['Klasse;Fach;Lehrer;Std\n6c;Ma;#NV;3', 'plan.csv:2: cell C2 (Lehrer): the cell shows #NV, not a value'],
  ['Klasse;Fach;Lehrer;Std', 'plan.csv:1: there is no row below the header'],
  ['Klasse;Fach;Lehrer;Std\n6c;Ma;AB;', 'plan.csv:1: no row has a lesson with its periods'],
  [
    'Klasse;Tag;Stunde;Fach\n6c;Mo;1;Ma\n6c;Mnotag;1;De',
    'plan.csv:3: cell B3 (Tag): must be a day of the week, not "Mnotag"',
  ],
  [
    'Klasse;Fach;Std;Verteilung\n6c;Ma;4;2+1',
    'plan.csv:2: cell D2 (Verteilung): 2+1 does not add up to the row’s 4 periods',
  ],
])('%j is refused', (text, problem) => {
  expect(problemsOf(() => csv(text))).toEqual([problem]);
});

test('a hidden sheet is left out', async () => {
  const list = (periods: number) => `Klasse;Fach;Lehrer;Std\n6c;Ma;AB;${periods}`;
  const parts = unzipSync((await workbook({ Alt: list(2), Neu: list(3) }))['plan.xlsx']);
  parts['xl/workbook.xml'] = strToU8(
    strFromU8(parts['xl/workbook.xml']).replace('name="Alt"', '$& state="hidden"'),
  );
  const imported = read({ 'plan.xlsx': zipSync(parts) });
  expect([summary(imported), notesOf(imported, 'leftOut')]).toEqual([
    ['6c Ma AB 3'],
    ['plan.xlsx: the hidden sheet "Alt"'],
  ]);
});

test('a control character is refused in its own cell', () => {
  expect(() => csv('Klasse;Fach;Lehrer;Stunden\n5a;Ma\u001b;AB;2')).toThrow(
    'cell B2 (Fach): must not contain control characters',
  );
});
