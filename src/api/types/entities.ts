import { Float, ID, Int } from 'type-graphql';
import type { Escalation } from '../../school/plain/escalation';
import { Many, Maybe, MaybeMany, One, Type } from '../decorators';
import { DateRange, Doubles, EscalationKind, Limit, SessionRuleKind, Slot, Split, TimeWish } from './values';

@Type('Something that planners edit.')
class Entity {
  @One(() => ID, 'Never changes.') id!: string;
  @One(() => Int, 'Rises with each change. Pass it as `expectedVersion`.') version!: number;
}

@Type('An entity that others refer to.')
class Keyed extends Entity {
  @One(() => String, 'The planner’s short name: the `id` in the school file. It can be renamed.')
  key!: string;
  @Maybe(() => String, 'A long name.') name?: string;
}

@Type('One combination of what alternates, such as week A of the first half-year.')
export class KindOfWeek extends Keyed {
  @Maybe(() => Int, 'How many weeks are of this kind, which weighs its cost. Null: 1.') count?: number;
  @Many(() => DateRange, 'The days that lie in such weeks.', 20) dates!: DateRange[];
  @Maybe(() => Boolean, 'Whether an imported GPU001 was of this kind.') imported?: boolean;
}

@Type('A site that takes a long break to reach.')
export class Building extends Keyed {
  @Many(() => RoomGroup, 'The room groups in it.', 10) roomGroups!: RoomGroup[];
}

@Type('Rooms of which any will do.')
export class RoomGroup extends Keyed {
  @Maybe(() => Building, 'Where its rooms are.') building?: Building;
  @Many(() => Room, 'Its rooms.', 15) rooms!: Room[];
}

@Type('A real room.')
export class Room extends Keyed {
  @Maybe(() => RoomGroup, 'The group that it belongs to.') group?: RoomGroup;
  @Maybe(() => Int, 'How many pupils it holds.') capacity?: number;
  @Many(() => Room, 'Rooms that can stand in for it, if `relax.alternativeRoom` has a price.')
  alternatives!: Room[];
  @Many(() => Slot, 'When it is not available.') blocked!: Slot[];
}

@Type('A subject.')
export class Subject extends Keyed {
  @Maybe(() => String, 'Subjects of one family count as one for the once-a-day rule. Null: its own key.')
  family?: string;
  @Maybe(() => Boolean, 'Whether it is a main subject, which should lie early in the day.') isMain?: boolean;
  @One(() => String, 'A light colour such as "#cfe3fa", as on the printed pages.') colour!: string;
  @Many(() => Lesson, 'Its lessons.', 50) lessons!: Lesson[];
}

@Type('Where someone’s sessions meet if they ask for no room.')
export class HomeRooms {
  @Many(() => Room, 'A session takes one of these.') rooms!: Room[];
  @Maybe(() => Float, 'What a session without one costs. Null: each must have one.') price?: number;
}

@Type('Someone who attends lessons.')
class Attendee extends Keyed {
  @Many(() => Slot, 'When they are not available.') blocked!: Slot[];
  @Many(() => TimeWish, 'Periods that they would rather have, or not have.') timeWishes!: TimeWish[];
  @Many(() => Limit, 'Further limits on their days and week.') limits!: Limit[];
  @Many(() => Lesson, 'The lessons that name them.', 12) lessons!: Lesson[];
  @One(
    () => Int,
    'The periods a week of those lessons, in the fullest kind of week and without a class’s courses.',
  )
  load!: number;
}

@Type('A teacher.')
export class Teacher extends Attendee {
  @Maybe(() => Int, 'Days a week without teaching or standby.') freeDays?: number;
  @Maybe(() => Int, 'Most gaps a week. A standby duty counts as one.') maxGaps?: number;
  @Maybe(() => Int, 'Most gaps beyond `maxGaps` when that rule is relaxed.') maxExtraGaps?: number;
  @Maybe(() => Int, 'Most taught periods a day.') maxPeriodsPerDay?: number;
  @Maybe(() => HomeRooms, 'Their home rooms.') homeRooms?: HomeRooms;
}

