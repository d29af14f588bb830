import type { Language } from '../../language/languages';
import { say } from '../../language/say';
import { messageOf } from '../../language/worded';
import { type Explanation as PlainExplanation, suggestionIn } from '../../solver/explanation';
import type { SchoolState } from '../../planning/school-state';
import { Many, Maybe, One, Type } from '../decorators';
import { SchoolGraph } from '../school-graph';
import { Lesson, Room, RoomGroup, SchoolClass, Teacher } from './entities';

@Type('Some things that are proven not to hold together.')
export class Conflict {
  @One(() => String, 'The proof, in words.') message!: string;
  @Many(() => String, 'The names of the rules in it.') rules!: string[];
  @Many(() => String, 'The keys of the session rules in it.') sessionRuleKeys!: string[];
  @Many(() => Lesson, 'The lessons in it.') lessons!: Lesson[];
  @Many(() => Teacher, 'The teachers in it.') teachers!: Teacher[];
  @Many(() => SchoolClass, 'The classes in it.') classes!: SchoolClass[];
  @Many(() => Room, 'The rooms in it.') rooms!: Room[];
  @Many(() => RoomGroup, 'The room groups in it.') roomGroups!: RoomGroup[];
}

@Type('The cheapest way that was found to make an impossible school possible.')
export class Suggestion {
  @One(() => String, 'What to do, in words.') message!: string;
  @Many(
    () => String,
    'The rules to give a price: fields of `Relaxations`, or kinds of limit or session rule.',
  )
  relax!: string[];
  @Many(() => String, 'What a timetable then breaks, in sentences.') breaks!: string[];
}

@Type('Why a school has no timetable.')
export class Explanation {
  @Many(() => Conflict, 'Each is reason enough.') conflicts!: Conflict[];
  @Maybe(() => Suggestion, 'Null if no relaxation was found that helps.') suggestion?: Suggestion;
}

export function explanationOf(
  state: SchoolState,
  { conflicts, suggestion }: PlainExplanation,
  language?: Language | null,
): Explanation {
  const graph = SchoolGraph.of(state);
  return {
    suggestion: suggestion && suggestionIn(suggestion, language ?? 'en'),
    conflicts: conflicts.map((conflict) => ({
      ...conflict,
      message: say(messageOf(conflict), language),
      sessionRuleKeys: conflict.sessionRules ?? [],
      lessons: graph.byKeys('lessons', conflict.lessons),
      teachers: graph.byKeys('teachers', conflict.teachers),
      classes: graph.byKeys('classes', conflict.classes),
      rooms: graph.byKeys('rooms', conflict.rooms),
      roomGroups: graph.byKeys('roomGroups', conflict.roomGroups),
    })),
  };
}
