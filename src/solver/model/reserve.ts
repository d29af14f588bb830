import { constant, type Linear, minus, times, total, ZERO } from '../../mip/linear';
import type { Model } from '../../mip/model';
import { extremeOf, periodsOf, type Problem } from '../../problem/problem';
import { covered, timesIn } from '../../problem/time';
import type { Outline } from './outline';
import type { SessionGroup } from './starts';

/**
 * The periods that a resource keeps free for sessions which this model does not place: those of a later model,
 * and those that it leaves out. The rules on the resource's days take a reserved period for a taught one.
 */
export class Reserve {
  /** Whether each of the resource's sessions is either placed or has periods in reserve. */
  readonly accountsForAll: boolean;
  private readonly pending: SessionGroup[];
  /** The groups that may be left out and keep their periods even so. A teacher's do not. */
  private readonly keeping: SessionGroup[];
  private readonly times = new Set<number>();
  private readonly variables: Linear[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly model: Model,
    { reaches }: Outline,
    private readonly resource: number,
    groups: SessionGroup[],
    isWanted: boolean,
  ) {
    const { kind, blocked } = problem.resources[resource];
    const mayBeLeftOut = groups.filter(({ leftOut }) => leftOut !== ZERO);
    this.pending = groups.filter(({ treatment }) => treatment.is === 'pending');
    this.keeping = kind === 'teacher' ? [] : mayBeLeftOut;
    this.accountsForAll = isWanted
      ? this.keeping.length === mayBeLeftOut.length
      : this.pending.length + mayBeLeftOut.length === 0;
    if (!isWanted) return;
    const masks = this.pending.map(({ sessions }) => reaches[sessions[0]]);
    if (this.keeping.length > 0) masks.push(blocked.map((periods) => covered(0, problem.periods) & ~periods));
    this.times = new Set(masks.flatMap(timesIn));
  }

  mayTake(time: number): boolean {
    return this.times.has(time);
  }

  /** 1 if the period is reserved. Ask once for each time. */
  at(time: number, name: string): Linear {
    if (!this.mayTake(time)) return ZERO;
    const isReserved = this.model.real(`reserve_${name}`);
    this.variables.push(isReserved);
    return isReserved;
  }

  /** As many periods are reserved as the sessions take. Courses may overlap, and so take fewer. */
  addTotal(): void {
    if (this.times.size === 0) return;
    const { problem, model } = this;
    const { key, mayOverlap } = problem.resources[this.resource];
    const name = `reserve_${key}`;
    const later = this.pending.flatMap(({ sessions }) => sessions);
    const least = periodsOf(problem, later);
    const most = extremeOf(problem, later, (session) => problem.sessions[session].length, Math.max);
    const forLeftOut = this.keeping.map(({ leftOut, length }) => times(length, leftOut));
    const forLater = minus(total(this.variables), ...forLeftOut);
    if (!mayOverlap && least === most) return model.equal(name, forLater, constant(most));
    if (!mayOverlap) model.demand(name, forLater, least);
    model.limit(name, forLater, most);
  }
}
