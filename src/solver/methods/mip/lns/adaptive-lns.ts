import { range, sum } from '../../../../common/collections';
import type { Placement } from '../../../../problem/problem';
import type { ModelRunner } from '../model-runner';
import type { Scope } from '../../../model/scope';
import type { Stage } from '../../../stage';
import { NEIGHBOURHOOD_KINDS, type NeighbourhoodKind, Neighbourhoods } from './neighbourhoods';
import { focusOn, treatmentsIn } from './partial-timetable';
import { mostSessionsInModel } from '../../../options';

const SIZE = { first: 30, least: 4 };
/** A model gets this many times the seconds that it is meant to take. */
const LEEWAY = 4;
/** The share of models that begin from the timetable. The others may end on another that is just as good, which keeps things moving. */
const WARM = 0.5;
/** How much of a kind's record is kept at each use, and the share of the best kind's turns that each still gets. */
const MEMORY = 0.95;
const LEAST_SHARE = 0.2;

/** How one neighbourhood is planned afresh. */
export interface StepOptions extends Pick<Scope, 'priceOf'> {
  stage: Stage;
  /** What one model should take. Neighbourhoods grow and shrink to that. */
  seconds: number;

  leastGain?: number;
  /** Sessions that later models will place. */
  later?: Set<number>;
  leftOutPrice?: (session: number) => number | undefined;
}

/** Adaptive large neighbourhood search: plans parts of a timetable afresh, and learns which kinds and sizes pay. */
export class AdaptiveLns {
  private readonly neighbourhoods: Neighbourhoods;
  private readonly mostSessions: number;
  private readonly records: { kind: NeighbourhoodKind; size: number; gains: number; seconds: number }[];

  constructor(private readonly runner: ModelRunner) {
    const { problem, thread } = runner;
    this.mostSessions = mostSessionsInModel(thread.settings, problem.sessions.length);
    this.neighbourhoods = new Neighbourhoods(problem, runner.random);
    this.records = NEIGHBOURHOOD_KINDS.map((kind) => ({ kind, size: SIZE.first, gains: 1, seconds: 0.5 }));
  }

  /** Solves a neighbourhood of the `seed`. `take` gets the result, and says whether it is a gain. */
  step(
    placement: Placement,
    seed: number,
    step: StepOptions,
    take: (result: Placement, isSure: boolean) => boolean,
  ): boolean {
    const { runner } = this;
    const { problem } = runner;
    const { later, leastGain, priceOf } = step;
    const began = performance.now();
    const record = this.choose();
    const { sessions: near, within } = this.neighbourhoods.around(
      seed,
      record.kind,
      record.size,
      placement.starts,
      (session) => !later?.has(session),
    );
    const sessions = near.slice(0, this.mostSessions);
    const treatments = treatmentsIn(problem, placement);
    for (const session of later ?? []) treatments[session] = { is: 'pending' };
    for (const session of sessions)
      treatments[session] = { is: 'free', within, price: step.leftOutPrice?.(session) };
    const dutyDays = range(problem.days).filter((day) => within[day] !== 0);
    const aim = step.seconds * runner.timeFactor;
    const {
      placement: result,
      progress,
      seconds: spent,
    } = runner.solve(
      step.stage,
      { treatments, dutyDays, duties: placement.duties, focus: focusOn(problem, sessions), priceOf },
      { seconds: LEEWAY * aim, style: 'brisk', leastGain },
      runner.thread.origin || runner.random.chance(WARM) ? placement : undefined,
      { isOneOfMany: true },
    );
    const isOptimal = progress.status === 'OPTIMAL';
    const isGain = result !== undefined && take(result, isOptimal);
    const seconds = (performance.now() - began) / 1000;
    const growth = !isOptimal ? 0.8 : spent < aim ? 1.08 : 0.95;
    record.size = Math.max(SIZE.least, Math.min(this.mostSessions, record.size * growth));
    record.gains = MEMORY * record.gains + Number(isGain);
    record.seconds = MEMORY * record.seconds + seconds;
    return isGain;
  }

  private choose(): AdaptiveLns['records'][number] {
    const rates = this.records.map(({ gains, seconds }) => gains / seconds);
    const shares = rates.map((rate) => Math.max(rate, LEAST_SHARE * Math.max(...rates)));
    // Roulette-wheel selection.
    let lot = this.runner.random.fraction() * sum(shares);
    for (const [index, share] of shares.entries()) {
      lot -= share;
      if (lot < 0) return this.records[index];
    }
    return this.records[0];
  }
}
