import type { Slot } from '../../school/fields';
import type { Limit, SchoolClass, Teacher } from '../../school/school';
import { FET_LIMITS } from './read-limits';
import { constraint } from './solved';
import type { FetWriting } from './writing';
import { element, elements, type XmlElement } from '../xml';

/** The limits that FET 6.8 takes as wishes too; it insists on 100% for all others. */
const WISHABLE = ['MaxHoursDaily', 'MaxHoursContinuously'];
const MISSING = { Teacher: ['EarlyMaxBeginningsAtSecondHour'], StudentsSet: ['MinDaysPerWeek'] };

/** Writes the blocks and limits of the school, its teachers, classes and pupil groups. */
export function writeLimits(writing: FetWriting): void {
  const { school, time } = writing;
  if (school.week.blocked.length > 0) {
    time.push(
      constraint(
        'BreakTimes',
        undefined,
        writing.slots('Number_of_Break_Times', 'Break_Time', school.week.blocked),
      ),
    );
  }
  if (school.rules.noClassGaps)
    time.push(constraint('StudentsMaxGapsPerWeek', school.relax.classGaps, [element('Max_Gaps', 0)]));
  for (const teacher of school.teachers) {
    writeAttendee(writing, 'Teacher', teacher.id, teacher, teacherLimits(writing, teacher));
  }
  for (const schoolClass of school.classes) {
    writeAttendee(writing, 'StudentsSet', schoolClass.id, schoolClass, classLimits(writing, schoolClass));
  }
  for (const group of school.pupilGroups)
    writeAttendee(writing, 'StudentsSet', writing.groupName(group.id), group, []);
}

export function notAvailable(
  writing: FetWriting,
  scope: string,
  owner: XmlElement,
  blocked: Slot[],
): XmlElement[] {
  const slots = writing.slots('Number_of_Not_Available_Times', 'Not_Available_Time', blocked);
  return blocked.length > 0 ? [constraint(`${scope}NotAvailableTimes`, undefined, [owner, ...slots])] : [];
}

function given(rule: Limit['rule'], value: number | undefined, price?: number): Limit[] {
  return value === undefined ? [] : [{ rule, value, price }];
}

function teacherLimits({ school }: FetWriting, { maxGaps, freeDays, maxPeriodsPerDay }: Teacher): Limit[] {
  return [
    ...given('maxGapsPerWeek', maxGaps, school.relax.teacherMaxGaps),
    ...given(
      'maxDaysPerWeek',
      freeDays ? school.week.days.length - freeDays : undefined,
      school.relax.freeDays,
    ),
    ...given('maxPeriodsPerDay', maxPeriodsPerDay, school.relax.teacherDayLoad),
  ];
}

function classLimits(writing: FetWriting, { minDayLength, maxDayLength }: SchoolClass): Limit[] {
  if (minDayLength) writing.leaveOut('shortDay');
  return given('maxPeriodsPerDay', maxDayLength, writing.school.relax.longDay);
}

function writeAttendee(
  writing: FetWriting,
  scope: 'Teacher' | 'StudentsSet',
  name: string,
  { blocked, limits, timeWishes }: Pick<Teacher, 'blocked' | 'limits' | 'timeWishes'>,
  ownLimits: Limit[],
): void {
  const { time, hours, school } = writing;
  const isTeacher = scope === 'Teacher';
  time.push(...notAvailable(writing, scope, element(isTeacher ? 'Teacher' : 'Students', name), blocked));
  if (timeWishes.length > 0) writing.leaveOut('timeWish');
  const isEveryDay = ({ rule, value, price }: Limit): boolean =>
    rule === 'minDaysPerWeek' && value === school.week.days.length && price === undefined;
  const hasMinimum = limits.some(({ rule, price }) => rule === 'minPeriodsPerDay' && price === undefined);

  for (const limit of [...ownLimits, ...limits]) {
    const { rule, value, price, periods } = limit;
    if (!isTeacher && hasMinimum && isEveryDay(limit)) continue;
    const [kind, { field = '' } = {}] = Object.entries(FET_LIMITS).find(
      ([, form]) => form.rule === rule && !form.interval === !periods,
    ) ?? [''];
    const known = field !== '' && !/InInterval|Building/.test(kind) && !MISSING[scope].includes(kind);
    if (!known || (price !== undefined && !WISHABLE.includes(kind))) {
      writing.leaveOut(rule, known);
      continue;
    }
    // FET lists constraints on rooms apart, and spells their teacher differently.
    const isOnRooms = kind.includes('Room');
    const fields = elements({
      [isTeacher ? (isOnRooms ? 'Teacher' : 'Teacher_Name') : 'Students']: name,
      ...(periods && {
        Interval_Start_Hour: hours[periods.first - 1],
        Interval_End_Hour: hours.at(periods.last) ?? '',
      }),
      [field]: value,
      ...(kind === 'MinRestingHours' && { Circular: false }),
      ...(kind === 'MinHoursDaily' && { Allow_Empty_Days: isTeacher || !limits.some(isEveryDay) }),
    });
    (isOnRooms ? writing.space : time).push(constraint(`${scope}${kind}`, price, fields));
  }
}
