import { gzipSync } from 'node:zlib';
import { evaluate, exportSchool, exportTimetable, readFiles, solve } from '../../src';
import { example, file, NO_TIME_LIMIT, problemsOf, slot, small, timetableOf } from '../support/schools';
import {
  constraint,
  groups,
  instance,
  onEvents,
  onGroup,
  onResources,
  range,
  solution,
  times,
} from '../support/xhstt';

const days = groups('Mo', 'Tu');
const [P, x] = [onResources('P'), onEvents('x')];
const role = (name: string) => `<Role>${name}</Role>`;
const assigned = (name: string) => constraint('AssignResource', 'hard', onGroup, role(name));
const perDay = (least: number, most: number) =>
  `<TimeGroups>${['Mo', 'Tu'].map((day) => `<TimeGroup Reference="${day}">${range(least, most)}</TimeGroup>`).join('')}</TimeGroups>`;
const singles = ['x 1 Mo1', 'x 1 Mo4', 'x 1 Tu2'];

// Each cost is worked out from the format's definition.
const CASES: [string, number, string[], string[], string[]][] = [
  [
    'idle times, unavailable ones too',
    12,
    ['x 3 P'],
    singles,
    [
      constraint('LimitIdleTimes', '3 Quadratic', P, days + range(0, 0)),
      constraint('AvoidUnavailableTimes', 'hard', P, times('Mo2')),
    ],
  ],
  [
    'unavailable times',
    4,
    ['x 3 P'],
    singles,
    [constraint('AvoidUnavailableTimes', '2', P, groups('early'))],
  ],
  [
    'unavailable times, once',
    2,
    ['x 3 P'],
    singles,
    [constraint('AvoidUnavailableTimes', '2 Step', P, groups('early'))],
  ],
  ['busy days', 9, ['x 3 P'], singles, [constraint('ClusterBusyTimes', '9', P, days + range(0, 1))]],
  [
    'too few and too many periods, added up first',
    4,
    ['x 4 P'],
    [...singles, 'x 1 Mo2'],
    [constraint('LimitBusyTimes', '1 Quadratic', P, days + range(2, 2))],
  ],
  [
    'an empty day',
    0,
    ['x 2 P'],
    singles.slice(0, 2),
    [constraint('LimitBusyTimes', '1', P, days + range(2, 2))],
  ],
  [
    'periods across days',
    5,
    ['x 3 P'],
    singles,
    [constraint('LimitBusyTimes', '5', P, groups('early') + range(3, 4))],
  ],
  [
    'starts, by their duration',
    6,
    ['x 2 P'],
    ['x 2 Mo3'],
    [
      constraint('PreferTimes', '3', x, groups('early')),
      constraint('SplitEvents', 'hard', x, range(1, 9, 'Duration') + range(1, 1, 'Amount')),
    ],
  ],
  [
    'a missing double',
    7,
    ['x 3 P'],
    singles,
    [constraint('DistributeSplitEvents', '7', x, `<Duration>2</Duration>${range(1, 1)}`)],
  ],
  [
    'a split event',
    6,
    ['x 2 P'],
    singles.slice(0, 2),
    [constraint('SplitEvents', '2', x, range(2, 2, 'Duration') + range(1, 1, 'Amount'))],
  ],
  [
    'a double as one start',
    1,
    ['x 4 P'],
    ['x 2 Mo1', 'x 1 Mo3', 'x 1 Tu1'],
    [constraint('SpreadEvents', '1', onGroup, perDay(0, 1))],
  ],
  [
    'too few starts',
    4,
    ['x 2 P'],
    singles.slice(0, 2),
    [constraint('SpreadEvents', '1 Quadratic', onGroup, perDay(1, 1))],
  ],
  [
    'linked events apart',
    4,
    ['x 1 P', 'y 1 Q'],
    ['x 1 Mo1', 'y 1 Mo2'],
    [constraint('LinkEvents', '2', onGroup)],
  ],
  [
    'another room',
    3,
    ['x 1 P ?Room'],
    ['x 1 Mo1 Room=R2'],
    [assigned('Room'), constraint('PreferResources', '3', x, onResources('R1') + role('Room'))],
  ],
  [
    'two teachers',
    10,
    ['x 2 a ?Teacher'],
    ['x 1 Mo1 Teacher=P', 'x 1 Tu1 Teacher=Q'],
    [assigned('Teacher'), constraint('AvoidSplitAssignments', '10', onGroup, role('Teacher'))],
  ],
  [
    'a workload',
    8,
    ['x 1 a ?Teacher', 'y 2 P'],
    ['x 1 Mo1 Teacher=P', 'y 1 Tu1', 'y 1 Tu2'],
    [assigned('Teacher'), constraint('LimitWorkload', '2 Quadratic', P, range(0, 1))],
  ],
];

