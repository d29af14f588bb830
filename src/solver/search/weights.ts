import { append, lookUp } from '../../common/collections';
import type { Random } from '../../common/random';
import type { RatedTimetable } from './timetable/rated-timetable';
import { WEIGHING } from './tuning';

/** Makes the search mind most the rules that stay broken, and slowly forget those that it has mended. */
export class Weights {
  private readonly base: Float64Array;
  /** The terms whose weight is above its base. */
  private raised: number[] = [];
  private readonly isRaised: Uint8Array;
  private readonly kinOf: number[][];

  constructor(private readonly timetable: RatedTimetable) {
    const { ledger, state } = timetable;
    this.base = Float64Array.from(ledger.focus, ({ about, sessions }) => {
      // A session with many people is harder to place again, so it weighs more when it is unplaced.
      if (about === 'start')
        return WEIGHING.unplacedWeight * state.sizeOf(sessions[0]) ** WEIGHING.unplacedPower;
      // Finding a room may take moving the whole band.
      if (about === 'rooms') return WEIGHING.missingRoomWeight * Math.sqrt(state.bandOf[sessions[0]].length);
      return about === 'sessions' ? WEIGHING.sessionsWeight : 1;
    });
    this.kinOf = findKin(timetable);
    this.isRaised = new Uint8Array(this.base.length);
    ledger.weightOf.set(this.base);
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
      for (const kin of this.kinOf[term]) {
        weightOf[kin] += raise * base[term] * (kin === term ? 1 : WEIGHING.kinShare);
        if (isRaised[kin] === 0) raised.push(kin);
        isRaised[kin] = 1;
      }
    }
  }

  /** The heavier of two broken terms. */
  pickBroken(random: Random): number {
    const { weightOf, broken, brokenCount } = this.timetable.ledger;
    const first = broken[random.below(brokenCount)];
    const second = broken[random.below(brokenCount)];
    return weightOf[second] > weightOf[first] ? second : first;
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
}

/**
 * For each term, those of its kind on the same lesson, itself included. They gain weight together, or the search
 * would pass a breach from one session of the lesson to the next.
 */
function findKin({ ledger, problem }: RatedTimetable): number[][] {
  const kinOf = ledger.focus.map((_, term) => [term]);
  const byLesson = new Map(problem.school.lessons.map((lesson) => [lesson, new Map<string, number[]>()]));
  ledger.focus.forEach(({ about, sessions, resource }, term) => {
    if (resource >= 0 || sessions.length === 0) return;
    const { lesson, length } = problem.sessions[sessions[0]];
    if (sessions.some((session) => problem.sessions[session].lesson !== lesson)) return;
    const [kinds, kind] = [lookUp(byLesson, lesson), about === 'sessions' ? about : about + length];
    append(kinds, kind, term);
    kinOf[term] = lookUp(kinds, kind);
  });
  return kinOf;
}
