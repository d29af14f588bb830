// Timetables name a session's rooms and its picked teachers. A placement has both among its rooms.
import { unique } from '../common/collections';
import type { PlacedSession } from '../school/timetable';
import { type Problem, realRooms } from './problem';

/** The rooms that stand for these teachers, by position, and for those whom the lesson names. */
export function teacherRooms({ rooms, sessions }: Problem, session: number, picked: number[]): number[] {
  if (picked.length === 0 && !sessions[session].needs.some((need) => need.teacher)) return [];
  const named = sessions[session].needs.flatMap((need) => (need.teacher === 'named' ? need.rooms : []));
  const own = picked.map((teacher) => rooms.findIndex((room) => room.teacher === teacher));
  return unique([...named, ...own.filter((room) => room >= 0)]);
}

/** The positions of the teachers who were picked for a session with these rooms. */
export function pickedTeachers(problem: Problem, session: number, rooms: number[]): number[] {
  const named = teacherRooms(problem, session, []);
  return rooms.flatMap((room) => (named.includes(room) ? [] : (problem.rooms[room].teacher ?? [])));
}

/** A session's rooms and picked teachers, as a timetable has them. */
export function keysOfRooms(
  problem: Problem,
  session: number,
  rooms: number[],
): Pick<PlacedSession, 'rooms' | 'teachers'> {
  const teachers = pickedTeachers(problem, session, rooms).map((teacher) => problem.resources[teacher].key);
  return {
    rooms: realRooms(problem, rooms).map((room) => problem.rooms[room].key),
    ...(teachers.length > 0 && { teachers }),
  };
}
