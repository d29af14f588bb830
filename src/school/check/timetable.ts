import { msg } from '../../language/message';
import { InputError } from '../input-error';
import { each, References } from './references';
import type { School } from '../school';
import { check, type Checked } from './shape';
import { type Timetable, timetableSchema } from '../timetable';

/** Checks that a timetable speaks of this school. Whether it keeps the rules is the evaluator's question. */
export function checkTimetable(input: unknown, school: School): Checked<Timetable> {
  return check(timetableSchema, input, (timetable) => {
    const references = new References(school);
    const unpickable = new Set(school.teachers.map(({ id }) => id));
    for (const teacher of school.lessons.flatMap(({ teacherChoices = [] }) => teacherChoices.flat()))
      unpickable.delete(teacher);
    each(timetable.sessions, ['sessions'], (session, at) => {
      references.entity('lessons', session.lesson, [...at, 'lesson']);
      references.slot(session, at);
      references.entities('teachers', session.teachers, [...at, 'teachers']);
      each(session.teachers, [...at, 'teachers'], (teacher, where) => {
        if (unpickable.has(teacher))
          references.report(where, msg('no lesson has {teacher} among its choices of teacher', { teacher }));
      });
      references.entities('weeks', session.weeks, [...at, 'weeks']);
      each(session.rooms, [...at, 'rooms'], (room, where) => references.entity('rooms', room, where));
    });
    references.entities('weeks', timetable.weeks, ['weeks']);
    each(timetable.standby, ['standby'], (duty, at) => {
      references.entity('teachers', duty.teacher, [...at, 'teacher']);
      references.slot(duty, at);
    });
    return references.flaws;
  });
}

/** Validates plain data as a timetable of this school. Throws an InputError with every problem. */
export function parseTimetable(input: unknown, school: School): Timetable {
  const { value, flaws } = checkTimetable(input, school);
  if (flaws) throw InputError.fromFlaws(flaws);
  return value;
}
