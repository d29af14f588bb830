import { groupBy, range } from '../../common/collections';
import type { Random } from '../../common/random';
import { likenessOf } from '../../problem/problem';
import { dayOf, timeAt, UNPLACED } from '../../problem/time';
import { anyFreeTime } from './any-time';
import { Doubles } from './doubles';
import { KempeChains } from './kempe-chains';
import type { RatedTimetable } from './timetable/rated-timetable';
import { NONE, type State } from './timetable/state';
import type { StageSettings, Tuning } from './tuning';

const UNLIMITED = 1000;

/** How long chains may be, and how often one may repeat a subject in a day or unplace a session. */
export type ChainSettings = Pick<StageSettings, 'chainLength' | 'repeat' | 'evict' | 'evictsTied'>;

/** Proposes Kempe chains that give a session another time. Each method with a `limit` tries one and returns its rating. */
export class Retiming {
  private readonly state: State;
  private readonly doubles: Doubles;
  private readonly chains: KempeChains;
  /** By session, the first of those that no rule tells apart from it. */
  private readonly firstAlike: Int32Array;
  private chainSettings: ChainSettings;
  private readonly chances: Tuning['proposing'];

  constructor(
    private readonly timetable: RatedTimetable,
    private readonly random: Random,
    /** Whether any session should keep its teacher or room when it moves. */
    private readonly hasAssignmentsToKeep: boolean,
  ) {
    this.chances = timetable.tuning.proposing;
    const { sessions } = timetable.problem;
    this.chainSettings = copyOf(timetable.tuning.repairing);
    this.state = timetable.state;
    this.doubles = new Doubles(this.state);
    this.chains = new KempeChains(timetable, this.doubles);
    this.firstAlike = new Int32Array(sessions.length);
    const kinds = groupBy(range(sessions.length), (session) =>
      sessions[session].numbered ? session : likenessOf(sessions[session]),
    );
    for (const alike of kinds.values()) for (const session of alike) this.firstAlike[session] = alike[0];
  }

  useChainSettings(settings: ChainSettings): void {
    this.chainSettings = copyOf(settings);
  }

  elsewhere(session: number, limit: number): number {
    const { state } = this;
    const start = state.start.values[session];
    if (state.startsOf[session].length === 0) return Infinity;
    if (start === UNPLACED && !state.isDue(session)) return this.makeDue(session, limit);
    return this.to(session, this.anyStart(session, start), limit);
  }

  /** Lets the session cover a time. Of a free double, sometimes only one half goes there. */
  over(session: number, time: number, limit: number): number {
    const { doubles, random, state } = this;
    const whole = doubles.wholeOf[session] === NONE ? session : doubles.wholeOf[session];
    const start = state.start.values[whole];
    return doubles.halvesOf[whole].length > 0 && start !== UNPLACED && random.chance(0.5)
      ? this.moveHalf(whole, start + random.below(2), time, limit)
      : this.to(session, time - random.below(state.lengthOf[session]), limit);
  }

  to(session: number, target: number, limit: number): number {
    const { state, random } = this;
    const { start, resourcesOf, occupant, lengthOf, times } = state;
    if (!state.mayStart(session, target)) return Infinity;
    const isPlaced = start.values[session] !== UNPLACED;
    if (!isPlaced && !state.isDue(session)) return this.makeDue(session, limit);
    const resources = resourcesOf[session];
    const origin = isPlaced ? start.values[session] : this.freeTimeOf(resources, target);
    let companion = NONE;
    if (isPlaced && resources.length > 0) {
      const row = random.pick(resources) * times;
      if (random.chance(this.chances.companion))
        companion = occupant.values[row + origin + lengthOf[session]];
      else if (this.isTwin(session, occupant.values[row + target], target)) return Infinity;
    }
    this.drawLimits(isPlaced);
    return this.rate(this.chains.build(session, origin, target, companion), limit);
  }

  private anyStart(session: number, now: number): number {
    const { random, state } = this;
    const resources = state.resourcesOf[session];
    if (
      resources.length > 0 &&
      random.chance(now === UNPLACED ? this.chances.intoHole : this.chances.intoFree)
    ) {
      const free = anyFreeTime(state, random.pick(resources), random.below(state.days), random);
      if (free !== NONE) return free - random.below(state.lengthOf[session]);
    }
    return now !== UNPLACED && random.chance(this.chances.sameDay)
      ? timeAt(dayOf(now), random.below(state.problem.periods))
      : random.pick(state.startsOf[session]);
  }

