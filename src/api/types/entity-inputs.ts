import { Float, Int } from 'type-graphql';
import type { Escalation } from '../../school/plain/escalation';
import { Input, Many, Maybe, MaybeMany, One } from '../decorators';
import { DateRange, Doubles, EscalationKind, Limit, SessionRuleKind, Slot, Split, TimeWish } from './values';

const fieldsOf = (what: string): string =>
  `The fields of ${what}. In an update, what is left out stays, and null clears.`;

@Input('Something with a long name.')
class NamedInput {
  @Maybe(() => String, 'A long name.') name?: string;
}

@Input(fieldsOf('a kind of week'))
export class KindOfWeekInput extends NamedInput {
  @Maybe(() => Int, 'How many weeks are of this kind.') count?: number;
  @MaybeMany(() => DateRange, 'The days that lie in such weeks.') dates?: DateRange[];
  @Maybe(() => Boolean, 'Whether GPU001 is written for this kind by default.') imported?: boolean;
}

@Input(fieldsOf('a building'))
export class BuildingInput extends NamedInput {}

@Input(fieldsOf('a room group'))
export class RoomGroupInput extends NamedInput {
  @Maybe(() => String, 'The key of its building.') building?: string;
}

@Input(fieldsOf('a subject'))
export class SubjectInput extends NamedInput {
  @Maybe(() => String, 'Subjects of one family count as one for the once-a-day rule.') family?: string;
  @Maybe(() => Boolean, 'Whether it is a main subject, which should lie early in the day.') isMain?: boolean;
}

@Input('Something that can be blocked.')
class BlockableInput extends NamedInput {
  @MaybeMany(() => Slot, 'When it is not available.') blocked?: Slot[];
}

@Input(fieldsOf('a room'))
export class RoomInput extends BlockableInput {
  @Maybe(() => String, 'The key of its room group.') group?: string;
  @Maybe(() => Int, 'How many pupils it holds.') capacity?: number;
  @MaybeMany(() => String, 'The keys of rooms that can stand in for it.') alternatives?: string[];
}

@Input('Where someone’s sessions meet if they ask for no room.')
class HomeRoomsInput {
  @Many(() => String, 'The rooms’ keys.') rooms!: string[];
  @Maybe(() => Float, 'What a session without one costs. Null: each must have one.') price?: number;
}

@Input('Someone who attends lessons.')
class AttendeeInput extends BlockableInput {
  @MaybeMany(() => TimeWish, 'Periods that they would rather have, or not have.') timeWishes?: TimeWish[];
  @MaybeMany(() => Limit, 'Further limits on their days and week.') limits?: Limit[];
}

@Input(fieldsOf('a teacher'))
export class TeacherInput extends AttendeeInput {
  @Maybe(() => Int, 'Days a week without teaching or standby.') freeDays?: number;
  @Maybe(() => Int, 'Most gaps a week.') maxGaps?: number;
  @Maybe(() => Int, 'Most gaps beyond `maxGaps` when that rule is relaxed.') maxExtraGaps?: number;
  @Maybe(() => Int, 'Most taught periods a day.') maxPeriodsPerDay?: number;
  @Maybe(() => HomeRoomsInput, 'Their home rooms.') homeRooms?: HomeRoomsInput;
}

@Input(fieldsOf('a class'))
export class SchoolClassInput extends AttendeeInput {
  @Maybe(() => Int, 'The number of pupils.') size?: number;
  @Maybe(() => Int, 'Least periods a day.') minDayLength?: number;
  @Maybe(() => Int, 'Most periods a day.') maxDayLength?: number;
  @Maybe(() => Int, 'The period by which each day begins.') latestStart?: number;
  @Maybe(() => HomeRoomsInput, 'Its home rooms.') homeRooms?: HomeRoomsInput;
  @MaybeMany(() => String, 'The keys of classes that its pupils also belong to.') drawsFrom?: string[];
  @Maybe(() => Boolean, 'Whether its day rules count it as busy when any of its groups is.')
  jointDay?: boolean;
}

@Input(fieldsOf('a pupil group'))
export class PupilGroupInput extends AttendeeInput {
  @Maybe(() => String, 'The key of its class. Required for a new one.') class?: string;
  @Maybe(() => String, 'Groups of one class and division share no pupil.') division?: string;
  @Maybe(() => Int, 'The number of pupils.') size?: number;
}

@Input('Rooms that a lesson needs from one group.')
class RoomNeedInput {
  @One(() => String, 'The room group’s key.') group!: string;
  @One(() => Int, 'How many rooms at once.') count!: number;
}

@Input('One room that a lesson takes from a list.')
class RoomChoiceInput {
  @Many(() => String, 'The rooms’ keys.') rooms!: string[];
  @Maybe(() => Int, 'The one session that needs it, from 1. Null: all.') session?: number;
  @Maybe(() => Boolean, 'Whether the session may go without.') optional?: boolean;
}

@Input(fieldsOf('a pupil'))
export class PupilInput {
  @Maybe(() => String, 'The key of their class.') class?: string;
  @MaybeMany(() => String, 'The keys of their pupil groups.') pupilGroups?: string[];
}

