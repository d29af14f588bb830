import { groupBy, lookUp, range } from '../../common/collections';
import { msg } from '../../language/message';
import { UNPLACED } from '../time';
import { type SchoolRule, telling } from './rule';
import { likenessOf } from '../problem';

/** What a move costs in multiples of the highest other price: enough to put it before everything else. */
const MOVE_FACTOR = 1000;

export const moved: SchoolRule = {
  title: msg('Most moved sessions'),
  explain: telling('{value, plural, one {# session} other {# sessions}} would move, but at most {bound} may'),
  forResolve({ sessions, constraints }, origin, { maxMoves }) {
    // Sessions of one lesson and length can be exchanged, so each is at home wherever one of them was.
    const kindOf = (session: number): string => likenessOf(sessions[session]);
    const alike = groupBy(range(sessions.length), kindOf);
    const homes = sessions.map(({ choice }, session) => [
      ...lookUp(alike, kindOf(session))
        .map((other) => origin.starts[other])
        .filter((start) => start !== UNPLACED),
      // Where another option takes its place, that one's sessions count as moved.
      ...(choice === undefined ? [] : [UNPLACED]),
    ]);
    const prices = constraints.flatMap(({ price }) => price || []);
    const anyMove = { kind: 'moves', homes, bound: 0 } as const;
    if (maxMoves === undefined)
      return { ...anyMove, price: MOVE_FACTOR * prices.reduce((a, b) => Math.max(a, b), 1) };
    // The small price keeps a session where it is unless moving it gains something.
    return [
      { ...anyMove, bound: maxMoves },
      { ...anyMove, price: prices.reduce((a, b) => Math.min(a, b), 1) / MOVE_FACTOR },
    ];
  },
};
