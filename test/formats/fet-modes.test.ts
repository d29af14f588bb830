import { evaluate, readSchool, readTimetable } from '../../src';
import { range } from '../../src/common/collections';
import { constraint, xml } from '../support/fet';

interface Setting {
  version?: string;
  head?: object;
  behaviour?: string;
  days?: number;
  space?: string[];
}

const HALVES = { Mode: 'Mornings_Afternoons' };
const TERMS = { head: { Mode: 'Terms', Number_of_Terms: 2, Number_of_Days_Per_Term: 3 } };
const BLOCKS = { head: { Mode: 'Block_Planning' } };
const named = (...names: string[]) => names.map((Name) => ({ Name }));

/**
 * A school of six days with four hours, with its activities locked. "1.3" is day 1 and hour 3, both from 0; "x2" makes
 * it a double, "N1" or the like is its tag and subject, and "-" leaves out its teacher T and its students S.
 */
function fileOf(
  rules: string[],
  timetable: string,
  { version = '6.8.5', head = HALVES, behaviour, days = 6, space = [] }: Setting,
) {
  const activities = timetable.split(' ').map((entry, index) => {
    const [, day, hour, length = 1, tag, isAlone] = /^(\d+)\.(\d)(?:x(\d))?(N\d)?(-)?$/.exec(entry)!;
    return {
      fields: {
        ...(!isAlone && { Teacher: 'T', Students: 'S' }),
        Subject: tag ?? 'M',
        Activity_Tag: tag ?? [],
        Duration: length,
        Id: index + 1,
      },
      lock: constraint('ActivityPreferredStartingTime', {
        Activity_Id: index + 1,
        Preferred_Day: `d${day}`,
        Preferred_Hour: `h${hour}`,
      }),
    };
  });
  const lists = xml({
    ...head,
    Days_List: { Day: named(...range(days).map((day) => `d${day}`)) },
    Hours_List: { Hour: named('h0', 'h1', 'h2', 'h3') },
    Subjects_List: { Subject: named('M', 'N1', 'N2', 'N3') },
    Activity_Tags_List: { Activity_Tag: named('N1', 'N2', 'N3') },
    Teachers_List: { Teacher: { Name: 'T', Mornings_Afternoons_Behavior: behaviour ?? [] } },
    Students_List: { Year: named('S') },
    Activities_List: { Activity: activities.map(({ fields }) => fields) },
    Rooms_List: { Room: named('r1', 'r2') },
    Time_Constraints_List: [...rules, ...activities.map(({ lock }) => lock)].join(''),
    Space_Constraints_List: space.join(''),
  });
  return { name: 'school.fet', bytes: Buffer.from(`<fet version="${version}">\n${lists}</fet>`) };
}

function isValid(rules: string[], timetable: string, setting: Setting): boolean {
  const file = fileOf(rules, timetable, setting);
  const { school } = readSchool(file);
  return evaluate(school, readTimetable(file, school)).valid;
}

const teacher = (kind: string, fields = {}) => constraint(`Teacher${kind}`, { Teacher_Name: 'T', ...fields });
const students = (kind: string, fields = {}) => constraint(`Students${kind}`, fields);
const both = (kind: string, fields: object, weight?: number) =>
  constraint(kind, { Activity_Id: [1, 2], ...fields }, weight);
const slots = (tag: string, list: string) => ({
  [tag]: list.split(' ').map(([day, , hour]) => ({ Day: `d${day}`, Hour: `h${hour}` })),
});
const selected = (list: string) => slots('Selected_Time_Slot', list);
const room = (Activity_Id: number, Room: string) =>
  constraint('ActivityPreferredRoom', { Activity_Id, Room });
const AMAM = 'Allow_Afternoon_Morning_Afternoon_Morning_Exception';
const old = (program: string, head = {}) => ({ version: `5.27.3-${program}`, head });

