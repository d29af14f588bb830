import { PRICE, type RuleCases } from '../../support/rule-tester';
import { free, gappy, sites, travelling, x, y, z } from './schools';
import { slot } from '../../support/schools';

export const SCHOOL_RULE_CASES: Record<string, RuleCases> = {
  complete: {
    school: { lessons: [x] },
    cases: [[1], [0, 'x Mon 1']],
    sentence: 'There is no place in the timetable for x (a session of 1 period).',
  },
  clash: {
    school: { lessons: [x, { ...y, classes: ['b'] }] },
    cases: [
      [1, 'x Mon 1', 'y Mon 1'],
      [0, 'x Mon 1', 'y Mon 2'],
    ],
    sentence:
      'Teacher P is needed more than once on Mon in period 1: for x (Mon, period 1) and y (Mon, period 1).',
  },
  rooms: {
    school: { ...sites, lessons: [{ ...x, rooms: { near: 1 } }] },
    cases: [
      [1, 'x Mon 1 f'],
      [0, 'x Mon 1 n'],
    ],
    sentence: 'The session x (Mon, period 1) needs 1 room of group near, but has f.',
  },
  blocked: {
    school: { classes: [{ id: 'a', blocked: [slot('Mon 2')] }], lessons: [{ ...x, sessions: [2] }] },
    cases: [
      [1, 'x Mon 1-2'],
      [0, 'x Mon 3-4'],
    ],
    sentence: 'Class a is blocked on Mon in period 2, but is needed for x (Mon, periods 1-2).',
  },
  doubles: {
    school: {
      ...free,
      lessons: [{ ...x, periods: 4, doubles: { min: 1, max: 1, minPrice: PRICE, maxPrice: PRICE } }],
    },
    cases: [
      [1, 'x Mon 1-2', 'x Tue 1-2'],
      [0, 'x Mon 1-2', 'x Tue 1', 'x Tue 3'],
      [1, 'x Mon 1', 'x Mon 3', 'x Tue 1', 'x Tue 3'],
    ],
    sentence: 'Lesson x has too few or too many doubles: x (Mon, periods 1-2) and x (Tue, periods 1-2).',
  },
  band: {
    school: {
      lessons: [
        { ...x, band: 'B1', sessions: [1, 2] },
        { ...y, band: 'B1', classes: ['b'], teachers: ['Q'] },
      ],
    },
    cases: [
      [1, 'x Mon 1', 'x Tue 1-2', 'y Tue 1'],
      [0, 'x Mon 1', 'x Tue 1-2', 'y Mon 1'],
    ],
    sentence:
      'The sessions x (Mon, period 1) and y (Tue, period 1) are of one band, and must start at the same time.',
  },
  missingRoom: {
    school: { ...sites, relax: { missingRoom: PRICE }, lessons: [{ ...x, rooms: { near: 1, far: 1 } }] },
    cases: [
      [1, 'x Mon 1 n'],
      [2, 'x Mon 1'],
      [0, 'x Mon 1 n f'],
    ],
    sentence: 'The session x (Mon, period 1) lacks a room: it has n.',
  },
  alternativeRoom: {
    school: {
      rooms: [{ id: 'n', alternatives: ['f'] }, { id: 'f' }],
      relax: { alternativeRoom: PRICE },
      lessons: [{ ...x, roomChoices: [{ rooms: ['n'] }] }],
    },
    cases: [
      [1, 'x Mon 1 f'],
      [0, 'x Mon 1 n'],
    ],
    sentence: 'The session x (Mon, period 1) should have room n, but has f.',
  },
  pupilGaps: {
    school: {
      weights: { pupilGaps: PRICE },
      pupils: [{ id: 'p' }, { id: 'q' }],
      lessons: [
        { ...x, classes: [], pupils: ['p', 'q'] },
        { ...y, classes: [], pupils: ['p'] },
      ],
    },
    cases: [
      [2, 'x Mon 1', 'y Mon 4'],
      [0, 'x Mon 1', 'y Mon 2'],
    ],
    sentence: 'Pupil p has 2 gaps on Mon in periods 2-3.',
  },
  teacherDays: {
    school: { weights: { teacherDays: PRICE }, lessons: [x, y] },
    cases: [
      [2, 'x Mon 1', 'y Tue 1'],
      [1, 'x Mon 1', 'y Mon 2'],
    ],
    sentence: 'Teacher P has to come in on Mon.',
  },
  classGaps: {
    school: { lessons: [x, { ...y, teachers: ['Q'] }] },
    cases: [
      [2, 'x Mon 1', 'y Mon 4'],
      [0, 'x Mon 1', 'y Mon 2'],
    ],
    sentence: 'Class a has a gap on Mon in periods 2-3.',
  },
  oncePerDay: {
    school: { subjects: [{ id: 'x' }, { id: 'y', family: 'x' }], lessons: [x, y] },
    cases: [
      [1, 'x Mon 1', 'y Mon 2'],
      [0, 'x Mon 1', 'y Tue 1'],
    ],
    sentence: 'Class a has x 2 times on Mon: x (Mon, period 1) and y (Mon, period 2).',
  },
  oncePerDayLimit: {
    school: { relax: { oncePerDay: 0 }, lessons: [{ ...x, sessions: [1, 1, 1] }] },
    cases: [
      [1, 'x Mon 1', 'x Mon 2', 'x Mon 3'],
      [0, 'x Mon 1', 'x Mon 2', 'x Tue 1'],
    ],
    sentence:
      'Class a has x 3 times on Mon, but may have it at most 2 times: x (Mon, period 1), x (Mon, period 2) and x (Mon, period 3).',
  },
  splitLimits: {
    school: { lessons: [{ ...x, sessions: [1, 1], split: { maxPerDay: 2, maxDays: 1 } }] },
    cases: [
      [1, 'x Mon 1', 'x Tue 1'],
      [0, 'x Mon 1', 'x Mon 2'],
    ],
    sentence: 'The split lesson x meets on 2 days, but may meet on at most 1.',
  },
  splitTogether: {
    school: { lessons: [{ ...x, sessions: [1, 1], split: { maxPerDay: 2, together: true } }] },
    cases: [
      [2, 'x Mon 1', 'x Tue 1'],
      [0, 'x Mon 1', 'x Mon 2'],
    ],
    sentence: 'The split lesson x has 1 session on Mon, but needs 2 on each day that it meets.',
  },
  edge: {
    school: { lessons: [x, { ...y, edge: true }, z] },
    cases: [
      [1, 'x Mon 1', 'y Mon 2', 'z Mon 3'],
      [0, 'x Mon 1', 'z Mon 2', 'y Mon 3'],
      [0, 'y Mon 1', 'x Mon 2', 'z Mon 3'],
    ],
    sentence: 'The edge session y (Mon, period 2) is neither first nor last in the day of class a.',
  },
  fixing: {
    school: { lessons: [x], fixings: [{ lesson: 'x', length: 1, ...slot('Tue 2') }] },
    cases: [
      [1, 'x Mon 1'],
      [0, 'x Tue 2'],
    ],
    sentence: 'Lesson x is pinned on Tue in period 2, but the timetable has x (Mon, period 1).',
  },
  classTravel: {
    school: { ...travelling({ teachers: ['Q'] }), week: { longBreaksAfter: [2] } },
    cases: [
      [1, 'x Mon 1 n', 'y Mon 2 f'],
      [0, 'x Mon 2 n', 'y Mon 3 f'],
    ],
    sentence:
      'Class a has to change building without a long break between x (Mon, period 1) and y (Mon, period 2).',
  },
  teacherTravel: {
    school: travelling({ classes: ['b'] }),
    cases: [
      [1, 'x Mon 1 n', 'y Mon 2 f'],
      [0, 'x Mon 1 n', 'y Mon 3 f'],
    ],
    sentence:
      'Teacher P has to change building without a long break between x (Mon, period 1) and y (Mon, period 2).',
  },
  freeDays: {
    school: gappy({ freeDays: 1 }),
    cases: [
      [1, 'x Mon 1', 'y Tue 1'],
      [0, 'x Mon 1', 'y Mon 2'],
    ],
    sentence: 'Teacher P has 0 free days, but needs 1.',
  },
  doubleAcrossBreak: {
    school: {
      week: { longBreaksAfter: [2] },
      rules: { keepDoublesWhole: true },
      lessons: [{ ...x, sessions: [2] }],
    },
    cases: [
      [1, 'x Mon 2-3'],
      [0, 'x Mon 1-2'],
    ],
    sentence: 'The double x (Mon, periods 2-3) spans a long break.',
  },
  teacherDayLoad: {
    school: gappy({ maxPeriodsPerDay: 1 }),
    cases: [
      [1, 'x Mon 1', 'y Mon 2'],
      [0, 'x Mon 1', 'y Tue 1'],
    ],
    sentence: 'Teacher P has 2 periods on Mon, but may have at most 1.',
  },
  shortDay: {
    school: { classes: [{ id: 'a', minDayLength: 1 }], lessons: [x, y] },
    cases: [
      [1, 'x Mon 1', 'y Mon 2'],
      [0, 'x Mon 1', 'y Tue 1'],
    ],
    sentence: 'Class a has 0 periods on Tue, but needs at least 1.',
  },
  longDay: {
    school: { classes: [{ id: 'a', maxDayLength: 1 }], lessons: [x, y] },
    cases: [
      [1, 'x Mon 1', 'y Mon 2'],
      [0, 'x Mon 1', 'y Tue 1'],
    ],
    sentence: 'Class a has 2 periods on Mon, but may have at most 1.',
  },
  latestStart: {
    school: { classes: [{ id: 'a', latestStart: 1, blocked: [slot('Tue 1')] }], lessons: [x] },
    cases: [
      [1, 'x Mon 2'],
      [0, 'x Tue 2'],
      [3, 'x Tue 5'],
    ],
    sentence: 'Class a starts on Mon in period 2, but must start by period 1.',
  },
  teacherMaxGaps: {
    school: gappy({ maxGaps: 1, blocked: [slot('Tue 2')] }),
    cases: [
      [1, 'x Mon 1', 'y Mon 4'],
      [0, 'x Tue 1', 'y Tue 4'],
      [2, 'x Mon 1', 'y Mon 5'],
    ],
    sentence: 'Teacher P has 2 gaps in the week, but may have at most 1.',
  },
  teacherExtraGaps: {
    school: { ...gappy({ maxGaps: 0, maxExtraGaps: 1 }), relax: { teacherMaxGaps: 0 } },
    cases: [
      [1, 'x Mon 1', 'y Mon 4'],
      [0, 'x Mon 1', 'y Mon 3'],
    ],
    sentence: 'Teacher P has 2 gaps in the week, but may have at most 1.',
  },
  coreTime: {
    school: {
      week: { days: ['Mon'], coreTime: { first: 2, last: 2 } },
      lessons: [{ ...x, classes: ['a', 'b'] }],
    },
    cases: [
      [2, 'x Mon 1'],
      [0, 'x Mon 2'],
    ],
    sentence: 'Class a has no lesson on Mon in period 2, which is core time.',
  },
  roomCapacity: {
    school: {
      ...sites,
      classes: [{ id: 'a', size: 21 }],
      lessons: [{ ...x, roomChoices: [{ rooms: ['n', 'f'] }] }],
    },
    cases: [
      [1, 'x Mon 1 n'],
      [0, 'x Mon 1 f'],
    ],
    sentence: 'The session x (Mon, period 1) needs a room that holds all its pupils, but has n.',
  },
  standbyMinimum: {
    school: {
      lessons: [{ ...x, teachers: ['P', 'Q'] }],
      standby: [{ ...slot('Mon 1'), wanted: 2, maxShortfall: 1 }],
    },
    cases: [
      [1, 'x Mon 1'],
      [0, 'x Mon 2', 'standby P Mon 1'],
    ],
    sentence: 'Standby on Mon in period 1 has 0 teachers but needs 1.',
  },
  standby: {
    school: {
      lessons: [{ ...x, teachers: ['P', 'Q'] }],
      weights: { standby: PRICE },
      standby: [{ ...slot('Mon 1'), wanted: 2 }],
    },
    cases: [
      [2, 'x Mon 1'],
      [0, 'x Mon 2', 'standby P Mon 1', 'standby Q Mon 1'],
    ],
    sentence: 'Standby on Mon in period 1 has 0 teachers but needs 2.',
  },
  teacherGaps: {
    school: { ...gappy({ blocked: [slot('Tue 2')] }), weights: { teacherGaps: PRICE } },
    cases: [
      [2, 'x Mon 1', 'y Mon 4'],
      [0, 'x Tue 1', 'y Tue 3'],
    ],
    sentence: 'Teacher P has 2 gaps on Mon in periods 2-3, standby included.',
  },
  earlyStart: {
    school: {
      weights: { earlyStart: PRICE },
      rules: { enforceLatestStart: false },
      classes: [{ id: 'a', latestStart: 2 }],
      lessons: [{ ...x, sessions: [2] }],
    },
    cases: [
      [1 + 3, 'x Mon 1-2'],
      [3 + 3, 'x Mon 4-5'],
    ],
    sentence: 'The periods of class a on Mon score 4; earlier ones score less.',
  },
  timeWish: {
    school: {
      teachers: [
        {
          id: 'P',
          timeWishes: [
            { ...slot('Mon 1'), price: PRICE },
            { ...slot('Tue 1'), price: PRICE, wanted: true },
          ],
        },
      ],
      lessons: [x],
    },
    cases: [
      [2, 'x Mon 1'],
      [1, 'x Mon 2'],
      [0, 'x Tue 1'],
    ],
    sentence: 'Teacher P would rather not have a lesson on Mon in period 1.',
  },
  homeRooms: {
    school: {
      rooms: [{ id: 'n', blocked: [slot('Mon 1')] }],
      teachers: [{ id: 'P', homeRooms: { rooms: ['n'], price: PRICE } }],
      lessons: [x],
    },
    cases: [
      [1, 'x Mon 1'],
      [0, 'x Mon 2 n'],
    ],
    sentence: 'The session x (Mon, period 1) should have room n, but has no room.',
  },
  moved: {
    school: { lessons: [x, y] },
    resolve: { from: ['x Mon 1', 'y Mon 2'], maxMoves: 0 },
    cases: [
      [2, 'x Mon 2', 'y Mon 1'],
      [0, 'x Mon 1', 'y Mon 2'],
    ],
    sentence: '2 sessions would move, but at most 0 may.',
  },
  staysPut: {
    school: { lessons: [x] },
    resolve: { from: ['x Mon 1'], onlyClasses: ['b'] },
    cases: [
      [1, 'x Mon 2'],
      [0, 'x Mon 1'],
    ],
    sentence: 'The session x (Mon, period 2) was not chosen to move.',
  },
};
