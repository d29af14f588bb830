import { evaluate, type ImportOptions, readFiles, type School, solve } from '../../src';
import { readInto } from '../../src/formats/merge/merge';
import { totalsOfTimetable } from '../../src/problem/advice/totals';
import { TOTALS } from '../../src/school/plain/totals';
import { lesson, lines, row } from '../support/gpu';
import { type Habits, madeExport, placed, upTo } from '../support/made-export';
import { file, problemsOf, slot, smallFile } from '../support/schools';

const read = (habits: Habits, options?: ImportOptions) => readFiles(madeExport(habits), options);
const valuesOf = ({ readings = [] }: any) =>
  Object.fromEntries(readings.map(({ name, value }) => [name, value]));
const correcting = (name: string, means: string) => ({ mapping: { readings: [{ name, means }] } });
const run = async (school: School, iterations = 1) =>
  (await solve(school, { threads: 1, iterations })).best!.timetable;

/** No lunch, and Wednesday afternoon is closed. */
const straight: Habits = { periodsOf: (own, day) => upTo(day !== 3 && (own + day) % 3 === 0 ? 8 : 4) };
/** Long days have lunch in period 5 or 6, and two classes have only mornings. */
const lunching: Habits = {
  periodsOf: (own, day) =>
    own > 2 && (own + day) % 2 === 0 ? upTo(9).filter((period) => period !== (own > 5 ? 6 : 5)) : upTo(4),
};
/** One class comes on three days, one begins late, and Monday begins with period 2. */
const vocational: Habits = {
  periodsOf: (own, day) => (own === 1 && day > 3 ? [] : upTo(6, own === 2 ? 3 : day === 1 ? 2 : 1)),
};

describe('a school’s own timetable', () => {
  test('shows each day’s length, and that there is no lunch', () => {
    const imported = read(straight);
    expect(valuesOf(imported)).toMatchObject({
      dayLengths: '8, 8, 4, 8, 8',
      lunch: 'none',
      longBreaks: '2, 4, 6',
    });
    expect(imported.readings!.find(({ name }) => name === 'dayLengths')!.isSure).toBe(true);
    expect(imported.school.week.blocked).toEqual(upTo(8, 5).map((period) => slot(`Wed ${period}`)));
    expect(imported.school.week.lunch).toBeUndefined();
    expect(imported.school.figuresToBeat).toMatchObject({
      classGaps: 0,
      lateStarts: 0,
      missedLunches: 0,
      classDays: 40,
    });
  });

  test('shows its lunch, on which days it is due, and the classes without afternoons', () => {
    const { school, ...imported } = read(lunching);
    expect(valuesOf(imported)).toMatchObject({ lunch: '5-6', classMornings: 'yes' });
    expect(school.week).toMatchObject({ lunch: { first: 5, last: 6 }, lunchDayLength: 8 });
    expect(school.classes.filter(({ limits }) => limits.length > 0).map(({ id }) => id)).toEqual([
      'c1',
      'c2',
    ]);
    expect(school.figuresToBeat!.classGaps).toBe(0);
  });

  test('shows closed periods, free days and later starts', () => {
    const { school } = read(vocational);
    expect(school.week.blocked).toContainEqual(slot('Mon 1'));
    expect(school.classes[0].limits).toMatchObject([{ rule: 'maxDaysPerWeek', value: 3 }]);
    expect(school.classes[1].blocked).toContainEqual(slot('Tue 2'));
    expect(school.figuresToBeat!.lateStarts).toBe(0);
  });

  test.each(Object.entries({ straight, lunching, vocational }))(
    'is valid, and a run is behind it in nothing: %s',
    async (_, habits) => {
      const { school, timetable } = read(habits);
      expect(evaluate(school, timetable!).valid).toBe(true);
      const totals = totalsOfTimetable(school, await run(school, 4));
      expect(TOTALS.filter((total) => totals[total] > school.figuresToBeat![total]!)).toEqual([]);
    },
  );

  test('closes a conference’s afternoon to the classes alone, and turns a block that it breaks into a wish', () => {
    const { school, timetable } = read({
      ...straight,
      more: {
        GPU002: [lesson(1, 1, '', 'T1', 'KONF')],
        GPU001: [placed(1, '', 'T1', 'KONF', 3, 7)],
        GPU016: ['"L","T1",3,7,-3'],
      },
    });
    expect(school.week.blocked).not.toContainEqual(slot('Wed 7'));
    expect(school.classes[0].blocked).toEqual([slot('Wed 7')]);
    expect(school.teachers.find(({ id }) => id === 'T1')).toMatchObject({
      blocked: [],
      timeWishes: [slot('Wed 7')],
    });
    expect(evaluate(school, timetable!).valid).toBe(true);
  });

  test('teaches nothing while it is half finished', () => {
    const imported = read({
      ...straight,
      more: { GPU002: upTo(9).map((n) => lesson(n, 9, `c${n}`, `U${n}`, 'S1')) },
    });
    expect(imported.school.figuresToBeat).toBeUndefined();
    expect(imported.school.week.blocked).toEqual([]);
  });
});

