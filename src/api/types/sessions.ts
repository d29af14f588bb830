import { Float, Int } from 'type-graphql';
import type { Figures as PlainFigures } from '../../problem/advice/figures';
import { enumOf, Many, Maybe, MaybeMany, One, Type } from '../decorators';
import {
  KindOfWeek,
  Lesson,
  Line,
  Pupil,
  PupilGroup,
  Room,
  SchoolClass,
  SessionRule,
  Teacher,
} from './entities';
import { Slot } from './values';

@Type('One meeting of a lesson, in one timetable.')
export class Session {
  @One(() => Lesson, 'Its lesson.') lesson!: Lesson;
  @One(
    () => Int,
    'Its position in the lesson’s `sessions`, from 1; or among all that the solver chooses from.',
  )
  number!: number;
  @One(() => Int, 'How many periods it takes.') length!: number;
  @Maybe(() => String, 'Null while it is unplaced.') day?: string;
  @Maybe(() => Int, 'Its first period. Null while it is unplaced.') period?: number;
  @Many(() => Room, 'Its rooms.', 1) rooms!: Room[];
  @Many(() => Teacher, 'Those who were picked for it, beside its lesson’s `teachers`.', 1)
  pickedTeachers!: Teacher[];
  @Many(() => KindOfWeek, 'The kinds of week in which it meets. Empty for all.', 1) weeks!: KindOfWeek[];
  @Many(() => Line, 'The lines of its lesson, each with the room and the weeks that it has here.', 1)
  lines!: Line[];
  @Many(
    () => Session,
    'What could be held in its place: a single for a double, a double for a single, or it in other weeks. Moving one takes this off.',
    1,
  )
  otherOptions!: Session[];
  @One(() => Boolean, 'Whether a pin holds it at this time.') timePinned!: boolean;
  @One(() => Boolean, 'Whether a pin names its rooms.') roomsPinned!: boolean;
  @One(
    () => Int,
    'In the working timetable, rises with each change. 0 while it is unplaced, and in a candidate.',
  )
  version!: number;
}

@Type('A teacher on call for cover.')
export class Duty extends Slot {
  @One(() => Teacher, 'Who is on call.') teacher!: Teacher;
}

@Type('A broken rule.')
export class Violation {
  @One(() => String, 'The rule’s name, such as "clash" or "oncePerDay".') rule!: string;
  @One(() => String, 'The rule in a few words.') title!: string;
  @One(() => String, 'What is wrong, in a sentence.') message!: string;
  @One(() => Boolean, 'False if the rule may be broken at a price.') hard!: boolean;
  @One(() => Int, 'By how many units it is broken.') amount!: number;
  @One(() => Float, 'What that costs.') cost!: number;
  @Maybe(() => String, 'The day, if it is about one.') day?: string;
  @Many(() => Teacher, 'The teachers concerned.', 1) teachers!: Teacher[];
  @Many(() => SchoolClass, 'The classes concerned.', 1) classes!: SchoolClass[];
  @Many(() => PupilGroup, 'The pupil groups concerned.', 1) pupilGroups!: PupilGroup[];
  @Many(() => Pupil, 'The pupils concerned, or some of them.', 1) pupils!: Pupil[];
  @Many(() => KindOfWeek, 'The kinds of week concerned. Empty for all.', 1) weeks!: KindOfWeek[];
  @Many(() => Room, 'The rooms concerned.', 1) rooms!: Room[];
  @Many(() => Session, 'The sessions concerned.') sessions!: Session[];
  @Maybe(() => SessionRule, 'The session rule that it comes from, if any.') sessionRule?: SessionRule;
}

@Type('What one goal or priced rule adds to the cost.')
export class CostItem {
  @One(() => String, 'The goal’s or rule’s name.') rule!: string;
  @One(() => String, 'The goal or rule in a few words.') title!: string;
  @One(() => Int, 'The number of units, rounded.') amount!: number;
  @One(() => Float, 'The number of units, as a mean over the kinds of week.') meanAmount!: number;
  @One(() => Float, 'What they cost.') cost!: number;
}

@Type('What moving a session to one slot would do.')
export class SlotRating extends Slot {
  @One(() => Boolean, 'Whether it can go there without breaking a further hard rule.') free!: boolean;
  @One(() => Float, 'The change in cost; below 0 is better.') costChange!: number;
  @Many(() => Session, 'The sessions that it would clash with.', 2) inTheWay!: Session[];
  @Many(() => Violation, 'The hard rules that it would break.', 2) violations!: Violation[];
}

