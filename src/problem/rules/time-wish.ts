import { groupBy } from '../../common/collections';
import { msg } from '../../language/message';
import type { School } from '../../school/school';
import type { Days } from '../compile/days';
import type { Demands } from '../compile/demands';
import { covered } from '../time';
import type { SchoolRule } from './rule';

export const timeWish: SchoolRule = {
  title: msg('Time wishes'),
  explain: (facts) =>
    facts.value > 0
      ? msg('{who} would rather not have a lesson {when}', facts)
      : msg('{who} would like to have a lesson {when}', facts),
  forTeacher: wishesOf,
  forClass: wishesOf,
};

/** Wishes that differ only in their day share a constraint, since the search pays for each one. */
function wishesOf(_: unknown, days: Days, { week }: School): Demands {
  const alike = groupBy(days.timeWishes, ({ period, price, wanted }) => [period, price, wanted].join());
  return [...alike.values()].map((wishes) => {
    const [{ period, price, wanted = false }] = wishes;
    const bound = (_: number, day: number): number =>
      Number(wishes.some((wish) => wish.day === week.days[day]) === wanted);
    return {
      ...days.daily({ of: 'load', periods: covered(period - 1, 1) }, wanted ? 'atLeast' : 'atMost', bound),
      price,
    };
  });
}
