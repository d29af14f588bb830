import { keysOf, pairs } from '../../common/collections';
import { LIMITS } from '../../school/plain/rule-forms';
import { weightsSchema } from '../../school/school';
import type { Constraint, PairsConstraint } from '../../problem/constraints';
import { complement, slotOfTime } from '../../problem/grid';
import { pairsOf } from '../../problem/pairs';
import { GOALS, type RuleName } from '../../problem/rules/list';
import { timesIn } from '../../problem/time';
import { element, elements, type XmlElement } from '../xml';
import { constraint, timeLock } from './solved';
import type { FetWriting } from './writing';

/** The rules that write-limits.ts and write.ts take from the school's own fields, or report. */
const WRITTEN_ELSEWHERE: RuleName[] = [
  ...LIMITS,
  'classGaps',
  'freeDays',
  'teacherMaxGaps',
  'teacherDayLoad',
  'longDay',
  'missingRoom',
];

/** Writes the rules on sessions, and reports all others. With `locked`, pins are left to the timetable's own locks. */
export function writeSessionRules(writing: FetWriting, locked: boolean): void {
  const { school, problem } = writing;
  // FET has no goals. Those that every school has by default are named only where they count something.
  const usual = weightsSchema.parse({});
  for (const goal of keysOf(school.weights))
    if (school.weights[goal] && !(goal in usual)) writing.leaveOut(goal);
  for (const source of problem.constraints) {
    const { rule, price } = source;
    if (WRITTEN_ELSEWHERE.includes(rule) || (rule === 'fixing' && locked)) continue;
    if (rule === 'roomCapacity') {
      if (price) writing.leaveOut(rule, true);
    } else if ((GOALS.includes(rule) || !write(writing, source)) && price !== 0) writing.leaveOut(rule);
  }
}

function write(writing: FetWriting, source: Constraint): boolean {
  const { school, problem, ids, time } = writing;
  const add = (type: string, fields: XmlElement[]): true => {
    time.push(constraint(type, source.price, fields));
    return true;
  };
  switch (source.kind) {
    case 'starts': {
      const starts = timesIn(complement(school.week, source.forbidden)).map((start) =>
        slotOfTime(school.week, start),
      );
      const slots = writing.slots(
        'Number_of_Preferred_Starting_Times',
        'Preferred_Starting_Time',
        starts,
        'Preferred_Starting_',
      );
      return add('ActivityPreferredStartingTimes', [element('Activity_Id', ids[source.session]), ...slots]);
    }
    case 'pairs':
      return writePairs(writing, source, add);
    case 'spread': {
      const { count, bound, sessions, meetings = sessions } = source;
      if (count !== 'meetingsPerDay' || bound > 2) return false;
      // FET's minimum of days allows two on a day at any weight, which says all that a bound of 2 does.
      if (bound === 2) {
        const plain = source.price === undefined && new Set(meetings).size === sessions.length;
        if (plain) time.push(constraint('MinDaysBetweenActivities', 0, minDays(writing, sessions, 1)));
        return plain;
      }
      const apart = pairs(sessions).filter(
        ([a, b]) => meetings[sessions.indexOf(a)] !== meetings[sessions.indexOf(b)],
      );
      const whole = source.price === undefined && new Set(meetings).size === sessions.length;
      return (whole ? [sessions] : apart).every((set) =>
        add('MinDaysBetweenActivities', minDays(writing, set, 1)),
      );
    }
    case 'presence': {
      const { count, windows, least, most, sessions, price } = source;
      if (
        !['maxSimultaneous', 'maxOccupiedPeriods'].includes(source.rule) ||
        least > 0 ||
        price !== undefined
      )
        return false;
      const [type, field] =
        count === 'periods'
          ? ['ActivitiesMaxSimultaneousInSelectedTimeSlots', 'Max_Number_of_Simultaneous_Activities']
          : ['ActivitiesOccupyMaxTimeSlotsFromSelection', 'Max_Number_of_Occupied_Time_Slots'];
      const slots = windows.flatMap(timesIn).map((at) => slotOfTime(school.week, at));
      return add(type, [
        ...writing.activities(sessions),
        ...writing.slots('Number_of_Selected_Time_Slots', 'Selected_Time_Slot', slots, 'Selected_'),
        element(field, most),
      ]);
    }
    case 'assignment': {
      if (source.price !== undefined || (source.bound === 0 && source.count === 'different')) return false;
      if (source.sessions.length < 2) return true;
      const all = writing.activities(source.sessions);
      writing.space.push(
        source.count === 'different'
          ? constraint('ActivitiesOccupyMaxDifferentRooms', source.price, [
              ...all,
              element('Max_Number_of_Different_Rooms', source.bound),
            ])
          : constraint('ActivitiesSameRoomIfConsecutive', source.price, all),
      );
      return true;
    }
    case 'edge':
      return (
        source.side === 'last' &&
        source.price === undefined &&
        source.sessions.every((session) =>
          add('ActivityEndsStudentsDay', [element('Activity_Id', ids[session])]),
        )
      );
    case 'pin': {
      const session = writing.pinnedSession(source);
      if (source.start !== undefined) {
        const { day, period } = slotOfTime(school.week, source.start);
        time.push(timeLock(ids[session], day, writing.hours[period - 1], source.price));
      }
      if (source.rooms.length === 0) return true;
      if (problem.sessions[session].needs.length !== 1) return false;
      writing.roomPins.push({ ...source, session });
      return true;
    }
    default:
      return false;
  }
}

