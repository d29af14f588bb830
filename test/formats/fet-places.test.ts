import { readSchool, writeSchool } from '../../src';
import { constraint, fetFile, xml } from '../support/fet';
import { file, slot } from '../support/schools';

const read = (text: string) => readSchool(file('s.fet', text)).school;
const both = { Activity_Id: [7, 8] };
const selected = { ...both, Selected_Time_Slot: { Selected_Day: 'Mo', Selected_Hour: '08:00' } };
const slots = [slot('Mo 1')];

test.each([
  [
    'ActivitiesOccupyMaxTimeSlotsFromSelection',
    { ...selected, Max_Number_of_Occupied_Time_Slots: 0 },
    { rule: 'maxOccupiedPeriods', value: 0, slots },
  ],
  [
    'ActivitiesMaxSimultaneousInSelectedTimeSlots',
    { ...selected, Max_Number_of_Simultaneous_Activities: 1 },
    { rule: 'maxSimultaneous', value: 1, slots },
  ],
  [
    'ActivitiesOccupyMaxDifferentRooms',
    { ...both, Max_Number_of_Different_Rooms: 1 },
    { rule: 'maxDifferentRooms', value: 1 },
  ],
  ['ActivitiesSameRoomIfConsecutive', both, { rule: 'sameRoomIfAdjacent' }],
])('%s is read, and written back', (type, fields, rule) => {
  const school = read(fetFile([constraint(type, fields)]));
  expect(school.sessionRules).toMatchObject([rule]);
  expect(read(Buffer.from(writeSchool('s.fet', school).bytes).toString()).sessionRules).toMatchObject([rule]);
});

test.each([
  ['MaxRoomChangesPerWeek', { Max_Room_Changes_Per_Week: 2 }, ['maxRoomChangesPerWeek']],
  ['MinGapsBetweenRoomChanges', { Min_Gaps_Between_Room_Changes: 2 }, ['minPeriodsToChangeRoom']],
  ['MaxBuildingChangesPerDay', { Max_Building_Changes_Per_Day: 2 }, ['maxBuildingChangesPerDay']],
  ['MaxBuildingChangesPerWeek', { Max_Building_Changes_Per_Week: 2 }, ['maxBuildingChangesPerWeek']],
  ['MinGapsBetweenBuildingChanges', { Min_Gaps_Between_Building_Changes: 2 }, ['minPeriodsToChangeBuilding']],
  ['MinRestingHours', { Minimum_Resting_Hours: 2, Circular: false }, ['minRestOvernight']],
  [
    'MinRestingHours',
    { Minimum_Resting_Hours: 2, Circular: true },
    ['minRestOvernight', 'minRestBetweenWeeks'],
  ],
])('Teachers%s becomes a limit', (kind, fields, rules) => {
  const buildings = xml({ Buildings_List: { Building: [{ Name: 'Old' }, { Name: 'New' }] } });
  const school = read(
    fetFile([], [constraint(`Teachers${kind}`, fields)]).replace('<Rooms_List>', `${buildings}$&`),
  );
  expect(school.teachers[0].limits).toMatchObject(rules.map((rule) => ({ rule, value: 2 })));
  // FET has no rule on long breaks, so buildings must not bring ours.
  expect([school.buildings.length, school.relax]).toEqual(
    kind.includes('Building') ? [2, { classTravel: 0, teacherTravel: 0 }] : [0, {}],
  );
});

test('an activity whose wish for a room is not granted still needs its home room', () => {
  const wish = constraint('ActivityPreferredRoom', { Activity_Id: 7, Room: 'Hall' }, 95);
  const home = constraint('StudentsSetHomeRoom', { Students: 'French', Room: 'Field' });
  expect(read(fetFile([], [wish, home])).lessons[1].roomChoices).toEqual([{ rooms: ['Hall', 'Field'] }]);
});

test('a gap between two activity tags binds the activities that share pupils', () => {
  const tagged = (Id: number, Students: string) => ({
    Subject: 'Sport',
    Students,
    Duration: 1,
    Id,
    Activity_Group_Id: 0,
    Activity_Tag: 'core',
  });
  const pair = constraint('StudentsMinGapsBetweenOrderedPairOfActivityTags', {
    First_Activity_Tag: 'core',
    Second_Activity_Tag: 'core',
    MinGaps: 1,
  });
  const { sessionRules } = read(fetFile([pair], [], [tagged(9, '5a'), tagged(10, '5b')]));
  expect(sessionRules.map(({ rule, sessions }) => [rule, ...sessions.map(({ lesson }) => lesson)])).toEqual([
    ['minPeriodsAfter', '5a-Maths', '5a-Sport'],
    ['minPeriodsAfter', '5a-Sport', '5a-Maths'],
  ]);
});