describe('the planner’s word on the week', () => {
  test('overrules the timetable, and is kept for the next import', () => {
    const { school } = read(lunching, { lunch: 'none', dayLengths: [9, 9, 9, 9, 6], longBreaks: [3] });
    expect(school.week).toMatchObject({
      longBreaksAfter: [3],
      blocked: upTo(9, 7).map((period) => slot(`Fri ${period}`)),
    });
    expect(school.week.lunch).toBeUndefined();
    expect(school.mapping!.readings).toContainEqual({ name: 'lunch', means: 'none' });
    expect(read(straight, { lunch: { first: 4, last: 5 } }).school.week.lunch).toEqual({ first: 4, last: 5 });
  });

  test('takes away the lunch breaks that Untis gives, too', () => {
    const habits = { ...straight, more: { GPU003: [row({ 1: 'c1', 9: 1, 10: 1, 30: '' })] } };
    expect(read(habits).school.classes[0].limits).toMatchObject([{ rule: 'lunchBreak' }]);
    expect(read(habits, { lunch: 'none' }).school.classes[0].limits).toEqual([]);
  });

  test('holds for a school file as well, which is otherwise left alone', () => {
    const given = [
      file('school.json', JSON.stringify(smallFile({ week: { blocked: [slot('Tue 4'), slot('Tue 5')] } }))),
    ];
    expect(readFiles(given).readings).toEqual([]);
    expect(readFiles(given, { dayLengths: [4, 4] }).school.week.blocked).toEqual([
      slot('Tue 5'),
      slot('Mon 5'),
    ]);
  });

  test.each([
    ['dayLengths', '8, 8', 'the week has 5 days, but "8, 8" has 2 numbers'],
    ['dayLengths', '12', '"12" is no period of the day, which has 1 to 8'],
    ['lunch', '6-4', 'must be two periods in order'],
    ['longBreaks', 'two', '"two" is no period'],
    ['mainSubjects', 'S1, Latin', 'the files have no "Latin"'],
  ])('is refused where it makes no sense: %s=%s', (name, means, cause) => {
    expect(problemsOf(() => read(straight, correcting(name, means)))).toEqual([
      expect.stringContaining(cause),
    ]);
  });
});

describe('a new export of a stored school', () => {
  const edited = () => {
    const { school } = read(vocational);
    school.subjects[0].isMain = true;
    school.classes[0].limits = [{ rule: 'maxDaysPerWeek', value: 4 }];
    school.classes[1].blocked = [slot('Fri 6')];
    school.week.longBreaksAfter = [3];
    return school;
  };

  test('overrules nothing of the planner’s with what it only learns', () => {
    const { school, changes, readings } = readInto(edited(), undefined, madeExport(vocational));
    expect([changes, school.week]).toEqual([[], edited().week]);
    expect(readings!.map(({ name }) => name)).not.toContain('longBreaks');
  });

  test('changes the week where the planner says so', () => {
    const options = { longBreaks: [2], lunch: { first: 4, last: 5 } };
    expect(readInto(edited(), undefined, madeExport(vocational), options).school.week).toMatchObject({
      longBreaksAfter: [2],
      lunch: options.lunch,
    });
  });
});

