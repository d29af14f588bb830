import { range, sum } from '../../../common/collections';
import type { Placement } from '../../../problem/problem';
import type { Scope } from '../model/scope';
import type { Modeller } from '../modeller';
import { focusOn, rolesIn } from './part';
import { Picker, type Shape } from './picker';

const SIZE = { first: 30, least: 4 };
/** A model gets this many times the seconds that it is meant to take. */
const LEEWAY = 4;
/** The share of models that begin from the timetable. The others may end on another that is just as good, which keeps things moving. */
const WARM = 0.5;
/** How much of a shape's record is kept at each use, and the share of the best one's turns that each still gets. */
const MEMORY = 0.95;
const LEAST_SHARE = 0.2;

/** How one neighbourhood is planned afresh. */
export interface Terms extends Pick<Scope, 'priceOf'> {
  stage: string;
  /** What one model should take. Neighbourhoods grow and shrink to that. */
  seconds: number;

  leastGain?: number;
  /** Sessions that later models will place. */
  later?: Set<number>;
  leftOutPrice?: (session: number) => number | undefined;
}

/** Plans parts of a timetable afresh, and learns which shapes and sizes pay. */
export class Replanner {
  private readonly picker: Picker;
  private readonly records: { shape: Shape; size: number; gains: number; seconds: number }[];

  constructor(
    private readonly modeller: Modeller,
    shapes: Shape[],
  ) {
    this.picker = new Picker(modeller.problem, modeller.random);
    this.records = shapes.map((shape) => ({ shape, size: SIZE.first, gains: 1, seconds: 0.5 }));
  }

  /** Solves a neighbourhood of the `seed`. `take` gets the result, and says whether it is a gain. */
  replan(
    placement: Placement,
    seed: number,
    terms: Terms,
    take: (result: Placement, isSure: boolean) => boolean,
  ): boolean {
    const { modeller } = this;
    const { problem } = modeller;
    const { later, leastGain, priceOf } = terms;
    const began = performance.now();
    const record = this.choose();
    const { sessions, within } = this.picker.around(
      seed,
      record.shape,
      record.size,
      placement.starts,
      (session) => !later?.has(session),
    );
    const roles = rolesIn(problem, placement);
    for (const session of later ?? []) roles[session] = { is: 'pending' };
    for (const session of sessions)
      roles[session] = { is: 'free', within, price: terms.leftOutPrice?.(session) };
    const dutyDays = range(problem.days).filter((day) => within[day] !== 0);
    const aim = terms.seconds * modeller.timeFactor;
    const {
      placement: result,
      progress,
      seconds: spent,
    } = modeller.solve(
      terms.stage,
      { roles, dutyDays, duties: placement.duties, focus: focusOn(problem, sessions), priceOf },
      { seconds: LEEWAY * aim, style: 'brisk', leastGain },
      modeller.thread.origin || modeller.random.chance(WARM) ? placement : undefined,
      { isOneOfMany: true },
    );
    const isOptimal = progress.status === 'OPTIMAL';
    const isGain = result !== undefined && take(result, isOptimal);
    const seconds = (performance.now() - began) / 1000;
    const growth = !isOptimal ? 0.8 : spent < aim ? 1.08 : 0.95;
    record.size = Math.max(SIZE.least, Math.min(problem.sessions.length, record.size * growth));
    record.gains = MEMORY * record.gains + Number(isGain);
    record.seconds = MEMORY * record.seconds + seconds;
    return isGain;
  }

  private choose(): Replanner['records'][number] {
    const rates = this.records.map(({ gains, seconds }) => gains / seconds);
    const shares = rates.map((rate) => Math.max(rate, LEAST_SHARE * Math.max(...rates)));
    let lot = this.modeller.random.fraction() * sum(shares);
    return this.records.find((_, index) => (lot -= shares[index]) < 0) ?? this.records[0];
  }
}
