import { msg } from '../../language/message';
import { partsOf } from '../../school/plain/lessons';
import { type SchoolRule, telling } from './rule';

/** For courses what the once-a-day rule is for classes. */
export const courseSpread: SchoolRule = {
  title: msg('Courses twice on a day'),
  explain: telling('{who} meets {value} times {when}: {sessions}'),
  forLesson: (lesson, sessions, { school }) =>
    Boolean(school.weights.courseSpread) &&
    !lesson.split &&
    sessions.length > 1 &&
    partsOf(lesson).some(({ pupils }) => pupils) && {
      kind: 'spread',
      count: 'meetingsPerDay',
      sessions,
      bound: 1,
    },
};
