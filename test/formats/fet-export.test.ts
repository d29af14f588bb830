import { readSchool, writeSchool, writeTimetable } from '../../src';
import { say } from '../../src/language/say';
import { GOALS, RULES } from '../../src/problem/rules/list';
import { parseXml } from '../../src/formats/xml';
import { free, x, y } from '../core/cases/schools';
import { example, small, timetableOf } from '../support/schools';

/** The constraints of a file as "Type weight", and its report. */
function contentOf({ bytes, notes }: ReturnType<typeof writeSchool>) {
  const lists = parseXml({ name: 's.fet', bytes }).children.filter(({ tag }) =>
    tag.endsWith('Constraints_List'),
  );
  const constraints = lists
    .flatMap(({ children }) => children)
    .map(({ tag, children }) => `${tag.replace('Constraint', '')} ${children[0].text}`);
  return {
    constraints: constraints.filter((text) => !text.startsWith('Basic')),
    report: notes.map(({ message }) => message),
  };
}
const written = (fields: object) =>
  contentOf(
    writeSchool('s.fet', small({ ...free, weights: { teacherGaps: 0 }, lessons: [x, y], ...fields })),
  );
const both = [{ lesson: 'x' }, { lesson: 'y' }];
const limited = (...limits: object[]) => ({ teachers: [{ id: 'P', limits }] });
const rooms = [{ id: 'r' }, { id: 's' }];

test.each<[string, object, constraints: string[], lost: string[]]>([
  ['a price on class gaps', { rules: {}, relax: { classGaps: 10 } }, [], ['A class has no gaps, as a wish']],
  [
    'gaps beside lunch',
    { week: { lunch: { first: 2, last: 3 } }, teachers: [{ id: 'P', maxGaps: 0 }] },
    [],
    ['A teacher’s most gaps a week'],
  ],
  ['a limit that nothing can break', limited({ rule: 'minPeriodsPerDay', value: 1 }), [], []],
  [
    'a third limit of one kind',
    limited(...[2, 3, 4].map((value) => ({ rule: 'maxPeriodsPerDay', value, price: value }))),
    ['TeacherMaxHoursDaily 40', 'TeacherMaxHoursDaily 30'],
    ['Most periods a day'],
  ],
  [
    'a least for a teacher who may be picked',
    {
      ...limited({ rule: 'minDaysPerWeek', value: 2 }),
      lessons: [{ ...x, teachers: [], teacherChoices: [['P']] }],
    },
    [],
    ['the teachers whom the solver picks', say(RULES.minDaysPerWeek.title)],
  ],
  [
    'a price on the number of rooms',
    { sessionRules: [{ id: 'r', rule: 'maxDifferentRooms', value: 1, price: 1, sessions: both }] },
    [],
    [say(RULES.maxDifferentRooms.title)],
  ],
  [
    'a wish for a room that is not allowed',
    {
      rooms,
      lessons: [{ ...x, roomChoices: [{ rooms: ['r'] }] }],
      sessionRules: [{ id: 'r', rule: 'preferredRooms', rooms: ['s'], price: 1, sessions: [both[0]] }],
    },
    ['ActivityPreferredRooms 100'],
    ['Preferred rooms, as a wish'],
  ],
  [
    'a room that may be missing',
    { rooms, relax: { missingRoom: 5 }, lessons: [{ ...x, roomChoices: [{ rooms: ['r'] }] }] },
    ['ActivityPreferredRooms 50'],
    [],
  ],
])('FET would refuse or misread %s, so it gets no more than it takes', (_, fields, constraints, lost) => {
  expect(written(fields)).toEqual({
    constraints,
    report: lost.map((title) => `not written for FET: ${title}`),
  });
});

test('different prices become different weights, and each constraint is written once', () => {
  const sessionRules = [10, 30, 30, 5000, 6000].map((price, index) => ({
    id: `r${index}`,
    rule: 'sameDay',
    price,
    sessions: both,
  }));
  const { constraints, report } = written({ sessionRules });
  expect(constraints).toEqual(
    [90.909, 96.774, 99.98, 99.983].map((weight) => `ActivitiesSameStartingDay ${weight}`),
  );
  expect(report).toEqual([expect.stringContaining('10 = 90.909%, 30 = 96.774%')]);
});

test('every goal with a weight is reported as lost', () => {
  const school = {
    ...example(),
    weights: { ...example().weights, ...Object.fromEntries(GOALS.map((goal) => [goal, 1])) },
  };
  expect(contentOf(writeSchool('s.fet', school)).report).toEqual(
    expect.arrayContaining(GOALS.map((goal) => `not written for FET: ${say(RULES[goal].title)}`)),
  );
});

test('a locked session that lacks one of its rooms asks only for the other', () => {
  const school = small({
    rooms,
    relax: { missingRoom: 5 },
    lessons: [{ ...x, roomChoices: [{ rooms: ['r'] }, { rooms: ['s'] }] }],
  });
  const { bytes } = writeTimetable('s.fet', school, timetableOf(school, ['x Mon 1 s']));
  expect(readSchool({ name: 's.fet', bytes }).school.lessons[0].roomChoices).toEqual([{ rooms: ['s'] }]);
});
