import { z } from 'zod';
import { recordOf } from '../common/collections';
import {
  count,
  date,
  interval,
  key,
  listOf,
  noneIfEmpty,
  period,
  positive,
  price,
  slot,
  text,
} from './fields';
import { MAX_DAYS, MAX_PERIODS, MAX_SESSIONS, MAX_WEEKS } from './plain/bounds';
import { SCHOOL_FORMAT } from './plain/file-formats';
import { withDerivedFields } from './plain/lessons';
import { TOTALS } from './plain/totals';
import { escalateSchema, limitSchema, relaxSchema, sessionRuleSchema } from './rule-schemas';

const named = {
  id: key.describe('The short name by which the rest of the file refers to it.'),
  name: text.optional().describe('A long name for people to read.'),
};
const blocked = listOf(slot).describe('Periods in which it is not available.');
// Fields that came after the first release have no default, so that a school stored without them is whole as it is.
const keys = z.array(key).optional().overwrite(noneIfEmpty);
const assumed = text
  .optional()
  .describe('What an import had to assume. A proof of impossibility repeats it.');
const clockTime = z.string().regex(/^([01][0-9]|2[0-3]):[0-5][0-9]$/, 'time');

const week = z.strictObject({
  days: z.array(key).min(1).max(MAX_DAYS),
  periods: z.int().min(1).max(MAX_PERIODS).describe('The number of periods in a day.'),
  longBreaksAfter: listOf(period),
  coreTime: interval
    .optional()
    .describe('Every class is taught in each of these periods that it has not blocked.'),
  lunch: interval
    .optional()
    .describe('One idle period among these is lunch and no gap, for all without a lunch break of their own.'),
  lunchDayLength: positive
    .optional()
    .describe('`lunch` holds only on days with at least this many periods of lessons. Absent: on all.'),
  afternoonFrom: period
    .optional()
    .describe('The first period of the afternoon. Absent: by the clock times, or else the seventh.'),
  times: listOf(z.strictObject({ start: clockTime, end: clockTime })).describe('One for each period.'),
  periodNames: listOf(text).describe('One for each period.'),
  blocked: listOf(slot).describe('Periods in which the whole school is closed.'),
  assumed,
});

export const dateRange = z.strictObject({ firstDay: date, lastDay: date.optional() });

export const termSchema = z.strictObject({
  firstDay: date,
  lastDay: date,
  timeZone: key.describe('Such as "Europe/Berlin".'),
  holidays: listOf(z.strictObject({ name: text.optional(), ...dateRange.shape })),
});

const kindOfWeek = z.strictObject({
  ...named,
  count: positive.optional().describe('How many weeks are of this kind. Absent: 1.'),
  dates: z
    .array(dateRange)
    .max(500)
    .optional()
    .overwrite(noneIfEmpty)
    .describe('The days that lie in weeks of this kind.'),
  imported: z
    .boolean()
    .optional()
    .describe('The kind that an imported GPU001 was of, and that is written as one.'),
});

const timeWish = z.strictObject({
  ...slot.shape,
  price: price.describe('What a lesson in this period costs.'),
  wanted: z.boolean().optional().describe('True: the price is for having no lesson in it.'),
});

/** What teachers, classes and pupil groups have in common. */
const attendee = { ...named, blocked, timeWishes: listOf(timeWish), limits: listOf(limitSchema) };
const size = count.optional().describe('The number of pupils.');

const homeRooms = z
  .strictObject({
    rooms: z.array(key).min(1),
    price: price.optional().describe('What a session without one costs. Absent: each must have one.'),
  })
  .describe('Where its sessions meet if they ask for no room.');

const building = z.strictObject(named);
const roomGroup = z.strictObject({ ...named, building: key.optional() });
const room = z.strictObject({
  ...named,
  group: key.optional(),
  capacity: count.optional(),
  blocked,
  alternatives: keys.describe('Rooms that can stand in for it, if `relax.alternativeRoom` has a price.'),
});
const subject = z.strictObject({
  ...named,
  family: key.optional().describe('Subjects of one family count as one for the once-a-day rule.'),
  isMain: z.boolean().optional().describe('A main subject, which should lie early in the day.'),
});

const teacher = z.strictObject({
  ...attendee,
  freeDays: count.optional().describe('Days a week without teaching or standby.'),
  maxGaps: count.optional().describe('Most gaps a week. A standby duty counts as one.'),
  maxExtraGaps: count.optional().describe('Most gaps beyond `maxGaps` when that rule is relaxed.'),
  maxPeriodsPerDay: count.optional(),
  homeRooms: homeRooms.optional(),
});

