import { range } from '../../common/collections';
import { msg } from '../../language/message';
import { isHard, ofKind } from '../../problem/constraints';
import { Phrases } from '../../problem/phrases';
import { type Problem, roomNeedsOf } from '../../problem/problem';
import type { WeekMask } from '../../problem/time';
import type { Conflict } from '../explanation';
import { conflict } from './conflict';

/** Teachers and classes who need more different rooms than their days and room changes let them visit. */
export function tooManyRooms(problem: Problem, starts: WeekMask[]): Conflict[] {
  return ofKind(problem.constraints, 'roomChanges')
    .filter((own) => isHard(own) && own.place === 'room' && own.within === undefined)
    .flatMap((constraint) => {
      const { resource, bound, rule } = constraint;
      const poolOf = (session: number): number[] =>
        roomNeedsOf(problem.sessions[session]).flatMap(({ candidates }) => candidates);
      const withRoom = problem.resources[resource].sessions.filter(
        (session) =>
          problem.sessions[session].choice === undefined &&
          roomNeedsOf(problem.sessions[session]).some(({ optional }) => !optional),
      );
      // No two of these can have a room in common. Those with the least choice are taken first.
      const sessions: number[] = [];
      for (const session of withRoom.sort((a, b) => poolOf(a).length - poolOf(b).length))
        if (!sessions.flatMap(poolOf).some((room) => poolOf(session).includes(room))) sessions.push(session);
      const days = range(problem.days).filter((day) =>
        sessions.some((session) => starts[session][day] !== 0),
      ).length;
      if (days === 0 || sessions.length <= days * (bound + 1)) return [];
      const phrases = new Phrases(problem);
      const reason = msg(
        '{who} needs {count} different rooms in {days, plural, one {# day} other {# days}}, so {needed, plural, one {# room change} other {# room changes}} on one day, but {rule} allows {bound}',
        {
          who: phrases.resource(problem.resources[resource]),
          count: sessions.length,
          days,
          needed: Math.ceil(sessions.length / days) - 1,
          rule: phrases.rule(constraint),
          bound,
        },
      );
      return conflict(problem, reason, {
        rules: [rule],
        sessions,
        resources: [resource],
        rooms: sessions.flatMap(poolOf),
      });
    });
}
