import { groupBy } from '../../common/collections';
import { msg } from '../../language/message';
import { leaderOf, partnersIn } from '../../school/plain/bands';
import { lengthsOf } from '../../school/plain/lessons';
import { type SchoolRule, telling } from './rule';

export const band: SchoolRule = {
  title: msg('A band meets at the same times'),
  explain: telling('the sessions {sessions} are of one band, and must start at the same time'),
  forSchool: ({ school }, find) =>
    [...groupBy(school.lessons, (lesson) => lesson.band)].flatMap(([name, lessons]) => {
      if (name === undefined) return [];
      const leader = leaderOf(lessons);
      const sets = lengthsOf(leader).map((): number[] => []);
      for (const lesson of lessons) {
        const sessions = find.sessions({ lesson: lesson.id });
        partnersIn(leader, lesson)?.forEach((partner, index) => sets[partner].push(sessions[index]));
      }
      return sets.map(
        (sessions) => sessions.length > 1 && { kind: 'pairs', relation: 'sameStart', sessions, bound: 0 },
      );
    }),
};
