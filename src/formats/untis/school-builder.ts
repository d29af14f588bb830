import { keysOf } from '../../common/collections';
import { listed, msg } from '../../language/message';
import type { Position } from '../../school/input-error';
import { ENTITY_WORDS } from '../../school/entity-names';
import type { SchoolInput } from '../../school/school';
import type { Findings } from '../table/table';
import { Origins } from '../table/validate';

/** Untis weighs most of its limits, so they get this price rather than being hard. */
export const PRICE = 10;

export const MASTER_LISTS = {
  classes: msg('classes'),
  teachers: msg('teachers'),
  rooms: msg('rooms'),
  subjects: msg('subjects'),
};
export type MasterList = keyof typeof MASTER_LISTS;
type List = MasterList | 'lessons' | 'pupilGroups' | 'sessionRules';
export type Item<Name extends List> = NonNullable<SchoolInput[Name]>[number];

/** A school as far as Untis files have been read. */
export class UntisSchoolBuilder {
  readonly origins = new Origins();
  readonly lists: { [Name in List]: Map<string, Item<Name>> } = {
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
  private readonly created: { list: MasterList; key: string; place: Position }[] = [];

  constructor(readonly findings: Findings) {}

  add<Name extends List>(list: Name, item: Item<Name>, place: Position): Item<Name> {
    this.origins.set([list, this.lists[list].size], place);
    this.lists[list].set(item.id, item);
    return item;
  }

  /** The entity of that name, which is made if no file lists it. */
  ensure<Name extends MasterList>(list: Name, key: string, place: Position): Item<Name> {
    const known = this.lists[list].get(key);
    if (known) return known;
    this.created.push({ list, key, place });
    return this.add(list, { id: key }, place);
  }

  /** A room and its alternatives, whose chain may loop. */
  withAlternatives(room: string, place: Position): string[] {
    const chain = new Set([room]);
    for (const link of chain)
      chain.add(this.alternativeRooms.get(this.ensure('rooms', link, place).id) ?? link);
    return [...chain];
  }

  reportCreated(): void {
    for (const list of keysOf(MASTER_LISTS)) {
      const ofList = this.created.filter((entry) => entry.list === list);
      if (ofList.length === 0) continue;
      const keys = ofList.map(({ key }) => key);
      this.findings.note(
        'assumed',
        ofList[0].place,
        msg('created {count} {kind} that no file lists: {keys}', {
          count: keys.length,
          kind: (keys.length > 1 ? MASTER_LISTS : ENTITY_WORDS)[list],
          keys: listed(keys),
        }),
      );
    }
  }
}
