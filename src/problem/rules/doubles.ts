import { msg } from '../../language/message';
import type { Demand } from '../compile/demands';
import { type SchoolRule, telling } from './rule';

/** Only priced bounds need a constraint. Hard ones limit the sessions that the solver chooses from. */
export const doubles: SchoolRule = {
  title: msg('A lesson’s least and most doubles'),
  explain: telling('{who} has too few or too many doubles: {sessions}'),
  forLesson({ doubles: { min = 0, max, minPrice, maxPrice } = {} }, all, { sessions }) {
    const long = all.filter((session) => sessions[session].length === 2);
    const halves = all.filter((session) => sessions[session].isSecond);
    const atMost = (some: number[], bound: number, price?: number): Demand | false =>
      price !== undefined &&
      some.length > bound && { kind: 'spread', count: 'sessions', sessions: some, bound, price };
    return [atMost(halves, long.length - min, minPrice), atMost(long, max ?? long.length, maxPrice)];
  },
};
