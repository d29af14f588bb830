import { groupBy, lookUp, unique } from '../../common/collections';
import type { PupilGroup, School, SchoolClass } from '../../school/school';
import { joinRolls, type Roll, type Rolls, signatureOf } from './rolls';

/** Pupils of one class who share all their lessons. A class without pupil groups is one cohort. */
export interface Cohort {
  schoolClass: SchoolClass;
  groups: PupilGroup[];
  roll: Roll;
}

export function findCohorts(school: School, rolls: Rolls): Cohort[] {
  const ofGroups = (groups: PupilGroup[]): Roll =>
    joinRolls(groups.map(({ id }) => rolls.pupilGroups.get(id)));
  const groupsOf = groupBy(school.pupilGroups, (group) => group.class);

  return school.classes.flatMap((schoolClass) => {
    const alike = groupBy(
      combinations((!schoolClass.jointDay && groupsOf.get(schoolClass.id)) || []),
      (groups) =>
        JSON.stringify([
          signatureOf(ofGroups(groups)),
          groups.flatMap(({ blocked }) => blocked),
          groups.flatMap(({ limits }) => limits),
          groups.flatMap(({ timeWishes }) => timeWishes),
        ]),
    );
    // Combinations with the same lessons and rules need only one of them to be planned.
    return [...alike.values()].map(([groups]) => ({
      schoolClass,
      groups,
      roll: joinRolls([rolls.classes.get(schoolClass.id), ofGroups(groups)]),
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

/** A few of the combinations, among which any two groups of different divisions meet. That is enough to find all clashes. */
export function coveringCombinations(groups: PupilGroup[]): PupilGroup[][] {
  const unmet = new Map(
    groups.map((group) => [
      group,
      new Set(groups.filter((other) => other === group || other.division !== group.division)),
    ]),
  );
  const divisions = [...groupBy(groups, (group) => group.division).values()];
  const found: PupilGroup[][] = [];
  for (const [first, others] of unmet) {
    for (const second of others) {
      const chosen = unique([first, second]);
      const gain = (group: PupilGroup): number =>
        chosen.filter((member) => lookUp(unmet, member).has(group)).length +
        lookUp(unmet, group).size / (groups.length + 1);
      for (const division of divisions.filter((some) => !some.includes(first) && !some.includes(second)))
        chosen.push(division.reduce((best, group) => (gain(group) > gain(best) ? group : best)));
      for (const member of chosen) for (const other of chosen) lookUp(unmet, member).delete(other);
      found.push(chosen);
    }
  }
  return found;
}