describe('Untis’s meaning', () => {
  test('a fixed lesson is pinned, even in a blocked period', async () => {
    const fieldsOf = (own: number, subject: number) => (own === 1 && subject === 6 ? { 24: 'nX' } : {});
    const { school, timetable } = read({ ...straight, fieldsOf, more: { GPU016: ['"K","c1",1,1,-3'] } });
    const times = ({ sessions }) =>
      sessions
        .filter((one) => one.lesson === '106 c1 S6')
        .map(({ day, period }) => day + period)
        .sort();
    expect(times({ sessions: school.fixings })).toContain('Mon1');
    expect(times(await run(school))).toEqual(times(timetable!));
  });

  test('where all lessons are fixed, the planner is asked', () => {
    const habits = { ...straight, fieldsOf: () => ({ 24: 'X' }) };
    const { school, readings } = read(habits);
    expect(readings!.find(({ name }) => name === 'fixedLessons')).toMatchObject({
      value: 'no',
      isSure: false,
    });
    expect(school.fixings).toEqual([]);
    const pinned = read(habits, correcting('fixedLessons', 'yes'));
    expect(pinned.school.fixings).toHaveLength(pinned.timetable!.sessions.length);
  });

  test('of two fixed lessons that clash, one stays pinned', () => {
    const { school, notes } = read({
      ...straight,
      more: {
        GPU002: [1, 2].map((number) => lesson(number, 1, '', 'U', `F${number}`, { 24: 'X' })),
        GPU001: [1, 2].map((number) => placed(number, '', 'U', `F${number}`, 1, 1)),
      },
    });
    expect(school.fixings).toHaveLength(1);
    expect(notes.map(({ message }) => message).join()).toContain('clashes with another fixed lesson');
  });

  test('a room that is asked for and never used stands for its alternatives', async () => {
    const imported = read({
      ...straight,
      fieldsOf: (_, subject) => (subject <= 2 ? { 8: 'SP' } : {}),
      roomOf: (_, subject) => (subject <= 2 ? `H${subject}` : ''),
      more: {
        GPU005: [
          ['SP', 'H1'],
          ['H1', 'H2'],
          ['H2', 'H1'],
        ].map(([id, next]) => row({ 1: id, 3: next, 18: '' })),
      },
    });
    expect(valuesOf(imported).dummyRooms).toBe('SP');
    const rooms = (await run(imported.school)).sessions.flatMap((session) => session.rooms);
    expect(new Set(rooms)).toEqual(new Set(['H1', 'H2']));
  });

  test('standby lessons are spread as the school spreads them', async () => {
    const duties = upTo(5).flatMap((day) =>
      [2, 3].map((period) => ({ day, period, teacher: `U${day + period}` })),
    );
    const imported = read({
      ...straight,
      more: {
        GPU002: duties.map(({ teacher }, index) => lesson(index + 1, 1, '', teacher, 'V')),
        GPU001: duties.map(({ teacher, day, period }, index) =>
          placed(index + 1, '', teacher, 'V', day, period),
        ),
      },
    });
    expect(valuesOf(imported).standbySubjects).toBe('V');
    const times = ({ sessions }) =>
      sessions
        .filter((one) => one.lesson.endsWith(' V'))
        .map(({ day, period }) => day + period)
        .sort();
    expect(times(await run(imported.school))).toEqual(times(imported.timetable!));
  });

  test('main subjects are marked, and a wish for a subject prices its other periods', () => {
    const { school } = read({
      ...straight,
      more: {
        GPU006: [row({ 1: 'S1', 5: 'HG', 20: '' }), row({ 1: 'S2', 5: 'R', 20: '' })],
        GPU016: ['"F","S2",1,1,3', '"F","S2",1,2,1'],
      },
    });
    expect(school.subjects.filter(({ isMain }) => isMain).map(({ id }) => id)).toEqual(['S1']);
    expect(school.sessionRules).toMatchObject([
      { rule: 'allowedTimes', price: 1, slots: [slot('Mon 2'), slot('Mon 1')] },
      { rule: 'allowedTimes', price: 2, slots: [slot('Mon 1')] },
    ]);
  });

  test.each([
    [[1, 2], '1 c1 A'],
    [[2, 1], '2 c1 B'],
  ])('a sequence has the order that the timetable shows: periods %j', (periods, first) => {
    const { school } = readFiles([
      file('GPU002.TXT', lines(lesson(1, 1, 'c1', 'T1', 'A'), lesson(2, 1, 'c1', 'T2', 'B'))),
      file(
        'GPU001.TXT',
        lines(placed(1, 'c1', 'T1', 'A', 1, periods[0]), placed(2, 'c1', 'T2', 'B', 1, periods[1])),
      ),
      file('GPU019.TXT', lines('"F",1,1,1,,"A","c1",', '"F",1,1,2,,"B","c1",')),
    ]);
    expect(school.sessionRules[0].sessions[0].lesson).toBe(first);
  });
});

test('without a timetable, classes begin with the first period, and only a long day has a free one', async () => {
  const imported = readFiles(madeExport(lunching).filter(({ name }) => name !== 'GPU001.TXT'));
  expect(valuesOf(imported)).toMatchObject({ lunch: '5-7', longBreaks: '2, 4', afternoonFrom: '7' });
  expect(imported.readings!.filter(({ isSure }) => isSure)).toEqual([]);
  // Without figures to beat, a run would spend seconds on its lower bound.
  expect(
    totalsOfTimetable(imported.school, await run({ ...imported.school, figuresToBeat: {} })),
  ).toMatchObject({
    lateStarts: 0,
    classGaps: 0,
  });
});

test('where teachers should have no gaps, the other goals keep up with the price of one', () => {
  const weightsWith = (mostGaps: number) =>
    readFiles([
      file('GPU002.TXT', lesson(1, 1, 'c1', 'T1', 'A')),
      file('GPU004.TXT', row({ 1: 'T1', 11: mostGaps, 40: '' })),
    ]).school.weights;
  expect(weightsWith(2)).toMatchObject({ teacherGaps: 1, teacherDays: 3, lateStarts: 8 });
  expect(weightsWith(0)).toMatchObject({ teacherGaps: 1, teacherDays: 9, lateStarts: 24 });
});

test('a lesson’s second meeting on a day is counted, and costs more than a teacher’s day', () => {
  const { school, timetable } = read(straight);
  expect(school.relax.oncePerDay).toBeGreaterThan(school.weights.teacherDays!);
  const [first, second] = timetable!.sessions.filter(
    ({ lesson }) => lesson === timetable!.sessions[0].lesson,
  );
  const before = totalsOfTimetable(school, timetable!).repeats;
  expect(second.day).not.toBe(first.day);
  second.day = first.day;
  expect(totalsOfTimetable(school, timetable!).repeats).toBeGreaterThan(before);
});

test('an empty timetable file alone is called empty', () => {
  expect(() => readFiles([file('GPU001.TXT', '')])).toThrow('GPU001.TXT: the file is empty');
});
