import { groupBy, pairs, sum, unique } from '../../common/collections';
import { msg } from '../../language/message';
import type { Activity, FetDocument } from './document';
import type { FetElement } from './entry';
import type { FetSchoolBuilder, RuleBody } from './school-builder';
import { type FetConstraint, Inexpressible } from './weights';

// A school has no activity tags, so a constraint on them becomes rules on the activities that have them.

type TagReader = (builder: FetSchoolBuilder, constraint: FetConstraint, scope: string) => void;

/** The most rules that one constraint may become by combining lessons or subjects. */
const MOST_COMBINATIONS = 5000;

/** By what follows `Teacher(s)` or `Students(Set)` in the tag. */
export const TAG_READERS: Record<string, TagReader> = {
  ActivityTagMaxHoursDaily: tagLimit('Maximum_Hours_Daily', (value) => ({
    rule: 'maxCombinedPerDay',
    value,
  })),
  ActivityTagMaxHoursContinuously: tagLimit('Maximum_Hours_Continuously', (value) => ({
    rule: 'maxCombinedInRow',
    value,
  })),
  ActivityTagMaxHoursDailyRealDays: tagLimit('Maximum_Hours_Daily', (value, fet) => ({
    rule: 'periodsInWindows',
    value,
    windows: fet.slotsByStretch(2),
  })),
  MinGapsBetweenOrderedPairOfActivityTags: readTagPair,
  MaxTwoActivityTagsPerDayFromN1N2N3: readTwoOfThree,
};

function tagLimit(field: string, body: (value: number, fet: FetDocument) => RuleBody): TagReader {
  return (builder, { entry, price }, scope) => {
    const { fet } = builder;
    const value = entry.number(field);
    const [tag] = entry.reference('Activity_Tag', fet.tags, 'activity tag');
    const tagged = fet.activities.filter(({ tags }) => tags.includes(tag));
    for (const activities of attendedBy(builder, entry, scope, tagged)) {
      if (sum(activities.map(({ duration }) => duration)) > value)
        builder.addRule(body(value, fet), activities, price);
    }
  };
}

/** No day has all of the tags N1, N2 and N3: that is, of no three lessons with one of them each. */
function readTwoOfThree(builder: FetSchoolBuilder, { entry, price }: FetConstraint, scope: string): void {
  for (const share of attendedBy(builder, entry, scope, builder.fet.activities)) {
    const levels = ['N1', 'N2', 'N3'].map((level) =>
      share.filter(({ tags }) => tags.some(({ name }) => name === level)),
    );
    const lessons = levels.map((level) => groupBy(level, (activity) => builder.sessionOf(activity).lesson));
    const [first, second, third] = lessons.map((level) => [...level.values()]);
    const count = first.length * second.length * third.length;
    if (count === 0) continue;
    if (unique(lessons.flatMap((level) => [...level.keys()])).length < sum(lessons.map(({ size }) => size)))
      throw new Inexpressible(msg('a lesson with more than one of these tags'));
    checkAmount(count);
    for (const a of first)
      for (const b of second)
        for (const c of third)
          builder.addRule({ rule: 'maxLessonsPerDay', value: 2 }, [...a, ...b, ...c], price);
  }
}

/** Activities with different ones of the tags never meet at once. */
export function readTagsApart(builder: FetSchoolBuilder, { entry, price }: FetConstraint): void {
  const { fet } = builder;
  const byTag = unique(entry.references('Activity_Tag', fet.tags, 'activity tag')).map((tag) => [
    ...groupBy(
      fet.activities.filter(({ tags }) => tags.includes(tag)),
      ({ subject }) => subject,
    ).values(),
  ]);
  const subjects = byTag.flat().map(([{ subject }]) => subject);
  if (byTag.every(({ length }) => length <= 1) && unique(subjects).length === subjects.length)
    return builder.addRule({ rule: 'oneSubjectAtATime' }, byTag.flat(2), price);
  checkAmount(sum(pairs(byTag).map(([some, others]) => some.length * others.length)));
  const opposed = pairs(byTag).flatMap(([some, others]) => some.flatMap((a) => others.map((b) => [a, b])));
  const isOneSubject = ([a, b]: Activity[][]): boolean => a[0].subject === b[0].subject;
  checkAmount(sum(opposed.filter(isOneSubject).map(([a, b]) => a.length * b.length)));
  for (const [some, others] of opposed) {
    if (!isOneSubject([some, others]))
      builder.addRule({ rule: 'oneSubjectAtATime' }, [...some, ...others], price);
    else
      for (const a of some)
        for (const b of others) if (a !== b) builder.addRule({ rule: 'notOverlapping' }, [a, b], price);
  }
}

function checkAmount(rules: number): void {
  if (rules > MOST_COMBINATIONS)
    throw new Inexpressible(msg('tags that take more than {most} rules', { most: MOST_COMBINATIONS }));
}

/** Each activity with the first tag keeps away those with the second that have one of its people. */
function readTagPair(builder: FetSchoolBuilder, { entry, price }: FetConstraint, scope: string): void {
  const { fet } = builder;
  const value = entry.number('MinGaps');
  const [first, second] = ['First_Activity_Tag', 'Second_Activity_Tag'].map((field) => {
    const [tag] = entry.reference(field, fet.tags, 'activity tag');
    return fet.activities.filter(({ tags }) => tags.includes(tag));
  });
  const shares = attendedBy(builder, entry, scope, unique([...first, ...second]));
  for (const activity of first) {
    const later = second.filter(
      (other) =>
        other !== activity && shares.some((share) => share.includes(activity) && share.includes(other)),
    );
    if (later.length > 0)
      builder.addRule({ rule: 'minPeriodsAfter', value }, [activity, ...later], price, true);
  }
}

/** The distinct shares that the constraint's teachers or subgroups have of some activities. */
function attendedBy(
  { fet }: FetSchoolBuilder,
  entry: FetElement,
  scope: string,
  activities: Activity[],
): Activity[][] {
  const sets =
    scope === 'StudentsSet' ? entry.references('Students', fet.pupilSets, 'set of students') : fet.years;
  const teachers =
    scope === 'Teacher' ? entry.references('Teacher', fet.teachers, 'teacher') : [...fet.teachers.values()];
  const attended = scope.startsWith('Teacher')
    ? teachers.map((teacher) => activities.filter((activity) => activity.teachers.includes(teacher)))
    : sets
        .flatMap(({ atoms }) => atoms)
        .map((atom) => activities.filter(({ pupils }) => pupils.some(({ atoms }) => atoms.includes(atom))));
  return [...groupBy(attended, (share) => share.map(({ id }) => id).join()).values()].map(([share]) => share);
}
