import { say } from '../../language/say';
import type { Place } from '../../school/input-error';
import { ENTITY_WORDS } from '../../school/entity-names';
import type { SchoolInput } from '../../school/school';
import { counted, listed, listedInGerman } from '../../school/words';
import type { Findings } from '../table/table';
import { Origins } from '../table/validate';

/** Untis weighs most of its limits, so they get this price rather than being hard. */
export const PRICE = 10;

export type MasterList = 'classes' | 'teachers' | 'rooms' | 'subjects';
type List = MasterList | 'lessons' | 'pupilGroups' | 'sessionRules';
export type Item<Own extends List> = NonNullable<SchoolInput[Own]>[number];

/** A school as far as Untis files have been read. */
export class UntisDraft {
  readonly origins = new Origins();
  readonly lists: { [Own in List]: Map<string, Item<Own>> } = {
    classes: new Map(),
    teachers: new Map(),
    rooms: new Map(),
    subjects: new Map(),
    lessons: new Map(),
    pupilGroups: new Map(),
    sessionRules: new Map(),
  };
  readonly alternativeRooms = new Map<string, string>();
  readonly subjectRooms = new Map<string, string[]>();
  private readonly created: { list: MasterList; key: string; place: Place }[] = [];

  constructor(readonly findings: Findings) {}

  add<Own extends List>(list: Own, item: Item<Own>, place: Place): Item<Own> {
    this.origins.set([list, this.lists[list].size], place);
    this.lists[list].set(item.id, item);
    return item;
  }

  /** The entity of that name, which is made if no file lists it. */
  ensure<Own extends MasterList>(list: Own, key: string, place: Place): Item<Own> {
    const known = this.lists[list].get(key);
    if (known) return known;
    this.created.push({ list, key, place });
    return this.add(list, { id: key }, place);
  }

  /** A room and its alternatives, whose chain may loop. */
  withAlternatives(room: string, place: Place): string[] {
    const chain = new Set([room]);
    for (const own of chain) chain.add(this.alternativeRooms.get(this.ensure('rooms', own, place).id) ?? own);
    return [...chain];
  }

  reportCreated(): void {
    for (const list of ['classes', 'teachers', 'rooms', 'subjects'] as const) {
      const own = this.created.filter((entry) => entry.list === list);
      if (own.length === 0) continue;
      const keys = own.map(({ key }) => key);
      this.findings.note('assumed', own[0].place, [
        `created ${counted(own.length, say(ENTITY_WORDS[list]), list)} that no file lists: ${listed(keys)}`,
        `neu angelegt, weil in keiner Datei aufgeführt: ${say(ENTITY_WORDS[list], 'de')} ${listedInGerman(keys)}`,
      ]);
    }
  }
}
