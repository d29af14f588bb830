import { lookUp } from '../../../common/collections';
import { escalated, type Escalation } from '../../../school/plain/escalation';
import type { Account, Constraint } from '../../../problem/constraints';
import { Undoable } from './undoable';

/**
 * The first value of a field that will hold fractions. If it were a whole number, V8 would throw away all the code
 * that it has compiled for the object when the first fraction comes.
 */
export const UNSET_FRACTION = NaN;

/** Where the search should look when a term is broken. */
export interface Focus {
  sessions: readonly number[];
  /** The resource, day or time that the term is about, or -1. */
  resource: number;
  day: number;
  time: number;
  about:
    | 'start'
    | 'rooms'
    | 'pattern'
    | 'order'
    | 'roomChanges'
    | 'sessions'
    | 'pin'
    | 'standby'
    | 'moves'
    | 'assignment'
    | 'workload';
}

/**
 * The running account of a timetable. It is a sum of terms, each with a count of hard breaches and a
 * cost. A term's weight says how much the search minds its breaches.
 */
export class Ledger {
  breaches = 0;
  cost = UNSET_FRACTION;
  /** The change since the last commit. */
  weightedChange = UNSET_FRACTION;
  costChange = UNSET_FRACTION;
  /** The auxiliary objective: how much nearer the change has brought a gain. It counts in the rating alone. */
  auxiliaryCost = UNSET_FRACTION;

  readonly focus: Focus[] = [];
  breachesOf = new Int32Array(0);
  costOf = new Float64Array(0);
  weightOf = new Float64Array(0);
  /** The first `brokenCount` entries are the terms with breaches. */
  broken = new Int32Array(0);
  brokenCount = 0;

  private positionInBroken = new Int32Array(0);
  private isChanged = new Uint8Array(0);
  private changed = new Int32Array(0);
  private previousBreaches = new Int32Array(0);
  private previousCost = new Float64Array(0);
  private changes = 0;

  /** For each escalating account: its breaches so far, and the term that holds what they cost beyond their price. */
  private readonly surcharges: { term: number; price: number; escalation: Escalation }[] = [];
  private readonly accounts = new Map<Account, number>();
  private readonly accountOfTerm: number[] = [];
  private accountOf = new Int32Array(0);
  private totals = new Undoable(0);

  /** Opens consecutive terms and returns the first. Those of a constraint that escalates must hold no other cost. */
  open(
    terms: (Pick<Focus, 'about' | 'sessions'> & Partial<Focus>)[],
    { account, price = 0 }: Partial<Constraint> = {},
  ): number {
    if (account && !this.accounts.has(account)) {
      const surcharge = {
        term: this.open([{ ...terms[0], day: -1 }]),
        price,
        escalation: account.escalation,
      };
      this.accounts.set(account, this.surcharges.push(surcharge) - 1);
    }
    for (const { about, sessions, resource = -1, day = -1, time = -1 } of terms) {
      this.focus.push({ about, sessions, resource, day, time });
      this.accountOfTerm.push(account ? lookUp(this.accounts, account) : -1);
    }
    return this.focus.length - terms.length;
  }

  /** Called once, when all terms are open. */
  allocate(): void {
    const { length } = this.focus;
    this.breachesOf = new Int32Array(length);
    this.costOf = new Float64Array(length);
    this.weightOf = new Float64Array(length).fill(1);
    this.broken = new Int32Array(length);
    this.positionInBroken = new Int32Array(length).fill(-1);
    this.isChanged = new Uint8Array(length);
    this.changed = new Int32Array(length);
    this.previousBreaches = new Int32Array(length);
    this.previousCost = new Float64Array(length);
    this.accountOf = Int32Array.from(this.accountOfTerm);
    this.totals = new Undoable(this.surcharges.length);
    this.cost = this.weightedChange = this.costChange = this.auxiliaryCost = 0;
  }

  set(term: number, breaches: number, cost: number): void {
    const oldBreaches = this.breachesOf[term];
    const oldCost = this.costOf[term];
    if (breaches === oldBreaches && cost === oldCost) return;
    if (this.isChanged[term] === 0) {
      this.isChanged[term] = 1;
      this.changed[this.changes] = term;
      this.previousBreaches[this.changes] = oldBreaches;
      this.previousCost[this.changes++] = oldCost;
    }
    this.breachesOf[term] = breaches;
    this.costOf[term] = cost;
    this.weightedChange += (breaches - oldBreaches) * this.weightOf[term];
    this.costChange += cost - oldCost;
    if (this.accountOf[term] >= 0) this.escalate(this.accountOf[term], cost - oldCost);
  }

  private escalate(account: number, change: number): void {
    const { term, price, escalation } = this.surcharges[account];
    const total = this.totals.values[account] + Math.round(change / price);
    this.totals.set(account, total);
    this.set(term, 0, price * (escalated(total, escalation) - total));
  }

  /** Sets a term to `amount` breaches of one constraint, whose price is HARD or a cost for each. */
  charge(term: number, amount: number, price: number): void {
    if (price === HARD) this.set(term, amount, 0);
    else this.set(term, 0, amount * price);
  }

  /** Lets a change in how far a term is from being mended count in the rating, though its breaches stay. */
  addAuxiliary(term: number, change: number): void {
    this.weightedChange += change * this.weightOf[term];
  }

  commit(): void {
    for (let entry = 0; entry < this.changes; entry++) {
      const term = this.changed[entry];
      this.isChanged[term] = 0;
      this.breaches += this.breachesOf[term] - this.previousBreaches[entry];
      const position = this.positionInBroken[term];
      if (this.breachesOf[term] > 0 && position < 0) {
        this.positionInBroken[term] = this.brokenCount;
        this.broken[this.brokenCount++] = term;
      } else if (this.breachesOf[term] === 0 && position >= 0) {
        const last = this.broken[--this.brokenCount];
        this.broken[position] = last;
        this.positionInBroken[last] = position;
        this.positionInBroken[term] = -1;
      }
    }
    this.cost += this.costChange;
    this.totals.commit();
    this.changes = this.weightedChange = this.costChange = this.auxiliaryCost = 0;
  }

  rollBack(): void {
    for (let entry = 0; entry < this.changes; entry++) {
      const term = this.changed[entry];
      this.isChanged[term] = 0;
      this.breachesOf[term] = this.previousBreaches[entry];
      this.costOf[term] = this.previousCost[entry];
    }
    this.totals.rollBack();
    this.changes = this.weightedChange = this.costChange = this.auxiliaryCost = 0;
  }

  /** Clears the rounding error that fractional prices leave in the running cost. */
  recount(): void {
    this.cost = this.costOf.reduce((total, cost) => total + cost, 0);
  }
}

/** Stands for an undefined price, so that prices stay plain numbers in the hot loops. */
export const HARD = -1;
