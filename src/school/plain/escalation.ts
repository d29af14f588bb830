/** How a price grows with the breaches of one rule for one person: with their square, or not beyond the first. */
export const ESCALATIONS = ['squared', 'once'] as const;
export type Escalation = (typeof ESCALATIONS)[number];

/** How often the price is paid. */
export function escalated(amount: number, escalation: Escalation | undefined): number {
  if (escalation === undefined) return amount;
  return escalation === 'squared' ? amount * amount : Math.min(amount, 1);
}
