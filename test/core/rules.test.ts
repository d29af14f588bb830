import { testRule } from '../support/rule-tester';
import { RULES } from '../../src/problem/rules/list';
import { judge, slot } from '../support/schools';
import { COUNT_CASES } from './cases/counts';
import { LIMIT_CASES } from './cases/limits';
import { PLACE_CASES } from './cases/places';
import { PUPIL_CASES } from './cases/pupils';
import { SCHOOL_RULE_CASES } from './cases/school-rules';
import { gappy, limit, sites, x, y } from './cases/schools';
import { SESSION_RULE_CASES } from './cases/session-rules';
import { WHOLE_DAY_CASES } from './cases/whole-days';

const CASES = {
  ...SCHOOL_RULE_CASES,
  ...LIMIT_CASES,
  ...SESSION_RULE_CASES,
  ...COUNT_CASES,
  ...PLACE_CASES,
  ...WHOLE_DAY_CASES,
};
for (const [rule, cases] of Object.entries(CASES)) testRule(rule, cases);
for (const [rule, cases] of PUPIL_CASES) testRule(rule, cases);

testRule('maxLateStarts', {
  school: limit({ rule: 'maxLateStarts', value: 0, windows: [['Mon 3', 'Mon 4', 'Mon 5'].map(slot)] }),
  cases: [
    [1, 'x Mon 1', 'x Mon 4'],
    [2, 'x Mon 5', 'x Tue 1'],
    [0, 'x Mon 3', 'x Tue 4'],
  ],
  sentence: 'Teacher P starts late on 1 day, but may do so on at most 0.',
});

test('early start scores 1 before the latest start, 2 in the shortest day from it on, and 3 later', () => {
  const school = {
    week: { days: ['Mon'] },
    weights: { earlyStart: 10 },
    classes: [{ id: 'a', latestStart: 2, minDayLength: 2 }],
    lessons: [{ ...x, sessions: [5] }],
  };
  expect(judge(school, ['x Mon 1-5']).cost).toBe(10 * (1 + 2 + 2 + 3 + 3));
});

test('a standby duty counts as a gap, so it is free where a gap was anyway', () => {
  const school = { ...gappy({}), weights: { standby: 5 }, standby: [{ ...slot('Mon 2'), wanted: 1 }] };
  expect(judge(school, ['x Mon 1', 'y Mon 3']).cost).toBe(1 + 5);
  expect(judge(school, ['x Mon 1', 'y Mon 3'], ['P Mon 2']).cost).toBe(1);
  expect(judge(school, ['x Mon 1', 'y Mon 3'], ['Q Mon 2']).cost).toBe(2);
});

test('standby has a least level, and cannot overlap a lesson', () => {
  const school = { lessons: [x], standby: [{ ...slot('Mon 1'), wanted: 2, maxShortfall: 1 }] };
  expect(judge(school, ['x Mon 1']).violations).toMatchObject([
    { rule: 'standbyMinimum', message: 'Standby on Mon in period 1 has 0 teachers but needs 1.' },
  ]);
  expect(judge(school, ['x Mon 1'], ['P Mon 1']).violations[0].message).toBe(
    'Teacher P is needed more than once on Mon in period 1: for x (Mon, period 1) and standby.',
  );
});

test('time wishes and home rooms have their prices', () => {
  const timeWishes = [
    { ...slot('Mon 1'), price: 2 },
    { ...slot('Tue 1'), price: 0.5, wanted: true },
  ];
  const school = {
    ...sites,
    teachers: [{ id: 'P', timeWishes, homeRooms: { rooms: ['n'], price: 4 } }],
    lessons: [x],
  };
  expect(judge(school, ['x Tue 1 n']).cost).toBe(0);
  expect(judge(school, ['x Mon 1']).violations.map(({ rule, cost }) => [rule, cost])).toEqual([
    ['timeWish', 2],
    ['timeWish', 0.5],
    ['homeRooms', 4],
  ]);
});

test('every rule has its cases', () => {
  // The prices of these two depend on all others, so test/solver/resolve-rooms.test.ts has them in whole runs.
  const covered = new Set([
    ...Object.keys(CASES),
    ...PUPIL_CASES.map(([rule]) => rule),
    'otherRoom',
    'lostRoom',
  ]);
  expect([...covered].sort()).toEqual(Object.keys(RULES).sort());
});

test('pupil groups of one division can be taught at once, and those of different divisions cannot', () => {
  const pupilGroups = [
    { id: 'french', class: 'a' },
    { id: 'latin', class: 'a' },
    { id: 'choir', class: 'a', division: 'music' },
  ];
  const pair = (second: string) => ({
    pupilGroups,
    lessons: [
      { ...x, classes: [], pupilGroups: ['french'] },
      { ...y, classes: [], teachers: ['Q'], pupilGroups: [second] },
    ],
  });
  expect(judge(pair('latin'), ['x Mon 1', 'y Mon 1']).valid).toBe(true);
  expect(judge(pair('choir'), ['x Mon 1', 'y Mon 1']).violations).toMatchObject([
    { rule: 'clash', classes: ['a'], pupilGroups: ['french', 'choir'] },
  ]);
});

test('a violation names its rooms and sessions', () => {
  const school = {
    ...sites,
    lessons: [
      { ...x, rooms: { near: 1 } },
      { ...y, rooms: { near: 1 }, classes: ['b'], teachers: ['Q'] },
    ],
  };
  expect(judge(school, ['x Tue 2 n', 'y Tue 2 n']).violations).toMatchObject([
    {
      rule: 'clash',
      rooms: ['n'],
      teachers: ['P', 'Q'],
      classes: ['a', 'b'],
      day: 'Tue',
      sessions: [{ lesson: 'x', ...slot('Tue 2') }, { lesson: 'y' }],
    },
  ]);
});

test('a surplus session, and one past the end of the day, make a timetable invalid', () => {
  expect(judge({ lessons: [x] }, ['x Mon 1', 'x Tue 1']).violations[0].message).toMatch(
    /x with length 1 on Tue in period 1 is surplus/,
  );
  expect(judge({ lessons: [{ ...x, sessions: [2] }] }, ['x Mon 5-6']).violations[0].message).toMatch(
    /runs past the end of the day/,
  );
});