const schoolClass = z.strictObject({
  ...attendee,
  size,
  minDayLength: count.optional(),
  maxDayLength: count.optional(),
  latestStart: period.optional().describe('The period by which each day begins.'),
  homeRooms: homeRooms.optional(),
  jointDay: z
    .boolean()
    .optional()
    .describe(
      'Its day rules count it as busy when any of its groups is, and do not hold for each combination of them.',
    ),
  drawsFrom: keys.describe('Classes that its pupils also belong to, as those of an elective class do.'),
});

const pupilGroup = z.strictObject({
  ...attendee,
  class: key,
  division: key.optional().describe('Groups of one class and division share no pupil.'),
  size,
});

const pupil = z.strictObject({ id: named.id, class: key.optional(), pupilGroups: keys });

const roomChoice = z.strictObject({
  rooms: z.array(key).min(1).describe('The session takes one of these.'),
  session: positive.optional().describe('The one session that needs it, from 1. Absent: all.'),
  optional: z.boolean().optional().describe('The session may go without.'),
});

const split = z.strictObject({
  maxPerDay: positive,
  maxDays: count.optional(),
  together: z.boolean().optional().describe('Exactly `maxPerDay` sessions on each day that it meets.'),
});

const doubles = z.strictObject({
  min: count.optional(),
  max: count.optional(),
  minPrice: price.optional().describe('What each missing double costs. Absent: `min` is hard.'),
  maxPrice: price.optional().describe('What each extra double costs. Absent: `max` is hard.'),
});

const line = z.strictObject({
  teacher: key.optional(),
  subject: key.optional(),
  classes: keys,
  pupilGroups: keys,
  pupils: z.array(key).optional().describe('Makes the line a course for these pupils.'),
  rooms: keys.describe('It takes one of these. Lines with the same first room share it.'),
  weeks: keys.describe('Absent: those of the lesson.'),
});

const statedLesson = z.strictObject({
  ...named,
  subjects: listOf(key),
  classes: listOf(key),
  pupilGroups: listOf(key),
  teachers: listOf(key),
  teacherChoices: z
    .array(z.array(key).min(1))
    .max(100)
    .optional()
    .overwrite(noneIfEmpty)
    .describe('One more teacher for each entry, whom the solver picks from it.'),
  teacherChangePrice: price
    .optional()
    .describe(
      'What each further teacher costs who takes some of its sessions. Absent: it keeps its teachers.',
    ),
  workload: price.optional().describe('What it counts for in each teacher’s workload. Absent: its periods.'),
  lines: z
    .array(line)
    .max(200)
    .optional()
    .overwrite(noneIfEmpty)
    .describe(
      'Who teaches what to whom, and where. The lists of subjects, classes, pupil groups and teachers follow from them.',
    ),
  pupils: z
    .array(key)
    .optional()
    .describe('Makes it a course, which occupies only these pupils. Empty: they are not known yet.'),
  audience: text.optional().describe('What timetables call its pupils, in place of listing their groups.'),
  band: key.optional().describe('Lessons of one band meet at the same times.'),
  weeks: keys.describe('The kinds of week in which it meets. Absent: all.'),
  weekChoices: z
    .array(z.array(key).min(1))
    .max(MAX_WEEKS)
    .optional()
    .overwrite(noneIfEmpty)
    .describe('In place of `weeks`: the solver gives each session one of these sets of weeks.'),
  sessions: z
    .array(positive)
    .max(MAX_SESSIONS)
    .default(() => [])
    .describe('The length of each session.'),
  periods: z
    .int()
    .min(1)
    .max(MAX_SESSIONS)
    .optional()
    .describe(
      'In place of `sessions`: the periods a week, which the solver divides into singles and doubles.',
    ),
  doubles: doubles.optional().describe('With `periods`. Absent: any number.'),
  rooms: z
    .record(key, z.int().min(1).max(100))
    .default(() => ({}))
    .describe('How many rooms it needs from each room group.'),
  roomChoices: listOf(roomChoice).describe('One more room for each entry.'),
  blocked,
  size: count.optional().describe('The number of pupils. Absent: that of its classes and groups.'),
  edge: z.boolean().default(false).describe('Its sessions open or close their classes’ day.'),
  split: split.optional(),
  note: text.optional().describe('A remark for planners. It changes no timetable.'),
  fetIds: listOf(
    z
      .int()
      .min(0)
      .max(2 ** 31 - 1),
  ).describe('The FET activity Id of each session.'),
  assumed,
});

const lesson = statedLesson.overwrite(withDerivedFields);

export const fixingSchema = z.strictObject({
  lesson: key,
  length: positive,
  session: positive.optional().describe('Which session, from 1. Absent: any of that length.'),
  day: key.optional().describe('Leave out `day` and `period` to pin only the rooms of one `session`.'),
  period: period.optional(),
  rooms: listOf(key),
});