@Type('One step of a swap chain.')
export class ChainMove extends Slot {
  @One(() => Session, 'The session, where it is now.') session!: Session;
}

@Type('Moves that together break no further hard rule. `sessionsMove` takes them.')
export class SwapChain {
  @Many(() => ChainMove, 'The first is that of the session asked about.') moves!: ChainMove[];
  @One(() => Float, 'The change in cost; below 0 is better.') costChange!: number;
}

@Type('A session’s time and rooms.')
export class Place extends Slot {
  @Many(() => String, 'The rooms’ keys.') rooms!: string[];
  @MaybeMany(() => String, 'The keys of the teachers who were picked for it.') teachers?: string[];
}

@Type('A session that differs between two timetables.')
export class Difference {
  @One(() => Lesson, 'Its lesson.') lesson!: Lesson;
  @One(() => Int, 'Its length.') length!: number;
  @Maybe(() => Place, 'Where it was. Null if it was unplaced.') from?: Place;
  @Maybe(() => Place, 'Where it is. Null if it is unplaced.') to?: Place;
  @One(() => Boolean, 'False if only its rooms or picked teachers differ.') moved!: boolean;
  @Maybe(() => Boolean, 'True where it has fewer rooms than it had; otherwise null.') lostRoom?: boolean;
}

@Type('One class’s week, with the lessons of its pupil groups.')
export class ClassTimetable {
  @One(() => SchoolClass, 'The class.') class!: SchoolClass;
  @Many(() => Session, 'Its placed sessions, in order of time.', 30) sessions!: Session[];
}

@Type('One pupil’s week.')
export class PupilTimetable {
  @One(() => Pupil, 'The pupil.') pupil!: Pupil;
  @Many(() => Session, 'Their placed sessions, in order of time.', 30) sessions!: Session[];
  @One(() => Float, 'Their idle periods between lessons, as a mean over the kinds of week.') gaps!: number;
}

@Type('One teacher’s week.')
export class TeacherTimetable {
  @One(() => Teacher, 'The teacher.') teacher!: Teacher;
  @Many(() => Session, 'Their placed sessions, in order of time.', 20) sessions!: Session[];
  @Many(() => Duty, 'Their standby duties.', 1) standby!: Duty[];
}

@Type('One room’s week.')
export class RoomTimetable {
  @One(() => Room, 'The room.') room!: Room;
  @Many(() => Session, 'The sessions in it, in order of time.', 20) sessions!: Session[];
}

export const PersonKind = enumOf<PlainFigures['kind']>('PersonKind', 'Whom figures are about.', {
  teacher: 'A teacher.',
  class: 'A class, by its worst off combination of groups.',
  pupil: 'A pupil.',
});

@Type('How a timetable treats one teacher, class or pupil, as a mean over the kinds of week.')
export class Figures {
  @One(() => PersonKind, 'What they are.') kind!: PlainFigures['kind'];
  @One(() => String, 'Their key.') key!: string;
  @One(() => Float, 'Their periods with lessons.') periods!: number;
  @One(() => Float, 'Their days with a lesson or duty.') days!: number;
  @One(() => Float, 'Their idle periods, without lunch.') gaps!: number;
  @Many(() => Gap, 'Where those lie.', 5) gapsAt!: Gap[];
  @One(() => Float, 'Their standby duties, which cost as gaps do.') standby!: number;
  @One(() => Float, 'The units of priced rules that are broken for them, apart from the goals.')
  brokenWishes!: number;
  @One(
    () => Float,
    'What all that concerns them costs, apart from early start, working days, afternoons and room changes.',
  )
  burden!: number;
  @Many(() => Cause, 'The burden by rule, the dearest first.', 3) causes!: Cause[];
}

@Type('An idle period.')
export class Gap extends Slot {
  @Maybe(() => String, 'The key of its kind of week, if the school has any.') week?: string;
}

@Type('What one goal or priced rule adds to someone’s burden.')
export class Cause {
  @One(() => String, 'Its name in the catalogue.') rule!: string;
  @One(() => Float, 'Its part of the burden.') cost!: number;
}

@Type('A room that a session could be given.')
export class RoomOption {
  @One(() => Room, 'The room.') room!: Room;
  @One(() => Boolean, 'Whether the lesson asks for it. Any other must be pinned to be valid.')
  isUsual!: boolean;
}
