import { LONGEST_TEXT } from '../school/plain/bounds';
import { groupBy, keysOf, lookUp, recordOf } from '../common/collections';
import { joined, listed, msg, type Words } from '../language/message';
import type { Position } from '../school/input-error';
import { ENTITY_WORDS } from '../school/entity-names';
import { withDefaultGoals } from '../school/presets';
import type { School, SchoolInput } from '../school/school';
import type { Findings } from './table/table';
import { Origins } from './table/validate';
import { say } from '../language/say';
import { SCHOOL_FORMAT } from '../school/plain/file-formats';
import type { ImportOptions } from './report';
import { shortened } from './table/names';

/** Untis and aSc weigh most of their limits, so those get this price rather than being hard. */
export const PRICE = 10;

/** A room from the chain of alternatives is a small matter. */
const ALTERNATIVE_PRICE = 1;
/** Each combination of a class's groups is a timetable of its own to keep. Beyond this, the class has a joint day. */
const MOST_COMBINATIONS = 16;

export function hasTooManyCombinations(groups: { division?: unknown }[]): boolean {
  const sizes = [...groupBy(groups, ({ division }) => division).values()].map(({ length }) =>
    Math.max(2, length),
  );
  return sizes.reduce((product, size) => product * size, 1) > MOST_COMBINATIONS;
}

export const MASTER_LISTS = {
  classes: msg('classes'),
  teachers: msg('teachers'),
  rooms: msg('rooms'),
  subjects: msg('subjects'),
};
export type MasterList = keyof typeof MASTER_LISTS;
type List = MasterList | 'lessons' | 'pupilGroups' | 'sessionRules' | 'pupils' | 'weeks';
export type Item<Name extends List> = NonNullable<SchoolInput[Name]>[number];

/** A school as far as another program's export has been read. */
export class SchoolBuilder {
  readonly origins = new Origins();
  readonly lists: { [Name in List]: Map<string, Item<Name>> } = {
    classes: new Map(),
    teachers: new Map(),
    rooms: new Map(),
    subjects: new Map(),
    lessons: new Map(),
    pupilGroups: new Map(),
    sessionRules: new Map(),
    pupils: new Map(),
    weeks: new Map(),
  };
  readonly subjectRooms = new Map<string, string[]>();
  private readonly created: { list: MasterList; key: string; place: Position }[] = [];

  constructor(
    readonly findings: Findings,
    readonly options: ImportOptions,
  ) {}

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

  /** Words that are stored with the school, in the language of the import. */
  text(words: Words): string {
    return shortened(say(words, this.options.language), LONGEST_TEXT);
  }

  /** Remembers with a lesson what had to be assumed about it. */
  assume(lesson: Item<'lessons'>, words: Words): void {
    const text = this.text(words);
    if (!lesson.assumed?.includes(text))
      lesson.assumed = shortened([lesson.assumed, text].filter(Boolean).join('; '), LONGEST_TEXT);
  }

  /** The validated school, with a price on every rule that such programs weigh. */
  finish(settings: Pick<SchoolInput, 'name' | 'week' | 'term'>): School {
    const { lists, findings } = this;
    this.reportCreated();
    for (const [id, groups] of groupBy(lists.pupilGroups.values(), (group) => group.class))
      if (hasTooManyCombinations(groups)) lookUp(lists.classes, id).jointDay = true;
    const weighed = [
      'oncePerDay',
      'shortDay',
      'longDay',
      'teacherMaxGaps',
      'teacherDayLoad',
      'classGaps',
      'roomCapacity',
      'missingRoom',
    ];
    const school = this.origins.validated(
      {
        format: SCHOOL_FORMAT,
        ...settings,
        mapping: this.options.mapping,
        rules: { maxSameSubjectPerDay: settings.week.periods },
        relax: { ...recordOf(weighed, () => PRICE), alternativeRoom: ALTERNATIVE_PRICE },
        ...recordOf(keysOf(lists), (list) => [...lists[list].values()]),
      },
      findings,
    );
    return withDefaultGoals(school);
  }

  private reportCreated(): void {
    for (const list of keysOf(MASTER_LISTS)) {
      const ofList = this.created.filter((entry) => entry.list === list);
      if (ofList.length === 0) continue;
      const keys = ofList.map(({ key }) => key);
      this.findings.note(
        'assumed',
        ofList[0].place,
        // Joined, so that the report does not take the four lists for one cause.
        joined([
          msg('created {count} {kind} that no file lists: {keys}', {
            count: keys.length,
            kind: (keys.length > 1 ? MASTER_LISTS : ENTITY_WORDS)[list],
            keys: listed(keys),
          }),
        ]),
      );
    }
  }
}