@Input('One line of a coupling, by keys.')
class LineInput {
  @Maybe(() => String, 'Who teaches.') teacher?: string;
  @Maybe(() => String, 'What is taught.') subject?: string;
  @MaybeMany(() => String, 'The classes that attend.') classes?: string[];
  @MaybeMany(() => String, 'The parts of classes that attend.') pupilGroups?: string[];
  @MaybeMany(() => String, 'Makes the line a course for these pupils.') pupils?: string[];
  @MaybeMany(() => String, 'It takes one of these. Lines with the same first room share it.')
  rooms?: string[];
  @MaybeMany(() => String, 'Its kinds of week, if fewer than the lesson’s.') weeks?: string[];
}

@Input(fieldsOf('a lesson'))
export class LessonInput extends BlockableInput {
  @MaybeMany(() => String, 'The subjects’ keys.') subjects?: string[];
  @MaybeMany(() => String, 'The keys of the whole classes that attend.') classes?: string[];
  @MaybeMany(() => String, 'The keys of the pupil groups that attend.') pupilGroups?: string[];
  @MaybeMany(() => String, 'The teachers’ keys.') teachers?: string[];
  @MaybeMany(() => [String], 'One more teacher for each list of keys, whom the solver picks from it.')
  teacherChoices?: string[][];
  @Maybe(() => Float, 'What each further picked teacher costs. Null: it keeps its teachers in all sessions.')
  teacherChangePrice?: number;
  @Maybe(() => Float, 'What it counts for in each teacher’s workload. Null: its periods.') workload?: number;
  @MaybeMany(
    () => Int,
    'The length of each session. A new lesson needs this or `periods`. A session that goes takes its pin with it.',
  )
  sessions?: number[];
  @Maybe(() => Int, 'In place of `sessions`: the weekly periods, for the solver to divide.') periods?: number;
  @Maybe(() => Doubles, 'With `periods`: how many doubles.') doubles?: Doubles;
  @MaybeMany(() => LineInput, 'In place of the four lists above. Changing one of those alone ends the lines.')
  lines?: LineInput[];
  @MaybeMany(() => String, 'Makes it a course for the pupils with these keys.') pupils?: string[];
  @Maybe(() => String, 'What timetables call its pupils.') audience?: string;
  @Maybe(() => String, 'Lessons of one band meet at the same times.') band?: string;
  @MaybeMany(() => String, 'The keys of the kinds of week in which it meets.') weeks?: string[];
  @Maybe(() => [[String]], 'In place of `weeks`: the solver gives each session one of these lists.')
  weekChoices?: string[][];
  @Maybe(() => String, 'What an import had to assume. Changing its weeks or pupils clears it.')
  assumed?: string;
  @MaybeMany(() => RoomNeedInput, 'The rooms that it needs from groups.') rooms?: RoomNeedInput[];
  @MaybeMany(() => RoomChoiceInput, 'One more room for each entry.') roomChoices?: RoomChoiceInput[];
  @Maybe(() => Int, 'The number of pupils.') size?: number;
  @Maybe(() => Boolean, 'Whether its sessions open or close their classes’ day.') edge?: boolean;
  @Maybe(() => String, 'A remark for planners.') note?: string;
  @Maybe(() => Split, 'Set if it divides a class.') split?: Split;
}

@Input('All sessions of a lesson, or one of them.')
class SessionReferenceInput {
  @One(() => String, 'The lesson’s key.') lesson!: string;
  @Maybe(() => Int, 'A position in its `sessions`, from 1. Null: all.') session?: number;
}

@Input(fieldsOf('a session rule'))
export class SessionRuleInput {
  @Maybe(() => SessionRuleKind, 'What it demands. Required for a new one.') rule?: string;
  @MaybeMany(() => SessionReferenceInput, 'The sessions, in order. Required for a new one.')
  sessions?: SessionReferenceInput[];
  @Maybe(() => Float, 'What each breach costs. Null: the rule is hard.') price?: number;
  @Maybe(() => EscalationKind, 'Null: the price is paid for each breach.') escalation?: Escalation;
  @Maybe(() => Int, 'For a rule on a range, whose most is `value`.') least?: number;
  @MaybeMany(() => [Slot], 'The chosen times, which are counted apart.') windows?: Slot[][];
  @Maybe(() => Int, 'The number, for rules on distances and counts.') value?: number;
  @MaybeMany(() => Slot, 'The slots, for rules on times and starts.') slots?: Slot[];
  @MaybeMany(() => String, 'The rooms’ keys, for preferred rooms.') rooms?: string[];
}

@Input(fieldsOf('a pin'))
export class FixingInput {
  @Maybe(() => String, 'The lesson’s key. Required for a new pin.') lesson?: string;
  @Maybe(() => Int, 'The session’s length. Required for a new pin.') length?: number;
  @Maybe(() => Int, 'Which session, from 1. Required if only rooms are pinned.') session?: number;
  @Maybe(() => String, 'The day, if the time is pinned.') day?: string;
  @Maybe(() => Int, 'The first period, if the time is pinned.') period?: number;
  @MaybeMany(() => String, 'The keys of the pinned rooms.') rooms?: string[];
}

@Input(fieldsOf('a standby need'))
export class StandbyNeedInput {
  @Maybe(() => String, 'The day. Required for a new one.') day?: string;
  @Maybe(() => Int, 'The period. Required for a new one.') period?: number;
  @Maybe(() => Int, 'How many teachers are wanted. Required for a new one.') wanted?: number;
  @Maybe(() => Int, 'How many may be missing at most.') maxShortfall?: number;
}
