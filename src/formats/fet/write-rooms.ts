import { groupBy, match } from '../../common/collections';
import { msg } from '../../language/message';
import type { School } from '../../school/school';
import { Needs } from '../../problem/compile/needs';
import type { PinConstraint } from '../../problem/constraints';
import type { Need } from '../../problem/problem';
import { element, elements, type XmlElement } from '../xml';
import { UNLIMITED_CAPACITY } from './entry';
import { constraint, countedList, roomLock } from './solved';
import { strictestFirst } from './weights';
import type { FetWriting } from './writing';

interface VirtualRoom {
  name: string;
  sets: string[][];
}

type Choice = Pick<PinConstraint, 'rule' | 'price' | 'rooms'>;

/** Writes what rooms each session needs, wishes for and has `held` in a timetable. Returns the list of rooms. */
export function writeRooms(writing: FetWriting, held: Map<number, string[]>): XmlElement[] {
  const { problem, school, space, ids } = writing;
  const finder = new Needs(school);
  const pins = groupBy(writing.roomPins, ({ session }) => session);
  const virtualRooms = new Map<string, VirtualRoom>();
  const keysOf = (rooms: number[]): string[] => rooms.map((room) => problem.assignables[room].key);

  problem.sessions.forEach(({ needs: all, lesson }, session) => {
    const given = held.get(session) ?? [];
    const needs = needsForFet(writing, all, held.has(session) ? finder.positionsOf(given) : undefined);
    const price = needs.every(({ isRelaxed }) => isRelaxed) ? school.relax.missingRoom : undefined;
    if (needs.length > 1) {
      const sets = needs.map(({ candidates }) => keysOf(candidates));
      const virtual = virtualRooms.get(JSON.stringify(sets)) ?? {
        name: `Virtual room ${virtualRooms.size + 1}`,
        sets,
      };
      virtualRooms.set(JSON.stringify(sets), virtual);
      space.push({ ...roomLock(ids[session], [virtual.name]), price });
      if (given.length === sets.length) space.push(roomLock(ids[session], given, virtual));
    } else if (needs.length === 1) {
      const [{ candidates, optional, isRelaxed }] = needs;
      const own: Choice[] = !optional || isRelaxed ? [{ rule: 'missingRoom', price, rooms: candidates }] : [];
      const fitting =
        school.relax.roomCapacity === undefined ? finder.largeEnough(lesson, candidates) : candidates;
      const possible = given.length > 0 ? finder.positionsOf(given) : fitting;
      for (const choice of agreeing(writing, [...own, ...(pins.get(session) ?? [])], possible))
        space.push(
          constraint('ActivityPreferredRooms', choice.price, [
            element('Activity_Id', ids[session]),
            ...countedList('Number_of_Preferred_Rooms', 'Preferred_Room', keysOf(choice.rooms)),
          ]),
        );
      if (given.length > 0) space.push(roomLock(ids[session], given));
    }
  });
  return roomList(school, [...virtualRooms.values()]);
}

type FetNeed = Pick<Need, 'candidates' | 'optional' | 'isRelaxed'>;

/** A virtual room is taken whole or not at all. So it leaves out optional rooms, or has just those of the timetable. */
function needsForFet(writing: FetWriting, needs: FetNeed[], held: number[] | undefined): FetNeed[] {
  const kept = needs.length > 1 ? needs.filter(({ optional, isRelaxed }) => !optional || isRelaxed) : needs;
  if (kept.length < needs.length)
    writing.note(
      'leftOut',
      msg('not written for FET: {title}', { title: msg('optional rooms beside other rooms') }),
    );
  if (!held || (held.length === 0 && needs.length === 1)) return kept;
  const served = match(kept.map(({ candidates }) => candidates.filter((room) => held.includes(room))));
  return held.length === kept.length && !served.includes(undefined)
    ? kept
    : held.map((room) => ({ candidates: [room], optional: false }));
}

/** FET wants one room to meet all of an activity's constraints, wishes too. Those that would leave none give way. */
function agreeing(writing: FetWriting, choices: Choice[], possible: number[]): Choice[] {
  let left = possible;
  return choices.toSorted(strictestFirst).filter(({ rule, price, rooms }) => {
    const common = left.filter((room) => rooms.includes(room));
    const isKept = common.length > 0 || price === undefined;
    if (isKept) left = common;
    else writing.leaveOut(rule, true);
    return isKept;
  });
}

/** FET never overfills a room, so a capacity that has a price is not written. */
function roomList({ rooms, relax }: School, virtualRooms: VirtualRoom[]): XmlElement[] {
  const room = (name: string, capacity = UNLIMITED_CAPACITY, sets?: string[][]): XmlElement =>
    element('Room', [
      ...elements({ Name: name, Building: '', Capacity: capacity, Virtual: sets !== undefined }),
      ...(sets
        ? countedList(
            'Number_of_Sets_of_Real_Rooms',
            'Set_of_Real_Rooms',
            sets.map((set) => countedList('Number_of_Real_Rooms', 'Real_Room', set)),
          )
        : []),
    ]);
  return [
    ...rooms.map(({ id, capacity }) => room(id, relax.roomCapacity === undefined ? capacity : undefined)),
    ...virtualRooms.map(({ name, sets }) => room(name, undefined, sets)),
  ];
}
