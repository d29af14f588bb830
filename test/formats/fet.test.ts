import { evaluate, readSchool, readTimetable, solve, writeSchool, writeTimetable } from '../../src';
import { constraint, fetFile, xml } from '../support/fet';
import { example, file, problemsOf, slot } from '../support/schools';

const read = (text: string, options = {}) => readSchool(file('s.fet', text), options);
const maths = { lesson: '5a-Maths' };
const session = (number: number) => ({ ...maths, session: number });

test('years, overlapping groups and activities become classes, pupil groups and lessons', () => {
  const { school, notes } = read(fetFile());
  expect(school).toMatchObject({
    name: 'Test & Co',
    week: { days: ['Mo', 'Di', 'Mi'], periods: 4 },
    rules: { oncePerDay: false, noClassGaps: false },
  });
  expect(school.lessons).toMatchObject([
    { id: '5a-Maths', classes: ['5a'], sessions: [2, 1, 1], fetIds: [1, 2, 3] },
    { id: 'French-French', classes: [], pupilGroups: ['5aF', '5bF'] },
    { id: '5-Sport', classes: ['5a', '5b'], pupilGroups: [] },
  ]);
  expect(notes).toEqual([]);
});

test.each([
  [
    'MinDaysBetweenActivities',
    { Activity_Id: [1, 2, 3], MinDays: 1, Consecutive_If_Same_Day: true },
    100,
    [{ rule: 'minDaysApart', value: 1, sessions: [maths] }],
  ],
  [
    'MinDaysBetweenActivities',
    { Activity_Id: [1, 2, 3], MinDays: 1, Consecutive_If_Same_Day: true },
    0,
    [
      { rule: 'minDaysApart', price: 0 },
      { rule: 'maxSessionsPerDay', value: 2 },
      { rule: 'adjacentIfSameDay' },
    ],
  ],
  [
    'SubactivitiesPreferredTimeSlots',
    {
      Component_Number: 3,
      Subject_Name: 'Maths',
      Teacher_Name: '',
      Preferred_Time_Slot: { Preferred_Day: 'Di', Preferred_Hour: '09:00' },
    },
    95,
    [{ rule: 'allowedTimes', price: 9.5, sessions: [session(3)], slots: [slot('Di 2')] }],
  ],
  [
    'ActivitiesPreferredStartingTimes',
    { Activity_Tag: 'core', Preferred_Starting_Time: { Day: 'Mo', Hour: '08:00' } },
    100,
    [{ rule: 'allowedStarts', sessions: [session(1)], slots: [slot('Mo 1')] }],
  ],
  [
    'ActivitiesEndStudentsDay',
    { Students_Name: '5bF' },
    100,
    [{ rule: 'lastInDay', sessions: [{ lesson: 'French-French' }, { lesson: '5-Sport' }] }],
  ],
  [
    'TwoActivitiesConsecutive',
    { First_Activity_Id: 3, Second_Activity_Id: 2 },
    100,
    [{ rule: 'consecutive', sessions: [session(3), session(2)] }],
  ],
  [
    'TeachersActivityTagMaxHoursDaily',
    { Activity_Tag_Name: 'core', Maximum_Hours_Daily: 1 },
    90,
    [{ rule: 'maxCombinedPerDay', value: 1, price: 9, sessions: [session(1)] }],
  ],
  [
    'ActivitiesNotOverlapping',
    { Activity_Id: [2, 7] },
    100,
    [{ rule: 'notOverlapping', sessions: [session(2), { lesson: 'French-French' }] }],
  ],
])('%s at its weight becomes session rules (%#)', (type, fields, weight, rules) => {
  expect(read(fetFile([constraint(type, fields, weight)])).school.sessionRules).toMatchObject(rules);
});

