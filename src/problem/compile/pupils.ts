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

/** The pupils whom the solver must know. Unless their gaps count, those will do who cause all clashes between lessons. */
export function findPeers(problem: Problem, rolls: Rolls): Peers[] {
  const { pupils = [], weights } = problem.school;
  const known = weights.pupilGaps ? pupils : pupils.filter(({ id }) => rolls.pupils.has(id));
  const rolled = known.map((pupil) => ({ id: pupil.id, roll: rollOf(pupil, rolls) }));
  const peers = [...groupBy(rolled, ({ roll }) => signatureOf(roll)).values()].map((alike) => ({
    pupils: alike.map(({ id }) => id),
    roll: alike[0].roll,
  }));
  if (weights.pupilGaps) return peers;
  const keptApart = new Map<number, number>();
  return peers
    .toSorted((a, b) => b.roll.size - a.roll.size)
    .filter(({ roll }) => {
      let isNeeded = false;
      for (const [first, firstWeeks] of roll) {
        for (const [second, secondWeeks] of roll) {
          const pair = first * problem.sessions.length + second;
          const before = keptApart.get(pair) ?? 0;
          const after = joinWeeks(before, commonWeeks(firstWeeks, secondWeeks));
          if (second < first || after === before) continue;
          keptApart.set(pair, after);
          isNeeded = true;
        }
      }
      return isNeeded;
    });
}

export function rollOf(pupil: Pupil, rolls: Rolls): Roll {
  return joinRolls([
    pupil.class === undefined ? undefined : rolls.classes.get(pupil.class),
    ...(pupil.pupilGroups ?? []).map((id) => rolls.pupilGroups.get(id)),
    rolls.pupils.get(pupil.id),
  ]);
}