test.each<[string, string[], valid: string, invalid: string, Setting?]>([
  ['days apart are whole days', [both('MinDaysBetweenActivities', { MinDays: 1 })], '1.0 2.0', '0.0 1.0'],
  ['half-days apart', [both('MinHalfDaysBetweenActivities', { MinDays: 1 })], '0.0 1.0', '0.0 0.1'],
  [
    'most days apart are whole days',
    [both('MaxDaysBetweenActivities', { MaxDays: 1 })],
    '0.0 3.0',
    '1.0 4.0',
  ],
  [
    'midday parts what must be adjacent',
    [both('MinDaysBetweenActivities', { MinDays: 1, Consecutive_If_Same_Day: true }, 0)],
    '0.0 0.1',
    '0.3 1.0',
  ],
  [
    'a wish for days apart allows two on a whole day',
    [both('MinDaysBetweenActivities', { MinDays: 1, Activity_Id: [1, 2, 3] }, 0)],
    '0.1 1.0 2.2',
    '0.1 1.0 1.2',
  ],
  ['an exclusive teacher', [], '1.0 2.0', '0.0 1.0', { behaviour: 'Exclusive' }],
  ['one day of exception', [], '0.0 1.0 2.0', '0.0 1.0 2.0 3.0', { behaviour: 'One day exception' }],
  [
    'hours daily are those of a half',
    [teacher('MaxHoursDaily', { Maximum_Hours_Daily: 2 })],
    '0.0x2 1.0',
    '0.0x3',
  ],
  [
    'hours of a real day',
    [teacher('MaxHoursDailyRealDays', { Maximum_Hours_Daily: 2 })],
    '1.0x2 2.0',
    '0.0x2 1.0',
  ],
  [
    'least hours of a real day',
    [teacher('MinHoursDailyRealDays', { Minimum_Hours_Daily: 2 })],
    '0.0 1.0',
    '1.0 2.0',
  ],
  [
    'no empty day allows an empty half',
    [students('MinHoursDaily', { Minimum_Hours_Daily: 2, Allow_Empty_Days: false })],
    '0.0x2 2.0x2 5.0x2',
    '0.0x2 1.0x2 2.0x2 3.0x2',
  ],
  [
    'no empty morning',
    [students('MinHoursPerMorning', { Minimum_Hours_Per_Morning: 2, Allow_Empty_Mornings: false })],
    '0.0x2 2.0x2 4.0x2 5.0',
    '0.0x2 2.0x2 5.0x2',
  ],
  [
    'afternoons a week',
    [teacher('MaxAfternoonsPerWeek', { Max_Afternoons_Per_Week: 1 })],
    '0.0 2.0 3.0',
    '1.0 3.0',
  ],
  ['real days a week', [teacher('MaxRealDaysPerWeek', { Max_Days_Per_Week: 1 })], '0.0 1.0', '1.0 2.0'],
  [
    'three halves in a row',
    [teacher('MaxThreeConsecutiveDays', { [AMAM]: false })],
    '0.0 1.0 2.0 4.0',
    '1.0 2.0 3.0 4.0',
  ],
  [
    'four from an afternoon on',
    [teacher('MaxThreeConsecutiveDays', { [AMAM]: true })],
    '1.0 2.0 3.0 4.0',
    '0.0 1.0 2.0 3.0',
  ],
  ['two mornings in a row', [teacher('MaxTwoConsecutiveMornings')], '0.0 2.0 5.0', '0.0 2.0 4.0'],
  ['gaps of a real day', [teacher('MaxGapsPerRealDay', { Max_Gaps: 1 })], '0.3 1.1', '0.2 1.1'],
  [
    'a gap on one real day',
    [teacher('MaxGapsPerRealDay', { Max_Gaps: 0, Allow_One_Day_Exception_of_Plus_One: true })],
    '0.2 1.0',
    '0.2 1.0 2.2 3.0',
  ],
  [
    'a break is no gap in the afternoon',
    [teacher('MaxZeroGapsPerAfternoon'), constraint('BreakTimes', slots('Break_Time', '1.1'))],
    '0.0 0.3 1.0 1.2',
    '1.0 1.3',
  ],
  [
    'afternoons begin early',
    [teacher('AfternoonsEarlyMaxBeginningsAtSecondHour', { Max_Beginnings_At_Second_Hour: 1 })],
    '0.2 1.1',
    '1.1 3.1',
  ],
  [
    'rest at midday',
    [teacher('MinRestingHoursBetweenMorningAndAfternoon', { Minimum_Resting_Hours: 2 })],
    '0.2 1.1',
    '0.3 1.1',
  ],
  [
    'hours of a tag on a real day',
    [teacher('ActivityTagMaxHoursDailyRealDays', { Activity_Tag: 'N1', Maximum_Hours_Daily: 1 })],
    '0.0N1 1.0 2.0N1',
    '0.0N1 1.0N1',
  ],
  [
    'two of three tags',
    [teacher('MaxTwoActivityTagsPerDayFromN1N2N3')],
    '0.0N1 0.1N2 0.2N2 1.0N3',
    '0.0N1 0.1N2 0.2N3',
  ],
  [
    'room changes of a real day',
    [teacher('MaxRoomChangesPerRealDay', { Max_Room_Changes_Per_Day: 0 })],
    '1.0 2.0',
    '0.0 1.0',
    { space: [room(1, 'r1'), room(2, 'r2')] },
  ],
  [
    'a room that a teacher may not have',
    [teacher('RoomNotAvailableTimes', { Room: 'r1', ...slots('Not_Available_Time', '0.0') })],
    '0.1 0.0',
    '0.0 0.1',
    { space: [room(1, 'r1'), room(2, 'r2')] },
  ],
  [
    'an old file means whole days',
    [teacher('MaxHoursDaily', { Maximum_Hours_Daily: 2 })],
    '1.0x2 2.0',
    '0.0x2 1.0',
    old('ma3'),
  ],
  [
    'an old file names half-days',
    [teacher('MaxHoursDailyHalfDays', { Maximum_Hours_Daily: 2 })],
    '0.0x2 1.0',
    '0.0x3',
    old('algeria9'),
  ],
  ['Moroccan teachers are exclusive', [], '1.0 2.0', '0.0 1.0', old('morocco8')],
  [
    'but for listed exceptions',
    [],
    '0.0 1.0',
    '0.0 1.0 2.0 3.0',
    old('morocco8', { Exception_Teachers_One_Day_List: { Teacher: 'T' } }),
  ],
  [
    'activities in a term',
    [both('ActivitiesMaxInATerm', { Max_Number_of_Activities_in_A_Term: 1 })],
    '2.0x2 3.0',
    '0.0 2.0',
    TERMS,
  ],
  [
    'occupied terms',
    [both('ActivitiesOccupyMaxTerms', { Max_Number_of_Occupied_Terms: 1 })],
    '0.0 2.0',
    '2.0 3.0',
    TERMS,
  ],
  [
    'old terms have five days',
    [both('ActivitiesOccupyMaxTerms', { Max_Number_of_Occupied_Terms: 1 })],
    '5.0 9.0',
    '4.0 5.0',
    { ...old('mathmake'), days: 25 },
  ],
  ['in block planning, pupils clash across days', [], '0.0x2 1.2 1.0-', '0.0x2 1.1', BLOCKS],
  ['and so do rooms', [], '0.0- 1.1-', '0.0- 1.0-', { ...BLOCKS, space: [room(1, 'r1'), room(2, 'r1')] }],
  [
    'activities that touch slots',
    [
      both('MaxTotalActivitiesFromSetInSelectedTimeSlots', {
        ...selected('0.1 1.1'),
        Max_Total_Number_of_Activities: 1,
      }),
    ],
    '0.0x2 1.2x2',
    '0.0x2 1.0x2-',
    BLOCKS,
  ],
  [
    'none or two at once',
    [
      both('ActivitiesMinSimultaneousInSelectedTimeSlots', {
        ...selected('0.0 0.1'),
        Min_Number_of_Simultaneous_Activities: 2,
        Allow_Empty_Slots: true,
      }),
    ],
    '0.0 0.0-',
    '0.0 1.0-',
    BLOCKS,
  ],
  [
    'least occupied slots',
    [
      both('ActivitiesOccupyMinTimeSlotsFromSelection', {
        ...selected('0.0 0.1'),
        Min_Number_of_Occupied_Time_Slots: 2,
      }),
    ],
    '0.0 0.1-',
    '0.0 0.0-',
    BLOCKS,
  ],
  [
    'tags apart',
    [constraint('ActivityTagsNotOverlapping', { Activity_Tag: ['N1', 'N2'] })],
    '0.0N1 0.0N1- 0.0N3- 0.1N2',
    '0.0N1 0.0N2-',
    BLOCKS,
  ],
])('%s', (_, rules, valid, invalid, setting = {}) => {
  expect([isValid(rules, valid, setting), isValid(rules, invalid, setting)]).toEqual([true, false]);
});

test.each<[string[], Setting, RegExp]>([
  [[], { days: 5 }, /5 entries, but each morning needs its afternoon/],
  [[], { behaviour: 'Sometimes' }, /must be one of Unrestricted, .* not "Sometimes"/],
  [
    [both('ActivitiesMaxInATerm', { Max_Number_of_Activities_in_A_Term: 1 })],
    { ...TERMS, days: 7 },
    /not 2 terms of 3 days/,
  ],
  [[teacher('MaxRealDaysPerWeek', { Max_Days_Per_Week: 1 })], BLOCKS, /cannot express this kind/],
])('a file that contradicts its mode is refused with the cause (%#)', (rules, setting, cause) => {
  expect(() => readSchool(fileOf(rules, '0.0 0.1', setting))).toThrow(cause);
});
