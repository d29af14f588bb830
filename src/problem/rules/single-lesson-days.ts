import { msg } from '../../language/message';
import { type SchoolRule, telling } from './rule';

export const singleLessonDays: SchoolRule = {
  title: msg('Days with a single period'),
  explain: telling('{who} has to come in for a single period {when}'),
  forTeacher: (_, days, { weights }) =>
    Boolean(weights.singleLessonDays) && { ...days.daily(days.load, 'atLeast', 2), exceptEmptyDays: true },
};
