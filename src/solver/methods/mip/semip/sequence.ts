import { byId, groupBy, lookUp, range, sum } from '../../../../common/collections';
import type { Lesson } from '../../../../school/school';
import type { Problem } from '../../../../problem/problem';
import { mostSessionsInModel, type Settings } from '../../../options';
import type { Stage } from '../../../stage';

/** A class submodel of about this many sessions is solved in seconds. Without mending, fewer submodels make a dead end less likely. */
const SESSIONS_PER_SUBMODEL = { mended: 60, asPrinted: 100 };
/** Each submodel takes some time to build, however small it is. */
const MOST_CLASS_SUBMODELS = 10;
const DEFAULT_PRIORITY_SUBMODELS = 2;
/** A submodel without a solution is tried again with up to this many earlier ones. */
const MOST_JOINED = 2;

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

  const sizeOf = (part: Lesson[]): number => sum(part.map((lesson) => lookUp(sessionsOf, lesson).length));
  const halved = (part: Lesson[]): Lesson[][] =>
    part.length > 1 && sizeOf(part) > mostSessionsInModel(settings, problem.sessions.length)
      ? inParts(part, 2).flatMap(halved)
      : [part];
  const left = new Set(school.lessons);
  const phase = (kind: 'priority' | 'classes', parts: Lesson[][], isChosen: boolean): Submodel[] =>
    parts
      .map((part) => part.filter((lesson) => left.delete(lesson)))
      .filter(({ length }) => length > 0)
      .flatMap((part) => (isChosen ? [part] : halved(part)))
      .map((part, index, all) => ({
        stage: { kind, submodel: index + 1, submodels: all.length },
        sessions: part.flatMap((lesson) => lookUp(sessionsOf, lesson)),
      }));
  const first = phase('priority', priority, settings.prioritySubmodels !== undefined);

  const named = settings.classSets ?? [];
  const unnamed = school.classes
    .map(({ id }) => id)
    .filter((id) => !named.some((set) => set.includes(id)))
    .sort((a, b) => (trouble.get(b) ?? 0) - (trouble.get(a) ?? 0));
  const size = settings.asPrinted ? SESSIONS_PER_SUBMODEL.asPrinted : SESSIONS_PER_SUBMODEL.mended;
  const bySize = Math.min(MOST_CLASS_SUBMODELS, Math.ceil(sizeOf([...left]) / size));
  const wanted = settings.classSubmodels ?? (named.length > 0 ? named.length + 1 : bySize);
  const sets = [...named, ...inParts(unnamed, Math.max(1, wanted - named.length))];
  const byClass = sets.map((set) =>
    school.lessons.filter((lesson) => classesOf(lesson).some((id) => set.includes(id))),
  );
  const classless = school.lessons.filter((lesson) => classesOf(lesson).length === 0);
  const sequence = [
    ...first,
    ...phase(
      'classes',
      [[...classless, ...(byClass.at(0) ?? [])], ...byClass.slice(1)],
      (settings.classSubmodels ?? settings.classSets) !== undefined,
    ),
  ];
  // A school without lessons may still have standby.
  return sequence.length > 0
    ? sequence
    : [{ stage: { kind: 'classes', submodel: 1, submodels: 1 }, sessions: [] }];
}

/** A submodel together with the earlier ones that share most teachers and classes with it, if any fit in. */
export function widened(
  problem: Problem,
  settings: Settings,
  { stage, sessions }: Submodel,
  earlier: Submodel[],
): Submodel[] {
  const people = new Set(sessions.flatMap((session) => problem.sessions[session].resources));
  const isRival = (session: number): boolean =>
    problem.sessions[session].resources.some((own) => people.has(own));
  const rivalry = (other: Submodel): number => other.sessions.filter(isRival).length / other.sessions.length;
  const together = [...sessions];
  for (const other of earlier.toSorted((a, b) => rivalry(b) - rivalry(a)).slice(0, MOST_JOINED))
    if (together.length + other.sessions.length <= mostSessionsInModel(settings, problem.sessions.length))
      together.push(...other.sessions);
  return together.length > sessions.length ? [{ stage, sessions: together }] : [];
}

/** Elective bands and pinned lessons first; then other couplings and splits. */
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
