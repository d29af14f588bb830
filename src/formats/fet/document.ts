import { range, unique } from '../../common/collections';
import { msg } from '../../language/message';
import type { Interval, Slot } from '../../school/fields';
import { MAX_DAYS, MAX_PERIODS } from '../../school/plain/bounds';
import type { SourceFile } from '../source';
import { parseXml } from '../xml';
import { FetElement, Log } from './entry';
import { type Mode, readMode } from './mode';
import { type Named, readNames } from './names';

/** A year, group or subgroup. Its atoms are the smallest sets below it: they share no pupil. */
export interface PupilSet extends Named {
  size: number;
  parts: PupilSet[];
  atoms: PupilSet[];
}

export interface FetRoom extends Named {
  building: string | undefined;
  capacity: number | undefined;
  /** For a virtual room, the sets from each of which it takes one real room. */
  sets: FetRoom[][] | undefined;
}

export interface Activity {
  id: number;
  groupId: number;
  active: boolean;
  duration: number;
  subject: Named | undefined;
  tags: Named[];
  teachers: Named[];
  pupils: PupilSet[];
  size: number;
  entry: FetElement;
}

const SECTIONS =
  /^(Mode|Institution_Name|Comments|Number_of_(Terms|Days_Per_Term)|(Exception_Teachers_\w+|Real_Days|Real_Hours|Days|Hours|Subjects|Activity_Tags|Teachers|Students|Activities|Buildings|Rooms|Time_Constraints|Space_Constraints)_List)$/;

/** A FET file in FET's own terms, with its names resolved. */
export class FetDocument {
  readonly log: Log;
  readonly root: FetElement;
  readonly mode: Mode;
  readonly days: Map<string, Named>;
  readonly hours: Map<string, Named>;
  readonly subjects: Map<string, Named>;
  readonly tags: Map<string, Named>;
  readonly teachers: Map<string, Named>;
  readonly buildings: Map<string, Named>;
  readonly rooms = new Map<string, FetRoom>();
  readonly years: PupilSet[];
  readonly pupilSets = new Map<string, PupilSet>();
  /** By `Id`, inactive ones included. */
  readonly activitiesById = new Map<string, Activity>();
  readonly activities: Activity[];
  readonly constraints: FetElement[];
  private readonly periods: Map<string, number>;

  constructor(file: SourceFile) {
    this.log = new Log(file.name);
    this.root = new FetElement(parseXml(file), this.log);
    this.checkKind();
    this.mode = readMode(this.root);
    this.days = this.readGrid('Days_List', 'Day', MAX_DAYS);
    this.hours = this.readGrid('Hours_List', 'Hour', MAX_PERIODS);
    this.log.throwProblems();
    this.periods = new Map([...this.hours.keys()].map((name, index) => [name, index + 1]));
    this.subjects = readNames(this.list('Subjects_List', 'Subject'), 'merged');
    this.tags = readNames(this.list('Activity_Tags_List', 'Activity_Tag'), 'merged');
    this.teachers = readNames(this.list('Teachers_List', 'Teacher'), 'merged');
    this.buildings = readNames(this.list('Buildings_List', 'Building'), 'merged');
    this.readRooms();
    this.years = [...readNames(this.list('Students_List', 'Year'), 'refused').values()].map((year) =>
      this.readPupils(year, ['Group', 'Subgroup']),
    );
    for (const entry of this.list('Activities_List', 'Activity')) this.readActivity(entry);
    this.activities = [...this.activitiesById.values()].filter(({ active }) => active);
    this.constraints = ['Time_Constraints_List', 'Space_Constraints_List'].flatMap((list) =>
      this.root.all(list).flatMap(({ children }) => children),
    );
  }

  /** Whether each of its days is a morning or an afternoon. */
  get hasHalfDays(): boolean {
    return this.mode.name === 'Mornings_Afternoons';
  }

  /** All slots of each day. */
  slotsByDay(): Slot[][] {
    return [...this.days.values()].map(({ name }) =>
      [...this.periods.values()].map((period) => ({ day: name, period })),
    );
  }

  /** All slots of each stretch of this many days, such as a term. */
  slotsByStretch(length: number): Slot[][] {
    const days = this.slotsByDay();
    return range(Math.ceil(days.length / length)).map((index) =>
      days.slice(index * length, (index + 1) * length).flat(),
    );
  }

  day(entry: FetElement): string | undefined {
    return entry.references('Day', this.days, 'day').at(0)?.name;
  }

  period(entry: FetElement): number | undefined {
    return entry.references('Hour', this.periods, 'hour').at(0);
  }

  /** FET names the first hour after the interval, or none for the end of the day. */
  interval(entry: FetElement): Interval {
    const [first = 1] = entry.reference('Interval_Start_Hour', this.periods, 'hour');
    const last = (entry.filters('Interval_End_Hour', this.periods, 'hour').at(0) ?? this.hours.size + 1) - 1;
    if (last < first) entry.complain(msg('the interval ends before it starts'));
    return { first, last };
  }

