import type { Interval, Slot } from './fields';
import type { Flaw, Path } from './input-error';
import type { Lesson, School } from './school';
import type { Draft } from './shape';
import { counted, listed } from './words';

export const ENTITY_WORDS = {
  buildings: 'building',
  roomGroups: 'room group',
  rooms: 'room',
  subjects: 'subject',
  teachers: 'teacher',
  classes: 'class',
  pupilGroups: 'pupil group',
  lessons: 'lesson',
  sessionRules: 'session rule',
} as const;

/** The lists of a school whose entries have an `id`. */
export type EntityList = keyof typeof ENTITY_WORDS;
export const ENTITY_LISTS = Object.keys(ENTITY_WORDS) as EntityList[];

type Items<Item> = readonly (Item | undefined)[] | undefined;

export function each<Item>(items: Items<Item>, path: Path, visit: (item: Item, at: Path) => void): void {
  items?.forEach((item, index) => item !== undefined && visit(item, [...path, index]));
}

/** Collects the flaws of things that refer to a school: unknown names, and times outside its week. */
export class References {
  readonly flaws: Flaw[] = [];
  private readonly ids = new Map<EntityList, Set<string | undefined>>();
  private readonly lessons: Map<string | undefined, Draft<Lesson> | undefined>;

  constructor(readonly school: Draft<School>) {
    for (const list of ENTITY_LISTS) this.ids.set(list, new Set(school[list]?.map((item) => item?.id)));
    this.lessons = new Map(school.lessons?.flatMap((lesson) => (lesson?.id ? [[lesson.id, lesson]] : [])));
  }

  report(path: Path, message: string): void {
    this.flaws.push({ path, message });
  }

  lesson(id: string | undefined): Draft<Lesson> | undefined {
    return this.lessons.get(id);
  }

  entity(list: EntityList, id: string | undefined, path: Path): void {
    if (id !== undefined && !this.ids.get(list)?.has(id)) {
      this.report(path, `unknown ${ENTITY_WORDS[list]} "${id}"`);
    }
  }

  entities(list: EntityList, ids: Items<string>, path: Path): void {
    each(ids, path, (id, at) => this.entity(list, id, at));
    this.distinct(ids, path, (id) => `${ENTITY_WORDS[list]} "${id}"`);
  }

  /** Reports each item whose label an earlier one has too. */
  distinct<Item>(
    items: Items<Item>,
    path: Path,
    label: (item: Item) => string | undefined,
    field?: string,
  ): void {
    const seen = new Set<string | undefined>();
    each(items, path, (item, at) => {
      const name = label(item);
      if (name !== undefined && seen.has(name)) this.report(field ? [...at, field] : at, `duplicate ${name}`);
      seen.add(name);
    });
  }

  period(period: number | undefined, path: Path): void {
    const periods = this.school.week?.periods;
    if (period !== undefined && periods !== undefined && period > periods) {
      this.report(
        path,
        `period ${period} is outside the week, whose days have ${counted(periods, 'period')}`,
      );
    }
  }

  interval({ first, last }: Draft<Interval> = {}, path: Path): void {
    this.period(last, [...path, 'last']);
    if (first !== undefined && last !== undefined && first > last) {
      this.report([...path, 'first'], `period ${first} is after the last one, ${last}`);
    }
  }

  slot({ day, period }: Draft<Slot>, path: Path): void {
    const days = this.school.week?.days;
    if (day !== undefined && days && !days.includes(day)) {
      this.report(
        [...path, 'day'],
        `unknown day "${day}"; the week has ${listed(days.flatMap((d) => d ?? []))}`,
      );
    }
    this.period(period, [...path, 'period']);
  }

  slots(slots: Items<Draft<Slot>>, path: Path): void {
    each(slots, path, (slot, at) => this.slot(slot, at));
  }

  /** Checks that a lesson exists and, if `session` is given, that it has such a session. */
  session(reference: { lesson?: string; session?: number; length?: number }, path: Path): void {
    const { lesson, session, length } = reference;
    this.entity('lessons', lesson, [...path, 'lesson']);
    const lengths = this.lesson(lesson)?.sessions;
    if (!lengths || session === undefined) return;
    const actual = lengths[session - 1];
    if (session > lengths.length) {
      const has = counted(lengths.length, 'session');
      this.report([...path, 'session'], `lesson "${lesson}" has ${has}, so there is no session ${session}`);
    } else if (length !== undefined && actual !== undefined && actual !== length) {
      this.report(
        [...path, 'length'],
        `session ${session} of "${lesson}" has length ${actual}, not ${length}`,
      );
    }
  }
}
