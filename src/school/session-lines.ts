import { groupBy, match } from '../common/collections';
import { type Part, partsOf, shareWeek, weeksOfSession } from './plain/lessons';
import type { Lesson, Room } from './school';
import type { PlacedSession } from './timetable';

/** A line of a lesson as it is held in one session. `weeks` is empty for all. */
export type HeldLine = Part;

/** Who teaches what to whom in a session, each with the room that they have in it. */
export function linesOfSession(
  rooms: Map<string, Room>,
  lesson: Lesson,
  session: Pick<PlacedSession, 'rooms' | 'weeks' | 'teachers'>,
): HeldLine[] {
  const ofSession = weeksOfSession(lesson, session);
  const parts = withPicked(lesson, session.teachers).filter(({ weeks }) => shareWeek(weeks, ofSession));
  const sharing = [
    ...groupBy(
      parts.filter((part) => part.rooms.length > 0),
      (part) => part.rooms[0],
    ).values(),
  ];
  const given = handOut(
    session.rooms,
    sharing.map((some) => {
      const wanted = some.flatMap((part) => part.rooms);
      return [...wanted, ...wanted.flatMap((id) => rooms.get(id)?.alternatives ?? [])];
    }),
  );
  // Rooms that the lesson asks for as a whole go with each line that names none.
  const others = session.rooms.filter((room) => !given.includes(room));
  const isShared = sharing.length === 0 || lesson.roomChoices.length + Object.keys(lesson.rooms).length > 0;
  const spare = [...others];
  return parts.map((part) => {
    const position = sharing.findIndex((some) => some.includes(part));
    // A planner may have put a line into any room.
    if (position >= 0) given[position] ??= isShared ? undefined : spare.shift();
    const room = given[position];
    return {
      ...part,
      rooms: position < 0 ? (isShared ? others : []) : room === undefined ? [] : [room],
      weeks: part.weeks.length > 0 ? part.weeks.filter((week) => shareWeek([week], ofSession)) : ofSession,
    };
  });
}

/** The picked teachers take the lines that have none, in their order. Any others join the first line. */
export function withPicked(lesson: Lesson, picked: string[] = []): Part[] {
  const left = [...picked];
  const [first, ...others] = partsOf(lesson).map((part) =>
    part.teachers.length > 0 ? part : { ...part, teachers: left.splice(0, 1) },
  );
  return [{ ...first, teachers: [...first.teachers, ...left] }, ...others];
}

/** A room for each list of options: in their order if that fits, and else the first choice wherever it is there. */
function handOut(held: string[], options: string[][]): (string | undefined)[] {
  const inOrder = held.slice(Math.max(0, held.length - options.length));
  if (options.every((some, index) => some.includes(inOrder[index]))) return inOrder;
  const firsts = options.map(([first]) => first);
  const strict = match(
    options.map((some) =>
      held.includes(some[0])
        ? [some[0]]
        : some.filter((room) => held.includes(room) && !firsts.includes(room)),
    ),
  );
  const loose = match(options.map((some) => some.filter((room) => held.includes(room))));
  return loose.filter(Boolean).length > strict.filter(Boolean).length ? loose : strict;
}
