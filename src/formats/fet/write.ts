import { byId, lookUp, sum, unique } from '../../common/collections';
import type { School } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import type { Note } from '../report';
import { UNLIMITED_CAPACITY } from './school-builder';
import { countedList, numberSessions, roomLock, timeLock } from './solved';
import { notAvailable, writeLimits } from './write-limits';
import { preferredRooms, writeSessionRules } from './write-rules';
import { FetWriting } from './writing';
import { element, elements, type XmlElement } from '../xml';

interface VirtualRoom {
  name: string;
  sets: string[][];
}

/** Any school as a FET file in the older tags, with the timetable locked into it if one is given. */
export function writeFet(school: School, timetable?: Timetable): { root: XmlElement; notes: Note[] } {
  const writing = new FetWriting(school);
  const { ids, hours, time, space } = writing;
  writeLimits(writing);
  writeSessionRules(writing, timetable !== undefined);
  for (const { id, blocked } of school.rooms)
    space.push(...notAvailable(writing, 'Room', element('Room', id), blocked));
  const virtualRooms = writeRoomNeeds(writing);
  for (const { lesson, session: number, day, period, rooms } of timetable
    ? numberSessions(school, timetable)
    : []) {
    const session = writing.sessionAt(lesson, number);
    time.push(timeLock(ids[session], day, hours[period - 1]));
    if (rooms.length > 0) space.push(roomLock(ids[session], rooms, virtualRooms.get(session)));
  }
  const activities = writing.problem.sessions.map((_, session) => activity(writing, session));
  const named = (names: string[]): XmlElement[][] => names.map((name) => [element('Name', name)]);
  const root = element(
    'fet',
    elements({
      Mode: 'Official',
      Institution_Name: school.name,
      Comments: '',
      Days_List: countedList('Number_of_Days', 'Day', named(school.week.days)),
      Hours_List: countedList('Number_of_Hours', 'Hour', named(hours)),
      Subjects_List: named(
        unique([...school.subjects.map(({ id }) => id), ...school.lessons.map(subjectOf)]),
      ).map((fields) => element('Subject', fields)),
      Activity_Tags_List: [],
      Teachers_List: named(school.teachers.map(({ id }) => id)).map((fields) => element('Teacher', fields)),
      Students_List: years(writing),
      Activities_List: activities,
      Buildings_List: [],
      Rooms_List: roomList(school, unique(virtualRooms.values())),
      Time_Constraints_List: time,
      Space_Constraints_List: space,
    }),
  );
  return { root: { ...root, attributes: { version: '6.8.5' } }, notes: writing.notes() };
}

/** An activity has exactly one subject. */
function subjectOf({ id, subjects }: School['lessons'][number]): string {
  return subjects.join('+') || id;
}

function activity(writing: FetWriting, session: number): XmlElement {
  const { problem, ids } = writing;
  const { lesson, length } = problem.sessions[session];
  const lessonIds = lesson.sessions.map((_, index) => ids[writing.sessionAt(lesson, index + 1)]);
  // FET insists that the parts of a split activity have consecutive Ids.
  const isGroup = lessonIds.length > 1 && lessonIds.every((id, index) => id === lessonIds[0] + index);
  return element('Activity', [
    ...lesson.teachers.map((teacher) => element('Teacher', teacher)),
    element('Subject', subjectOf(lesson)),
    ...[...lesson.classes, ...lesson.pupilGroups.map((id) => writing.groupName(id))].map((name) =>
      element('Students', name),
    ),
    ...elements({
      Duration: length,
      Total_Duration: isGroup ? sum(lesson.sessions) : length,
      Id: ids[session],
      Activity_Group_Id: isGroup ? lessonIds[0] : 0,
      ...(lesson.size !== undefined && { Number_Of_Students: lesson.size }),
      Active: true,
      Comments: lesson.id,
    }),
  ]);
}

/** A class is a year, a pupil group a group, and each combination of groups a subgroup. */
function years(writing: FetWriting): XmlElement[] {
  const pupilGroups = byId(writing.school.pupilGroups);
  const set = (tag: string, name: string, size = 0, parts: XmlElement[] = []): XmlElement =>
    element(tag, [...elements({ Name: name, Number_of_Students: size }), ...parts]);
  return writing.school.classes.map(({ id, size }) => {
    const groups = [...(writing.subgroups.get(id) ?? [])].map(([group, subgroups]) =>
      group === undefined
        ? set('Group', subgroups[0])
        : set(
            'Group',
            writing.groupName(group),
            lookUp(pupilGroups, group).size,
            subgroups.map((name) => set('Subgroup', name)),
          ),
    );
    return set('Year', id, size, groups);
  });
}

/** A session with several rooms needs a virtual room; returns that of each such session. */
function writeRoomNeeds(writing: FetWriting): Map<number, VirtualRoom> {
  const { problem, space, ids } = writing;
  const known = new Map<string, VirtualRoom>();
  const ofSession = new Map<number, VirtualRoom>();
  problem.sessions.forEach(({ needs }, session) => {
    if (needs.length === 1 && !needs[0].optional)
      space.push(preferredRooms(writing, session, needs[0].rooms));
    if (needs.length < 2) return;
    const sets = needs.map(({ rooms }) => rooms.map((room) => problem.rooms[room].key));
    const virtual = known.get(JSON.stringify(sets)) ?? { name: `Virtual room ${known.size + 1}`, sets };
    known.set(JSON.stringify(sets), virtual);
    ofSession.set(session, virtual);
    space.push(roomLock(ids[session], [virtual.name]));
  });
  return ofSession;
}

function roomList({ rooms }: School, virtualRooms: VirtualRoom[]): XmlElement[] {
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
    ...rooms.map(({ id, capacity }) => room(id, capacity)),
    ...virtualRooms.map(({ name, sets }) => room(name, undefined, sets)),
  ];
}
