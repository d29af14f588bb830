import { keysOf, append, byId, groupBy, lookUp, range, sum } from '../../common/collections';
import { type Message, msg } from '../../language/message';
import { inWeeks } from '../../school/plain/in-weeks';
import type { School } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import { attendance } from '../compile/attendance';
import { compile } from '../compile/compile';
import { lunchOf } from '../compile/days';
import { layOut } from '../evaluate/agenda';
import { assess, roundCost } from '../evaluate/assess';
import type { Finding } from '../evaluate/finding';
import type { DayPattern } from '../measures';
import { toPlacement } from '../placement';
import type { Placement, Problem, Resource } from '../problem';
import { GOALS, type RuleName } from '../rules/list';
import { pickedTeachers } from '../staffing';
import { haveCommonWeek, maskOfWeek } from '../weeks';
import { pupilWeeks, weekFigures, type WeekFigures } from './pupil-week';

/** How a timetable treats one teacher, class or pupil. Each is a mean over the kinds of week. */
export interface Figures {
  kind: Resource['kind'];
  key: string;
  periods: number;
  /** Days with a lesson or duty. */
  days: number;
  /** Idle periods, without lunch. */
  gaps: number;
  /** Left out for those who have none. */
  standby?: number;
  /** The units of priced rules that are broken for them, apart from the goals. */
  brokenWishes: number;
  /** What their gaps, days and broken wishes cost, without what everyone with lessons has to bear. */
  burden: number;
}

/** With what stands behind them. */
export interface ExplainedFigures extends Omit<Figures, 'standby'>, WeekFigures {
  /** The burden by rule, the dearest first. */
  causes: { rule: RuleName; cost: number }[];
}

const UNAVOIDABLE: RuleName[] = [
  'earlyStart',
  'teacherDays',
  'afternoonPeriods',
  'afternoonDays',
  'roomChanges',
];

type PersonKey = Pick<Figures, 'kind' | 'key'>;
type Part = PersonKey & { groups: string[]; week: WeekFigures };

/** For each teacher, class and pupil, the worst off first. A class has the figures of its worst off combination of groups. */
export function figuresOf(problem: Problem, placement: Placement): ExplainedFigures[] {
  const findings = new Map<string, Finding[]>();
  for (const finding of assess(problem, placement).priced)
    if (finding.price !== 0 && !UNAVOIDABLE.includes(finding.rule))
      for (const person of concerned(problem, placement, finding)) append(findings, nameOf(person), finding);
  const cohortOf = ({ resource }: Finding): string | undefined =>
    resource === undefined ? undefined : problem.resources[resource].pupilGroups.join();
  const all = partsOfPeople(problem, placement).map(({ kind, key, groups, week }): ExplainedFigures => {
    const own = (findings.get(nameOf({ kind, key })) ?? []).filter(
      (finding) => (cohortOf(finding) ?? groups.join()) === groups.join(),
    );
    // A finding about pupils with the same courses has the price for them all.
    const sharers = ({ resource }: Finding): number =>
      resource === undefined ? 1 : (problem.resources[resource].pupils?.length ?? 1);
    const costOf = (some: Finding[]): number =>
      roundCost(sum(some.map((finding) => (finding.amount * (finding.price ?? 0)) / sharers(finding))));
    const wishes = own.filter(({ rule }) => !GOALS.includes(rule));
    return {
      kind,
      key,
      ...week,
      brokenWishes: roundCost(
        sum(wishes.map((wish) => (wish.amount * (wish.constraint?.factor ?? 1)) / sharers(wish))),
      ),
      burden: costOf(own),
      causes: [...groupBy(own, ({ rule }) => rule)]
        .map(([rule, some]) => ({ rule, cost: costOf(some) }))
        .sort((a, b) => b.cost - a.cost),
    };
  });
  const worstFirst = all.sort((a, b) => b.burden - a.burden || b.gaps - a.gaps);
  return [...groupBy(worstFirst, nameOf).values()].map(([worst]) => worst);
}

