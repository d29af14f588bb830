import { append, lookUp } from '../../common/collections';
import type { Random } from '../../common/random';
import type { Focus } from './timetable/ledger';
import type { RatedTimetable } from './timetable/rated-timetable';

/** A weight that has faded to within this of its base is left there. */
const FADED = 0.02;

/**
 * Constraint weighting. A term of the ledger gains weight for as long as it stays broken, until mending it is
 * worth breaking others. That leads the search out of a local minimum. Gained weight fades again.
 */
export class ConstraintWeighting {
  private readonly baseWeightOf: Float64Array;
  /** The terms whose weight is above its base, as a list and by term. */
  private readonly raised: number[] = [];
  private readonly isRaised: Uint8Array;
  private readonly sameLessonTermsOf: number[][];

  constructor(private readonly timetable: RatedTimetable) {
    const { ledger } = timetable;
    this.baseWeightOf = Float64Array.from(ledger.focus, (focus) => baseWeight(focus, timetable));
    this.sameLessonTermsOf = findSameLessonTerms(timetable);
    this.isRaised = new Uint8Array(ledger.focus.length);
    ledger.weightOf.set(this.baseWeightOf);
  }

  /** How many proposals should pass before the next `adjust`. */
  interval(): number {
    const { tuning, ledger } = this.timetable;
    return tuning.weighting.interval + tuning.weighting.intervalPerBreach * ledger.brokenCount;
  }

  /** Every raised term loses the share `fade` of its gain, and every broken one gains `raise` times its base. */
  adjust(raise: number, fade: number): void {
    this.fadeRaised(fade);
    this.raiseBroken(raise);
  }

  forget(): void {
    this.fadeRaised(1);
  }

  /** A broken term, by a tournament of two: the heavier wins. */
  pickBroken(random: Random): number {
    const { weightOf, broken, brokenCount } = this.timetable.ledger;
    const first = broken[random.below(brokenCount)];
    const second = broken[random.below(brokenCount)];
    return weightOf[second] > weightOf[first] ? second : first;
  }

  /** By session, 1 plus its share of the weight that its terms have gained. */
  troubleOfSessions(): Float64Array {
    const { ledger, problem } = this.timetable;
    const trouble = new Float64Array(problem.sessions.length).fill(1);
    for (const term of this.raised) {
      const { sessions } = ledger.focus[term];
      const gained = ledger.weightOf[term] - this.baseWeightOf[term];
      for (const session of sessions) trouble[session] += gained / sessions.length;
    }
    return trouble;
  }

  private fadeRaised(fade: number): void {
    const { weightOf } = this.timetable.ledger;
    const { baseWeightOf, raised, isRaised } = this;
    for (let index = raised.length - 1; index >= 0; index--) {
      const term = raised[index];
      weightOf[term] -= (weightOf[term] - baseWeightOf[term]) * fade;
      if (weightOf[term] > baseWeightOf[term] + FADED) continue;
      isRaised[term] = 0;
      raised[index] = raised[raised.length - 1];
      raised.pop();
    }
  }

  private raiseBroken(raise: number): void {
    const { weightOf, broken, brokenCount } = this.timetable.ledger;
    const { baseWeightOf, raised, isRaised } = this;
    const { sameLessonShare } = this.timetable.tuning.weighting;
    for (let index = 0; index < brokenCount; index++) {
      const term = broken[index];
      for (const other of this.sameLessonTermsOf[term]) {
        weightOf[other] += raise * baseWeightOf[term] * (other === term ? 1 : sameLessonShare);
        if (isRaised[other] === 0) raised.push(other);
        isRaised[other] = 1;
      }
    }
  }
}

function baseWeight({ about, sessions }: Focus, { state, tuning: { weighting } }: RatedTimetable): number {
  // A session with many people is harder to place again, so it weighs more when it is unplaced.
  if (about === 'start')
    return weighting.unplacedWeight * state.sizeOf(sessions[0]) ** weighting.unplacedPower;
  // Finding a room may take moving the whole band.
  if (about === 'rooms') return weighting.missingRoomWeight * Math.sqrt(state.bandOf[sessions[0]].length);
  return about === 'sessions' ? weighting.sessionsWeight : 1;
}

/**
 * By term, all terms of its kind on the same lesson, itself included. They gain weight together, or the search
 * would pass a breach from one session of the lesson to the next.
 */
function findSameLessonTerms({ ledger, problem }: RatedTimetable): number[][] {
  const termsOf = ledger.focus.map((_, term) => [term]);
  const byLesson = new Map(problem.school.lessons.map((lesson) => [lesson, new Map<string, number[]>()]));
  ledger.focus.forEach(({ about, sessions, resource }, term) => {
    if (resource >= 0 || sessions.length === 0) return;
    const { lesson, length } = problem.sessions[sessions[0]];
    if (sessions.some((session) => problem.sessions[session].lesson !== lesson)) return;
    const byKind = lookUp(byLesson, lesson);
    const kind = about === 'sessions' ? about : `${about} ${length}`;
    append(byKind, kind, term);
    termsOf[term] = lookUp(byKind, kind);
  });
  return termsOf;
}