const read = (bytes: Uint8Array) => readFiles([{ name: 'out.xml', bytes }]);
const remarks = ({ notes }) => notes.filter(({ kind }) => kind !== 'read').map(({ message }) => message);

test.each(CASES)(
  'the cost of %s is XHSTT’s, and stays so through an export',
  async (_, cost, events, parts, constraints) => {
    const imported = readFiles([instance(events, ...constraints), solution(...parts)]);
    expect(remarks(imported)).toEqual([]);
    expect(evaluate(imported.school, imported.timetable!)).toMatchObject({ valid: true, cost });
    const exported = await exportTimetable('out.xml', imported.school, imported.timetable!);
    const again = read(exported.bytes);
    expect([remarks(exported), remarks(again)]).toEqual([[], []]);
    expect(evaluate(again.school, again.timetable!)).toMatchObject({ valid: true, cost });
  },
);

const wished = (name: string, terms: string) => constraint('AssignResource', terms, onGroup, role(name));
const preferring = (name: string, terms: string) =>
  constraint('PreferResources', terms, x, onResources('R1') + role(name));
const twoRooms = [
  wished('Room', '5'),
  wished('Room#2', '5'),
  preferring('Room', '2'),
  preferring('Room#2', '2'),
];

test.each<[string, number, string[], string[], string[]]>([
  [
    'an empty room',
    10,
    ['x 2 P ?Room'],
    ['x 1 Mo1', 'x 1 Tu1'],
    [wished('Room', '5'), preferring('Room', '7')],
  ],
  [
    'an unwanted room that may stay empty',
    7,
    ['x 1 P ?Room'],
    ['x 1 Mo1 Room=R2'],
    [wished('Room', '5'), preferring('Room', '7')],
  ],
  ['one of two rooms, and an unwanted one', 7, ['x 1 P ?Room ?Room#2'], ['x 1 Mo1 Room#2=R2'], twoRooms],
  [
    'an unwanted room beside a given one',
    2,
    ['x 1 R1 ?Room'],
    ['x 1 Mo1 Room=R2'],
    [assigned('Room'), preferring('Room', '2')],
  ],
  [
    'periods without a teacher',
    12,
    ['x 3 a ?Teacher'],
    ['x 1 Mo1', 'x 1 Mo2', 'x 1 Tu1 Teacher=P'],
    [wished('Teacher', '3 Quadratic')],
  ],
])('the wish against %s stays a wish, at XHSTT’s cost', async (_, cost, events, parts, constraints) => {
  const given = instance(events, ...constraints);
  const imported = readFiles([given, solution(...parts)]);
  expect(remarks(imported)).toEqual([]);
  const { bytes } = await exportTimetable('out.xml', imported, imported.timetable!);
  for (const { timetable } of [imported, readFiles([given, { name: 'out.xml', bytes }])])
    expect(evaluate(imported.school, timetable!)).toMatchObject({ valid: true, cost });
});

test('a room with a limit stays a room', () => {
  const busy = constraint('LimitBusyTimes', '4', onResources('R1'), days + range(0, 1));
  const given = readFiles([instance(['x 2 R1'], busy), solution('x 1 Mo1', 'x 1 Mo2')]);
  expect(given.timetable!.sessions[0].rooms).toEqual(['R1']);
  expect(evaluate(given.school, given.timetable!)).toMatchObject({ valid: true, cost: 4 });
  const picked = readFiles([instance(['x 2 ?Room'], assigned('Room'), busy)]);
  expect(picked.school.lessons[0].roomChoices).toEqual([{ rooms: ['R1', 'R2'] }]);
  expect(remarks(picked)).toEqual(['Stecktafel cannot express all of the constraint "LimitBusyTimes 4"']);
});

test('a wish that is always kept is stored for a proof of impossibility to repeat', () => {
  const { school } = readFiles([instance(['x 1 P'], constraint('AssignTime', '2', x))]);
  expect(school.week.assumed).toBe('the wish "AssignTime 2" is always kept');
});

test.each([
  [[4000, 40], [1000, 10], [/divided by 4$/]],
  [
    [5000, 1],
    [1000, 1],
    [/divided by 5$/, /rounded/],
  ],
  [
    [400, 0.25],
    [800, 1],
    [/multiplied by 2$/, /rounded/],
  ],
])('the prices %j are written as the weights %j', async ([teacherDays, teacherGaps], weights, notes) => {
  const exported = await exportSchool(
    'out.xml',
    small({ weights: { teacherDays, teacherGaps }, lessons: [{ id: 'x' }] }),
  );
  const written = Buffer.from(exported.bytes)
    .toString()
    .matchAll(/false<\/Required>\s*<Weight>(\d+)/g);
  expect(new Set([...written].map(([, weight]) => Number(weight)))).toEqual(new Set(weights));
  expect(remarks(exported)).toEqual(notes.map((note) => expect.stringMatching(note)));
});

