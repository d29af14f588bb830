import { lookUp, match } from '../../common/collections';
import { msg } from '../../language/message';
import { InputError } from '../../school/input-error';
import { TIMETABLE_FORMAT } from '../../school/plain/file-formats';
import type { Lesson, School } from '../../school/school';
import type { PlacedSession, Timetable } from '../../school/timetable';
import { compile, compileBare } from '../../problem/compile/compile';
import { slotOfTime } from '../../problem/grid';
import { toPlacement } from '../../problem/placement';
import { UNPLACED } from '../../problem/time';
import type { SourceFile } from '../source';
import { type Content, element, elements, type XmlElement } from '../xml';
import { FetDocument } from './document';
import { type Named, names } from './names';
import type { ImportedFet } from './read';
import { readConstraint } from './weights';

export interface NumberedSession extends Omit<PlacedSession, 'lesson' | 'session' | 'length'> {
  lesson: Lesson;
  session: number;
}

export function numberSessions(school: School, timetable: Timetable): NumberedSession[] {
  const bare = compileBare(school);
  const numbered = new Set(bare.sessions.flatMap((session) => (session.numbered ? session.lesson.id : [])));
  // The rules take a while to compile, and only tell which session an entry without its number is.
  const needsRules = timetable.sessions.some(
    ({ lesson, session }) => session === undefined && numbered.has(lesson),
  );
  const problem = needsRules ? compile(school) : bare;
  const { starts, assigned } = toPlacement(problem, timetable).placement;
  return problem.sessions.flatMap(({ lesson, number }, session) =>
    starts[session] === UNPLACED
      ? []
      : {
          lesson,
          session: number,
          ...slotOfTime(school.week, starts[session]),
          rooms: assigned[session].map((room) => problem.assignables[room].key),
        },
  );
}

/** A constraint to be written. Its weight depends on the other prices in the file. */
export interface Stated {
  type: string;
  price: number | undefined;
  fields: XmlElement[];
}

export function constraint(type: string, price: number | undefined, fields: XmlElement[]): Stated {
  return { type, price, fields };
}

export function constraintElement({ type, fields }: Stated, weight = 100): XmlElement {
  return element(`Constraint${type}`, [
    element('Weight_Percentage', weight),
    ...fields,
    ...elements({ Active: true, Comments: '' }),
  ]);
}

/** A count, and then one element for each item. */
export function countedList(countTag: string, tag: string, items: Content[]): XmlElement[] {
  return [element(countTag, items.length), ...items.map((item) => element(tag, item))];
}

export function timeLock(id: number, day: string, hour: string, price?: number): Stated {
  const fields = { Activity_Id: id, Preferred_Day: day, Preferred_Hour: hour, Permanently_Locked: false };
  return constraint('ActivityPreferredStartingTime', price, elements(fields));
}

/** `virtual` names the virtual room that the real ones make up, with its sets. */
export function roomLock(id: number, rooms: string[], virtual?: { name: string; sets: string[][] }): Stated {
  const inOrder =
    virtual &&
    match(virtual.sets.map((set) => rooms.filter((room) => set.includes(room)))).flatMap(
      (room) => room ?? [],
    );
  return constraint('ActivityPreferredRoom', undefined, [
    ...elements({ Activity_Id: id, Room: virtual?.name ?? rooms[0] }),
    ...(inOrder ? countedList('Number_of_Real_Rooms', 'Real_Room', inOrder) : []),
    element('Permanently_Locked', false),
  ]);
}

