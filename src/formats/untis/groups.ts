import { append, groupBy, unique } from '../../common/collections';
import { listed, type Message, msg } from '../../language/message';
import { LONGEST_KEY, shortened } from '../table/names';
import type { UntisSchoolBuilder } from './school-builder';
import type { UntisLesson } from './lessons';

/** Each combination of a class's groups is a timetable of its own to keep. */
const MOST_COMBINATIONS = 64;

/** The groups of one class that a lesson teaches. */
interface Use {
  owner: UntisLesson;
  groups: string[];
}

/** Untis does not export who is in a group, so groups count as disjoint only where the files suggest it. */
export function readGroups(builder: UntisSchoolBuilder, lessons: UntisLesson[]): void {
  const usesOf = new Map<string, Use[]>();
  for (const owner of lessons) {
    for (const schoolClass of owner.lesson.classes ?? []) {
      const rows = owner.rows.filter((row) => row.keys(5).includes(schoolClass));
      const groups = rows.map((row) => row.key(42));
      if (!groups.includes(undefined))
        append(usesOf, schoolClass, { owner, groups: unique(groups as string[]) });
    }
  }
  for (const [schoolClass, uses] of usesOf) {
    let combinations = 1;
    for (const division of divisionsOf(uses)) {
      const groups = unique(division.flatMap((use) => use.groups));
      const { place } = division[0].owner.rows[0];
      const canShareTime = division.some((use) =>
        division.some((other) => !use.groups.some((group) => other.groups.includes(group))),
      );
      if (!canShareTime || combinations * groups.length > MOST_COMBINATIONS) {
        const cause: Message = canShareTime
          ? msg('the class has too many divisions')
          : msg('nothing shows what can be taught beside them');
        builder.findings.note(
          'merged',
          place,
          msg('the lessons of {groups} take all of class {schoolClass}, since {cause}', {
            groups: listed(groups),
            schoolClass,
            cause,
          }),
        );
        continue;
      }
      combinations *= groups.length;
      const keyOf = (group: string): string => shortened(`${schoolClass}/${group}`, LONGEST_KEY);
      for (const name of groups)
        builder.add('pupilGroups', { id: keyOf(name), name, class: schoolClass, division: groups[0] }, place);
      for (const {
        owner: { lesson },
        groups: taught,
      } of division) {
        lesson.classes = lesson.classes?.filter((other) => other !== schoolClass);
        lesson.pupilGroups = [...(lesson.pupilGroups ?? []), ...taught.map(keyOf)];
      }
      builder.findings.note(
        'assumed',
        place,
        msg('the groups {groups} of class {schoolClass} share no pupil', {
          groups: listed(groups),
          schoolClass,
        }),
      );
    }
  }
}

/** Groups belong together if they share a coupling, a subject, a time in the timetable, or a name but for its number. */
function divisionsOf(uses: Use[]): Use[][] {
  const parents = new Map<string, string>();
  const rootOf = (sign: string): string => {
    let root = sign;
    for (let next; (next = parents.get(root)) !== undefined;) root = next;
    if (root !== sign) parents.set(sign, root);
    return root;
  };
  const signsOf = ({ owner, groups }: Use): string[] => [
    ...groups.map((group) => `name ${group.replace(/\d$/, '#')}`),
    ...owner.lesson.subjects.map((subject) => `subject ${subject}`),
    ...owner.meetings.map(({ day, period }) => `time ${day} ${period}`),
  ];
  for (const [first, ...others] of uses.map(signsOf))
    for (const other of others)
      if (rootOf(other) !== rootOf(first)) parents.set(rootOf(other), rootOf(first));
  return [...groupBy(uses, (use) => rootOf(signsOf(use)[0])).values()];
}
