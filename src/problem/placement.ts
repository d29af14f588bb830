import { groupBy, lookUp, match, positionsById, range } from '../common/collections';
import { TIMETABLE_FORMAT } from '../school/plain/file-formats';
import { hasChoices } from '../school/plain/lessons';
import type { PlacedSession, Timetable } from '../school/timetable';
import { type Constraint, isHard } from './constraints';
import { slotOfTime, timeOfSlot } from './grid';
import { type Placement, type Problem, roomNeedsOf } from './problem';
import { keysOfAssigned, teacherAssignables } from './staffing';
import { includesTime, UNPLACED } from './time';
import { maskOfWeeks, weeksOfMask } from './weeks';

export function emptyPlacement({ sessions }: Problem): Placement {
  return { starts: sessions.map(() => UNPLACED), assigned: sessions.map(() => []), duties: [] };
}

export function toTimetable(problem: Problem, { starts, assigned, duties }: Placement): Timetable {
  const { week } = problem.school;
  return {
    format: TIMETABLE_FORMAT,
    sessions: problem.sessions.flatMap(({ lesson, length, number, numbered, weeks }, session) =>
      starts[session] === UNPLACED
        ? []
        : {
            lesson: lesson.id,
            length,
            ...(numbered && { session: number }),
            ...slotOfTime(week, starts[session]),
            ...keysOfAssigned(problem, session, assigned[session]),
            ...(lesson.weekChoices?.length && { weeks: weeksOfMask(problem.school, weeks) }),
          },
    ),
    standby: duties
      .toSorted((a, b) => a.time - b.time || a.teacher - b.teacher)
      .map(({ teacher, time }) => ({ teacher: problem.resources[teacher].key, ...slotOfTime(week, time) })),
  };
}

export interface ReadPlacement {
  placement: Placement;
  /** Entries that are no session of their lesson: one too many, of a wrong length, or past the day's end. */
  strays: PlacedSession[];
}

/** Finds out which session each entry of a validated timetable stands for. */
export function toPlacement(problem: Problem, timetable: Timetable): ReadPlacement {
  const { week, rooms, teachers } = problem.school;
  const roomPositions = positionsById(rooms);
  const teacherPositions = positionsById(teachers);
  const ofLesson = groupBy(range(problem.sessions.length), (session) => problem.sessions[session].lesson.id);
  const placement = emptyPlacement(problem);
  const strays: PlacedSession[] = [];

  for (const [lesson, entries] of groupBy(timetable.sessions, (entry) => entry.lesson)) {
    const given = entries.map((entry) => ({
      start: timeOfSlot(week, entry),
      rooms: entry.rooms.map((room) => lookUp(roomPositions, room)),
    }));
    const sessions = lookUp(ofLesson, lesson);
    // The week choices of one session exclude each other, so entries are matched to those of the first choice.
    const { weekChoices = [], sessions: lengths } = problem.sessions[sessions[0]].lesson;
    const stride = weekChoices.length > 0 ? lengths.length : sessions.length;
    const offsets = entries.map(
      ({ weeks, session = 1 }) =>
        stride *
        (weeks && weekChoices.length > 0
          ? weekChoices.findIndex(
              (ids) => maskOfWeeks(problem.school, ids) === maskOfWeeks(problem.school, weeks),
            )
          : Math.floor((session - 1) / stride)),
    );
    const options = entries.map((entry, index) =>
      sessions.slice(0, stride).filter((session) => {
        const { length, number } = problem.sessions[session];
        const isNamed = entry.session === undefined || entry.session === number + offsets[index];
        return (
          isNamed &&
          offsets[index] >= 0 &&
          offsets[index] < sessions.length &&
          length === entry.length &&
          entry.period + length - 1 <= week.periods
        );
      }),
    );
    let chosen = match(options);
    if (
      entries.some((entry) => entry.session === undefined) &&
      problem.sessions[sessions[0]].numbered &&
      !hasChoices(problem.sessions[sessions[0]].lesson)
    ) {
      // Without numbers, read the entries in a way that keeps each session's own rules, if there is one.
      const fitting = match(
        options.map((candidates, index) =>
          candidates.filter((session) => suits(problem, session, given[index])),
        ),
      );
      if (!fitting.includes(undefined)) chosen = fitting;
    }
    chosen.forEach((session, index) => {
      if (session === undefined) {
        strays.push(entries[index]);
      } else {
        placement.starts[session + offsets[index]] = given[index].start;
        const picked = (entries[index].teachers ?? []).map((id) => lookUp(teacherPositions, id));
        placement.assigned[session + offsets[index]] = [
          ...teacherAssignables(problem, session + offsets[index], picked),
          ...given[index].rooms,
        ];
      }
    });
  }
  placement.duties = timetable.standby.map((duty) => ({
    teacher: lookUp(teacherPositions, duty.teacher),
    time: timeOfSlot(week, duty),
  }));
  return { placement, strays };
}

function suits(
  problem: Problem,
  session: number,
  { start, rooms }: { start: number; rooms: number[] },
): boolean {
  const excludes = (constraint: Constraint): boolean => {
    if (constraint.kind === 'starts')
      return constraint.session === session && includesTime(constraint.forbidden, start);
    if (constraint.kind !== 'pin' || constraint.sessions.length > 1 || constraint.sessions[0] !== session)
      return false;
    const held = constraint.rooms.filter((room) => rooms.includes(room)).length;
    return (constraint.start ?? start) !== start || held < constraint.roomCount;
  };
  return (
    roomNeedsOf(problem.sessions[session]).every(
      (need) => need.optional || need.candidates.some((room) => rooms.includes(room)),
    ) && !problem.constraints.some((constraint) => isHard(constraint) && excludes(constraint))
  );
}
