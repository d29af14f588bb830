import { msg } from '../../language/message';
import { type SchoolRule, telling } from './rule';

/** Only for lessons with so few sessions that a day fits between any two. */
export const subjectSpread: SchoolRule = {
  title: msg('Subjects spread over the week'),
  explain: telling('the sessions {sessions} have no day between them'),
  forLesson: (lesson, sessions, { school, days }) =>
    Boolean(school.weights.subjectSpread) &&
    !lesson.split &&
    sessions.length > 1 &&
    2 * (lesson.periods ?? lesson.sessions.length) <= days + 1 && {
      kind: 'pairs',
      relation: 'daysApart',
      sessions,
      bound: 2,
    },
};
