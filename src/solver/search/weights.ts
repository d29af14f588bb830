import type { RatedTimetable } from './timetable/rated-timetable';
import { WEIGHING } from './tuning';

/** Makes the search mind most the rules that stay broken, and slowly forget those that it has mended. */
export class Weights {
  private readonly base: Float64Array;
  /** The terms whose weight is above its base. */
  private raised: number[] = [];
  private readonly isRaised: Uint8Array;

  constructor(private readonly timetable: RatedTimetable) {
    const { ledger, state } = timetable;
    // A session with many people is harder to place again, so it weighs more when it is unplaced.
    this.base = Float64Array.from(ledger.focus, ({ about, sessions }) =>
      about === 'start' ? WEIGHING.unplacedWeight * state.sizeOf(sessions[0]) ** WEIGHING.unplacedPower : 1,
    );
    this.isRaised = new Uint8Array(this.base.length);
    this.reset();
  }

  /** How many proposals should pass before the next `adjust`. */
  interval(): number {
    return WEIGHING.interval + WEIGHING.intervalPerBreach * this.timetable.ledger.brokenCount;
  }

  adjust(raise: number, fade: number): void {
    const { weightOf, broken, brokenCount } = this.timetable.ledger;
    const { base, raised, isRaised } = this;
    for (let index = raised.length - 1; index >= 0; index--) {
      const term = raised[index];
      weightOf[term] -= (weightOf[term] - base[term]) * fade;
      if (weightOf[term] > base[term] + 0.02) continue;
      isRaised[term] = 0;
      raised[index] = raised[raised.length - 1];
      raised.pop();
    }
    for (let index = 0; index < brokenCount; index++) {
      const term = broken[index];
      weightOf[term] += raise;
      if (isRaised[term] === 0) raised.push(term);
      isRaised[term] = 1;
    }
  }

  /** For each session, 1 plus the weight that the small terms on it have gained. */
  troubleOfSessions(): Float64Array {
    const { ledger, problem } = this.timetable;
    const trouble = new Float64Array(problem.sessions.length).fill(1);
    for (const term of this.raised) {
      const { sessions } = ledger.focus[term];
      for (const session of sessions)
        trouble[session] += (ledger.weightOf[term] - this.base[term]) / sessions.length;
    }
    return trouble;
  }

  reset(): void {
    this.timetable.ledger.weightOf.set(this.base);
    this.isRaised.fill(0);
    this.raised = [];
  }
}
