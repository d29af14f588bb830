// A timetable names a session's rooms and its picked teachers apart. A placement has both as `assigned`.
import { unique } from '../common/collections';
import type { PlacedSession } from '../school/timetable';
import { type Problem, roomsAmong } from './problem';

/** The assignables of the `picked` teachers, who are given by position, and of those whom the lesson names. */
export function teacherAssignables(
  { assignables, sessions }: Problem,
  session: number,
  picked: number[],
): number[] {
  if (picked.length === 0 && !sessions[session].needs.some((need) => need.teacher)) return [];
  const named = sessions[session].needs.flatMap((need) => (need.teacher === 'named' ? need.candidates : []));
  const own = picked.map((teacher) => assignables.findIndex((assignable) => assignable.teacher === teacher));
  return unique([...named, ...own.filter((assignable) => assignable >= 0)]);
}

/** The positions of the teachers who were picked for a session. */
export function pickedTeachers(problem: Problem, session: number, assigned: number[]): number[] {
  const named = teacherAssignables(problem, session, []);
  return assigned.flatMap((assignable) =>
    named.includes(assignable) ? [] : (problem.assignables[assignable].teacher ?? []),
  );
}

/** A session's rooms and picked teachers, as a timetable has them. */
export function keysOfAssigned(
  problem: Problem,
  session: number,
  assigned: number[],
): Pick<PlacedSession, 'rooms' | 'teachers'> {
  const teachers = pickedTeachers(problem, session, assigned).map(
    (teacher) => problem.resources[teacher].key,
  );
  return {
    rooms: roomsAmong(problem, assigned).map((room) => problem.assignables[room].key),
    ...(teachers.length > 0 && { teachers }),
  };
}