test('limits reach the teachers, classes and groups that they name, in either spelling', () => {
  const { school } = read(
    fetFile([
      constraint('TeachersMaxGapsPerWeek', { Max_Gaps: 3 }),
      constraint('TeacherMaxGapsPerWeek', { Teacher_Name: 'P', Max_Gaps: 1 }),
      constraint('TeacherMaxDaysPerWeek', { Teacher: 'Q', Max_Days_Per_Week: 2 }),
      constraint('TeacherMaxHoursDailyInInterval', {
        Teacher: 'Q',
        Interval_Start_Hour: '09:00',
        Interval_End_Hour: '11:00',
        Maximum_Hours_Daily: 1,
      }),
      constraint('StudentsMaxGapsPerWeek', { Max_Gaps: 0 }),
      constraint('StudentsSetMinHoursDaily', {
        Students: '5a',
        Minimum_Hours_Daily: 2,
        Allow_Empty_Days: false,
      }),
      constraint('StudentsSetNotAvailableTimes', {
        Students: 'French',
        Not_Available_Time: { Day: 'Mi', Hour: '11:00' },
      }),
      constraint('BreakTimes', { Break_Time: { Day: 'Mo', Hour: '10:00' } }),
    ]),
  );
  expect(school.teachers).toMatchObject([
    { maxGaps: 1 },
    {
      maxGaps: 3,
      freeDays: 1,
      limits: [{ rule: 'maxPeriodsPerDay', value: 1, periods: { first: 2, last: 3 } }],
    },
  ]);
  expect(school.classes[0].limits).toEqual([
    { rule: 'minPeriodsPerDay', value: 2 },
    { rule: 'minDaysPerWeek', value: 3 },
  ]);
  expect(school.pupilGroups.filter(({ blocked }) => blocked.length > 0).map(({ id }) => id)).toEqual([
    '5aF',
    '5bF',
  ]);
  expect([school.rules.noClassGaps, school.week.blocked]).toEqual([true, [slot('Mo 3')]]);
});

const ROOMS = [
  constraint('SubjectPreferredRooms', { Subject: 'Maths', Preferred_Room: ['Hall', 'Field', 'Tiny'] }),
  constraint('ActivityPreferredRooms', { Activity_Id: 2, Preferred_Room: ['Field', 'Tiny'] }),
  constraint('TeacherHomeRoom', { Teacher: 'Q', Room: 'Tiny' }, 50),
  constraint('ActivityPreferredRoom', { Activity_Id: 8, Room: 'Both' }),
];

test('room constraints intersect, a preferred room overrides a home room, and a virtual room takes several', () => {
  const { lessons, sessionRules } = read(fetFile([], ROOMS)).school;
  expect(lessons[0].roomChoices[1]).toEqual({ rooms: ['Field', 'Tiny'], session: 2 });
  expect(lessons[1].roomChoices).toEqual([{ rooms: ['Tiny'], optional: true }]);
  expect(lessons[2].roomChoices).toEqual([{ rooms: ['Hall', 'Field'] }, { rooms: ['Hall'] }]);
  expect(sessionRules).toMatchObject([
    { rule: 'preferredRooms', price: 5, sessions: [{ lesson: 'French-French' }] },
  ]);
});

test('room changes a day are read, and written back among the constraints on rooms', () => {
  const space = [
    constraint('StudentsMaxRoomChangesPerDay', { Max_Room_Changes_Per_Day: 2 }),
    constraint('TeacherMaxRoomChangesPerDay', { Teacher: 'P', Max_Room_Changes_Per_Day: 1 }),
  ];
  const { school } = readSchool(file('s.fet', fetFile([], space)));
  const written = Buffer.from(writeSchool('s.fet', school).bytes).toString();
  for (const { teachers, classes } of [school, readSchool(file('s.fet', written)).school]) {
    expect(teachers.map(({ limits }) => limits)).toEqual([[{ rule: 'maxRoomChangesPerDay', value: 1 }], []]);
    expect(classes[0].limits).toEqual([{ rule: 'maxRoomChangesPerDay', value: 2 }]);
  }
  expect(written).toMatch(/<Space_Constraints_List>[^]*<ConstraintTeacherMaxRoomChangesPerDay>/);
});

test('a hard constraint that cannot be expressed stops the import by name, unless it is left out on purpose', () => {
  const text = fetFile([
    constraint('TeachersMaxAfternoonsPerWeek', { Max_Afternoons_Per_Week: 3 }),
    constraint('TeachersMaxGapsPerDay', { Max_Gaps: 1, Allow_Exception: true }),
  ]);
  expect(problemsOf(() => read(text))).toEqual([
    expect.stringMatching(
      /^s.fet:\d+: ConstraintTeachersMaxAfternoonsPerWeek: Stecktafel cannot express this kind of constraint \(1 hard constraint\)/,
    ),
    expect.stringMatching(
      /ConstraintTeachersMaxGapsPerDay: Stecktafel cannot express its field <Allow_Exception>/,
    ),
  ]);
  expect(read(text, { leaveOutUnsupported: true }).notes).toMatchObject([
    { kind: 'leftOut', field: 'ConstraintTeachersMaxAfternoonsPerWeek' },
    { kind: 'leftOut' },
  ]);
});

