import { byId, lookUp } from '../../common/collections';
import { partsOf } from '../../school/plain/lessons';
import type { School } from '../../school/school';
import type { Session } from '../problem';
import { commonWeeks, haveCommonWeek, joinWeeks, maskOfWeeks } from '../weeks';

/** The sessions that someone attends, each with the kinds of week in which they do. */
export type Roll = Map<number, number>;

/** Who attends what, by their `id`s. */
export interface Rolls {
  teachers: Map<string, Roll>;
  classes: Map<string, Roll>;
  pupilGroups: Map<string, Roll>;
  /** Only their courses. */
  pupils: Map<string, Roll>;
  /** By class, the courses that name it or have one of its pupils. */
  courses: Map<string, Roll>;
}

export function findRolls(school: School, sessions: Session[]): Rolls {
  const rolls: Rolls = {
    teachers: new Map(),
    classes: new Map(),
    pupilGroups: new Map(),
    pupils: new Map(),
    courses: new Map(),
  };
  const pupils = byId(school.pupils ?? []);
  const groups = byId(school.pupilGroups);
  sessions.forEach(({ lesson, weeks: ofSession }, session) => {
    for (const part of partsOf(lesson)) {
      const weeks = commonWeeks(ofSession, maskOfWeeks(school, part.weeks));
      const enrol = (list: keyof Rolls, ids: string[]): void => {
        for (const id of weeks === 0 ? [] : ids) {
          const roll = rolls[list].get(id) ?? new Map<number, number>();
          rolls[list].set(id, roll.set(session, joinWeeks(weeks, roll.get(session) ?? 0)));
        }
      };
      enrol('teachers', part.teachers);
      if (part.pupils) {
        enrol('pupils', part.pupils);
        enrol('courses', part.classes);
        enrol(
          'courses',
          part.pupilGroups.map((id) => lookUp(groups, id).class),
        );
        enrol(
          'courses',
          part.pupils.flatMap((id) => lookUp(pupils, id).class ?? []),
        );
      } else {
        enrol('classes', part.classes);
        enrol('pupilGroups', part.pupilGroups);
      }
    }
  });
  return rolls;
}

export function joinRolls(rolls: (Roll | undefined)[]): Roll {
  const joint: Roll = new Map();
  for (const roll of rolls)
    for (const [session, weeks] of roll ?? []) joint.set(session, joinWeeks(weeks, joint.get(session) ?? 0));
  return joint;
}

/** Equal for equal rolls. */
export function signatureOf(roll: Roll): string {
  return [...roll].sort(([a], [b]) => a - b).join(' ');
}

export function sessionsIn(roll: Roll, weeks: number): number[] {
  return [...roll].flatMap(([session, attended]) => (haveCommonWeek(attended, weeks) ? session : []));
}
