import { range } from '../../common/collections';
import { constant, isConstant, type Linear, minus, times, total } from '../../mip/linear';
import { Model } from '../../mip/model';
import { escalated } from '../../school/plain/escalation';
import type { Account, Constraint } from '../../problem/constraints';

/** A model in which the breaches of one account are added up first, and then cost their square or only once. */
export class EscalatingModel extends Model {
  private readonly accounts = new Map<Account, { price: number; charges: Linear[] }>();
  /** The charges of the account whose rows are being added. */
  private booking: Linear[] | undefined;

  /** Adds a constraint's rows. If it escalates, what they charge is held back until `closeAccounts`. */
  book({ account, price }: Constraint, addRows: () => void): void {
    if (account && price && !this.accounts.has(account)) this.accounts.set(account, { price, charges: [] });
    this.booking = account && this.accounts.get(account)?.charges;
    addRows();
    this.booking = undefined;
  }

  override charge(linear: Linear, price: number): void {
    if (this.booking) this.booking.push(times(price, linear));
    else super.charge(linear, price);
  }

  /** The square of a whole number is the highest of the lines through two neighbouring squares. */
  closeAccounts(): void {
    for (const [{ escalation }, { price, charges }] of this.accounts) {
      const amount = times(1 / price, total(charges));
      const most = Math.round(this.reach(amount).most);
      if (isConstant(amount)) this.charge(constant(escalated(most, escalation)), price);
      if (isConstant(amount) || most <= 0) continue;
      const paid = escalation === 'once' ? this.integer('once') : this.real('squared', most * most);
      const breaches = this.real('breaches', most);
      this.charge(paid, price);
      this.atMost('breaches', amount, breaches);
      if (escalation === 'once') this.atMost('once', breaches, times(most, paid));
      else
        for (const below of range(most))
          this.atMost('squared', minus(times(2 * below + 1, breaches), constant(below * (below + 1))), paid);
    }
  }
}