function nameOf({ kind, key }: PersonKey): string {
  return `${kind} ${key}`;
}

function concerned(problem: Problem, { assigned }: Placement, { resource, sessions }: Finding): PersonKey[] {
  const everyone =
    resource === undefined
      ? [
          ...attendance(problem, sessions).map(([attendee]) => attendee),
          ...sessions.flatMap((session) => pickedTeachers(problem, session, assigned[session])),
        ]
      : [resource];
  const people = everyone.flatMap((own) => {
    const { kind, key, pupils = [key] } = problem.resources[own];
    return pupils.map((id) => ({ kind, key: id }));
  });
  return [...groupBy(people, nameOf).values()].map(([person]) => person);
}

function partsOfPeople(problem: Problem, placement: Placement): Part[] {
  const { school, resources } = problem;
  const agenda = layOut(problem, placement);
  const owners = {
    teacher: byId(school.teachers),
    class: byId(school.classes),
    group: byId(school.pupilGroups),
  };
  const people = range(resources.length).filter(
    (own) => resources[own].kind !== 'pupil' && !resources[own].isStandIn,
  );
  const parts = groupBy(people, (own) =>
    JSON.stringify([nameOf(resources[own]), resources[own].pupilGroups]),
  );
  const staffAndClasses = [...parts.values()].map((ofPart): Part => {
    const { kind, key, pupilGroups } = resources[ofPart[0]];
    const owner = kind === 'teacher' ? lookUp(owners.teacher, key) : lookUp(owners.class, key);
    const lunch = lunchOf(
      school,
      [...pupilGroups.map((id) => lookUp(owners.group, id)), owner].flatMap(({ limits }) => limits),
    );
    // Of two resources for the same weeks, the later has the courses or picked lessons too.
    const daysIn = (week: number): DayPattern[] =>
      agenda.days[
        ofPart.findLast((own) => haveCommonWeek(resources[own].weeks, maskOfWeek(week))) ?? ofPart[0]
      ];
    return { kind, key, groups: pupilGroups, week: weekFigures(problem, daysIn, lunch) };
  });
  const pupils = school.pupils ?? [];
  return [
    ...staffAndClasses,
    ...pupilWeeks(problem, placement, pupils).map(
      ({ periods, days, gaps, standby, gapsAt }, index): Part => ({
        kind: 'pupil',
        key: pupils[index].id,
        groups: [],
        week: { periods, days, gaps, standby, gapsAt },
      }),
    ),
  ];
}

export function figuresOfTimetable(school: School, timetable: Timetable): Figures[] {
  const [whole, own] = timetable.weeks?.length
    ? inWeeks(school, timetable, timetable.weeks)
    : [school, timetable];
  const problem = compile(whole);
  return figuresOf(problem, toPlacement(problem, own).placement).map(
    ({ kind, key, periods, days, gaps, standby, brokenWishes, burden }) => ({
      kind,
      key,
      periods,
      days,
      gaps,
      ...(standby > 0 && { standby }),
      brokenWishes,
      burden,
    }),
  );
}

/** The columns of a table of figures. */
export const FIGURE_TITLES: Record<Exclude<keyof Figures, keyof PersonKey>, Message> = {
  periods: msg('Periods', { context: 'taught' }),
  days: msg('Days'),
  gaps: msg('Gaps'),
  brokenWishes: msg('Broken wishes'),
  burden: msg('Burden'),
  standby: msg('Standby'),
};

/** The columns that say something about these people. */
export function figureColumns(people: Figures[]): (keyof typeof FIGURE_TITLES)[] {
  const hasStandby = people.some(({ standby }) => standby);
  return keysOf(FIGURE_TITLES).filter((column) => hasStandby || column !== 'standby');
}

export const PEOPLE_TITLES: Record<Figures['kind'], Message> = {
  teacher: msg('Teachers'),
  class: msg('Classes'),
  pupil: msg('Pupils', { context: 'list' }),
};
