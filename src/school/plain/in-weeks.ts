import { groupBy } from '../../common/collections';
import { listsOf, shareWeek, weeksOfSession } from './lessons';
import type { DateRange, KindOfWeek, Lesson, School } from '../school';
import type { PlacedSession, Timetable } from '../timetable';
import { listed, type Message, msg } from '../../language/message';
import { MAX_WEEKS } from './bounds';
import { TIMETABLE_FORMAT } from './file-formats';
import { InputError } from '../input-error';

/** A school and its timetable as they are in some kinds of week. */
export function inWeeks(school: School, timetable: Timetable, ids: string[]): [School, Timetable] {
  const narrowed = (weeks?: string[]): string[] | undefined => weeks?.filter((week) => ids.includes(week));
  const given = groupBy(timetable.sessions, ({ lesson }) => lesson);
  const sessions: PlacedSession[] = [];
  const lessons = school.lessons.flatMap((lesson): Lesson[] => {
    const held = (given.get(lesson.id) ?? []).filter((session) =>
      shareWeek(weeksOfSession(lesson, session), ids),
    );
    if (lesson.weekChoices?.length) {
      // Only the timetable knows which of its sessions fall in these weeks.
      sessions.push(
        ...held.map((session) => ({
          ...session,
          session: undefined,
          weeks: narrowed(weeksOfSession(lesson, session)),
        })),
      );
      const weekChoices = lesson.weekChoices
        .map((weeks) => narrowed(weeks) ?? [])
        .filter(({ length }) => length > 0);
      return held.length > 0 ? [{ ...lesson, weekChoices, sessions: held.map(({ length }) => length) }] : [];
    }
    sessions.push(...held);
    const lines = lesson.lines
      ?.filter(({ weeks }) => shareWeek(weeks, ids))
      .map((line) => ({ ...line, weeks: narrowed(line.weeks) }));
    if (!shareWeek(lesson.weeks, ids)) return [];
    const lists = lesson.lines?.length && lines && { ...listsOf(lines), lines };
    return [{ ...lesson, ...lists, weeks: narrowed(lesson.weeks) }];
  });
  const whole = new Set(lessons.flatMap(({ id, weekChoices }) => (weekChoices?.length ? [] : id)));
  const isWhole = ({ lesson }: { lesson: string }): boolean => whole.has(lesson);
  return [
    {
      ...school,
      weeks: school.weeks?.filter(({ id }) => ids.includes(id)),
      lessons,
      fixings: school.fixings.filter(isWhole),
      sessionRules: school.sessionRules
        .map((rule) => ({ ...rule, sessions: rule.sessions.filter(isWhole) }))
        .filter((rule) => rule.sessions.length > 0),
    },
    { ...timetable, weeks: undefined, sessions },
  ];
}

/** The kind of week that a format with only one gets: the one asked for, the one that was imported, or the first. */
export function chooseWeek({ weeks = [] }: School, wanted?: string): string | undefined {
  if (wanted === undefined) return (weeks.find(({ imported }) => imported) ?? weeks.at(0))?.id;
  if (weeks.some(({ id }) => id === wanted)) return wanted;
  const kinds =
    weeks.length > 0
      ? listed(
          weeks.map(({ id }) => id),
          MAX_WEEKS,
        )
      : msg('none');
  throw InputError.of(msg('unknown kind of week "{wanted}"; the school has {kinds}', { wanted, kinds }), {
    field: 'week',
  });
}

/** For a format that has only one kind of week. Without a timetable, the result's is empty. */
export function inOneWeek(
  whole: School,
  given: Timetable | undefined,
  wanted?: string,
): { school: School; timetable: Timetable; leftOut?: Message } {
  const week = chooseWeek(whole, wanted);
  const all = given ?? { format: TIMETABLE_FORMAT, sessions: [], standby: [] };
  if (week === undefined) return { school: whole, timetable: all };
  const [school, timetable] = inWeeks(whole, all, [week]);
  return { school, timetable, leftOut: msg('all kinds of week but {week}', { week }) };
}

export function includesDate({ firstDay, lastDay = firstDay }: DateRange, date: string): boolean {
  return firstDay <= date && date <= lastDay;
}

export function kindOfWeekOn({ weeks = [] }: School, date: string): KindOfWeek | undefined {
  return weeks.find(({ dates = [] }) => dates.some((dateRange) => includesDate(dateRange, date)));
}
