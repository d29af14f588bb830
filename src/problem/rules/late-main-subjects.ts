import { msg } from '../../language/message';
import { afternoonOf } from '../../school/plain/midday';
import { avoiding } from '../compile/demands';
import { periodsFrom } from '../grid';
import { type SchoolRule, telling } from './rule';

/** The periods at the end of the morning that are no longer early. */
const LATE_MORNING = 2;

/** A session counts once late in the morning, and twice in the afternoon. */
export const lateMainSubjects: SchoolRule = {
  title: msg('Main subjects late in the day'),
  explain: telling('the main subject {sessions} lies late in the day'),
  forLesson(lesson, sessions, problem) {
    const { week, weights, subjects } = problem.school;
    if (!weights.lateMainSubjects) return false;
    if (!subjects.some(({ id, isMain }) => isMain && lesson.subjects.includes(id))) return false;
    const afternoon = Math.min(afternoonOf(week), week.periods + 1);
    return [afternoon - LATE_MORNING, afternoon]
      .filter((first) => first > 1 && first <= week.periods)
      .map((first) => week.days.map(() => periodsFrom(week, first)))
      .flatMap((late) =>
        sessions.map((session) => avoiding(session, late, problem.sessions[session].length)),
      );
  },
};
