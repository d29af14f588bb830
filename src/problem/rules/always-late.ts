import { msg } from '../../language/message';
import { hasPupils } from '../../school/plain/lessons';
import { afternoonPeriodsOf, complement } from '../grid';
import { type SchoolRule, telling } from './rule';

/** A lesson with a single session is exempt, since some must take the afternoons. */
export const alwaysLate: SchoolRule = {
  title: msg('Lessons that meet only in the afternoon'),
  explain: telling('{who} meets only in the afternoon: {sessions}'),
  forLesson(lesson, sessions, { school: { week, weights } }) {
    if (!weights.alwaysLate || !hasPupils(lesson) || lesson.weekChoices || sessions.length < 2) return false;
    const afternoons = week.days.map(() => afternoonPeriodsOf(week));
    return (
      afternoons.some(Boolean) && {
        kind: 'presence',
        count: 'starts',
        sessions,
        windows: [complement(week, afternoons)],
        least: 1,
        most: sessions.length,
      }
    );
  },
};
