import type { RuleCases } from '../../support/rule-tester';
import { between, on, x, y } from './schools';
import { slot } from '../../support/schools';

export const SESSION_RULE_CASES: Record<string, RuleCases> = {
  allowedTimes: {
    school: on({ rule: 'allowedTimes', slots: ['Mon 1', 'Mon 2'].map(slot) }, { sessions: [2] }),
    cases: [
      [1, 'x Mon 2-3'],
      [0, 'x Mon 1-2'],
    ],
    sentence: 'The session x (Mon, periods 2-3) lies outside its allowed times (rule r).',
  },
  allowedStarts: {
    school: on({ rule: 'allowedStarts', slots: [slot('Mon 1')] }, { sessions: [2] }),
    cases: [
      [1, 'x Mon 2-3'],
      [0, 'x Mon 1-2'],
    ],
    sentence: 'The session x (Mon, periods 2-3) does not begin at one of its allowed starts (rule r).',
  },
  forbiddenTimes: {
    school: on({ rule: 'forbiddenTimes', slots: [slot('Mon 3')] }, { sessions: [2] }),
    cases: [
      [1, 'x Mon 2-3'],
      [0, 'x Mon 1-2'],
    ],
    sentence: 'The session x (Mon, periods 2-3) touches one of its forbidden times (rule r).',
  },
  forbiddenStarts: {
    school: on({ rule: 'forbiddenStarts', slots: [slot('Mon 2')] }, { sessions: [2] }),
    cases: [
      [1, 'x Mon 2-3'],
      [0, 'x Mon 1-2'],
    ],
    sentence: 'The session x (Mon, periods 2-3) begins at one of its forbidden starts (rule r).',
  },
  minDaysApart: {
    school: between({ rule: 'minDaysApart', value: 1 }),
    cases: [
      [1, 'x Mon 1', 'y Mon 2'],
      [0, 'x Mon 1', 'y Tue 1'],
    ],
    sentence: 'The sessions x (Mon, period 1) and y (Mon, period 2) must be on different days (rule r).',
  },
  maxDaysApart: {
    school: between({ rule: 'maxDaysApart', value: 0 }),
    cases: [
      [1, 'x Mon 1', 'y Tue 1'],
      [0, 'x Mon 1', 'y Mon 2'],
    ],
    sentence: 'The sessions x (Mon, period 1) and y (Tue, period 1) must be at most 0 days apart (rule r).',
  },
  minPeriodsApart: {
    school: between({ rule: 'minPeriodsApart', value: 1 }),
    cases: [
      [1, 'x Mon 1', 'y Mon 2'],
      [0, 'x Mon 3', 'y Mon 1'],
      [0, 'x Mon 5', 'y Tue 1'],
    ],
    sentence:
      'The sessions x (Mon, period 1) and y (Mon, period 2) need at least 1 period between them (rule r).',
  },
  maxSessionsPerDay: {
    school: between({ rule: 'maxSessionsPerDay', value: 1 }),
    cases: [
      [1, 'x Mon 1', 'y Mon 2'],
      [0, 'x Mon 1', 'y Tue 1'],
    ],
    sentence: 'At most 1 of the sessions x (Mon, period 1) and y (Mon, period 2) may share a day (rule r).',
  },
  maxCombinedPerDay: {
    school: between({ rule: 'maxCombinedPerDay', value: 1 }, { teachers: ['P'], classes: ['b'] }),
    cases: [
      [1, 'x Mon 1', 'y Mon 3'],
      [0, 'x Mon 1', 'y Tue 1'],
    ],
    sentence:
      'Teacher P has 2 periods of x (Mon, period 1) and y (Mon, period 3), but may have at most 1 a day (rule r).',
  },
  maxCombinedInRow: {
    school: between({ rule: 'maxCombinedInRow', value: 1 }, { teachers: ['Q'], classes: ['a'] }),
    cases: [
      [1, 'x Mon 1', 'y Mon 2'],
      [0, 'x Mon 1', 'y Mon 3'],
    ],
    sentence:
      'Class a has 2 periods in a row of x (Mon, period 1) and y (Mon, period 2), but may have at most 1 (rule r).',
  },
  adjacentIfSameDay: {
    school: between({ rule: 'adjacentIfSameDay' }),
    cases: [
      [1, 'x Mon 1', 'y Mon 3'],
      [0, 'x Mon 2', 'y Mon 1'],
      [0, 'x Mon 1', 'y Tue 5'],
    ],
    sentence:
      'The sessions x (Mon, period 1) and y (Mon, period 3) must be adjacent, as they share a day (rule r).',
  },
  notOverlapping: {
    school: between({ rule: 'notOverlapping' }),
    cases: [
      [1, 'x Mon 1', 'y Mon 1'],
      [0, 'x Mon 1', 'y Mon 2'],
    ],
    sentence: 'The sessions x (Mon, period 1) and y (Mon, period 1) must not overlap (rule r).',
  },
  sameStart: {
    school: between({ rule: 'sameStart' }),
    cases: [
      [1, 'x Mon 1', 'y Tue 1'],
      [0, 'x Mon 1', 'y Mon 1'],
    ],
    sentence: 'The sessions x (Mon, period 1) and y (Tue, period 1) must start at the same time (rule r).',
  },
  sameDay: {
    school: between({ rule: 'sameDay' }),
    cases: [
      [1, 'x Mon 1', 'y Tue 1'],
      [0, 'x Mon 1', 'y Mon 4'],
    ],
    sentence: 'The sessions x (Mon, period 1) and y (Tue, period 1) must be on the same day (rule r).',
  },
  samePeriod: {
    school: between({ rule: 'samePeriod' }),
    cases: [
      [1, 'x Mon 1', 'y Mon 2'],
      [0, 'x Mon 1', 'y Tue 1'],
    ],
    sentence:
      'The sessions x (Mon, period 1) and y (Mon, period 2) must start in the same period of the day (rule r).',
  },
  consecutive: {
    school: { ...between({ rule: 'consecutive' }), week: { blocked: [slot('Tue 2')] } },
    cases: [
      [1, 'x Mon 2', 'y Mon 1'],
      [0, 'x Tue 1', 'y Tue 3'],
      [1, 'x Mon 1', 'y Mon 3'],
    ],
    sentence:
      'The sessions x (Mon, period 2) and y (Mon, period 1) must follow each other directly, in this order (rule r).',
  },
  grouped: {
    school: between({ rule: 'grouped' }),
    cases: [
      [1, 'x Mon 1', 'y Mon 3'],
      [0, 'x Mon 2', 'y Mon 1'],
      [1, 'x Mon 1', 'y Tue 2'],
    ],
    sentence:
      'The sessions x (Mon, period 1) and y (Mon, period 3) must be part of one unbroken block (rule r).',
  },
  ordered: {
    school: between({ rule: 'ordered' }),
    cases: [
      [1, 'x Tue 1', 'y Mon 5'],
      [0, 'x Mon 5', 'y Tue 1'],
    ],
    sentence:
      'The sessions x (Tue, period 1) and y (Mon, period 5) must come in this order in the week (rule r).',
  },
  orderedIfSameDay: {
    school: between({ rule: 'orderedIfSameDay' }),
    cases: [
      [1, 'x Mon 2', 'y Mon 1'],
      [0, 'x Tue 1', 'y Mon 5'],
    ],
    sentence:
      'The sessions x (Mon, period 2) and y (Mon, period 1) must come in this order, as they share a day (rule r).',
  },
  lastInDay: {
    school: { ...on({ rule: 'lastInDay' }), lessons: [x, y] },
    cases: [
      [1, 'x Mon 1', 'y Mon 2'],
      [0, 'y Mon 1', 'x Mon 2'],
    ],
    sentence: 'The session x (Mon, period 1) is not the last in the day of class a (rule r).',
  },
  preferredRooms: {
    school: on({ rule: 'preferredRooms', rooms: ['f'] }, { roomChoices: [{ rooms: ['n', 'f'] }] }),
    cases: [
      [1, 'x Mon 1 n'],
      [0, 'x Mon 1 f'],
    ],
    sentence: 'The session x (Mon, period 1) should have room f, but has n (rule r).',
  },
};