  slots(entry: FetElement, tag: string): Slot[] {
    return entry
      .all(tag)
      .flatMap((field) =>
        field
          .reference('Day', this.days, 'day')
          .flatMap(({ name }) =>
            field.reference('Hour', this.periods, 'hour').map((period) => ({ day: name, period })),
          ),
      );
  }

  /** The active ones among the activities that a constraint names. */
  namedActivities(entry: FetElement, tag = 'Activity_Id'): Activity[] {
    return unique(entry.references(tag, this.activitiesById, 'activity')).filter(({ active }) => active);
  }

  private list(section: string, tag: string): FetElement[] {
    return this.root.all(section).flatMap((list) => list.all(tag));
  }

  private checkKind(): void {
    const { root } = this;
    if (root.tag.toLowerCase() !== 'fet')
      root.complain(msg('this is not a FET file: its root is <{tag}>, not <fet>', { tag: root.tag }));
    this.log.throwProblems();
    for (const section of root.children.filter(({ tag }) => !SECTIONS.test(tag))) {
      section.note('leftOut', msg('this section was not read'));
    }
  }

  private readGrid(section: string, tag: string, most: number): Map<string, Named> {
    // The oldest files list bare names.
    const bare = this.list(section, 'Name').map(
      ({ element }) => new FetElement({ ...element, tag, children: [element] }, this.log),
    );
    const entries = [...this.list(section, tag), ...bare];
    const names = readNames(entries.slice(0, most), 'renamed');
    if (names.size === 0) this.root.complain(msg('<{section}> is missing or empty', { section }));
    if (entries.length > most)
      this.root
        .all(section)[0]
        .complain(msg('has {count} entries; the most is {most}', { count: entries.length, most }));
    return names;
  }

  private readRooms(): void {
    for (const room of readNames(this.list('Rooms_List', 'Room'), 'merged').values()) {
      const { entry } = room;
      const building = entry.filters('Building', this.buildings, 'building').at(0)?.name;
      const capacity = entry.optional('Capacity') === undefined ? undefined : entry.number('Capacity');
      this.rooms.set(room.written, {
        ...room,
        building,
        capacity,
        sets: entry.flag('Virtual', false) ? [] : undefined,
      });
    }
    const real = new Map([...this.rooms].filter(([, room]) => !room.sets));
    for (const { sets, entry } of this.rooms.values()) {
      sets?.push(
        ...entry
          .all('Set_of_Real_Rooms')
          .map((set) => unique(set.references('Real_Room', real, 'real room'))),
      );
    }
  }

  /** A group or subgroup may stand below several parents; its first appearance describes it. */
  private readPupils(named: Named, levels: string[]): PupilSet {
    const known = this.pupilSets.get(named.written);
    if (known && known.entry.tag !== named.entry.tag) {
      named.entry.complain(
        msg('duplicate name "{name}": it is also a {kind}', {
          name: named.name,
          kind: known.entry.tag.toLowerCase(),
        }),
      );
    }
    if (known) return known;
    const set: PupilSet = {
      ...named,
      size: named.entry.size('Number_of_Students', 0),
      parts: [],
      atoms: [],
    };
    this.pupilSets.set(set.written, set);
    const below = levels.length > 0 ? [...readNames(named.entry.all(levels[0]), 'refused').values()] : [];
    set.parts = below.map((part) => this.readPupils(part, levels.slice(1)));
    set.atoms = set.parts.length > 0 ? unique(set.parts.flatMap(({ atoms }) => atoms)) : [set];
    return set;
  }

  private readActivity(entry: FetElement): void {
    const id = entry.number('Id');
    if (this.activitiesById.has(String(id))) entry.complain(msg('duplicate activity Id {id}', { id }));
    const pupils = unique(entry.references('Students', this.pupilSets, 'set of students'));
    const activity: Activity = {
      id,
      groupId: entry.number('Activity_Group_Id', 0),
      active: entry.flag('Active', true),
      duration: entry.number('Duration'),
      subject: entry.reference('Subject', this.subjects, 'subject').at(0),
      tags: entry.references('Activity_Tag', this.tags, 'activity tag'),
      teachers: unique(entry.references('Teacher', this.teachers, 'teacher')),
      pupils,
      size: entry.size(
        'Number_Of_Students',
        pupils.reduce((total, { size }) => total + size, 0),
      ),
      entry,
    };
    if (activity.active && (activity.duration < 1 || activity.duration > this.hours.size)) {
      entry.complain(
        msg('a duration of {duration} does not fit a day of {count} hours', {
          duration: activity.duration,
          count: this.hours.size,
        }),
      );
    }
    entry.optional('Total_Duration');
    for (const field of entry.unread())
      field.note('leftOut', msg('this field of activity {id} was not read', { id }));
    this.activitiesById.set(String(id), activity);
  }
}
