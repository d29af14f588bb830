import { unique } from '../../common/collections';
import { type Message, msg } from '../../language/message';
import { say } from '../../language/say';
import type { FetElement } from './entry';
import { type Mode, typeOf } from './mode';

/** A constraint being read. Its price is undefined if it is hard. */
export interface FetConstraint {
  entry: FetElement;
  /** The tag without `Constraint`. */
  type: string;
  price: number | undefined;
}

/** Thrown by a reader for a constraint that it knows but cannot express in this form. */
export class Inexpressible extends Error {
  constructor(readonly reason: Message) {
    super(say(reason));
  }
}

/** A wish of 95% costs as much as 9.5 teacher gaps. */
const PERCENT_PER_PRICE = 10;
const MOST_DIGITS = 12;

export function readConstraint(entry: FetElement, mode: Mode): FetConstraint | undefined {
  if (!entry.flag('Active', true)) return undefined;
  const text = entry.text('Weight_Percentage');
  const weight = Number(text.replace(',', '.'));
  if (!(weight >= 0 && weight <= 100))
    entry.complain(msg('the weight must be a number from 0 to 100, not "{text}"', { text }));
  const price = weight < 100 ? Number((weight / PERCENT_PER_PRICE).toPrecision(12)) : undefined;
  return { entry, type: typeOf(entry, mode), price };
}

/** Whether these prices are written as the weights that would be read as them. */
export function areTenths(prices: number[]): boolean {
  return prices.every((price) => price * PERCENT_PER_PRICE < 100);
}

/**
 * A weight below 100 for each price, higher for a higher one. FET keeps a wish with its weight as the chance, so
 * prices that are too high for tenths become the odds: 10 is 90.9%, and 30 is 96.8%.
 */
export function weightsOf(prices: number[]): Map<number, number> {
  const distinct = unique(prices).sort((a, b) => a - b);
  if (areTenths(distinct))
    return new Map(distinct.map((price) => [price, Number((price * PERCENT_PER_PRICE).toPrecision(12))]));
  const rounded = (digits: number): number[] =>
    distinct.map((price) => Number(((100 * price) / (price + 1)).toFixed(digits)));
  let digits = 1;
  while (digits < MOST_DIGITS && unique([...rounded(digits), 100]).length <= distinct.length) digits++;
  return new Map(rounded(digits).map((weight, index) => [distinct[index], weight]));
}

/** Sorts hard rules first, and then wishes by falling price. */
export function strictestFirst(
  { price: a = Number.MAX_VALUE }: { price?: number },
  { price: b = Number.MAX_VALUE }: { price?: number },
): number {
  return b - a;
}
