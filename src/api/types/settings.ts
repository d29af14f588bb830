import { Float, ID, Int } from 'type-graphql';
import type { Entities, NoneMissing } from '../../school/entities';
import type { School } from '../../school/school';
import { changesTo, Input, Many, Maybe, MaybeMany, One, Type } from '../decorators';
import { ClockTime, EscalatingRule, Interval, Mapping, Relaxations, Slot, Term, Totals } from './values';

@Type('The week’s grid.')
export class Week {
  @Many(() => String, 'The days’ names, in order.') days!: string[];
  @One(() => Int, 'The number of periods in a day.') periods!: number;
  @Many(() => Int, 'The periods that a long break follows.') longBreaksAfter!: number[];
  @Maybe(() => Interval, 'Every class is taught in each of these periods that it has not blocked.')
  coreTime?: Interval;
  @Maybe(() => Interval, 'One idle period among these is lunch, for all without a lunch break of their own.')
  lunch?: Interval;
  @Maybe(() => Int, '`lunch` holds only on days with at least this many periods of lessons. Null: on all.')
  lunchDayLength?: number;
  @Maybe(() => Int, 'The first period of the afternoon. Null: by the clock times, or else the seventh.')
  afternoonFrom?: number;

  @Many(() => ClockTime, 'One for each period, or none.') times!: ClockTime[];
  @Many(() => String, 'One for each period, or none.') periodNames!: string[];
  @Many(() => Slot, 'Periods in which the whole school is closed.') blocked!: Slot[];
  @Maybe(() => String, 'What an import had to assume about it.') assumed?: string;
}

@Input('Changes to the week’s grid. To rename a day, use `dayRename`.')
export class WeekInput {
  @MaybeMany(() => String, 'The days’ names, in order.') days?: string[];
  @Maybe(() => Int, 'The number of periods in a day.') periods?: number;
  @MaybeMany(() => Int, 'The periods that a long break follows.') longBreaksAfter?: number[];
  @Maybe(() => Interval, 'The periods in which every class is taught.') coreTime?: Interval;
  @Maybe(() => Interval, 'One idle period among these is lunch, for all without a lunch break of their own.')
  lunch?: Interval;
  @Maybe(() => Int, '`lunch` holds only on days with at least this many periods of lessons. Null: on all.')
  lunchDayLength?: number;
  @Maybe(() => Int, 'The first period of the afternoon. Null: by the clock times, or else the seventh.')
  afternoonFrom?: number;

  @MaybeMany(() => ClockTime, 'One for each period, or none.') times?: ClockTime[];
  @MaybeMany(() => String, 'One for each period, or none.') periodNames?: string[];
  @MaybeMany(() => Slot, 'Periods in which the whole school is closed.') blocked?: Slot[];
  @Maybe(() => String, 'What an import had to assume. Setting the days or periods clears it.')
  assumed?: string;
}

@Type('Switches for the rules that hold throughout the school.')
export class Rules {
  @One(() => Boolean, 'Whether a double must not span a long break.') keepDoublesWhole!: boolean;
  @One(() => Boolean, 'Whether a class’s `latestStart` is a rule, and not only part of the early-start goal.')
  enforceLatestStart!: boolean;
  @One(() => Int, 'Most meetings of a subject in a day when the once-a-day rule is relaxed.')
  maxSameSubjectPerDay!: number;
  @One(() => Boolean, 'Whether a class meets a subject only once a day.') oncePerDay!: boolean;
  @One(() => Boolean, 'Whether a class must have no gaps.') noClassGaps!: boolean;
}

export const RulesInput = changesTo(Rules, 'Changes to the switches.');