@Type('A class.')
export class SchoolClass extends Attendee {
  @Maybe(() => Int, 'The number of pupils.') size?: number;
  @Maybe(() => Int, 'Least periods a day.') minDayLength?: number;
  @Maybe(() => Int, 'Most periods a day.') maxDayLength?: number;
  @Maybe(() => Int, 'The period by which each day begins.') latestStart?: number;
  @Maybe(() => HomeRooms, 'Its home rooms.') homeRooms?: HomeRooms;
  @Many(() => PupilGroup, 'Its parts.') pupilGroups!: PupilGroup[];
  @Many(() => SchoolClass, 'Classes that its pupils also belong to.', 1) drawsFrom!: SchoolClass[];
  @Maybe(() => Boolean, 'Whether its day rules count it as busy when any of its groups is.')
  jointDay?: boolean;
}

@Type('Part of a class that can be taught at the same time as its other parts.')
export class PupilGroup extends Attendee {
  @One(() => SchoolClass, 'The class that it is part of.') class!: SchoolClass;
  @Maybe(() => String, 'Groups of one class and division share no pupil; those of different divisions may.')
  division?: string;
  @Maybe(() => Int, 'The number of pupils.') size?: number;
}

@Type('A pupil, of whom nothing is kept but a key.')
export class Pupil extends Entity {
  @One(() => String, 'The `id` in the school file. It can be renamed.') key!: string;
  @Maybe(() => SchoolClass, 'The class whose lessons they attend.') class?: SchoolClass;
  @Many(() => PupilGroup, 'The groups whose lessons they attend.') pupilGroups!: PupilGroup[];
  @Many(() => Lesson, 'The courses that name them.', 10) courses!: Lesson[];
}

@Type('One line of a coupling: who teaches what to whom, and where.')
export class Line {
  @Maybe(() => Teacher, 'Who teaches.') teacher?: Teacher;
  @Maybe(() => Subject, 'What is taught.') subject?: Subject;
  @Many(() => SchoolClass, 'The classes that attend.', 1) classes!: SchoolClass[];
  @Many(() => PupilGroup, 'The parts of classes that attend.', 1) pupilGroups!: PupilGroup[];
  @MaybeMany(() => Pupil, 'Set if the line is a course for these pupils.') pupils?: Pupil[];
  @Many(() => Room, 'In a lesson, it takes one of these. In a session, the one that it has.', 1)
  rooms!: Room[];
  @Many(() => KindOfWeek, 'Empty for all that its lesson has.', 1) weeks!: KindOfWeek[];
}

@Type('Kinds of week in which a session can meet.')
export class WeekChoice {
  @Many(() => KindOfWeek, 'It meets in all of these.', 1) weeks!: KindOfWeek[];
}

@Type('One teacher whom the solver picks for a lesson.')
export class TeacherChoice {
  @Many(() => Teacher, 'Those who are qualified.') teachers!: Teacher[];
}

@Type('Rooms that a lesson needs from one group.')
export class RoomNeed {
  @One(() => RoomGroup, 'The group.') group!: RoomGroup;
  @One(() => Int, 'How many rooms at once.') count!: number;
}

@Type('One room that a lesson takes from a list. Lists may overlap.')
export class RoomChoice {
  @Many(() => Room, 'The rooms to choose from.') rooms!: Room[];
  @Maybe(() => Int, 'The one session that needs it, from 1. Null: all.') session?: number;
  @Maybe(() => Boolean, 'Whether the session may go without.') optional?: boolean;
}