test('wishes that are left out, and inactive entries, are reported', () => {
  const time = [
    constraint('TeachersMaxAfternoonsPerWeek', {}, 80),
    constraint('TeachersMaxGapsPerWeek', { Max_Gaps: 0, Active: false }),
  ];
  const { school, notes } = read(
    fetFile(time, [], [{ Subject: 'Sport', Duration: 1, Id: 9, Active: false }]),
  );
  expect(notes.map(({ message }) => message)).toEqual([
    'Stecktafel cannot express this kind of constraint (1 wish)',
    '1 inactive activity and 1 inactive constraint',
  ]);
  expect([school.lessons.length, school.teachers[0].maxGaps]).toEqual([3, undefined]);
});

test('a teacher without a name is one like any other, but an empty filter still means anyone', () => {
  const time = [
    constraint('TeacherMaxDaysPerWeek', { Teacher_Name: 'P', Max_Days_Per_Week: 2 }),
    constraint('ActivitiesEndStudentsDay', { Teacher_Name: '', Subject_Name: 'Sport' }),
  ];
  const { school, notes } = read(fetFile(time).replaceAll('>P<', '><'));
  expect(school.teachers[0]).toMatchObject({ id: '?', freeDays: 1 });
  expect(school.lessons[0].teachers).toEqual(['?']);
  expect(school.sessionRules).toMatchObject([{ sessions: [{ lesson: '5-Sport' }] }]);
  expect(notes).toMatchObject([{ field: 'Teacher', message: 'it has no name, so it is called "?"' }]);
});

test.each([
  ['an empty room name', '>Hall<', '><'],
  ['a long room name', '>Hall<', `>${'Hall'.repeat(80)}<`],
  ['an empty subject', '>Maths<', '><'],
  ['an empty class name', '>5a<', '><'],
  ['a long day', '>Mo<', `>${'Mo'.repeat(150)}<`],
  ['one name for several hours', /\d\d:00/g, 'Lesson'],
  ['a negative number of students', '>25<', '>-1<'],
])('a file with %s is read as FET reads it, and its solved file reads back', (_, from, to) => {
  const imported = read(
    fetFile([], [constraint('ActivityPreferredRoom', { Activity_Id: 1, Room: 'Hall' })]).replaceAll(from, to),
  );
  const { lessons, week, rooms } = imported.school;
  const placed = {
    lesson: lessons[0].id,
    session: 1,
    length: 2,
    day: week.days[0],
    period: 2,
    rooms: [rooms[0].id],
  };
  const { bytes } = writeTimetable('s.fet', imported, {
    format: 'stecktafel-timetable/1',
    sessions: [placed],
    standby: [],
  });
  expect(readTimetable({ name: 's.fet', bytes }, imported.school).sessions).toEqual([placed]);
});

test('every bad reference is listed with its line', () => {
  const time = [
    constraint('TeacherNotAvailableTimes', {
      Teacher: 'Z',
      Not_Available_Time: { Day: 'So', Hour: '08:00' },
    }),
    constraint('ActivityEndsStudentsDay', { Activity_Id: 99 }),
  ];
  const text = fetFile(time, [], [{ Subject: 'Art', Duration: 'two', Id: 8 }]);
  const at = (piece: string) => `s.fet:${text.slice(0, text.lastIndexOf(piece)).split('\n').length}`;
  expect(problemsOf(() => read(text))).toEqual([
    `${at('<Activity>')}: Activity: duplicate activity Id 8`,
    `${at('Art')}: Subject: unknown subject "Art"`,
    `${at('two')}: Duration: must be a whole number, not "two"`,
    `${at('>Z<')}: Teacher: unknown teacher "Z"`,
    `${at('>So<')}: Day: unknown day "So"`,
    `${at('>99<')}: Activity_Id: unknown activity "99"`,
  ]);
});

