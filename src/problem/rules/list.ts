import { counted } from '../../school/words';

/** A finding in words, for a rule's sentence to draw on. */
export interface Facts {
  /** "teacher T01", "class 7a (group 7a-latin)", "room lab-1", or else "lesson 7a-maths". */
  who: string;
  /** "7a-maths (Mon, period 3) and 7b-art (Mon, periods 3-4)". */
  sessions: string;
  /** Like `sessions`, with standby duties too. */
  uses: string;
  /** "on Mon in period 3", "on Mon", or "in the week". */
  when: string;
  /** The rooms that the sessions have, and those that they should have. */
  rooms: string;
  wantedRooms: string;
  /** "on Mon in period 3 in lab-1". */
  pin: string;
  pinsRooms: boolean;
  family: string;
  /** How many periods `when` names. */
  periodCount: number;
  daily: boolean;
  days: number;
  value: number;
  bound: number;
}

interface Rule {
  /** Its code in the dissertation, where it has one. */
  code?: string;
  title: string;
  explain(facts: Facts): string;
}

const tooManyGaps = ({ who, value, bound }: Facts): string =>
  `${who} has ${counted(value, 'gap')} in the week, but may have at most ${bound}`;

const startsLate = ({ who, when, value, bound }: Facts): string =>
  `${who} starts ${when} in period ${value + 1}, but must start by period ${bound + 1}`;

const dayTooShort = ({ who, when, value, bound }: Facts): string =>
  `${who} has ${counted(value, 'period')} ${when}, but needs at least ${bound}`;

const dayTooLong = ({ who, when, value, bound }: Facts): string =>
  `${who} has ${counted(value, 'period')} ${when}, but may have at most ${bound}`;

const travels = ({ who, sessions }: Facts): string =>
  `${who} has to change building without a long break between ${sessions}`;

const standbyShort = ({ when, value, bound }: Facts): string =>
  `standby ${when} has ${counted(value, 'teacher')} but needs ${bound}`;

const wrongRoom = ({ sessions, rooms, wantedRooms }: Facts): string =>
  `the session ${sessions} should have ${wantedRooms}, but has ${rooms}`;

const must =
  (demand: string) =>
  ({ sessions }: Facts): string =>
    `the sessions ${sessions} must ${demand}`;

