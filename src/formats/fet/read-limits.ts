import { groupBy, sum, unique } from '../../common/collections';
import { msg } from '../../language/message';
import type { Interval } from '../../school/fields';
import type { Limit, Teacher } from '../../school/school';
import type { Activity } from './document';
import type { FetSchoolBuilder } from './school-builder';
import type { Entry } from './entry';
import type { FetConstraint } from './weights';

type Attendee = Pick<Teacher, 'blocked' | 'timeWishes' | 'limits'>;

/** FET's limits on teachers and students, by what follows `Teacher(s)` or `Students(Set)` in the tag. */
export const FET_LIMITS: Record<string, { rule: Limit['rule']; field: string; interval?: true }> = {
  MaxDaysPerWeek: { rule: 'maxDaysPerWeek', field: 'Max_Days_Per_Week' },
  MinDaysPerWeek: { rule: 'minDaysPerWeek', field: 'Minimum_Days_Per_Week' },
  MaxGapsPerWeek: { rule: 'maxGapsPerWeek', field: 'Max_Gaps' },
  MaxGapsPerDay: { rule: 'maxGapsPerDay', field: 'Max_Gaps' },
  MaxHoursDaily: { rule: 'maxPeriodsPerDay', field: 'Maximum_Hours_Daily' },
  MinHoursDaily: { rule: 'minPeriodsPerDay', field: 'Minimum_Hours_Daily' },
  MaxHoursContinuously: { rule: 'maxPeriodsInRow', field: 'Maximum_Hours_Continuously' },
  MaxSpanPerDay: { rule: 'maxSpanPerDay', field: 'Max_Span' },
  EarlyMaxBeginningsAtSecondHour: { rule: 'maxLateStarts', field: 'Max_Beginnings_At_Second_Hour' },
  IntervalMaxDaysPerWeek: { rule: 'maxDaysPerWeek', field: 'Max_Days_Per_Week', interval: true },
  MaxHoursDailyInInterval: { rule: 'maxPeriodsPerDay', field: 'Maximum_Hours_Daily', interval: true },
  MaxRoomChangesPerDay: { rule: 'maxRoomChangesPerDay', field: 'Max_Room_Changes_Per_Day' },
  MaxRoomChangesPerWeek: { rule: 'maxRoomChangesPerWeek', field: 'Max_Room_Changes_Per_Week' },
  MinGapsBetweenRoomChanges: { rule: 'minPeriodsToChangeRoom', field: 'Min_Gaps_Between_Room_Changes' },
  MaxBuildingChangesPerDay: { rule: 'maxBuildingChangesPerDay', field: 'Max_Building_Changes_Per_Day' },
  MaxBuildingChangesPerWeek: { rule: 'maxBuildingChangesPerWeek', field: 'Max_Building_Changes_Per_Week' },
  MinGapsBetweenBuildingChanges: {
    rule: 'minPeriodsToChangeBuilding',
    field: 'Min_Gaps_Between_Building_Changes',
  },
  MinRestingHours: { rule: 'minRestOvernight', field: 'Minimum_Resting_Hours' },
};

const TAG_LIMITS: Record<string, { rule: 'maxCombinedPerDay' | 'maxCombinedInRow'; field: string }> = {
  ActivityTagMaxHoursDaily: { rule: 'maxCombinedPerDay', field: 'Maximum_Hours_Daily' },
  ActivityTagMaxHoursContinuously: { rule: 'maxCombinedInRow', field: 'Maximum_Hours_Continuously' },
};

const TAG_PAIR = 'MinGapsBetweenOrderedPairOfActivityTags';

/** Reads a constraint on the days of teachers or students. False if it is of another kind. */
export function readLimit(builder: FetSchoolBuilder, { entry, type, price }: FetConstraint): boolean {
  const [, scope, kind] = /^(Teachers?|StudentsSet|Students)(.*)$/.exec(type) ?? [];
  if (
    kind !== 'NotAvailableTimes' &&
    kind !== TAG_PAIR &&
    !Object.hasOwn(FET_LIMITS, kind) &&
    !Object.hasOwn(TAG_LIMITS, kind)
  )
    return false;
  const { fet, school } = builder;
  const teachers =
    scope === 'Teachers'
      ? school.teachers
      : scope === 'Teacher'
        ? entry.reference('Teacher', builder.teachers, 'teacher')
        : [];
  const { classes, groups } =
    scope === 'StudentsSet'
      ? builder.pupilsOf(entry.reference('Students', fet.pupilSets, 'set of students'))
      : { classes: scope === 'Students' ? school.classes : [], groups: [] };
  const attendees: Attendee[] = [...teachers, ...classes, ...groups];

  if (kind === 'NotAvailableTimes') {
    for (const slot of fet.slots(entry, 'Not_Available_Time')) {
      for (const { blocked, timeWishes } of attendees) {
        const list = price === undefined ? blocked : timeWishes;
        if (list.some(({ day, period }) => day === slot.day && period === slot.period)) continue;
        if (price === undefined) blocked.push(slot);
        else timeWishes.push({ ...slot, price });
      }
    }
    return true;
  }

  if (kind === TAG_PAIR) {
    readTagPair(builder, { entry, type, price }, scope);
    return true;
  }
  if (Object.hasOwn(TAG_LIMITS, kind)) {
    readTagLimit(builder, { entry, type: kind, price }, scope);
    return true;
  }

  const { rule, field, interval } = FET_LIMITS[kind];
  const limit: Limit = {
    rule,
    value: entry.number(field),
    periods: interval && readInterval(builder, entry),
    price,
  };
  const limits = [limit];
  const days = school.week.days.length;
  if (kind === 'MinHoursDaily' && !entry.flag('Allow_Empty_Days', scope.startsWith('Teacher'))) {
    limits.push({ rule: 'minDaysPerWeek', value: days, price });
  }
  if (kind === 'MinRestingHours' && entry.flag('Circular', true))
    limits.push({ ...limit, rule: 'minRestBetweenWeeks' });
  if (kind.includes('Building')) builder.useBuildings();
  if (kind === 'MaxSpanPerDay' && entry.flag('Allow_One_Day_Exception_of_Plus_One', false)) {
    entry.note('assumed', msg('the longer span on one day is not used'));
  }
  if (scope === 'Students' && rule === 'maxGapsPerWeek' && limit.value === 0 && price === undefined) {
    school.rules.noClassGaps = true;
  } else if (teachers.length === 0 || !teachers.every((teacher) => setOwnField(teacher, limit, days))) {
    for (const attendee of attendees) attendee.limits.push(...limits);
  }
  return true;
}

