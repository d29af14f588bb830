import { range } from '../../common/collections';
import type { Random } from '../../common/random';
import { covered, dayOf, UNPLACED } from '../../problem/time';
import { type Bundle, findBundles } from './bundles';
import { findKeptApart } from './kept-apart';
import { HARD, UNSET_FRACTION } from './timetable/ledger';
import { Move } from './timetable/move';
import type { PairTerm } from './timetable/pair-terms';
import type { RatedTimetable } from './timetable/rated-timetable';
import { NONE } from './timetable/state';
import type { Tuning } from './tuning';

/** The weight of a session with only one start, which nothing should evict. */
const IMMOVABLE = 1e12;
const TABU_FACTOR = 20;

/**
 * Builds a first timetable by ejection. Puts each unplaced session where it evicts the least weight, and raises its own weight, so that the
 * sessions that are hard to place come to stay and the easy ones go round them.
 */
export class Placer {
  private readonly bundleOf: Bundle[];
  private readonly keptApartFrom: number[][];
  /** By session: its hard pairs, but for those that `keptApartFrom` covers. */
  private readonly pairsOf: PairTerm[][];
  private readonly baseWeightOf: Float64Array;
  private readonly weightOf: Float64Array;
  private readonly placedAt: Int32Array;
  private readonly claimedInPlan: Int32Array;
  private readonly move: Move;
  /** Those not yet tried, the hardest last, and those evicted since. */
  private waiting: number[] = [];
  private evicted: number[] = [];
  private steps = 0;
  private plans = 0;
  private evictedWeight = UNSET_FRACTION;
  private readonly settings: Tuning['placing'];

  constructor(
    private readonly timetable: RatedTimetable,
    private readonly random: Random,
  ) {
    this.settings = timetable.tuning.placing;
    const { problem, state } = timetable;
    const { length } = problem.sessions;
    this.bundleOf = findBundles(timetable);
    this.keptApartFrom = findKeptApart(problem);
    this.pairsOf = timetable.pairs.termsOf.map((terms) =>
      terms.filter(({ price, relation, bound }) => price === HARD && (relation !== 'daysApart' || bound > 1)),
    );
    this.baseWeightOf = Float64Array.from(this.bundleOf, ({ starts }, session) =>
      starts.length === 1 ? IMMOVABLE : state.sizeOf(session) ** this.settings.sizePower,
    );
    this.weightOf = this.baseWeightOf.slice();
    this.placedAt = new Int32Array(length);
    this.claimedInPlan = new Int32Array(problem.assignables.length);
    this.move = new Move(length);
  }

  /** Queues every unplaced session; those with a high `urgency`, few starts or many people come first. */
  begin(urgency: (session: number) => number): void {
    const { state } = this.timetable;
    const ease = this.bundleOf.map(({ starts, sessions }, session) =>
      starts.length === 1 ? 0 : starts.length / state.sizeOf(session) / sessions.length / urgency(session),
    );
    const unplaced = range(ease.length).filter(
      (session) => state.start.values[session] === UNPLACED && state.isDue(session),
    );
    this.waiting = this.random.shuffled(unplaced).sort((a, b) => ease[b] - ease[a]);
    this.evicted = [];
    this.weightOf.set(this.baseWeightOf);
    this.placedAt.fill(-this.settings.tabu - 1);
    this.steps = 0;
  }

  /** Places one session. False when none is left. */
  step(): boolean {
    const { evicted, timetable } = this;
    // Sessions that keep evicting each other are left to repair, so that the others get their turn.
    if (this.steps > this.settings.placings * this.bundleOf.length) evicted.length = 0;
    const session =
      evicted.length > 0 ? evicted.splice(this.random.below(evicted.length), 1)[0] : this.waiting.pop();
    if (session === undefined) return false;
    const bundle = this.bundleOf[session];
    if (
      timetable.state.start.values[session] === UNPLACED &&
      bundle.starts.length > 0 &&
      timetable.state.isDue(session)
    )
      this.put(bundle, this.chooseStart(bundle));
    return true;
  }

  private chooseStart(bundle: Bundle): number {
    const { random } = this;
    const { starts } = bundle;
    const first = random.below(starts.length);
    let best = starts[first];
    // Without some chance, a few sessions can chase each other round the same starts for ever.
    if (random.chance(this.settings.walk) && this.plan(bundle, best, Infinity) < IMMOVABLE) return best;
    let bestCost = Infinity;
    for (let index = 0; index < starts.length && bestCost > 0; index++) {
      const start = starts[(first + index) % starts.length];
      const cost = this.plan(bundle, start, bestCost) * (1 + this.settings.noise * random.fraction());
      if (cost < bestCost) {
        best = start;
        bestCost = cost;
      }
    }
    this.timetable.work += starts.length >> 2;
    return best;
  }