test('a solution names the instance’s times and roles, and linked events are a band', async () => {
  const given = instance(
    ['x 3 a ?Teacher ?Room', 'y 3 b P R1'],
    assigned('Teacher'),
    assigned('Room'),
    constraint('LinkEvents', 'hard', onGroup),
    constraint('SpreadEvents', 'hard', onGroup, perDay(0, 2)),
  );
  const imported = readFiles([{ name: 'instance.xml.gz', bytes: gzipSync(given.bytes) }]);
  expect(imported.school.lessons.map(({ band }) => band)).toEqual(['x', 'x']);
  const { best } = await solve(imported.school, { timeLimit: NO_TIME_LIMIT, firstValid: true, threads: 1 });
  const { bytes } = await exportTimetable('solution.xml', imported, best!.timetable);
  const { timetable } = readFiles([given, { name: 'solution.xml', bytes }]);
  expect(evaluate(imported.school, timetable!).valid).toBe(true);
  expect(timetable!.sessions.filter(({ lesson }) => lesson === 'x')).toMatchObject(
    [2, 1].map((length) => ({ length, teachers: ['Q'], rooms: ['R2'] })),
  );
});

test('what cannot be expressed is refused if it is required, and else named', () => {
  const idling = (terms: string) => [
    instance(['x 1 P'], constraint('LimitIdleTimes', terms, P, days + range(1, 2))),
  ];
  expect(problemsOf(() => readFiles(idling('hard')))).toEqual([
    expect.stringContaining('cannot express all of the constraint "LimitIdleTimes hard"'),
  ]);
  expect(remarks(readFiles(idling('hard'), { leaveOutUnsupported: true }))).toHaveLength(1);
  expect(remarks(readFiles(idling('1')))).toEqual([
    'Stecktafel cannot express all of the constraint "LimitIdleTimes 1"',
  ]);
});

test.each([
  [[instance(['x 1 Z'])], 'unknown "Z"'],
  [[instance(['x many P'])], '"Duration" must be a number'],
  [[instance(['x 1 P', 'x 1 Q'])], '"x"'],
  [
    [instance(['x 1 P'], constraint('LinkEvents', '1 Cubic', onGroup))],
    'must be one of Linear, Quadratic, Step',
  ],
  [[instance(['x 1 P']), solution('x 1 We1')], 'unknown "We1"'],
  [[file('instance.xml.gz', 'plain')], 'not packed with gzip'],
])('bad input %# names its cause', (files, cause) => {
  expect(problemsOf(() => readFiles(files)).join()).toContain(cause);
});

test('an export keeps a school’s own rules, with its prices made whole', async () => {
  const school = small({
    weights: { teacherGaps: 0.5, teacherDays: 2 },
    teachers: [{ id: 'P', timeWishes: [{ ...slot('Mon 1'), price: 3 }] }],
    classes: [{ id: 'a', latestStart: 1, minDayLength: 1 }],
    rules: { enforceLatestStart: false },
    lessons: [
      { id: 'x', sessions: [2, 1] },
      { id: 'y', classes: ['b'] },
    ],
  });
  const timetable = timetableOf(school, ['x Mon 1-2', 'x Tue 1', 'y Mon 4']);
  const exported = await exportTimetable('out.xml', school, timetable);
  expect(remarks(exported)).toEqual([
    'weights are whole numbers in XHSTT, so all prices are multiplied by 2',
  ]);
  const again = read(exported.bytes);
  expect(evaluate(again.school, again.timetable!)).toMatchObject({
    valid: true,
    cost: 2 * evaluate(school, timetable).cost,
  });
  const gappy = read(
    (await exportTimetable('out.xml', school, timetableOf(school, ['x Mon 1-2', 'x Mon 4', 'y Tue 1'])))
      .bytes,
  );
  expect(
    evaluate(gappy.school, gappy.timetable!)
      .violations.filter(({ hard }) => hard)
      .map(({ rule }) => rule)
      .sort(),
  ).toEqual(['gapsInWindows', 'maxSessionsPerDay', 'windowsPerWeek']);
});

test('an export names each rule that XHSTT cannot say', async () => {
  expect(remarks(await exportSchool('out.xml', example()))).toEqual(
    expect.arrayContaining(
      ['Missing standby', 'An edge session opens or closes the day'].map(
        (title) => `not written for XHSTT: ${title}`,
      ),
    ),
  );
});

test('packed files count against the size of an import as they are unpacked', () => {
  const bytes = gzipSync(Buffer.alloc(25 * 2 ** 20, ' '));
  const files = ['a', 'b', 'c'].map((name) => ({ name: `${name}.xml.gz`, bytes }));
  expect(() => readFiles(files)).toThrow('60 MB at most');
});