/** A limit on the activities with one tag becomes a rule on those of each teacher or subgroup. */
function readTagLimit(builder: FetSchoolBuilder, { entry, type, price }: FetConstraint, scope: string): void {
  const { fet } = builder;
  const { rule, field } = TAG_LIMITS[type];
  const value = entry.number(field);
  const [tag] = entry.reference('Activity_Tag', fet.tags, 'activity tag');
  const tagged = fet.activities.filter(({ tags }) => tags.includes(tag));
  for (const activities of attendedBy(builder, entry, scope, tagged)) {
    if (sum(activities.map(({ duration }) => duration)) > value)
      builder.addRule({ rule, value }, activities, price);
  }
}

/** Each activity with the first tag keeps away those with the second that have one of its people. */
function readTagPair(builder: FetSchoolBuilder, { entry, price }: FetConstraint, scope: string): void {
  const { fet } = builder;
  const value = entry.number('MinGaps');
  const [first, second] = ['First_Activity_Tag', 'Second_Activity_Tag'].map((field) => {
    const [tag] = entry.reference(field, fet.tags, 'activity tag');
    return fet.activities.filter(({ tags }) => tags.includes(tag));
  });
  const shares = attendedBy(builder, entry, scope, unique([...first, ...second]));
  for (const activity of first) {
    const later = second.filter(
      (other) =>
        other !== activity && shares.some((share) => share.includes(activity) && share.includes(other)),
    );
    if (later.length > 0)
      builder.addRule({ rule: 'minPeriodsAfter', value }, [activity, ...later], price, true);
  }
}

/** The distinct shares that the constraint's teachers or subgroups have of some activities. */
function attendedBy(
  { fet }: FetSchoolBuilder,
  entry: Entry,
  scope: string,
  activities: Activity[],
): Activity[][] {
  const sets =
    scope === 'StudentsSet' ? entry.references('Students', fet.pupilSets, 'set of students') : fet.years;
  const teachers =
    scope === 'Teacher' ? entry.references('Teacher', fet.teachers, 'teacher') : [...fet.teachers.values()];
  const attended = scope.startsWith('Teacher')
    ? teachers.map((teacher) => activities.filter((activity) => activity.teachers.includes(teacher)))
    : sets
        .flatMap(({ atoms }) => atoms)
        .map((atom) => activities.filter(({ pupils }) => pupils.some(({ atoms }) => atoms.includes(atom))));
  return [...groupBy(attended, (share) => share.map(({ id }) => id).join()).values()].map(([share]) => share);
}

/** The three hard limits that a teacher has a field for. Of several, the strictest holds. */
function setOwnField(teacher: Teacher, { rule, value, price, periods }: Limit, days: number): boolean {
  if (price !== undefined || periods) return false;
  if (rule === 'maxGapsPerWeek') teacher.maxGaps = Math.min(value, teacher.maxGaps ?? value);
  else if (rule === 'maxPeriodsPerDay')
    teacher.maxPeriodsPerDay = Math.min(value, teacher.maxPeriodsPerDay ?? value);
  else if (rule === 'maxDaysPerWeek')
    teacher.freeDays = Math.max(days - value, teacher.freeDays ?? 0) || undefined;
  else return false;
  return true;
}

/** FET names the first hour after the interval, or none for the end of the day. */
function readInterval({ fet }: FetSchoolBuilder, entry: Entry): Interval {
  entry.text('Interval_Start_Hour');
  const first = fet.period(entry, 'Interval_Start_Hour') ?? 1;
  const last = (fet.period(entry, 'Interval_End_Hour') ?? fet.hours.size + 1) - 1;
  if (last < first) entry.complain(msg('the interval ends before it starts'));
  return { first, last };
}
