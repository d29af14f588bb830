import { groupBy } from '../../common/collections';
import type { Pupil } from '../../school/school';
import type { Problem } from '../problem';
import { commonWeeks, joinWeeks } from '../weeks';
import { joinRolls, type Roll, type Rolls, signatureOf } from './rolls';

/** Pupils with the same lessons. */
export interface Peers {
  pupils: string[];
  roll: Roll;
}

/** The pupils whom the solver must know: all if their gaps have a price, and otherwise enough to rule out every clash. */
export function findPeers(problem: Problem, rolls: Rolls): Peers[] {
  const { pupils = [], weights } = problem.school;
  const known = weights.pupilGaps ? pupils : pupils.filter(({ id }) => rolls.pupils.has(id));
  const rolled = known.map((pupil) => ({ id: pupil.id, roll: rollOf(pupil, rolls) }));
  const peers = [...groupBy(rolled, ({ roll }) => signatureOf(roll)).values()].map((alike) => ({
    pupils: alike.map(({ id }) => id),
    roll: alike[0].roll,
  }));
  return weights.pupilGaps ? peers : coveringClashes(peers, problem.sessions.length);
}

/**
 * Two sessions must not meet if any one pupil attends both. So pupils are left out if others already keep
 * all their pairs of sessions apart. The longest rolls go first, since they cover most pairs.
 */
function coveringClashes(peers: Peers[], sessionCount: number): Peers[] {
  const weeksApartOfPair = new Map<number, number>();
  return peers
    .toSorted((a, b) => b.roll.size - a.roll.size)
    .filter(({ roll }) => {
      let coversMore = false;
      for (const [first, firstWeeks] of roll) {
        for (const [second, secondWeeks] of roll) {
          const pair = first * sessionCount + second;
          const before = weeksApartOfPair.get(pair) ?? 0;
          const after = joinWeeks(before, commonWeeks(firstWeeks, secondWeeks));
          if (second < first || after === before) continue;
          weeksApartOfPair.set(pair, after);
          coversMore = true;
        }
      }
      return coversMore;
    });
}

/** All sessions that a pupil attends: with their class, with their groups, and by their own choice. */
export function rollOf(pupil: Pupil, rolls: Rolls): Roll {
  return joinRolls([
    pupil.class === undefined ? undefined : rolls.classes.get(pupil.class),
    ...(pupil.pupilGroups ?? []).map((id) => rolls.pupilGroups.get(id)),
    rolls.pupils.get(pupil.id),
  ]);
}
