import { append, groupBy, unique } from '../../common/collections';
import type { Lesson, PupilGroup, School, SchoolClass } from '../../school/school';

/** Pupils of one class who share all their lessons. A class without pupil groups is one cohort. */
export interface Cohort {
  schoolClass: SchoolClass;
  groups: PupilGroup[];
  lessons: Lesson[];
}

export function findCohorts(school: School): Cohort[] {
  const ofClass = new Map<string, Lesson[]>();
  const ofGroup = new Map<string, Lesson[]>();
  for (const lesson of school.lessons) {
    for (const id of lesson.classes) append(ofClass, id, lesson);
    for (const id of lesson.pupilGroups) append(ofGroup, id, lesson);
  }
  const groupsOf = groupBy(school.pupilGroups, (group) => group.class);

  return school.classes.flatMap((schoolClass) => {
    const alike = groupBy(combinations(groupsOf.get(schoolClass.id) ?? []), (groups) =>
      JSON.stringify([
        unique(groups.flatMap(({ id }) => ofGroup.get(id) ?? []).map(({ id }) => id)).sort(),
        groups.flatMap(({ blocked }) => blocked),
        groups.flatMap(({ limits }) => limits),
        groups.flatMap(({ timeWishes }) => timeWishes),
      ]),
    );
    // Combinations with the same lessons and rules need only one of them to be planned.
    return [...alike.values()].map(([groups]) => ({
      schoolClass,
      groups,
      lessons: unique([
        ...(ofClass.get(schoolClass.id) ?? []),
        ...groups.flatMap(({ id }) => ofGroup.get(id) ?? []),
      ]),
    }));
  });
}

/** Every way to belong to one group of each division. A division of one group leaves a rest of the class. */
export function combinations(groups: PupilGroup[]): PupilGroup[][] {
  let result: PupilGroup[][] = [[]];
  for (const division of groupBy(groups, (group) => group.division).values()) {
    const options = division.length > 1 ? division.map((group) => [group]) : [division, []];
    result = result.flatMap((chosen) => options.map((option) => [...chosen, ...option]));
  }
  return result;
}
