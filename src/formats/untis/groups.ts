import { append, groupBy, lookUp, sum, unique } from '../../common/collections';
import { listed, type Message, msg } from '../../language/message';
import { LONGEST_KEY } from '../../school/plain/bounds';
import { listsOf, shareWeek } from '../../school/plain/lessons';
import { type SchoolBuilder } from '../school-builder';
import { freeKey, shortened } from '../table/names';
import type { UntisExport } from './export';
import type { Draft } from './lessons';

/** A class with this many times its week's periods, in this many lessons, is a year of courses even without groups. */
const YEAR_OF_COURSES = { overload: 2, lessons: 20 };

/** The lines in which one lesson teaches one class, and the group that each is for. */
interface Use {
  draft: Draft;
  lines: Draft['lines'];
  groups: string[];
  /** Set where the files say which lessons may overlap. */
  division?: string;
}

/** Untis does not export who is in a group, so groups count as disjoint only where the files say or suggest it. */
export function addGroups(builder: SchoolBuilder, drafts: Draft[], week: UntisExport['week']): void {
  const usesOf = new Map<string, Use[]>();
  for (const draft of drafts) {
    for (const schoolClass of listsOf(draft.lines).classes) {
      const lines = draft.lines.filter(({ classes, pupils }) => classes?.includes(schoolClass) && !pupils);
      if (lines.length > 0) append(usesOf, schoolClass, useOf(draft, lines));
    }
  }
  const lacking: Message[] = [];
  for (const [schoolClass, uses] of usesOf) {
    const grouped = uses.filter(({ groups }) => groups.length > 0);
    const divisions = divisionsOf(grouped).filter(canShareTime);
    const load = Math.max(
      ...(builder.lists.weeks.size > 0 ? [...builder.lists.weeks.keys()] : [undefined]).map((id) =>
        leastLoad(uses, divisions, id),
      ),
    );
    const open = week.days.length * week.periods;
    const isYear =
      uses.length >= YEAR_OF_COURSES.lessons &&
      load > (2 * grouped.length > uses.length ? 1 : YEAR_OF_COURSES.overload) * open;
    if (isYear) {
      const courses = 2 * grouped.length > uses.length ? grouped : uses;
      for (const line of courses.flatMap(({ lines }) => lines)) line.pupils = [];
      lacking.push(
        msg('{schoolClass} ({count} courses with {periods} periods)', {
          schoolClass,
          count: courses.length,
          periods: sum(courses.map(periodsOfUse)),
        }),
      );
      continue;
    }
    for (const division of divisions) addDivision(builder, schoolClass, division);
    for (const { draft, groups } of grouped.filter(
      (use) => !divisions.flat().includes(use) && use.division === undefined && use.groups.length === 1,
    )) {
      const words = msg(
        'the lessons of group {group} take all of class {schoolClass}, since nothing shows what can be taught beside them',
        { group: groups[0], schoolClass },
      );
      builder.findings.note('merged', draft.source.lines[0].place, words);
      builder.assume(draft.lesson, words);
    }
  }
  if (lacking.length > 0)
    builder.findings.note(
      'assumed',
      { file: drafts[0].source.lines[0].place.file },
      msg(
        'the pupils’ choices and the bands are missing for {classes}. These courses get teachers, rooms and times, but may overlap for pupils. Export GPU010 and GPU015 (pupils and choices) or GPU019 (bands) too, or give each course its pupils or band',
        { classes: listed(lacking) },
      ),
    );
}

/** Lessons with one digit as their clash code may overlap, as may those with different letters, and those of a band. */
function useOf(draft: Draft, lines: Draft['lines']): Use {
  const code = lines.find(({ from }) => from.clashCode)?.from.clashCode;
  const own = String(draft.source.number);
  if (draft.lesson.band !== undefined)
    return { draft, lines, groups: [own], division: `band ${draft.lesson.band}` };
  if (code !== undefined)
    return /\d/.test(code)
      ? { draft, lines, groups: [own], division: `code ${code}` }
      : { draft, lines, groups: [code], division: 'letters' };
  const groups = lines.map(({ from }) => from.pupilGroup);
  return { draft, lines, groups: groups.includes(undefined) ? [] : unique(groups as string[]) };
}

function periodsOfUse({ draft: { lesson } }: Use): number {
  return lesson.periods ?? sum(lesson.sessions ?? []);
}

/** The periods that a class needs in one kind of week, if the groups of each division are taught side by side. */
function leastLoad(uses: Use[], divisions: Use[][], week: string | undefined): number {
  const loadIn = (some: Use[]): number =>
    sum(
      some
        .filter(({ draft }) => week === undefined || shareWeek(draft.lesson.weeks, [week]))
        .map(periodsOfUse),
    );
  const divided = new Set(divisions.flat());
  const ofDivision = (division: Use[]): number =>
    Math.max(
      ...division
        .flatMap(({ groups }) => groups)
        .map((group) => loadIn(division.filter(({ groups }) => groups.includes(group)))),
    );
  return loadIn(uses.filter((use) => !divided.has(use))) + sum(divisions.map(ofDivision));
}

function canShareTime(division: Use[]): boolean {
  return division.some((use) =>
    division.some((other) => !use.groups.some((group) => other.groups.includes(group))),
  );
}

function addDivision(builder: SchoolBuilder, schoolClass: string, uses: Use[]): void {
  const names = unique(uses.flatMap(({ groups }) => groups));
  const [
    {
      division,
      draft: { source },
    },
  ] = uses;
  const { place } = source.lines[0];
  const taken = new Set(builder.lists.pupilGroups.keys());
  const keys = new Map(names.map((name) => [name, freeKey(`${schoolClass}/${name}`, taken)]));
  for (const [name, id] of keys)
    builder.add(
      'pupilGroups',
      { id, name, class: schoolClass, division: shortened(division ?? names[0], LONGEST_KEY) },
      place,
    );
  const words = msg('the groups {groups} of class {schoolClass} share no pupil', {
    groups: listed(names),
    schoolClass,
  });
  if (division === undefined) builder.findings.note('assumed', place, words);
  for (const { draft, lines, groups } of uses) {
    if (division === undefined) builder.assume(draft.lesson, words);
    for (const line of lines) {
      line.classes = line.classes?.filter((other) => other !== schoolClass);
      (line.pupilGroups ??= []).push(
        lookUp(keys, (division === undefined && line.from.pupilGroup) || groups[0]),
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
  const signsOf = ({ draft, lines, groups, division }: Use): string[] =>
    division !== undefined
      ? [division]
      : [
          ...groups.map((group) => `name ${group.replace(/\d$/, '#')}`),
          ...lines.flatMap(({ subject }) => (subject ? `subject ${subject}` : [])),
          ...draft.meetings.map(({ day, period }) => `time ${day} ${period}`),
        ];
  for (const [first, ...others] of uses.map(signsOf))
    for (const other of others)
      if (rootOf(other) !== rootOf(first)) parents.set(rootOf(other), rootOf(first));
  return [...groupBy(uses, (use) => rootOf(signsOf(use)[0])).values()];
}
