import { byId, lookUp, unique } from '../../common/collections';
import { partsOf } from '../../school/plain/lessons';
import { type Placement, type Problem, roomsAmong } from '../problem';
import { pickedTeachers } from '../staffing';
import { covered, dayOf, UNPLACED, type WeekMask } from '../time';
import { haveCommonWeek, maskOfWeek, maskOfWeeks } from '../weeks';

/** A teacher's or class's week as it hangs on the wall: a class is busy when any of its groups is. */
export interface WallWeek {
  taught: WeekMask;
  /** The rooms at each time that has any. */
  rooms: Map<number, number[]>;
}

export interface WallWeeks {
  teachers: Map<string, WallWeek>;
  classes: Map<string, WallWeek>;
  /** The sessions that are placed and meet in this week. */
  sessions: number[];
}

/** Everyone who has lessons in the kind of week at this position. */
export function wallWeeks(problem: Problem, { starts, assigned }: Placement, week: number): WallWeeks {
  const { school } = problem;
  const groups = byId(school.pupilGroups);
  const weeks: WallWeeks = { teachers: new Map(), classes: new Map(), sessions: [] };
  problem.sessions.forEach(({ lesson, length, weeks: meets }, session) => {
    const start = starts[session];
    if (start === UNPLACED || ((meets >> week) & 1) === 0) return;
    weeks.sessions.push(session);
    const held = roomsAmong(problem, assigned[session]);
    const enter = (people: Map<string, WallWeek>, id: string): void => {
      const own = people.get(id) ?? {
        taught: school.week.days.map(() => 0),
        rooms: new Map<number, number[]>(),
      };
      people.set(id, own);
      own.taught[dayOf(start)] |= covered(start, length);
      for (let time = start; held.length > 0 && time < start + length; time++)
        own.rooms.set(time, [...(own.rooms.get(time) ?? []), ...held]);
    };
    const parts = partsOf(lesson).filter((part) =>
      haveCommonWeek(maskOfWeeks(school, part.weeks), maskOfWeek(week)),
    );
    const picked = pickedTeachers(problem, session, assigned[session]).map(
      (teacher) => school.teachers[teacher].id,
    );
    for (const id of unique([...parts.flatMap(({ teachers }) => teachers), ...picked]))
      enter(weeks.teachers, id);
    const classes = parts.flatMap((part) => [
      ...part.classes,
      ...part.pupilGroups.map((id) => lookUp(groups, id).class),
    ]);
    for (const id of unique(classes)) enter(weeks.classes, id);
  });
  return weeks;
}
