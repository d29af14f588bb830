import { range } from '../../common/collections';
import type { Activity, FetDocument } from './document';
import type { FetElement } from './entry';
import { readTagsApart } from './read-tags';
import type { FetSchoolBuilder, RuleBody } from './school-builder';
import type { FetConstraint } from './weights';

export type Reader = (builder: FetSchoolBuilder, constraint: FetConstraint) => void;
type Selector = (fet: FetDocument, entry: FetElement) => Activity[];

const named: Selector = (fet, entry) => fet.namedActivities(entry);

/** The activities that have all that the constraint names; an empty field names nothing. */
const matching: Selector = (fet, entry) => {
  const teachers = entry.filters('Teacher', fet.teachers, 'teacher');
  const subjects = entry.filters('Subject', fet.subjects, 'subject');
  const tags = entry.filters('Activity_Tag', fet.tags, 'activity tag');
  const sets = entry.filters('Students', fet.pupilSets, 'set of students').map(({ atoms }) => new Set(atoms));
  const duration = entry.number('Duration', 0);
  const component = entry.number('Component_Number', 0);
  return fet.activities.filter(
    (activity) =>
      subjects.every((subject) => activity.subject === subject) &&
      teachers.every((teacher) => activity.teachers.includes(teacher)) &&
      tags.every((tag) => activity.tags.includes(tag)) &&
      sets.every((set) => activity.pupils.some(({ atoms }) => atoms.some((atom) => set.has(atom)))) &&
      (duration === 0 || activity.duration === duration) &&
      (component === 0 || component === activity.id - (activity.groupId || activity.id) + 1),
  );
};

function slots(select: Selector, rule: 'allowedTimes' | 'allowedStarts'): Reader {
  const tag = rule === 'allowedTimes' ? 'Preferred_Time_Slot' : 'Preferred_Starting_Time';
  return (builder, { entry, price }) =>
    builder.addRule({ rule, slots: builder.fet.slots(entry, tag) }, select(builder.fet, entry), price);
}

function relation(body: (entry: FetElement, fet: FetDocument) => RuleBody, oneByOne = false): Reader {
  return (builder, { entry, price }) => {
    const activities = named(builder.fet, entry);
    const rule = body(entry, builder.fet);
    if (activities.length > 1) builder.addRule(rule, activities, price, oneByOne);
  };
}

/** FET drops such a constraint whole when one of its activities is inactive. */
function sequence(body: RuleBody, tags = ['First_Activity_Id', 'Second_Activity_Id']): Reader {
  return (builder, { entry, price }) => {
    const activities = tags.flatMap((tag) => builder.fet.namedActivities(entry, tag));
    if (activities.length === tags.length) builder.addRule(body, activities, price, true);
  };
}

function lastInDay(select: Selector): Reader {
  return (builder, { entry, price }) =>
    builder.addRule({ rule: 'lastInDay' }, select(builder.fet, entry), price);
}

/** With half-days, FET counts whole days here unless the constraint is `onHalves`. */
function minDays(onHalves: boolean): Reader {
  return (builder, { entry, price }) => {
    const { fet } = builder;
    const activities = named(fet, entry);
    const value = entry.number('MinDays');
    const adjacent = entry.flag('Consecutive_If_Same_Day', false);
    const isWhole = fet.hasHalfDays && !onHalves;
    if (activities.length < 2) return;
    builder.addRule({ rule: isWhole ? 'minWholeDaysApart' : 'minDaysApart', value }, activities, price);
    if (price === undefined) return;
    // FET holds these at any weight, even 0.
    const held: (RuleBody | false)[] = [
      activities.length > 2 &&
        (isWhole && !adjacent
          ? { rule: 'startsPerWindow', value: 2, windows: fet.slotsByStretch(2) }
          : { rule: 'maxSessionsPerDay', value: 2 }),
      adjacent && { rule: 'adjacentIfSameDay' },
      adjacent && isWhole && { rule: 'sameHalfIfSameDay' },
    ];
    for (const body of held) if (body) builder.addRule(body, activities, undefined);
  };
}

