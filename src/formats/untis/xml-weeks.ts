import { range } from '../../common/collections';
import { DAY_MS } from '../../common/dates';
import { msg } from '../../language/message';
import type { DateRange, Term } from '../../school/school';
import type { SchoolBuilder } from '../school-builder';
import { type CalendarWeek, meetsIn, weeksOfYear } from '../weeks/calendar';
import { findKinds, type Kinds, type Schedule } from '../weeks/kinds';
import { termOf } from '../weeks/term';
import { withTurns } from '../weeks/turns';
import type { XmlNode } from '../xml-node';
import { dateIn, keysIn, named } from './xml-values';

/** Untis's weeks that take turns. */
const LETTERS = 'ABCDEFGHIJKLMNOP';

/** The school year of Untis's XML, and the weeks in which each lesson meets. */
export class XmlWeeks {
  readonly term: Term | undefined;
  private readonly year: Required<DateRange> | undefined;
  private readonly calendar: CalendarWeek[];
  /** The weeks in one round of turns, for lessons that have only their week's letter. */
  private readonly cycle: number;
  private readonly schemes: Map<string | undefined, string | undefined>;
  private readonly schedules = new Map<string, Schedule>();

  constructor(
    private readonly root: XmlNode,
    builder: SchoolBuilder,
  ) {
    const general = root.all('general').at(0);
    const firstDay = dateIn(general, 'schoolyearbegindate');
    const lastDay = dateIn(general, 'schoolyearenddate');
    const holidays = root.all('holidays', 'holiday').flatMap((node) => {
      const first = node.required('starttime') && dateIn(node, 'starttime');
      const name = node.text('longname') ?? node.text('id')?.replace(/^HD_/, '');
      return first ? { name, firstDay: first, lastDay: dateIn(node, 'endtime') } : [];
    });
    this.year = firstDay && lastDay ? { firstDay, lastDay } : undefined;
    this.term = termOf(builder, this.year, holidays, root.place);
    this.schemes = new Map(
      root
        .all('lesson_date_schemes', 'lesson_date_scheme')
        .map((node) => [keysIn(node, 'schemes').at(0), daysIn(node, 'date_scheme')]),
    );
    const undated = root.all('lessons', 'lesson').filter((node) => this.daysOf(node) === undefined);
    const last = undated.reduce((most, node) => Math.max(most, turnOf(node) ?? -1), -1);
    this.cycle =
      last < 0 ? 1 : Math.max(2, last + 1, general?.number('week_periodicity', LETTERS.length) ?? 0);
    const calendar = weeksOfYear(this.term, this.term?.holidays);
    const letters = range(this.cycle).map((turn) => LETTERS[turn]);
    this.calendar = this.term ? withTurns(calendar, letters, 1, builder.findings) : calendar;
  }

  /** Lessons that meet alike get the very same. */
  of(lesson: XmlNode): Schedule {
    const name = named(lesson, 'lesson_date_scheme', 'schemes').at(0) ?? lesson.text('week');
    const meets = this.meetingOf(lesson);
    const key = JSON.stringify([name, this.calendar.map((week) => Number(meets(week)))]);
    const schedule = this.schedules.get(key) ?? { name, meets };
    this.schedules.set(key, schedule);
    return schedule;
  }

  /** Of the lessons that have been asked for. */
  kinds(): Kinds {
    return findKinds(
      this.calendar,
      [...this.schedules.values()],
      this.term ? 'known' : 'model',
      this.root.place,
    );
  }

  private daysOf(lesson: XmlNode): string | undefined {
    const scheme = named(lesson, 'lesson_date_scheme', 'schemes').at(0);
    return this.year && (daysIn(lesson, 'occurence') ?? (scheme && this.schemes.get(scheme)));
  }

  private meetingOf(lesson: XmlNode): Schedule['meets'] {
    const { term, year, calendar, cycle } = this;
    const dates = term && {
      firstDay: dateIn(lesson, 'effectivebegindate') ?? term.firstDay,
      lastDay: dateIn(lesson, 'effectiveenddate') ?? term.lastDay,
    };
    const days = this.daysOf(lesson);
    if (!year || !days) {
      const turn = turnOf(lesson);
      return (week) => meetsIn({ dates }, week) && (turn === undefined || turn === week.position % cycle);
    }
    // The lesson's own days have its dates in them; those of its group do not.
    const isOwn = lesson.text('occurence') !== undefined;
    const within = (week: CalendarWeek): string => {
      const offset = (Date.parse(week.firstDay) - Date.parse(year.firstDay)) / DAY_MS;
      return isOwn || meetsIn({ dates }, week) ? days.slice(Math.max(0, offset), offset + 7) : '';
    };
    // A week in which one lesson ends and the next begins goes to the one that has most of it.
    const isMostly = (week: CalendarWeek): boolean => {
      const taught = within(week).replace(/[^01]/g, '');
      return taught[taught.length >> 1] === '1';
    };
    return calendar.some(isMostly) ? isMostly : (week) => within(week).includes('1');
  }
}

/** A character for each day of the school year: 1 where it may meet, 0 where not, and F for a free day. */
function daysIn(node: XmlNode, name: string): string | undefined {
  const days = node.text(name)?.replace(/\s/g, '');
  const [stray] = /[^01a-z]/i.exec(days ?? '') ?? [];
  return stray === undefined
    ? days
    : node.complain(msg('"{name}" must have 0, 1 or F for each day, not "{stray}"', { name, stray }));
}

function turnOf(lesson: XmlNode): number | undefined {
  const letter = lesson.text('week');
  if (letter === undefined) return undefined;
  const turn = [...LETTERS].indexOf(letter.toUpperCase());
  return turn >= 0
    ? turn
    : lesson.complain(msg('"week" must be a letter from A to P, not "{letter}"', { letter }));
}
