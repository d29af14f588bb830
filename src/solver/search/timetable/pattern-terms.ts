import { groupBy, range } from '../../../common/collections';
import { ofKind, type PatternConstraint } from '../../../problem/constraints';
import { beyond, dailyBreach, measureDay } from '../../../problem/measures';
import { countPeriods } from '../../../problem/time';
import { WEIGHING } from '../tuning';
import { HARD } from './ledger';
import type { State } from './state';
import { Undoable } from './undoable';

const CACHE_BITS = 15;
const [PROFILE, TAUGHT, DUTIES, BREACHES, WEEKLY] = [0, 1, 2, 3, 4];

interface WeeklyBound {
  constraint: PatternConstraint;
  /** Its position among all weekly bounds. */
  index: number;
  bound: number;
  price: number;
  /** For a hard bound on the days used, the periods that make a day count; else 0. */
  dayPeriods: number;
}

/**
 * The bounds on each resource's days and week. What a day's pattern costs is worked out once and then
 * read from a cache, which all cells with the same rules and blocks (a profile) share.
 */
export class PatternTerms {
  private readonly daily: PatternConstraint[][];
  private readonly weekly: WeeklyBound[][];
  private readonly profileOf: Int32Array;
  private readonly resourceOf: Int32Array;
  private readonly firstDayTerm: number;
  private readonly firstWeekTerm: number;
  /** For each weekly bound, its measure on each day, their sum, and what `leanOnLightestDay` last found. */
  readonly measures: Undoable;

  private readonly stride: number;
  private readonly cache: Int32Array;
  private readonly cachedCost = new Float64Array(1 << CACHE_BITS);

  constructor(private readonly state: State) {
    const { problem, days, ledger } = state;
    const { resources } = problem;
    const ofResource = groupBy(ofKind(problem.constraints, 'pattern'), ({ resource }) => resource);
    const patternsOf = (resource: number, per: 'day' | 'week'): PatternConstraint[] =>
      (ofResource.get(resource) ?? []).filter((constraint) => constraint.per === per);
    let weeklyCount = 0;
    this.daily = resources.map((_, resource) => patternsOf(resource, 'day'));
    this.weekly = resources.map((_, resource) =>
      patternsOf(resource, 'week').map((constraint) => ({
        constraint,
        index: weeklyCount++,
        bound: constraint.bounds[0],
        price: constraint.price ?? HARD,
        dayPeriods: dayPeriodsOf(constraint),
      })),
    );
    this.measures = new Undoable(weeklyCount * (days + 2));
    this.firstDayTerm = ledger.open(
      resources.flatMap(({ sessions }, resource) =>
        range(days).map((day) => ({ about: 'pattern', sessions, resource, day })),
      ),
    );
    this.firstWeekTerm = ledger.open(
      resources.flatMap(({ sessions }, resource) =>
        this.weekly[resource].map(() => ({ about: 'pattern', sessions, resource })),
      ),
    );

    const profiles = new Map<string, number>();
    this.resourceOf = Int32Array.from(state.blocked, (_, cell) => cell / days);
    this.profileOf = state.blocked.map((blocked, cell) => {
      const resource = this.resourceOf[cell];
      const profile = JSON.stringify([
        blocked,
        this.daily[resource].map((c) => [
          c.measure,
          c.sense,
          c.bounds[cell % days],
          c.price,
          c.exceptEmptyDays,
        ]),
        this.weekly[resource].map(({ constraint }) => constraint.measure),
      ]);
      if (!profiles.has(profile)) profiles.set(profile, profiles.size);
      return profiles.get(profile) ?? 0;
    });
    this.stride = WEEKLY + Math.max(0, ...this.weekly.map(({ length }) => length));
    this.cache = new Int32Array(this.stride << CACHE_BITS).fill(-1);
  }

  /** Brings a cell's terms up to date. With `always`, also the weekly ones whose measure is unchanged. */
  update(cell: number, always = false): void {
    const { state, cache, measures } = this;
    const { ledger, days } = state;
    const profile = this.profileOf[cell];
    const taught = state.taught.values[cell];
    const duties = state.duties.values[cell];
    const line =
      (Math.imul(taught + Math.imul(duties, 8191), 0x9e3779b1) + Math.imul(profile, 0x85ebca6b)) >>>
      (32 - CACHE_BITS);
    const at = line * this.stride;
    if (cache[at + PROFILE] !== profile || cache[at + TAUGHT] !== taught || cache[at + DUTIES] !== duties) {
      this.fillCache(cell, line);
    }
    ledger.set(this.firstDayTerm + cell, cache[at + BREACHES], this.cachedCost[line]);

    const resource = this.resourceOf[cell];
    const day = cell - resource * days;
    const bounds = this.weekly[resource];
    for (let position = 0; position < bounds.length; position++) {
      const { index, bound, price, constraint, dayPeriods } = bounds[position];
      const row = index * (days + 2);
      const value = cache[at + WEEKLY + position];
      const change = value - measures.values[row + day];
      const total = measures.values[row + days] + change;
      if (change !== 0 || always) {
        measures.set(row + day, value);
        measures.set(row + days, total);
        ledger.charge(this.firstWeekTerm + index, beyond(constraint.sense, total, bound), price);
      }
      if (dayPeriods !== 0 && (change !== 0 || total > bound))
        this.leanOnLightestDay(resource, bounds[position], total > bound);
    }
  }

  /** A day too many is one breach until its last session leaves, so the search could not tell that it is getting closer. */
  private leanOnLightestDay(resource: number, { index, dayPeriods }: WeeklyBound, isBroken: boolean): void {
    const { taught, duties, days, ledger } = this.state;
    let lightest = Infinity;
    for (let cell = resource * days; isBroken && cell < (resource + 1) * days; cell++) {
      const busy = countPeriods((taught.values[cell] | duties.values[cell]) & dayPeriods);
      if (busy > 0 && busy < lightest) lightest = busy;
    }
    const further = lightest === Infinity ? 0 : lightest - 1;
    const at = index * (days + 2) + days + 1;
    ledger.lean(this.firstWeekTerm + index, WEIGHING.furtherPeriod * (further - this.measures.values[at]));
    this.measures.set(at, further);
  }

  private fillCache(cell: number, line: number): void {
    const { state, cache } = this;
    const resource = this.resourceOf[cell];
    const pattern = {
      taught: state.taught.values[cell],
      duties: state.duties.values[cell],
      blocked: state.blocked[cell],
    };
    let breaches = 0;
    let cost = 0;
    for (const constraint of this.daily[resource]) {
      const amount = dailyBreach(constraint, cell % state.days, pattern);
      if (constraint.price === undefined) breaches += amount;
      else cost += amount * constraint.price;
    }
    const at = line * this.stride;
    cache[at + PROFILE] = this.profileOf[cell];
    cache[at + TAUGHT] = pattern.taught;
    cache[at + DUTIES] = pattern.duties;
    cache[at + BREACHES] = breaches;
    this.cachedCost[line] = cost;
    const bounds = this.weekly[resource];
    for (let position = 0; position < bounds.length; position++) {
      cache[at + WEEKLY + position] = measureDay(bounds[position].constraint.measure, pattern);
    }
  }
}

function dayPeriodsOf({ measure, sense, price }: PatternConstraint): number {
  return measure.of === 'used' && sense === 'atMost' && price === undefined ? measure.periods : 0;
}
