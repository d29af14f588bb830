import { groupBy } from '../../common/collections';
import type { Lesson } from '../../school/school';

/** For each lesson that a new export still has, its key in that. Untis keys change with a lesson's classes. */
export function matchLessons(current: Lesson[], incoming: Lesson[]): Map<string, string> {
  const taught = ({ subjects, classes, pupilGroups }: Lesson): string[][] =>
    [subjects, classes, pupilGroups].map((keys) => keys.toSorted());
  const numberOf = ({ id }: Lesson): string | undefined => /^\d+(?= )/.exec(id)?.[0];
  // From the surest sign to the weakest. A sign counts only if one lesson on each side has it.
  const signs: ((lesson: Lesson) => unknown)[] = [
    (lesson) => [lesson.id, taught(lesson)],
    (lesson) => [taught(lesson), lesson.teachers.toSorted(), lesson.weeks],
    (lesson) => lesson.id,
    (lesson) => numberOf(lesson) && [numberOf(lesson), lesson.subjects.at(0)],
    taught,
  ];
  const keyNow = new Map<string, string>();
  for (const sign of signs) {
    const taken = new Set(keyNow.values());
    const [old, fresh] = [
      current.filter(({ id }) => !keyNow.has(id)),
      incoming.filter(({ id }) => !taken.has(id)),
    ].map((lessons) => groupBy(lessons.filter(sign), (lesson) => JSON.stringify(sign(lesson))));
    for (const [shared, alike] of old) {
      const others = fresh.get(shared) ?? [];
      if (alike.length === 1 && others.length === 1) keyNow.set(alike[0].id, others[0].id);
    }
  }
  return keyNow;
}
