import { pairs } from '../../common/collections';
import { GOALS, LIMITS, type RuleName } from '../../problem/rules/list';
import type { Constraint, PairsConstraint } from '../../problem/constraints';
import { complement, slotOfTime } from '../../problem/grid';
import { pairsOf } from '../../problem/pairs';
import { timesIn } from '../../problem/time';
import { constraint, countedList, timeLock } from './solved';
import type { FetWriting } from './writing';
import { element, elements, type XmlElement } from '../xml';

/** The rules that write-limits.ts takes from the school's own fields, and goals, which FET does not have. */
const WRITTEN_ELSEWHERE: RuleName[] = [
  ...LIMITS,
  ...GOALS,
  'classGaps',
  'freeDays',
  'teacherMaxGaps',
  'teacherDayLoad',
  'shortDay',
  'longDay',
  'timeWish',
];

/** Writes the rules on sessions. With `locked`, pins are left to the timetable's own locks. */
export function writeSessionRules(writing: FetWriting, locked: boolean): void {
  for (const source of writing.problem.constraints) {
    if (source.kind !== 'standby' && WRITTEN_ELSEWHERE.includes(source.rule)) continue;
    if (source.rule === 'roomCapacity' || (source.rule === 'fixing' && locked)) continue;
    if (!write(writing, source)) writing.leaveOut(source.rule);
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
    case 'roomUse': {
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
      writing.space.push(preferredRooms(writing, session, source.rooms, source.price));
      return true;
    }
    default:
      return false;
  }
}

export function preferredRooms(
  { problem, ids }: FetWriting,
  session: number,
  rooms: number[],
  price?: number,
): XmlElement {
  const names = rooms.map((room) => problem.rooms[room].key);
  return constraint('ActivityPreferredRooms', price, [
    element('Activity_Id', ids[session]),
    ...countedList('Number_of_Preferred_Rooms', 'Preferred_Room', names),
  ]);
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
