import { range } from '../../common/collections';
import { divided } from '../../school/plain/lessons';
import type { Lesson } from '../../school/school';

export type Division = Pick<Lesson, 'sessions'> | Required<Pick<Lesson, 'periods' | 'doubles'>>;

/** What a division into parts of these lengths costs. Infinity if it is not allowed. */
export type DivisionCost = (lengths: number[]) => number;

/**
 * The divisions that a lesson can offer at their exact cost: any number of doubles between two bounds, each hard or
 * at a price. Where none of those is free, the cheapest single division.
 */
export function chooseDivision(periods: number, longest: number, costOf: DivisionCost): Division {
  const costs = range(longest > 1 ? (periods >> 1) + 1 : 1).map((doubles) =>
    costOf(divided(periods, doubles)),
  );
  const min = costs.indexOf(0);
  if (min < 0) return { sessions: cheapest(periods, longest, costOf) };
  let max = min;
  while (costs[max + 1] === 0) max++;
  const [minPrice, maxPrice] = [costs.slice(0, min).reverse(), costs.slice(max + 1)].map((beyond) =>
    beyond[0] < Infinity && beyond.every((cost, index) => cost === (index + 1) * beyond[0])
      ? beyond[0]
      : undefined,
  );
  if (min === max && (minPrice ?? maxPrice) === undefined) return { sessions: divided(periods, min) };
  return { periods, doubles: { min, max, minPrice, maxPrice } };
}

function cheapest(periods: number, longest: number, costOf: DivisionCost): number[] {
  const candidates = range(periods).flatMap((index) => {
    const count = index + 1;
    const even = range(count).map((part) => Math.ceil((periods - part) / count));
    const filled = range(Math.ceil(periods / count)).map((part) => Math.min(count, periods - part * count));
    return [even, filled];
  });
  return candidates
    .filter(([first]) => first <= longest)
    .reduce((best, lengths) => (costOf(lengths) < costOf(best) ? lengths : best));
}
