import { duplicate, unknownOne } from './complaints';
import type { Interval, Slot } from './fields';
import type { Flaw, Path } from './input-error';
import type { Lesson, School } from './school';
import type { Draft } from './shape';
import { type Bilingual, counted, listed } from './words';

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

export const GERMAN_ENTITY_WORDS: Record<EntityList, string> = {
  buildings: 'Gebäude',
  roomGroups: 'Raumgruppe',
  rooms: 'Raum',
  subjects: 'Fach',
  teachers: 'Lehrkraft',
  classes: 'Klasse',
  pupilGroups: 'Schülergruppe',
  lessons: 'Unterricht',
  sessionRules: 'Regel',
};

/** 'teacher "T01"'. */
export function entityNamed(list: EntityList, id: string): Bilingual {
  return [`${ENTITY_WORDS[list]} "${id}"`, `${GERMAN_ENTITY_WORDS[list]} "${id}"`];
}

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

  report(path: Path, message: Bilingual): void {
    this.flaws.push({ path, message });
  }

  lesson(id: string | undefined): Draft<Lesson> | undefined {
    return this.lessons.get(id);
  }

  entity(list: EntityList, id: string | undefined, path: Path): void {
    if (id !== undefined && !this.ids.get(list)?.has(id)) {
      this.report(path, unknownOne(entityNamed(list, id)));
    }
  }

  entities(list: EntityList, ids: Items<string>, path: Path): void {
    each(ids, path, (id, at) => this.entity(list, id, at));
    this.distinct(ids, path, (id) => entityNamed(list, id));
  }

  /** Reports each item whose label an earlier one has too. */
  distinct<Item>(
    items: Items<Item>,
    path: Path,
    label: (item: Item) => Bilingual | undefined,
    field?: string,
  ): void {
    const seen = new Set<string | undefined>();
    each(items, path, (item, at) => {
      const name = label(item);
      if (name !== undefined && seen.has(name[0])) this.report(field ? [...at, field] : at, duplicate(name));
      seen.add(name?.[0]);
    });
  }

  period(period: number | undefined, path: Path): void {
    const periods = this.school.week?.periods;
    if (period !== undefined && periods !== undefined && period > periods) {
      this.report(path, [
        `period ${period} is outside the week, whose days have ${counted(periods, 'period')}`,
        `Stunde ${period} liegt außerhalb der Woche, deren Tage ${counted(periods, 'Stunde', 'Stunden')} haben`,
      ]);
    }
  }

  interval({ first, last }: Draft<Interval> = {}, path: Path): void {
    this.period(last, [...path, 'last']);
    if (first !== undefined && last !== undefined && first > last) {
      this.report(
        [...path, 'first'],
        [`period ${first} is after the last one, ${last}`, `Stunde ${first} liegt nach der letzten, ${last}`],
      );
    }
  }

  slot({ day, period }: Draft<Slot>, path: Path): void {
    const days = this.school.week?.days;
    if (day !== undefined && days && !days.includes(day)) {
      this.report(
        [...path, 'day'],
        [
          `unknown day "${day}"; the week has ${listed(days.flatMap((d) => d ?? []))}`,
          `Tag "${day}" ist unbekannt; die Woche hat ${days.join(', ')}`,
        ],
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
      this.report(
        [...path, 'session'],
        [
          `lesson "${lesson}" has ${has}, so there is no session ${session}`,
          `Unterricht "${lesson}" hat keine Sitzung ${session}, nur ${lengths.length}`,
        ],
      );
    } else if (length !== undefined && actual !== undefined && actual !== length) {
      this.report(
        [...path, 'length'],
        [
          `session ${session} of "${lesson}" has length ${actual}, not ${length}`,
          `Sitzung ${session} von "${lesson}" hat die Länge ${actual}, nicht ${length}`,
        ],
      );
    }
  }
}