/** The planner's own FET file with the timetable locked into it, so that nothing else in it changes. */
export function lockInto({ document, school, virtualRooms }: ImportedFet, timetable: Timetable): XmlElement {
  const locked = readLocks(document);
  const asWritten = (list: Map<string, Named>): Map<string, string> =>
    new Map([...list.values()].map(({ name, written }) => [name, written]));
  const [days, hours, allRooms] = [document.days, document.hours, document.rooms].map(asWritten);
  const roomNames = (rooms: string[]): string[] => rooms.map((room) => lookUp(allRooms, room));
  const times: Stated[] = [];
  const spaces: Stated[] = [];
  for (const { lesson, session, day, period, rooms } of numberSessions(school, timetable)) {
    const id = lesson.fetIds[session - 1];
    const known = locked.get(id);
    if (known?.day !== day || known.period !== period)
      times.push(timeLock(id, lookUp(days, day), lookUp(hours, school.week.periodNames[period - 1])));
    if (rooms.some((room) => !known?.rooms.includes(room))) {
      const virtual = virtualRooms.get(lookUp(document.activitiesById, String(id)));
      spaces.push(
        roomLock(
          id,
          roomNames(rooms),
          virtual?.sets && { name: virtual.written, sets: virtual.sets.map((set) => roomNames(names(set))) },
        ),
      );
    }
  }
  const children = [...document.root.element.children];
  for (const [tag, locks] of Object.entries({
    Time_Constraints_List: times,
    Space_Constraints_List: spaces,
  })) {
    const added = locks.map((lock) => constraintElement(lock));
    const position = children.findIndex((child) => child.tag === tag);
    if (position < 0) children.push(element(tag, added));
    else children[position] = element(tag, [...children[position].children, ...added]);
  }
  return { ...document.root.element, children };
}

/** FET has no field for a verdict, so a best attempt says in the file's comments that it is not valid. */
export function marked(root: XmlElement, timetable?: Timetable): XmlElement {
  if (timetable?.valid !== false) return root;
  const earlier = root.children.find(({ tag }) => tag === 'Comments');
  const text = [
    'NOT VALID: this best attempt breaks hard rules.',
    ...(timetable.broken ?? []),
    earlier?.text ?? '',
  ].join('\n');
  return {
    ...root,
    children: [element('Comments', text.trim()), ...root.children.filter((child) => child !== earlier)],
  };
}

interface Lock {
  day?: string;
  period?: number;
  rooms: string[];
}

function readLocks(document: FetDocument): Map<number, Lock> {
  const locks = new Map<number, Lock>();
  for (const entry of document.constraints) {
    const isTime = entry.tag === 'ConstraintActivityPreferredStartingTime';
    const read =
      isTime || entry.tag === 'ConstraintActivityPreferredRoom'
        ? readConstraint(entry, document.mode)
        : undefined;
    if (!read || read.price !== undefined) continue;
    for (const { id } of document.namedActivities(entry)) {
      const lock = locks.get(id) ?? { rooms: [] };
      if (isTime) {
        lock.day = document.day(entry) ?? lock.day;
        lock.period = document.period(entry) ?? lock.period;
      } else {
        const rooms = ['Room', 'Real_Room'].flatMap((tag) => entry.references(tag, document.rooms, 'room'));
        lock.rooms = names(rooms.filter(({ sets }) => !sets));
      }
      locks.set(id, lock);
    }
  }
  return locks;
}

/** Reads the locks of a solved FET file as a timetable for a school that came from FET. */
export function readSolvedFet(file: SourceFile, school: School): Timetable {
  if (school.lessons.every(({ fetIds }) => fetIds.length === 0)) {
    throw InputError.of(msg('a FET timetable fits only a school that was read from a FET file'), {
      file: file.name,
    });
  }
  const document = new FetDocument(file);
  const locks = readLocks(document);
  document.log.throwProblems();
  const sessions = school.lessons.flatMap(({ id, fetIds, sessions: lengths }) =>
    fetIds.flatMap((fetId, index) => {
      const { day, period, rooms = [] } = locks.get(fetId) ?? {};
      return day === undefined || period === undefined
        ? []
        : { lesson: id, length: lengths[index], session: index + 1, day, period, rooms };
    }),
  );
  return { format: TIMETABLE_FORMAT, sessions, standby: [] };
}