  /** Where those in the way of an unplaced session can go: a free time of one of its people who is busy at the target. */
  private freeTimeOf(resources: number[], target: number): number {
    const { state, random } = this;
    if (resources.length === 0) return target;
    let index = random.below(resources.length);
    for (let left = resources.length; left > 0; left--) {
      if (state.occupant.values[resources[index] * state.times + target] !== NONE) break;
      index = (index + 1) % resources.length;
    }
    const free = anyFreeTime(state, resources[index], random.below(state.days), random);
    return free === NONE ? target : free;
  }

  /** Whether the other session starts at the target, and is so like this one that an exchange changes nothing. */
  private isTwin(session: number, other: number, target: number): boolean {
    const { firstAlike, state } = this;
    return (
      other !== NONE && firstAlike[other] === firstAlike[session] && state.start.values[other] === target
    );
  }

  /** Divides a double, joins two singles, or changes a session's weeks: whichever makes this session due. */
  private makeDue(session: number, limit: number): number {
    const { random, doubles, state } = this;
    const starts = state.start.values;
    if (state.startsOf[session].length === 0) return Infinity;
    const whole = doubles.wholeOf[session];
    if (whole !== NONE && starts[whole] !== UNPLACED) {
      const half = starts[whole] + random.below(2);
      return this.moveHalf(whole, half, this.anyStart(session, half), limit);
    }
    if (doubles.halvesOf[session].length > 0 && random.chance(this.chances.join)) {
      const single = random.pick(doubles.halvesOf[session]);
      const other = random.pick(doubles.singlesOf[session]);
      if (starts[single] !== UNPLACED && starts[other] !== UNPLACED)
        return this.to(single, starts[other] + (random.chance(0.5) ? 1 : -1), limit);
    }
    return this.changeOption(session, limit);
  }

  /** Takes out what is placed of the session's choice, and puts in its option. */
  private changeOption(session: number, limit: number): number {
    const { random, chains } = this;
    const { start, startsOf, problem } = this.state;
    const { choice = NONE, option = NONE } = problem.sessions[session];
    const leaving: number[] = [];
    for (const others of problem.choices[choice])
      for (const other of others) if (start.values[other] !== UNPLACED) leaving.push(other);
    const anywhere = random.pick(startsOf[session]);
    const kept = leaving.length > 0 ? start.values[random.pick(leaving)] : anywhere;
    const target = random.chance(0.5) ? kept : anywhere;
    const arriving = problem.choices[choice][option];
    this.drawLimits(leaving.length > 0);
    return this.rate(
      chains.replace(leaving, arriving, target, random.pick(startsOf[session]), kept - target),
      limit,
    );
  }

  private moveHalf(double: number, half: number, target: number, limit: number): number {
    this.drawLimits(true);
    return this.rate(target !== half && this.chains.buildFromHalf(double, half, target), limit);
  }

  private rate(isBuilt: boolean, limit: number): number {
    return isBuilt ? this.timetable.tryMove(this.chains.move, limit) : Infinity;
  }

  private drawLimits(isPlaced: boolean): void {
    const { random, chainSettings } = this;
    const { limits } = this.chains;
    if (isPlaced && !random.chance(chainSettings.evict)) limits.evictions = 0;
    else
      limits.evictions = random.chance(isPlaced ? this.chances.evictMany : this.chances.insertMany)
        ? UNLIMITED
        : 1;
    limits.evictsTied = chainSettings.evictsTied && limits.evictions === UNLIMITED;
    const dice = random.fraction();
    limits.keepsAssignments = this.hasAssignmentsToKeep && random.chance(this.chances.keepAssignments);
    limits.divides = this.doubles.isUsed && random.chance(this.chances.divide);
    limits.joins = this.doubles.isUsed && random.chance(this.chances.joinNeighbours);
    limits.length = dice < this.chances.longChain ? UNLIMITED : chainSettings.chainLength;
    limits.repeats = dice < this.chances.longChain ? 3 : dice < chainSettings.repeat ? 1 : 0;
    limits.cutAfter = limits.evictions > 0 && random.chance(this.chances.cut) ? random.below(3) : UNLIMITED;
  }
}

/** A copy that always has one shape, so that the code which V8 has compiled fits the settings of every stage. */
function copyOf({ chainLength, repeat, evict, evictsTied }: ChainSettings): ChainSettings {
  return { chainLength, repeat, evict, evictsTied };
}
