import type { RuleCases } from '../../support/rule-tester';
import { free, on, sites, x, y } from './schools';

const anyRoom = { roomChoices: [{ rooms: ['n', 'm', 'f'] }] };
const threeRooms = { rooms: [...sites.rooms, { id: 'm', group: 'near' }] };
const moving = (rule: string, value: number) => ({
  ...free,
  ...sites,
  ...threeRooms,
  relax: { classTravel: 0, teacherTravel: 0 },
  teachers: [{ id: 'P', limits: [{ rule, value }] }],
  lessons: [{ ...x, sessions: [1, 1, 1, 1], ...anyRoom }],
});
const picked = { teachers: [], teacherChoices: [['P', 'Q']] };

/** The rules on which rooms and teachers sessions have. */
export const PLACE_CASES: Record<string, RuleCases> = {
  maxRoomChangesPerWeek: {
    school: moving('maxRoomChangesPerWeek', 1),
    cases: [
      [1, 'x Mon 1 n', 'x Mon 2 m', 'x Tue 1 n', 'x Tue 2 m'],
      [0, 'x Mon 1 n', 'x Mon 2 m', 'x Tue 1 n', 'x Tue 2 n'],
    ],
    sentence: 'Teacher P changes room 2 times in the week, but may do so at most once.',
  },
  maxBuildingChangesPerDay: {
    school: moving('maxBuildingChangesPerDay', 1),
    cases: [
      [1, 'x Mon 1 n', 'x Mon 2 f', 'x Mon 4 m', 'x Tue 1 f'],
      [0, 'x Mon 1 n', 'x Mon 2 m', 'x Mon 4 f', 'x Tue 1 n'],
    ],
    sentence: 'Teacher P changes building 2 times on Mon, but may do so at most once.',
  },
  maxBuildingChangesPerWeek: {
    school: moving('maxBuildingChangesPerWeek', 1),
    cases: [
      [1, 'x Mon 1 n', 'x Mon 2 f', 'x Tue 1 n', 'x Tue 2 f'],
      [0, 'x Mon 1 n', 'x Mon 2 f', 'x Tue 1 n', 'x Tue 2 m'],
    ],
    sentence: 'Teacher P changes building 2 times in the week, but may do so at most once.',
  },
  minPeriodsToChangeRoom: {
    school: moving('minPeriodsToChangeRoom', 1),
    cases: [
      [1, 'x Mon 1 n', 'x Mon 2 m', 'x Tue 1 n', 'x Tue 3 m'],
      [0, 'x Mon 1 n', 'x Mon 2 n', 'x Mon 4 m', 'x Tue 1 f'],
    ],
    sentence:
      'Teacher P has too little time to get from one place to the next on Mon: x (Mon, period 1) and x (Mon, period 2).',
  },
  minPeriodsToChangeBuilding: {
    school: moving('minPeriodsToChangeBuilding', 2),
    cases: [
      [1, 'x Mon 1 n', 'x Mon 3 f', 'x Tue 1 n', 'x Tue 2 m'],
      [0, 'x Mon 1 n', 'x Mon 4 f', 'x Tue 1 n', 'x Tue 2 m'],
    ],
    sentence:
      'Teacher P has too little time to get from one place to the next on Mon: x (Mon, period 1) and x (Mon, period 3).',
  },
  forbiddenRooms: {
    school: on(
      { rule: 'forbiddenRooms', rooms: ['f'] },
      { sessions: [1, 1], roomChoices: [{ rooms: ['n', 'f'], optional: true }] },
    ),
    cases: [
      [2, 'x Mon 1 f', 'x Tue 1 f'],
      [1, 'x Mon 1 n', 'x Tue 1 f'],
      [0, 'x Mon 1 n', 'x Tue 1'],
    ],
    sentence: 'The session x (Mon, period 1) has a room that it should avoid: it has f (rule r).',
  },
  filledRooms: {
    school: on(
      { rule: 'filledRooms', rooms: ['n', 'f'] },
      { roomChoices: [1, 2].map(() => ({ rooms: ['n', 'f'], optional: true })) },
    ),
    cases: [
      [1, 'x Mon 1 f'],
      [2, 'x Mon 1'],
      [0, 'x Mon 1 n f'],
    ],
    sentence: 'The session x (Mon, period 1) lacks a room: it has f (rule r).',
  },
  maxDifferentRooms: {
    school: {
      ...on({ rule: 'maxDifferentRooms', value: 1 }, { sessions: [1, 1], ...anyRoom }),
      ...threeRooms,
    },
    cases: [
      [1, 'x Mon 1 n', 'x Tue 1 m'],
      [0, 'x Mon 1 m', 'x Tue 1 m'],
    ],
    sentence:
      'The sessions x (Mon, period 1) and x (Tue, period 1) use n and m, but may use at most 1 room (rule r).',
  },
  sameRoomIfAdjacent: {
    school: { ...on({ rule: 'sameRoomIfAdjacent' }, { sessions: [1, 1], ...anyRoom }), ...threeRooms },
    cases: [
      [1, 'x Mon 1 n', 'x Mon 2 m'],
      [0, 'x Mon 1 n', 'x Mon 3 m'],
      [0, 'x Mon 1 n', 'x Mon 2 n'],
    ],
    sentence:
      'The sessions x (Mon, period 1) and x (Mon, period 2) follow each other, and must have the same room (rule r).',
  },
  oneTeacher: {
    school: { lessons: [{ ...x, ...picked, sessions: [1, 1], teacherChangePrice: 100 }] },
    cases: [
      [1, 'x Mon 1 @P', 'x Tue 1 @Q'],
      [0, 'x Mon 1 @Q', 'x Tue 1 @Q'],
    ],
    sentence:
      'The sessions x (Mon, period 1) and x (Tue, period 1) should keep their teachers, but have P and Q.',
  },
  sameTeachers: {
    school: {
      lessons: [
        { ...x, ...picked },
        { ...y, ...picked },
      ],
      sessionRules: [{ id: 'r', rule: 'sameTeachers', sessions: [{ lesson: 'x' }, { lesson: 'y' }] }],
    },
    cases: [
      [1, 'x Mon 1 @P', 'y Tue 1 @Q'],
      [0, 'x Mon 1 @P', 'y Tue 1 @P'],
    ],
    sentence:
      'The sessions x (Mon, period 1) and y (Tue, period 1) should keep their teachers, but have P and Q (rule r).',
  },
  workload: {
    school: {
      teachers: [{ id: 'P', limits: [{ rule: 'workload', least: 2, value: 2 }] }],
      lessons: [x, { ...y, ...picked, workload: 2.5 }, { id: 'z', ...picked }],
    },
    cases: [
      [2, 'x Mon 1', 'y Mon 2 @P', 'z Mon 3 @Q'],
      [1, 'x Mon 1', 'y Mon 2 @Q', 'z Mon 3 @Q'],
      [0, 'x Mon 1', 'y Mon 2 @Q', 'z Mon 3 @P'],
    ],
    sentence: 'Teacher P has a workload of 3.5, but may have at most 2.',
  },
};