  private put(bundle: Bundle, start: number): void {
    const { timetable, move } = this;
    // Of two pins that collide, the first stays.
    if (
      this.plan(bundle, start, Infinity) >= IMMOVABLE ||
      !timetable.settle(timetable.tryMove(move), Infinity)
    )
      return;
    this.steps++;
    for (let entry = 0; entry < move.size; entry++) {
      const moved = move.sessions[entry];
      if (move.targets[entry] === UNPLACED) {
        this.evicted.push(moved);
      } else {
        this.weightOf[moved] += this.baseWeightOf[moved];
        this.placedAt[moved] = this.steps;
      }
    }
  }

  /** Fills the move that puts a bundle at `start`, and returns the weight that it evicts. */
  private plan({ sessions, offsets }: Bundle, start: number, limit: number): number {
    const { state, pairs, assignments } = this.timetable;
    const starts = state.start.values;
    this.move.clear();
    this.evictedWeight = 0;
    this.plans++;
    for (let member = 0; member < sessions.length; member++)
      this.move.add(sessions[member], start + offsets[member]);
    for (let member = 0; member < sessions.length; member++) {
      const session = sessions[member];
      const from = start + offsets[member];
      const resources = state.resourcesOf[session];
      for (let index = 0; index < resources.length; index++) {
        const row = resources[index] * state.times + from;
        for (let at = row; at < row + state.lengthOf[session]; at++) this.evict(state.occupant.values[at]);
        if (this.evictedWeight >= limit) return Infinity;
      }
      for (const apart of this.keptApartFrom[session])
        if (dayOf(starts[apart]) === dayOf(from)) this.evictOrBreak(apart);
      for (const pair of this.pairsOf[session]) {
        const other = pair.first + pair.second - session;
        if (
          pair.first === session
            ? pairs.breaks(pair, from, starts[other])
            : pairs.breaks(pair, starts[other], from)
        )
          this.evictOrBreak(other);
      }
      for (const need of assignments.needsOf[session])
        this.claimAssignable(need, from, state.lengthOf[session]);
    }
    return this.evictedWeight;
  }

  private claimAssignable(need: number, start: number, length: number): void {
    const { assignments, state } = this.timetable;
    if (assignments.isOptional[need]) return;
    const periods = covered(start, length);
    let best = NONE;
    let bestCost = Infinity;
    for (const assignable of assignments.candidatesOf[need]) {
      if (
        this.claimedInPlan[assignable] === this.plans ||
        (assignments.blocked[assignable * state.days + dayOf(start)] & periods) !== 0
      )
        continue;
      let cost = 0;
      for (const week of assignments.weeksOf[need])
        for (let time = start; time < start + length; time++)
          cost += this.costOf(this.holderOf(assignable, week, time));
      if (cost < bestCost) {
        best = assignable;
        bestCost = cost;
      }
      if (cost === 0) break;
    }
    // A pinned holder may yet move to another room, which the timetable finds out.
    if (bestCost >= IMMOVABLE) {
      this.evictedWeight += TABU_FACTOR;
      return;
    }
    this.claimedInPlan[best] = this.plans;
    for (const week of assignments.weeksOf[need])
      for (let time = start; time < start + length; time++) this.evict(this.holderOf(best, week, time));
  }

  /** The session that cannot do without an assignable that it holds. */
  private holderOf(assignable: number, week: number, time: number): number {
    const { assignments } = this.timetable;
    const need = assignments.holderOf(assignable, week, time);
    return need === NONE || assignments.isOptional[need] ? NONE : assignments.sessionOf[need];
  }

  private costOf(session: number): number {
    if (session === NONE || this.move.has(session)) return 0;
    return (
      this.weightOf[session] * (this.steps - this.placedAt[session] <= this.settings.tabu ? TABU_FACTOR : 1)
    );
  }

  /** A session that has fought long for its place stays, and the rule is left for repair to mend. */
  private evictOrBreak(session: number): void {
    const weight = this.weightOf[session];
    if (weight < IMMOVABLE && weight <= this.settings.patience * this.baseWeightOf[session])
      this.evict(session);
    else if (!this.move.has(session)) this.evictedWeight += this.settings.patience + 1;
  }

  private evict(session: number): void {
    if (session === NONE || this.move.has(session)) return;
    const { sessions } = this.bundleOf[session];
    for (let member = 0; member < sessions.length; member++) {
      this.evictedWeight += this.costOf(sessions[member]);
      this.move.add(sessions[member], UNPLACED);
    }
  }
}
