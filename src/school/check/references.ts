import { msg, listed, type Message, type Words } from '../../language/message';
import { ENTITY_LISTS, type EntityList, entityNamed } from '../entity-names';
import { duplicate, unknownOne } from './complaints';
import type { Interval, Slot } from '../fields';
import type { Flaw, Path } from '../input-error';
import type { Lesson, School } from '../school';
import type { WellFormed } from './shape';
import { lengthsOf } from '../plain/lessons';

type Items<Item> = readonly (Item | undefined)[] | undefined;

export function each<Item>(items: Items<Item>, path: Path, visit: (item: Item, at: Path) => void): void {
  items?.forEach((item, index) => item !== undefined && visit(item, [...path, index]));
}

/** Every edit checks the whole school, and this is far quicker than comparing labels. */
export function hasRepeats(ids: Items<string> = []): boolean {
  return ids.length > 1 && new Set(ids).size < ids.length;
}

/** Collects the flaws of things that refer to a school: unknown names, and times outside its week. */
export class References {
  readonly flaws: Flaw[] = [];
  private readonly ids = new Map<EntityList, Set<string | undefined>>();
  private readonly lessons: Map<string | undefined, WellFormed<Lesson> | undefined>;

  constructor(readonly school: WellFormed<School>) {
    for (const list of ENTITY_LISTS) this.ids.set(list, new Set(school[list]?.map((item) => item?.id)));
    this.lessons = new Map(school.lessons?.flatMap((lesson) => (lesson?.id ? [[lesson.id, lesson]] : [])));
  }

  report(path: Path, message: Words, cause?: Flaw['cause']): void {
    this.flaws.push({ path, message, cause });
  }

  lesson(id: string | undefined): WellFormed<Lesson> | undefined {
    return this.lessons.get(id);
  }

  /** The lengths of the sessions that a lesson may have, if it says. */
  lengths(id: string | undefined): number[] | undefined {
    const { sessions = [], ...lesson } = (this.lesson(id) ?? {}) as Partial<Lesson>;
    return sessions.length > 0 || lesson.periods ? lengthsOf({ ...lesson, sessions }) : undefined;
  }

  entity(list: EntityList, id: string | undefined, path: Path): void {
    if (id !== undefined && !this.ids.get(list)?.has(id)) {
      this.report(path, unknownOne(entityNamed(list, id)), 'unknownName');
    }
  }

  entities(list: EntityList, ids: Items<string>, path: Path): void {
    each(ids, path, (id, at) => this.entity(list, id, at));
    if (hasRepeats(ids)) this.distinct(ids, path, (id) => entityNamed(list, id));
  }

  /** Reports each item whose label an earlier one has too. */
  distinct<Item>(
    items: Items<Item>,
    path: Path,
    label: (item: Item) => Message | undefined,
    field?: string,
  ): void {
    const seen = new Set<string>();
    each(items, path, (item, at) => {
      const name = label(item);
      if (name === undefined) return;
      const key = JSON.stringify(name);
      if (seen.has(key)) this.report(field ? [...at, field] : at, duplicate(name));
      seen.add(key);
    });
  }

  period(period: number | undefined, path: Path): void {
    const periods = this.school.week?.periods;
    if (period !== undefined && periods !== undefined && period > periods) {
      this.report(
        path,
        msg(
          'period {period} is outside the week, whose days have {periods, plural, one {# period} other {# periods}}',
          { period, periods },
        ),
      );
    }
  }

  interval({ first, last }: WellFormed<Interval> = {}, path: Path): void {
    this.period(last, [...path, 'last']);
    if (first !== undefined && last !== undefined && first > last) {
      this.report([...path, 'first'], msg('period {first} is after the last one, {last}', { first, last }));
    }
  }

  slot({ day, period }: WellFormed<Slot>, path: Path): void {
    const days = this.school.week?.days;
    if (day !== undefined && days && !days.includes(day)) {
      this.report(
        [...path, 'day'],
        msg('unknown day "{day}"; the week has {days}', {
          day,
          days: listed(days.flatMap((name) => name ?? [])),
        }),
        'unknownDay',
      );
    }
    this.period(period, [...path, 'period']);
  }

  slots(slots: Items<WellFormed<Slot>>, path: Path): void {
    each(slots, path, (slot, at) => this.slot(slot, at));
  }

  /** Checks that a lesson exists and, if `session` is given, that it has such a session. */
  session(reference: { lesson?: string; session?: number; length?: number }, path: Path): void {
    const { lesson, session, length } = reference;
    this.entity('lessons', lesson, [...path, 'lesson']);
    const lengths = this.lengths(lesson);
    if (!lengths || session === undefined) return;
    const actual = lengths[session - 1];
    if (session > lengths.length) {
      this.report(
        [...path, 'session'],
        msg(
          'lesson "{lesson}" has {count, plural, one {# session} other {# sessions}}, so there is no session {session}',
          { lesson, session, count: lengths.length },
        ),
      );
    } else if (length !== undefined && actual !== undefined && actual !== length) {
      this.report(
        [...path, 'length'],
        msg('session {session} of "{lesson}" has length {actual}, not {length}', {
          session,
          lesson,
          actual,
          length,
        }),
      );
    }
  }
}
