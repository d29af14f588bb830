import { groupBy, lookUp, range } from '../../common/collections';
import { msg } from '../../language/message';
import { likenessOf } from '../problem';
import { UNPLACED } from '../time';
import { changePrices } from './change-prices';
import { type SchoolRule, telling } from './rule';

export const moved: SchoolRule = {
  title: msg('Most moved sessions'),
  explain: telling('{value, plural, one {# session} other {# sessions}} would move, but at most {bound} may'),
  forResolve(problem, origin, stability) {
    const { sessions } = problem;
    const { maxMoves } = stability;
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
    const anyMove = { kind: 'moves', homes, bound: 0 } as const;
    return [
      maxMoves !== undefined && { ...anyMove, bound: maxMoves },
      { ...anyMove, price: changePrices(problem, stability).move },
    ];
  },
};
