import { range, sum } from '../../common/collections';
import { listed, msg } from '../../language/message';
import { leaderOf, partnersIn } from '../../school/plain/bands';
import { divided } from '../../school/plain/lessons';
import type { Lesson } from '../../school/school';
import { timeAt } from '../../problem/time';
import { type Item, PRICE, type SchoolBuilder } from '../school-builder';
import { freeKey } from '../table/names';
import type { Findings } from '../table/table';
import type { LessonTie, PlacedRow, UntisExport, UntisLesson } from './export';
import { type Meeting, meetingsOf, runsOf } from './placed';

type Division = Pick<Item<'lessons'>, 'sessions' | 'periods' | 'doubles'>;

/** Blocks are fixed, and the solver chooses the doubles. What the school's own timetable does stays possible. */
export function divisionOf(
  findings: Findings,
  lesson: UntisLesson,
  meetings: Meeting[],
  week: UntisExport['week'],
): Division {
  const { number, blocks, minDoubles = 0, maxDoubles = minDoubles } = lesson;
  const periods = weeklyPeriods(findings, lesson, meetings.length);
  const runs = runsOf(meetings).map(({ length }) => length);
  const filled = (lengths: number[]): Division => ({
    sessions: [...lengths.toSorted((a, b) => b - a), ...divided(periods - sum(lengths))],
  });
  if (blocks.length > 0 && runs.length > 0) return filled(runs);
  if (blocks.length > 0) {
    const fitting: number[] = [];
    for (const length of [
      ...blocks,
      ...range(Math.min(minDoubles, periods) - blocks.filter((size) => size === 2).length).map(() => 2),
    ]) {
      if (length <= week.periods && sum(fitting) + length <= periods) fitting.push(length);
      else
        findings.note(
          'leftOut',
          lesson.lines[0].place,
          msg('a block of {length} periods, which does not fit lesson {number}', { length, number }),
        );
    }
    return filled(fitting);
  }
  const most = week.periods < 2 ? 0 : periods >> 1;
  const min = Math.min(most, minDoubles);
  const max = Math.min(
    most,
    Math.max(min, maxDoubles, periods - week.days.length, sum(runs.map((length) => length >> 1))),
  );
  return max === 0 ? filled([]) : { periods, doubles: { min, max, minPrice: min > 0 ? PRICE : undefined } };
}

function weeklyPeriods(
  findings: Findings,
  { number, periods: given, lines }: UntisLesson,
  placed: number,
): number {
  const weekly = Math.max(1, placed, Math.round(Math.max(...given)));
  if (given.some((amount) => amount !== weekly && amount > 0) || !given.some(Boolean)) {
    const values = { number, stated: listed(given.map(String)), weekly };
    findings.note(
      'assumed',
      lines[0].place,
      placed === weekly
        ? msg('lesson {number} states {stated} periods, and gets {weekly}, as in the timetable', values)
        : msg('lesson {number} states {stated} periods, and gets {weekly}', values),
    );
  }
  return weekly;
}

/** Gives the lessons of a band or sequence sessions that can be tied to each other, and ties them. */
export function applyLinks(
  builder: SchoolBuilder,
  links: LessonTie[],
  byNumber: Map<number, Item<'lessons'>>,
  placed: Map<number, PlacedRow[]>,
): void {
  const taken = new Set(builder.lists.sessionRules.keys());
  for (const { name, kind, numbers, place } of links) {
    const ordered =
      kind === 'band' ? numbers : inOrder(builder.findings, { name, kind, numbers, place }, placed);
    const lessons = ordered.flatMap((number) => byNumber.get(number) ?? []);
    if (lessons.length < 2) continue;
    const fix = (lengthsFor: (lesson: Item<'lessons'>) => number[]): void => {
      for (const lesson of lessons)
        Object.assign(lesson, { sessions: lengthsFor(lesson), periods: undefined, doubles: undefined });
    };
    fix(({ sessions, periods = 0, doubles }) => sessions ?? divided(periods, doubles?.min));
    if (kind === 'band' && lessons.every(({ band }) => band === undefined)) {
      const band = lessons as Lesson[];
      if (!band.every((lesson) => partnersIn(leaderOf(band), lesson)))
        fix(({ sessions = [] }) => divided(sum(sessions)));
      for (const lesson of lessons) lesson.band = name;
    } else {
      const sessions = lessons.map(({ id }) => ({ lesson: id, session: 1 }));
      builder.add(
        'sessionRules',
        { id: freeKey(name, taken), rule: kind === 'band' ? 'sameStart' : kind, sessions, price: PRICE },
        place,
      );
    }
  }
}

/** A sequence's lessons as the timetable has them. The one export known to have sequences lists them last to first. */
function inOrder(
  findings: Findings,
  { name, numbers, place }: LessonTie,
  placed: Map<number, PlacedRow[]>,
): number[] {
  const timesOf = (number: number): number[] =>
    meetingsOf(placed.get(number) ?? []).map(({ day, period }) => timeAt(day, period));
  const adjacent = (order: number[]): number =>
    order
      .slice(1)
      .filter((next, index) => timesOf(order[index]).some((time) => timesOf(next).includes(time + 1))).length;
  const reversed = numbers.toReversed();
  if (adjacent(numbers) !== adjacent(reversed))
    return adjacent(numbers) > adjacent(reversed) ? numbers : reversed;
  if (numbers.every((number) => placed.has(number)))
    return numbers.toSorted((a, b) => timesOf(a)[0] - timesOf(b)[0]);
  findings.note(
    'assumed',
    place,
    msg('the sequence {name} runs from its last row to its first: lessons {numbers}', {
      name,
      numbers: reversed.join(', '),
    }),
  );
  return reversed;
}
