import { type Message, msg } from '../../language/message';
import { say } from '../../language/say';
import type { Entry } from './entry';
import { type Mode, typeOf } from './mode';

/** A constraint being read. Its price is undefined if it is hard. */
export interface FetConstraint {
  entry: Entry;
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

export function readConstraint(entry: Entry, mode: Mode): FetConstraint | undefined {
  if (!entry.flag('Active', true)) return undefined;
  const text = entry.text('Weight_Percentage');
  const weight = Number(text.replace(',', '.'));
  if (!(weight >= 0 && weight <= 100))
    entry.complain(msg('the weight must be a number from 0 to 100, not "{text}"', { text }));
  const price = weight < 100 ? Number((weight / PERCENT_PER_PRICE).toPrecision(12)) : undefined;
  return { entry, type: typeOf(entry, mode), price };
}

export function weightOf(price: number | undefined): number {
  return price === undefined ? 100 : Math.min(99.9, Number((price * PERCENT_PER_PRICE).toPrecision(12)));
}