const standbyNeed = z.strictObject({ ...slot.shape, wanted: count, maxShortfall: count.optional() });

const rules = z.strictObject({
  keepDoublesWhole: z.boolean().default(false),
  enforceLatestStart: z.boolean().default(true),
  maxSameSubjectPerDay: positive.default(2),
  oncePerDay: z.boolean().default(true).describe('False turns the once-a-day rule off.'),
  noClassGaps: z.boolean().default(true).describe('False allows gaps in a class’s day.'),
});

export const weightsSchema = z.strictObject({
  earlyStart: price.default(1),
  teacherGaps: price.default(1),
  standby: price.default(1),
  pupilGaps: price.optional(),
  teacherDays: price.optional(),
  singleLessonDays: price.optional(),
  unevenDays: price.optional(),
  subjectSpread: price.optional(),
  missedLunch: price.optional(),
  lateStarts: price.optional(),
  afternoonPeriods: price.optional(),
  afternoonDays: price.optional(),
  lateMainSubjects: price.optional(),
  alwaysLate: price.optional(),
  roomChanges: price.optional(),
  blocksAcrossBreaks: price.optional(),
  courseSpread: price.optional(),
});

const meanings = z
  .array(z.strictObject({ name: key, means: text }))
  .max(500)
  .optional();

export const mappingSchema = z.strictObject({
  columns: meanings.describe('What the headers of a spreadsheet’s lessons stand for.'),
  weekGroups: meanings.describe('In which weeks the lesson groups of Untis meet.'),
  sheets: meanings.describe('Which sheets of a workbook hold lessons, and which are left out.'),
  readings: meanings.describe('The planner’s value for anything else that the files leave open.'),
});

export const schoolSchema = z
  .strictObject({
    $schema: z.string().optional().describe('For editors; Stecktafel does not keep it.'),
    format: z.literal(SCHOOL_FORMAT),
    name: text,
    week,
    term: termSchema.optional().describe('The dates between which the timetable holds, for calendars.'),
    rules: rules.prefault({}),
    weights: weightsSchema.prefault({}),
    relax: relaxSchema.prefault({}).describe('A rule named here may be broken, at this price per unit.'),
    escalate: escalateSchema,
    weeks: z
      .array(kindOfWeek)
      .max(MAX_WEEKS)
      .optional()
      .overwrite(noneIfEmpty)
      .describe('The kinds of week, such as A and B.'),
    mapping: mappingSchema.optional().describe('How its planner wants files read, kept for the next import.'),
    figuresToBeat: z
      .strictObject(recordOf(TOTALS, () => price.optional()))
      .optional()
      .describe('The totals of the school’s own timetable. A run tries to be behind in none of them.'),
    buildings: listOf(building),
    roomGroups: listOf(roomGroup),
    rooms: listOf(room),
    subjects: z.array(subject),
    teachers: z.array(teacher),
    classes: z.array(schoolClass),
    pupilGroups: listOf(pupilGroup),
    pupils: z.array(pupil).optional().overwrite(noneIfEmpty),
    lessons: z.array(lesson),
    sessionRules: listOf(sessionRuleSchema),
    fixings: listOf(fixingSchema),
    standby: listOf(standbyNeed),
  })
  .meta({ title: 'Stecktafel school file' });

/** A school with every default filled in. */
export type School = z.output<typeof schoolSchema>;
/** A school as it may be written, with defaults left out. */
export type SchoolInput = z.input<typeof schoolSchema>;
export type { Relaxation } from './plain/rule-forms';
export type Week = z.output<typeof week>;
export type Term = z.output<typeof termSchema>;
export type Limit = z.output<typeof limitSchema>;
export type TimeWish = z.output<typeof timeWish>;
export type HomeRooms = z.output<typeof homeRooms>;
export type Building = z.output<typeof building>;
export type RoomGroup = z.output<typeof roomGroup>;
export type Room = z.output<typeof room>;
export type Subject = z.output<typeof subject>;
export type Teacher = z.output<typeof teacher>;
export type SchoolClass = z.output<typeof schoolClass>;
export type PupilGroup = z.output<typeof pupilGroup>;
export type RoomChoice = z.output<typeof roomChoice>;
export type Split = z.output<typeof split>;
export type KindOfWeek = z.output<typeof kindOfWeek>;
export type DateRange = z.output<typeof dateRange>;
export type Mapping = z.output<typeof mappingSchema>;
export type Pupil = z.output<typeof pupil>;
export type Doubles = z.output<typeof doubles>;
export type Line = z.output<typeof line>;
export type Lesson = z.output<typeof statedLesson>;
export type Fixing = z.output<typeof fixingSchema>;
export type StandbyNeed = z.output<typeof standbyNeed>;
