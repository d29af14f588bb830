import { lookUp } from '../../common/collections';
import { possibleSessions } from '../../school/plain/lessons';
import { SESSION_RULE_FORMS } from '../../school/plain/rule-forms';
import type { School } from '../../school/school';
import type { Problem, Session } from '../problem';
import { maskOfWeeks } from '../weeks';
import type { Needs } from './needs';

export function compileSessions(school: School, rooms: Needs): Pick<Problem, 'sessions' | 'choices'> {
  const singledOut = [
    ...school.fixings.filter(({ session }) => session !== undefined),
    ...school.sessionRules.flatMap(({ rule, sessions }) =>
      sessions.filter(({ session }) => session !== undefined || SESSION_RULE_FORMS[rule].isAligned),
    ),
  ];
  const numbered = new Set(singledOut.map(({ lesson }) => lesson));
  const choices: number[][][] = [];
  const positions = new Map<string, number>();
  const sessions: Session[] = [];
  for (const lesson of school.lessons) {
    // The lessons of a band are divided alike, so they share their choices.
    const owner = lesson.band === undefined ? `lesson ${lesson.id}` : `band ${lesson.band}`;
    possibleSessions(lesson).forEach((possible, index) => {
      const { length, choice, option = 0, isSecond } = possible;
      const weeks = maskOfWeeks(school, possible.weeks);
      const session: Session = {
        lesson,
        number: index + 1,
        length,
        weeks,
        resources: [],
        alsoBusy: [],
        mayBusy: [],
        needs: [...rooms.teacherNeeds(lesson, weeks), ...rooms.needs(lesson, index + 1, weeks)],
        numbered:
          numbered.has(lesson.id) ||
          lesson.band !== undefined ||
          lesson.roomChoices.some((need) => need.session !== undefined),
      };
      if (choice !== undefined) {
        const key = `${choice} ${owner}`;
        if (!positions.has(key)) positions.set(key, choices.push([]) - 1);
        Object.assign(session, { choice: positions.get(key), option, isSecond });
        (choices[lookUp(positions, key)][option] ??= []).push(sessions.length);
      }
      sessions.push(session);
    });
  }
  return { sessions, choices };
}