function minDays(writing: FetWriting, sessions: number[], days: number, adjacent = false): XmlElement[] {
  return [
    element('Consecutive_If_Same_Day', adjacent),
    ...writing.activities(sessions),
    element('MinDays', days),
  ];
}

function writePairs(
  writing: FetWriting,
  source: PairsConstraint,
  add: (type: string, fields: XmlElement[]) => true,
): boolean {
  const { relation, sessions, bound, price } = source;
  const all = writing.activities(sessions);
  const inTurn = (type: string, sets: number[][]): boolean =>
    sets.every((set) =>
      add(
        type,
        elements(
          Object.fromEntries(
            set.map((session, index) => [
              `${['First', 'Second', 'Third'][index]}_Activity_Id`,
              writing.ids[session],
            ]),
          ),
        ),
      ),
    );
  if (sessions.length < 2) return true;
  switch (relation) {
    case 'daysApart':
      // As a wish on more than two, FET's constraint would bring a hard limit of two a day with it.
      return (
        bound === 0 ||
        (price === undefined ? [sessions] : pairsOf(source)).every((set) =>
          add('MinDaysBetweenActivities', minDays(writing, set, bound)),
        )
      );
    case 'adjacentIfSameDay':
      if (price === undefined)
        writing.time.push(constraint('MinDaysBetweenActivities', 0, minDays(writing, sessions, 1, true)));
      return price === undefined;
    case 'daysWithin':
      return add('MaxDaysBetweenActivities', [...all, element('MaxDays', bound)]);
    case 'periodsApart':
      return bound === 0
        ? add('ActivitiesNotOverlapping', all)
        : add('MinGapsBetweenActivities', [...all, element('MinGaps', bound)]);
    case 'periodsAfter':
    case 'wholeDaysApart':
    case 'wholeDaysWithin':
    case 'sameHalfIfSameDay':
      return false;
    case 'sameStart':
      return add('ActivitiesSameStartingTime', all);
    case 'sameDay':
      return add('ActivitiesSameStartingDay', all);
    case 'samePeriod':
      return add('ActivitiesSameStartingHour', all);
    case 'consecutive':
      return inTurn('TwoActivitiesConsecutive', pairsOf(source));
    case 'ordered':
      return inTurn('TwoActivitiesOrdered', pairsOf(source));
    case 'orderedIfSameDay':
      return inTurn('TwoActivitiesOrderedIfSameDay', pairsOf(source));
    case 'grouped':
      return (
        sessions.length <= 3 &&
        inTurn(`${sessions.length === 2 ? 'Two' : 'Three'}ActivitiesGrouped`, [sessions])
      );
  }
}