test.each([
  ['<fet>\n<Days_List>\n</fet>', /^s.fet:3: malformed XML/],
  ['<html></html>', /not a FET file/],
  ['<!DOCTYPE fet [<!ENTITY a "aaaa">]><fet>&a;</fet>', /entity declarations are not allowed/],
  ['<fet>'.repeat(5000), /nested more than 32 deep/],
  [fetFile().replace('<Inst', '<Mode>Shifts</Mode><Inst'), /must be one of Official, .* not "Shifts"/],
])('an unusable file is refused with its cause (%#)', (text, cause) => {
  expect(problemsOf(() => read(text))[0]).toMatch(cause);
});

test('a solved file has a lock for each activity under its Id, and reads back as the same timetable', async () => {
  const pin = constraint('ActivityPreferredStartingTime', {
    Activity_Id: 3,
    Preferred_Day: 'Mi',
    Preferred_Hour: '10:00',
  });
  const imported = read(fetFile([pin], ROOMS));
  const { best } = await solve(imported.school, { threads: 1, iterations: 1 });
  for (const source of [imported, imported.school]) {
    const { bytes } = writeTimetable('solved.fet', source, best!.timetable);
    const locked = readSchool({ name: 'solved.fet', bytes }).school;
    expect(locked.lessons.flatMap(({ fetIds }) => fetIds)).toEqual([1, 2, 3, 7, 8]);
    expect(locked.fixings).toHaveLength(5);
    expect(locked.fixings).toContainEqual({ ...session(3), length: 1, ...slot('Mi 3'), rooms: [] });
    expect(evaluate(imported.school, readTimetable({ name: 'solved.fet', bytes }, imported.school))).toEqual(
      best!.evaluation,
    );
  }
});

test('any school can be written for FET, with a note for each rule that FET lacks', () => {
  const { bytes, notes } = writeSchool('s.fet', example());
  expect(readSchool({ name: 's.fet', bytes }).school.lessons.map(({ sessions }) => sessions)).toEqual(
    example().lessons.map(({ sessions }) => sessions),
  );
  expect(notes.map(({ message }) => message)).toContain(
    'not written for FET: Every class is taught in core time',
  );
});

test('a subject that is listed twice is one, as in FET', () => {
  const { school, notes } = read(
    fetFile().replace('<Subjects_List>', `<Subjects_List>${xml({ Subject: { Name: 'Sport' } })}`),
  );
  expect(school.subjects.map(({ id }) => id).sort()).toEqual(['French', 'Maths', 'Sport']);
  expect(notes).toHaveLength(1);
});

test('a room for a tag that no longer exists is left out, and binds no other activity', () => {
  const stale = constraint('ActivityTagPreferredRoom', { Activity_Tag: 'gone', Room: 'Tiny' });
  const { school, notes } = read(fetFile([], [stale]));
  expect(school).toEqual(read(fetFile()).school);
  expect(notes).toMatchObject([{ kind: 'leftOut', message: expect.stringContaining('gone') }]);
});

test('a year that is taught as a whole is the class, and its courses keep their names', () => {
  const course = (Id: number, Students: string) => ({
    Teacher: 'P',
    Subject: 'Maths',
    Students,
    Duration: 1,
    Id,
    Activity_Group_Id: 0,
  });
  const text = fetFile(
    [],
    [],
    [9, 10, 11, 12, 13, 14].map((id) => course(id, '5')),
  ).replaceAll('<Students>5a<', '<Students>French<');
  const { school } = read(text);
  expect(school.classes.map(({ id }) => id)).toEqual(['5']);
  expect(school.lessons.find(({ id }) => id === 'French-French')).toMatchObject({ audience: 'French' });
});

test('subgroups that have most of their lessons alone are the classes', () => {
  const subgroups = ['5aF', '5aL', '5bF', '5bL'];
  const own = subgroups.map((Students, index) => ({
    Teacher: 'P',
    Subject: 'Maths',
    Students,
    Duration: 2,
    Id: 20 + index,
    Activity_Group_Id: 0,
  }));
  const text = fetFile([], [], own).replaceAll(/<Students>(5a|French)</g, '<Students>5aF<');
  expect(read(text).school.classes.map(({ id }) => id)).toEqual(subgroups);
});
