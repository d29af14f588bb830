import { byId, lookUp, sum, unique } from '../../common/collections';
import type { School } from '../../school/school';
import type { Note } from '../report';
import type { Simplified } from './simplify';
import { countedList, numberSessions, timeLock } from './solved';
import { notAvailable, writeLimits } from './write-limits';
import { writeRooms } from './write-rooms';
import { writeSessionRules } from './write-rules';
import { FetWriting } from './writing';
import { element, elements, type XmlElement } from '../xml';

/** Any school as a FET file in the older tags, with the timetable locked into it if one is given. */
export function writeFet({ school, timetable, partial }: Simplified): { root: XmlElement; notes: Note[] } {
  const writing = new FetWriting(school);
  const { ids, hours, time, space } = writing;
  writeLimits(writing, partial);
  writeSessionRules(writing, timetable !== undefined);
  for (const { id, blocked } of school.rooms)
    space.push(...notAvailable(writing, 'Room', element('Room', id), blocked));
  const held = new Map<number, string[]>();
  for (const { lesson, session: number, day, period, rooms } of timetable
    ? numberSessions(school, timetable)
    : []) {
    const session = writing.sessionAt(lesson, number);
    time.push(timeLock(ids[session], day, hours[period - 1]));
    held.set(session, rooms);
  }
  const roomList = writeRooms(writing, held);
  const activities = writing.problem.sessions.map((_, session) => activity(writing, session));
  const named = (names: string[]): XmlElement[][] => names.map((name) => [element('Name', name)]);
  const [timeList, spaceList] = writing.finish();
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
      Rooms_List: roomList,
      Time_Constraints_List: timeList,
      Space_Constraints_List: spaceList,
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