const startingTime: Reader = (builder, { entry, price }) => {
  const { fet, school } = builder;
  const day = fet.day(entry);
  const period = fet.period(entry);
  for (const activity of named(fet, entry)) {
    const { lesson, session } = builder.sessionOf(activity);
    const earlier = school.fixings.find(
      (fixing) => fixing.lesson === lesson.id && fixing.session === session,
    );
    if (price === undefined && earlier && earlier.day === day && earlier.period === period) continue;
    const fits = period !== undefined && period + activity.duration - 1 <= school.week.periods;
    const taken = school.fixings.some(
      (fixing) => fixing.lesson === lesson.id && fixing.day === day && fixing.period === period,
    );
    if (price === undefined && day !== undefined && fits && !earlier && !taken) {
      school.fixings.push({ lesson: lesson.id, length: activity.duration, session, day, period, rooms: [] });
    } else {
      const periods = period === undefined ? range(school.week.periods).map((index) => index + 1) : [period];
      const starts = (day === undefined ? school.week.days : [day]).flatMap((name) =>
        periods.map((hour) => ({ day: name, period: hour })),
      );
      builder.addRule({ rule: 'allowedStarts', slots: starts }, [activity], price);
    }
  }
};

/** FET's constraints on named activities, by tag. */
export const TIME_READERS: Record<string, Reader> = {
  BasicCompulsoryTime: () => undefined,
  BreakTimes: ({ fet, school }, { entry }) => school.week.blocked.push(...fet.slots(entry, 'Break_Time')),
  ActivityPreferredStartingTime: startingTime,
  ActivityPreferredDay: startingTime,
  ActivityPreferredTimeSlots: slots(named, 'allowedTimes'),
  ActivityPreferredStartingTimes: slots(named, 'allowedStarts'),
  ActivitiesPreferredTimeSlots: slots(matching, 'allowedTimes'),
  ActivitiesPreferredStartingTimes: slots(matching, 'allowedStarts'),
  SubactivitiesPreferredTimeSlots: slots(matching, 'allowedTimes'),
  SubactivitiesPreferredStartingTimes: slots(matching, 'allowedStarts'),
  MinDaysBetweenActivities: minDays(false),
  MinHalfDaysBetweenActivities: minDays(true),
  MaxDaysBetweenActivities: relation((entry, fet) => ({
    rule: fet.hasHalfDays ? 'maxWholeDaysApart' : 'maxDaysApart',
    value: entry.number('MaxDays'),
  })),
  MaxHalfDaysBetweenActivities: relation((entry) => ({
    rule: 'maxDaysApart',
    value: entry.number('MaxDays'),
  })),
  MinGapsBetweenActivities: relation((entry) => ({
    rule: 'minPeriodsApart',
    value: entry.number('MinGaps'),
  })),
  ActivitiesNotOverlapping: relation(() => ({ rule: 'notOverlapping' })),
  ActivitiesSameStartingTime: relation(() => ({ rule: 'sameStart' }), true),
  ActivitiesSameStartingDay: relation(() => ({ rule: 'sameDay' }), true),
  ActivitiesSameStartingHour: relation(() => ({ rule: 'samePeriod' }), true),
  TwoActivitiesConsecutive: sequence({ rule: 'consecutive' }),
  TwoActivitiesGrouped: sequence({ rule: 'grouped' }),
  ThreeActivitiesGrouped: sequence({ rule: 'grouped' }, [
    'First_Activity_Id',
    'Second_Activity_Id',
    'Third_Activity_Id',
  ]),
  TwoActivitiesOrdered: sequence({ rule: 'ordered' }),
  TwoActivitiesOrderedIfSameDay: sequence({ rule: 'orderedIfSameDay' }),
  ActivityTagsNotOverlapping: readTagsApart,
  ActivitiesOccupyMaxDifferentRooms: relation((entry) => ({
    rule: 'maxDifferentRooms',
    value: entry.number('Max_Number_of_Different_Rooms'),
  })),
  ActivitiesSameRoomIfConsecutive: relation(() => ({ rule: 'sameRoomIfAdjacent' })),
  ActivityEndsStudentsDay: lastInDay(named),
  ActivitiesEndStudentsDay: lastInDay(matching),
};