@Type('Subjects, classes, teachers and room needs that meet together.')
export class Lesson extends Keyed {
  @Many(() => Subject, 'What is taught.', 2) subjects!: Subject[];
  @Many(() => SchoolClass, 'The whole classes that attend; several make a coupling.', 2)
  classes!: SchoolClass[];
  @Many(() => PupilGroup, 'The parts of classes that attend.', 2) pupilGroups!: PupilGroup[];
  @Many(() => Teacher, 'Who teaches.', 2) teachers!: Teacher[];
  @Many(() => TeacherChoice, 'One more teacher for each entry.', 1) teacherChoices!: TeacherChoice[];
  @Maybe(() => Float, 'What each further picked teacher costs. Null: it keeps its teachers in all sessions.')
  teacherChangePrice?: number;
  @Maybe(() => Float, 'What it counts for in each teacher’s workload. Null: its periods.') workload?: number;
  @Many(() => Line, 'The lines of a coupling, from which the four lists above follow. It may have none.', 1)
  lines!: Line[];
  @MaybeMany(
    () => Pupil,
    'Set for a course, which occupies only these pupils. Empty: they are not known yet.',
  )
  pupils?: Pupil[];
  @Maybe(() => String, 'What timetables call its pupils, in place of listing their groups.')
  audience?: string;
  @Maybe(() => String, 'Lessons of one band meet at the same times.') band?: string;
  @Many(() => KindOfWeek, 'The kinds of week in which it meets. Empty for all.', 1) weeks!: KindOfWeek[];
  @Many(() => WeekChoice, 'If there are any, the solver gives each session one.', 1)
  weekChoices!: WeekChoice[];
  @Many(() => Int, 'The length of each session. With `periods`, the division that has the least doubles.')
  sessions!: number[];
  @Maybe(() => Int, 'Set if the solver divides these weekly periods into singles and doubles.')
  periods?: number;
  @Maybe(() => Doubles, 'With `periods`. Null: any number.') doubles?: Doubles;
  @Maybe(() => String, 'What an import had to assume about it.') assumed?: string;
  @Many(() => RoomNeed, 'The rooms that it needs from groups.', 1) rooms!: RoomNeed[];
  @Many(() => RoomChoice, 'One more room for each entry.', 1) roomChoices!: RoomChoice[];
  @Many(() => Slot, 'When it must not meet.') blocked!: Slot[];
  @Maybe(() => Int, 'The number of pupils. Null: that of its classes and groups.') size?: number;
  @One(() => Boolean, 'Whether its sessions open or close their classes’ day.') edge!: boolean;
  @Maybe(() => String, 'A remark for planners.') note?: string;
  @Maybe(() => Split, 'Set if it divides a class.') split?: Split;
  @Many(() => Int, 'The FET activity Id of each session, if it came from FET.') fetIds!: number[];
  @Many(() => Fixing, 'Its pins.', 1) fixings!: Fixing[];
}

@Type('All sessions of a lesson, or one of them.')
export class SessionReference {
  @One(() => Lesson, 'The lesson.') lesson!: Lesson;
  @Maybe(() => Int, 'A position in its `sessions`, from 1. Null: all.') session?: number;
}

@Type('A rule on when or where some sessions meet.')
export class SessionRule extends Entity {
  @One(() => String, 'The planner’s short name. It can be renamed.') key!: string;
  @One(() => SessionRuleKind, 'What it demands.') rule!: string;
  @Many(() => SessionReference, 'The sessions, in order.') sessions!: SessionReference[];
  @Maybe(() => Float, 'What each breach costs. Null: the rule is hard.') price?: number;
  @Maybe(() => EscalationKind, 'Null: the price is paid for each breach.') escalation?: Escalation;
  @Maybe(() => Int, 'For a rule on a range, whose most is `value`.') least?: number;
  @MaybeMany(() => [Slot], 'The chosen times, which are counted apart.') windows?: Slot[][];
  @Maybe(() => Int, 'The number, for rules on distances and counts.') value?: number;
  @MaybeMany(() => Slot, 'The slots, for rules on times and starts.') slots?: Slot[];
  @MaybeMany(() => Room, 'The rooms, for preferred rooms.') rooms?: Room[];
}

@Type('A pin: a session whose time, rooms or both a planner has set.')
export class Fixing extends Entity {
  @One(() => Lesson, 'The lesson.') lesson!: Lesson;
  @One(() => Int, 'The session’s length.') length!: number;
  @Maybe(() => Int, 'Which session, from 1. Null: any of that length.') session?: number;
  @Maybe(() => String, 'Null if only the rooms are pinned.') day?: string;
  @Maybe(() => Int, 'The first period. Null if only the rooms are pinned.') period?: number;
  @Many(() => Room, 'Empty if only the time is pinned.', 1) rooms!: Room[];
}

@Type('How many teachers should be on call in one period.')
export class StandbyNeed extends Entity {
  @One(() => String, 'The day.') day!: string;
  @One(() => Int, 'The period.') period!: number;
  @One(() => Int, 'How many are wanted.') wanted!: number;
  @Maybe(() => Int, 'How many may be missing at most.') maxShortfall?: number;
}
