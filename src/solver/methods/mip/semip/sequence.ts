import { byId, groupBy, lookUp, range, sum } from '../../../../common/collections';
import type { Lesson } from '../../../../school/school';
import type { Problem } from '../../../../problem/problem';
import type { Settings } from '../../../options';
import type { Stage } from '../../../stage';

/** A class submodel of about this many sessions is solved in seconds. */
const SESSIONS_PER_SUBMODEL = 60;
const DEFAULT_PRIORITY_SUBMODELS = 2;

export interface Submodel {
  stage: Stage;
  sessions: number[];
}

/** SeMIP's sequence (section 4.4.1): the priority lessons, and then all others by sets of classes. Of those that the planner has not ordered, the classes with most `trouble` go first. */
export function planSequence(
  problem: Problem,
  settings: Settings,
  trouble = new Map<string, number>(),
): Submodel[] {
  const { school } = problem;
  const sessionsOf = groupBy(range(problem.sessions.length), (session) => problem.sessions[session].lesson);
  const groups = byId(school.pupilGroups);
  const classesOf = (lesson: Lesson): string[] => [
    ...new Set([...lesson.classes, ...lesson.pupilGroups.map((id) => lookUp(groups, id).class)]),
  ];
  const lessons = byId(school.lessons);
  const priority = settings.priorityLessons
    ? inParts(
        settings.priorityLessons.map((id) => lookUp(lessons, id)),
        settings.prioritySubmodels ?? 1,
      )
    : priorityParts(problem, classesOf, settings.prioritySubmodels);

  const left = new Set(school.lessons);
  const phase = (kind: 'priority' | 'classes', parts: Lesson[][]): Submodel[] =>
    parts
      .map((part) => part.filter((lesson) => left.delete(lesson)))
      .filter(({ length }) => length > 0)
      .map((part, index, all) => ({
        stage: { kind, submodel: index + 1, submodels: all.length },
        sessions: part.flatMap((lesson) => lookUp(sessionsOf, lesson)),
      }));
  const first = phase('priority', priority);

  const named = settings.classSets ?? [];
  const unnamed = school.classes
    .map(({ id }) => id)
    .filter((id) => !named.some((set) => set.includes(id)))
    .sort((a, b) => (trouble.get(b) ?? 0) - (trouble.get(a) ?? 0));
  const remaining = sum([...left].map(({ sessions }) => sessions.length));
  const wanted =
    settings.classSubmodels ??
    (named.length > 0 ? named.length + 1 : Math.ceil(remaining / SESSIONS_PER_SUBMODEL));
  const sets = [...named, ...inParts(unnamed, Math.max(1, wanted - named.length))];
  const byClass = sets.map((set) =>
    school.lessons.filter((lesson) => classesOf(lesson).some((id) => set.includes(id))),
  );
  const classless = school.lessons.filter((lesson) => classesOf(lesson).length === 0);
  const sequence = [
    ...first,
    ...phase('classes', [[...classless, ...(byClass.at(0) ?? [])], ...byClass.slice(1)]),
  ];
  // A school without lessons may still have standby.
  return sequence.length > 0
    ? sequence
    : [{ stage: { kind: 'classes', submodel: 1, submodels: 1 }, sessions: [] }];
}

/** Elective bands first; then other couplings, splits and pinned lessons. */
function priorityParts(
  problem: Problem,
  classesOf: (lesson: Lesson) => string[],
  count: number | undefined,
): Lesson[][] {
  const { lessons, fixings } = problem.school;
  const pinned = new Set(fixings.map(({ lesson }) => lesson));
  const isCoupling = (lesson: Lesson): boolean => classesOf(lesson).length > 1;
  const isSplit = ({ teachers, split, pupilGroups }: Lesson): boolean =>
    teachers.length > 1 || split !== undefined || pupilGroups.length > 0;
  const bands = lessons.filter(
    (lesson) =>
      (isCoupling(lesson) && isSplit(lesson)) ||
      lesson.band !== undefined ||
      lesson.pupils?.length ||
      pinned.has(lesson.id),
  );
  const others = lessons.filter(
    (lesson) => !bands.includes(lesson) && (isCoupling(lesson) || isSplit(lesson)),
  );
  return (count ?? DEFAULT_PRIORITY_SUBMODELS) === DEFAULT_PRIORITY_SUBMODELS &&
    bands.length > 0 &&
    others.length > 0
    ? [bands, others]
    : inParts([...bands, ...others], count ?? 1);
}

function inParts<Item>(items: Item[], count: number): Item[][] {
  const parts = Math.min(count, items.length);
  return range(parts).map((part) =>
    items.slice(Math.floor((part * items.length) / parts), Math.floor(((part + 1) * items.length) / parts)),
  );
}