/** Every rule and goal, with the sentence that tells a planner how it is broken. */
const CATALOGUE = {
  complete: {
    code: 'R-01',
    title: 'Every session is placed',
    explain: ({ sessions }) => `there is no place in the timetable for ${sessions}`,
  },
  clash: {
    code: 'R-02',
    title: 'No one is in two places at once',
    explain: ({ who, when, uses }) => `${who} is needed more than once ${when}: for ${uses}`,
  },
  rooms: {
    code: 'R-02',
    title: 'A session has the rooms it needs',
    explain: ({ sessions, rooms, wantedRooms }) =>
      `the session ${sessions} needs ${wantedRooms}, but has ${rooms}`,
  },
  blocked: {
    code: 'R-03',
    title: 'Blocked periods stay free',
    explain: ({ who, when, uses }) => `${who} is blocked ${when}, but is needed for ${uses}`,
  },
  classGaps: {
    code: 'R-04',
    title: 'A class has no gaps',
    explain: ({ who, when }) => `${who} has a gap ${when}`,
  },
  oncePerDay: {
    code: 'R-05',
    title: 'A class meets a subject once a day',
    explain: ({ who, when, family, value, sessions }) =>
      `${who} has ${family} ${value} times ${when}: ${sessions}`,
  },
  oncePerDayLimit: {
    code: 'Z-12',
    title: 'Most meetings of a subject in a day',
    explain: ({ who, when, family, value, bound, sessions }) =>
      `${who} has ${family} ${value} times ${when}, but may have it at most ${counted(bound, 'time')}: ${sessions}`,
  },
  splitLimits: {
    code: 'R-05',
    title: 'A split keeps its limits',
    explain: ({ who, when, daily, value, bound }) =>
      daily
        ? `the split ${who} has ${value} sessions ${when}, but may have at most ${bound}`
        : `the split ${who} meets on ${counted(value, 'day')}, but may meet on at most ${bound}`,
  },
  splitTogether: {
    code: 'R-05',
    title: 'A split’s sessions share a day',
    explain: ({ who, when, value, bound }) =>
      `the split ${who} has ${counted(value, 'session')} ${when}, but needs ${bound} on each day that it meets`,
  },
  edge: {
    code: 'R-06',
    title: 'An edge session opens or closes the day',
    explain: ({ who, sessions }) =>
      `the edge session ${sessions} is neither first nor last in the day of ${who}`,
  },
  fixing: {
    code: 'R-07',
    title: 'Pins are kept',
    explain: ({ who, pin, sessions, rooms, pinsRooms }) =>
      `${who} is pinned ${pin}, but the timetable has ${sessions}${pinsRooms ? `, with ${rooms}` : ''}`,
  },
  classTravel: { code: 'R-09', title: 'A class changes building in a long break', explain: travels },
  teacherTravel: { code: 'R-09', title: 'A teacher changes building in a long break', explain: travels },
  freeDays: {
    code: 'R-12',
    title: 'Teachers have their free days',
    explain: ({ who, days, value, bound }) =>
      `${who} has ${counted(days - value, 'free day')}, but needs ${days - bound}`,
  },
  doubleAcrossBreak: {
    title: 'A double does not span a long break',
    explain: ({ sessions }) => `the double ${sessions} spans a long break`,
  },
  teacherDayLoad: { title: 'A teacher’s most periods a day', explain: dayTooLong },
  shortDay: { code: 'Z-01', title: 'A class’s shortest day', explain: dayTooShort },
  longDay: { code: 'Z-01', title: 'A class’s longest day', explain: dayTooLong },
  latestStart: { code: 'Z-02', title: 'A class’s latest start', explain: startsLate },
  teacherMaxGaps: { code: 'Z-06', title: 'A teacher’s most gaps a week', explain: tooManyGaps },
  teacherExtraGaps: { code: 'Z-06', title: 'A teacher’s most extra gaps', explain: tooManyGaps },
  standbyMinimum: { code: 'Z-10', title: 'The least standby', explain: standbyShort },
  coreTime: {
    title: 'Every class is taught in core time',
    explain: ({ who, when }) => `${who} has no lesson ${when}, which is core time`,
  },

  minPeriodsPerDay: { title: 'Least periods on a day with lessons', explain: dayTooShort },
  maxPeriodsPerDay: { title: 'Most periods a day', explain: dayTooLong },
  maxDaysPerWeek: {
    title: 'Most days a week',
    explain: ({ who, when, value, bound }) =>
      `${who} is busy on ${counted(value, 'day')} ${when}, but may be on at most ${bound}`,
  },
  maxPeriodsInRow: {
    title: 'Most periods in a row',
    explain: ({ who, when, value, bound }) =>
      `${who} has ${counted(value, 'period')} in a row ${when}, but may have at most ${bound}`,
  },
  maxSpanPerDay: {
    title: 'Longest day from first to last lesson',
    explain: ({ who, when, value, bound }) =>
      `the day of ${who} ${when} spans ${counted(value, 'period')}, but may span at most ${bound}`,
  },
  maxGapsPerDay: {
    title: 'Most gaps a day',
    explain: ({ who, when, value, bound }) =>
      `${who} has ${counted(value, 'gap')} ${when}, but may have at most ${bound} a day`,
  },
  lunchBreak: {
    title: 'Lunch break',
    explain: ({ who, when, periodCount, value, bound }) =>
      `${who} has ${counted(periodCount - value, 'free period')} for lunch ${when}, but needs ${periodCount - bound}`,
  },
  timeWish: {
    title: 'Time wishes',
    explain: ({ who, when, value }) =>
      `${who} would ${value > 0 ? 'rather not have' : 'like to have'} a lesson ${when}`,
  },
  minDaysPerWeek: {
    title: 'Least days a week',
    explain: ({ who, value, bound }) =>
      `${who} has lessons on ${counted(value, 'day')}, but needs at least ${bound}`,
  },
  maxGapsPerWeek: { title: 'Most gaps a week', explain: tooManyGaps },
  maxLateStarts: {
    title: 'Most late starts a week',
    explain: (facts) =>
      facts.daily
        ? startsLate(facts)
        : `${facts.who} starts late on ${counted(facts.value, 'day')}, but may do so on at most ${facts.bound}`,
  },

  allowedTimes: {
    title: 'Allowed times',
    explain: ({ sessions }) => `the session ${sessions} lies outside its allowed times`,
  },
  allowedStarts: {
    title: 'Allowed starts',
    explain: ({ sessions }) => `the session ${sessions} does not begin at one of its allowed starts`,
  },
  forbiddenTimes: {
    title: 'Forbidden times',
    explain: ({ sessions }) => `the session ${sessions} touches one of its forbidden times`,
  },
  forbiddenStarts: {
    title: 'Forbidden starts',
    explain: ({ sessions }) => `the session ${sessions} begins at one of its forbidden starts`,
  },
  maxDaysApart: {
    title: 'Most days between sessions',
    explain: ({ sessions, bound }) =>
      `the sessions ${sessions} must be at most ${counted(bound, 'day')} apart`,
  },
  minPeriodsApart: {
    title: 'Least periods between sessions',
    explain: ({ sessions, bound }) =>
      `the sessions ${sessions} need at least ${counted(bound, 'period')} between them`,
  },
  sameStart: { title: 'Same time', explain: must('start at the same time') },
  sameDay: { title: 'Same day', explain: must('be on the same day') },
  samePeriod: { title: 'Same period', explain: must('start in the same period of the day') },
  consecutive: { title: 'Consecutive', explain: must('follow each other directly, in this order') },
  grouped: { title: 'Grouped', explain: must('be part of one unbroken block') },
  ordered: { title: 'Ordered', explain: must('come in this order in the week') },
  orderedIfSameDay: {
    title: 'Ordered if on the same day',
    explain: must('come in this order, as they share a day'),
  },
  lastInDay: {
    title: 'Last in the pupils’ day',
    explain: ({ who, sessions }) => `the session ${sessions} is not the last in the day of ${who}`,
  },
  minDaysApart: {
    title: 'Least days between sessions',
    explain: ({ sessions, bound }) =>
      `the sessions ${sessions} must be ${bound === 1 ? 'on different days' : `at least ${bound} days apart`}`,
  },
  maxSessionsPerDay: {
    title: 'Most sessions a day',
    explain: ({ sessions, bound }) => `at most ${bound} of the sessions ${sessions} may share a day`,
  },
  maxCombinedPerDay: {
    title: 'Most periods of some sessions a day',
    explain: ({ who, sessions, value, bound }) =>
      `${who} has ${counted(value, 'period')} of ${sessions}, but may have at most ${bound} a day`,
  },
  maxCombinedInRow: {
    title: 'Most periods of some sessions in a row',
    explain: ({ who, sessions, value, bound }) =>
      `${who} has ${counted(value, 'period')} in a row of ${sessions}, but may have at most ${bound}`,
  },
  adjacentIfSameDay: {
    title: 'Adjacent if on the same day',
    explain: must('be adjacent, as they share a day'),
  },
  notOverlapping: { title: 'Not at the same time', explain: must('not overlap') },
  preferredRooms: { title: 'Preferred rooms', explain: wrongRoom },
  homeRooms: { title: 'Home rooms', explain: wrongRoom },
  roomCapacity: {
    title: 'A room holds its pupils',
    explain: ({ sessions, rooms }) =>
      `the session ${sessions} needs a room that holds all its pupils, but has ${rooms}`,
  },

  moved: {
    title: 'Most moved sessions',
    explain: ({ value, bound }) => `${counted(value, 'session')} would move, but at most ${bound} may`,
  },
  staysPut: {
    title: 'Only the chosen classes’ and teachers’ sessions move',
    explain: ({ sessions }) => `the session ${sessions} was not chosen to move`,
  },

  earlyStart: {
    code: 'Z-02',
    title: 'Early start',
    explain: ({ who, when, value }) =>
      `the periods of ${who} ${when} score ${value}; earlier ones score less`,
  },
  teacherGaps: {
    code: 'Z-06',
    title: 'Teacher gaps',
    explain: ({ who, when, value }) => `${who} has ${counted(value, 'gap')} ${when}, standby included`,
  },
  standby: { code: 'Z-10', title: 'Missing standby', explain: standbyShort },
} satisfies Record<string, Rule>;

export type RuleName = keyof typeof CATALOGUE;
export const RULES: Readonly<Record<RuleName, Rule>> = CATALOGUE;

/** What is minimised in every school, as opposed to a rule that is broken at a price. */
export const GOALS: readonly RuleName[] = ['earlyStart', 'teacherGaps', 'standby'];

export { LIMITS, RELAXATIONS, SESSION_RULES, SLOT_RULES } from '../../school/file-formats';
