/**
 * Divides a run into coolings, each several times as long as the one before, so that a good timetable
 * comes early and the last cooling, which takes all that is left, gets most of the time.
 */
export class Coolings {
  private length: number;
  private startWork = 0;
  /** Set for the last cooling: what was left of the budget at its start. */
  private startBudget: number | undefined;

  /** `budget` gives what is left, in work or in seconds. */
  constructor(
    firstLength: number,
    private readonly budget: () => number,
    private readonly growth: number,
  ) {
    this.length = firstLength / growth;
  }

  /** `workLeft` may be an estimate. No cooling takes more than `longest`. */
  begin(work: number, workLeft: number, longest: number): void {
    this.length = Math.min(longest, this.length * this.growth);
    this.startWork = work;
    this.startBudget = workLeft < Math.min(longest, this.length * this.growth) ? this.budget() : undefined;
  }

  /** From 0 to 1; above 1 when the next cooling is due. */
  progress(work: number): number {
    if (this.startBudget === undefined) return (work - this.startWork) / this.length;
    return Math.min(1, 1 - this.budget() / Math.max(this.startBudget, Number.EPSILON));
  }
}