@Type('What one unit of each goal costs.')
export class Weights {
  @One(() => Float, 'Each point of the early-start score.') earlyStart!: number;
  @One(() => Float, 'Each gap or standby duty of a teacher.') teacherGaps!: number;
  @One(() => Float, 'Each teacher missing from standby.') standby!: number;
  @Maybe(() => Float, 'Each gap of a pupil. Null: nothing.') pupilGaps?: number;
  @Maybe(() => Float, 'Each day on which a teacher has to come in. Null: nothing.') teacherDays?: number;
  @Maybe(() => Float, 'Each day on which a teacher has a single period. Null: nothing.')
  singleLessonDays?: number;
  @Maybe(() => Float, 'Each period by which a class’s day is longer or shorter than even. Null: nothing.')
  unevenDays?: number;
  @Maybe(() => Float, 'Each two sessions of a small lesson without a day between them. Null: nothing.')
  subjectSpread?: number;
  @Maybe(
    () => Float,
    'Each day on which a teacher or class is busy throughout the week’s `lunch`. Null: nothing.',
  )
  missedLunch?: number;
  @Maybe(() => Float, 'Each day on which a class does not begin with the first period. Null: nothing.')
  lateStarts?: number;
  @Maybe(() => Float, 'Each period of a class in the afternoon or in a period 0. Null: nothing.')
  afternoonPeriods?: number;
  @Maybe(() => Float, 'Each day on which a class has afternoon lessons. Null: nothing.')
  afternoonDays?: number;
  @Maybe(
    () => Float,
    'Each session of a main subject late in the morning, and twice in the afternoon. Null: nothing.',
  )
  lateMainSubjects?: number;
  @Maybe(() => Float, 'Each lesson of several sessions that has none in the morning. Null: nothing.')
  alwaysLate?: number;
  @Maybe(() => Float, 'Each change of room between two adjacent periods of a class. Null: nothing.')
  roomChanges?: number;
  @Maybe(() => Float, 'Each double or block across a long break, or across midday. Null: nothing.')
  blocksAcrossBreaks?: number;
  @Maybe(() => Float, 'Each extra meeting of a course in a day. Null: nothing.') courseSpread?: number;
}

export const WeightsInput = changesTo(Weights, 'Changes to what one unit of each goal costs.');

@Type('What holds for the whole school.')
export class Settings {
  @One(() => ID, 'Never changes.') id!: string;
  @One(() => Int, 'Rises with each change.') version!: number;
  @One(() => String, 'The school’s name.') name!: string;
  @One(() => Week, 'The week’s grid.') week!: Week;
  @Maybe(() => Term, 'Its dates and holidays.') term?: Term;
  @One(() => Rules, 'Switches for rules.') rules!: Rules;
  @One(() => Weights, 'The goals’ weights.') weights!: Weights;
  @One(() => Relaxations, 'The rules that may be broken.') relax!: Relaxations;
  @MaybeMany(
    () => EscalatingRule,
    'The goals and priced rules that cost the square of their breaches for each person or lesson.',
  )
  escalate?: School['escalate'];
  @Maybe(() => Mapping, 'How the next import reads its files.') mapping?: Mapping;
  @Maybe(() => Totals, 'Those of the school’s own timetable. A run tries to be behind in none of them.')
  figuresToBeat?: School['figuresToBeat'];
}

@Input('Changes to the settings. At either level, what is left out stays, and null clears.')
export class SettingsInput {
  @Maybe(() => String, 'The school’s name.') name?: string;
  @Maybe(() => WeekInput, 'The week’s grid.') week?: WeekInput;
  @Maybe(() => Term, 'Its dates and holidays.') term?: Term;
  @Maybe(() => RulesInput, 'Switches for rules.') rules?: Partial<Rules>;
  @Maybe(() => WeightsInput, 'The goals’ weights.') weights?: Partial<Weights>;
  @Maybe(() => Relaxations, 'The rules that may be broken.') relax?: Relaxations;
  @MaybeMany(
    () => EscalatingRule,
    'The goals and priced rules that cost the square of their breaches for each person or lesson.',
  )
  escalate?: School['escalate'];
  @Maybe(() => Mapping, 'How the next import reads its files.') mapping?: Mapping;
  @Maybe(() => Totals, 'Those of the school’s own timetable. A run tries to be behind in none of them.')
  figuresToBeat?: School['figuresToBeat'];
}

type Lacking<Plain, Read, Written = Read> = Exclude<keyof Plain, keyof Read & keyof Written>;
export type EverySettingIsInTypeAndInput = NoneMissing<
  [
    Lacking<Entities['settings'], Settings, SettingsInput>,
    Lacking<School['week'], Week, WeekInput>,
    Lacking<School['rules'], Rules>,
    Lacking<School['weights'], Weights>,
  ][number]
>;
