import { groupBy, range } from '../../../common/collections';
import { escalated } from '../../../school/plain/escalation';
import { ofKind, type PatternConstraint } from '../../../problem/constraints';
import { dailyBreach, dailyValue, weeklyBreach } from '../../../problem/measures';
import { countPeriods } from '../../../problem/time';
import { HARD } from './ledger';
import type { State } from './state';
import { Undoable } from './undoable';

const CACHE_BITS = 15;
const PROFILE = 0;
const TAUGHT = 1;
const DUTIES = 2;
const BREACHES = 3;
const WEEKLY = 4;

/** A constraint that adds up days: their measures or, for a daily one that escalates, their breaches. */
interface WeeklyBound {
  constraint: PatternConstraint;
  term: number;
  /** Where its figures begin in `measures`. */
  row: number;
  price: number;
  /** The breach at each sum, as far as it has been asked for. Constraints come in many shapes, and are slow to read. */
  breachAt: number[];
  /** For a bound on the days used, the periods that make a day count; else 0. */
  dayPeriods: number;
  mostDays: number;
}

/**
 * The bounds on each resource's days and week. What a day's pattern costs is worked out once and then
 * read from a cache, which all cells with the same rules and blocks (a profile) share.
 */
export class PatternTerms {
  /** By cell. */
  private readonly daily: PatternConstraint[][];
  private readonly weekly: WeeklyBound[][];
  private readonly profileOf: Int32Array;
  private readonly resourceOf: Int32Array;
  private readonly firstDayTerm: number;

  /** For each weekly bound, its measure on each day, their sum, and what `rateLightestDay` last found. */
  readonly measures: Undoable;

  private readonly stride: number;
  private readonly cache: Int32Array;
  private readonly cachedCost = new Float64Array(1 << CACHE_BITS);

  constructor(
    private readonly state: State,
    private readonly furtherPeriodWeight: number,
  ) {
    const { problem, days, ledger } = state;
    const { resources } = problem;
    const ofResource = groupBy(ofKind(problem.constraints, 'pattern'), ({ resource }) => resource);
    this.resourceOf = Int32Array.from(state.blocked, (_, cell) => cell / days);
    this.firstDayTerm = ledger.open(
      resources.flatMap(({ sessions }, resource) =>
        range(days).map((day) => ({ about: 'pattern', sessions, resource, day })),
      ),
    );
    let rows = 0;
    this.daily = [];
    this.weekly = [];
    resources.forEach(({ sessions }, resource) => {
      const patterns = ofResource.get(resource) ?? [];
      const bounds = patterns
        .filter((constraint) => !isOfOneDay(constraint))
        .map((constraint) => ({
          constraint,
          term: ledger.open([{ about: 'pattern', sessions, resource }], constraint),
          row: rows++ * (days + 2),
          price: constraint.price ?? HARD,
          breachAt: [],
          dayPeriods: dayPeriodsOf(constraint),
          mostDays: constraint.bounds[0],
        }));
      for (const day of range(days)) {
        this.daily.push(
          patterns.filter((pattern) => isOfOneDay(pattern) && pattern.windows?.[day].length !== 0),
        );
        this.weekly.push(bounds);
      }
    });
    this.measures = new Undoable(rows * (days + 2));

    const profiles = new Map<string, number>();
    this.profileOf = state.blocked.map((blocked, cell) => {
      const day = cell % days;
      const signatureOf = (pattern: PatternConstraint): unknown[] => [
        pattern.measure,
        pattern.per,
        pattern.sense,
        pattern.bounds[pattern.per === 'day' ? day : 0],
        pattern.price,
        pattern.exceptEmptyDays,
        pattern.account,
        pattern.windows?.[day],
      ];
      const profile = JSON.stringify([
        blocked,
        this.daily[cell].map(signatureOf),
        this.weekly[cell].map(({ constraint: pattern }) =>
          pattern.per === 'day' ? signatureOf(pattern) : [pattern.measure, pattern.windows?.[day]],
        ),
      ]);
      if (!profiles.has(profile)) profiles.set(profile, profiles.size);
      return profiles.get(profile) ?? 0;
    });
    this.stride = WEEKLY + this.weekly.reduce((most, { length }) => Math.max(most, length), 0);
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
    const bounds = this.weekly[cell];
    for (let position = 0; position < bounds.length; position++) {
      const { term, row, price, constraint, breachAt, dayPeriods, mostDays } = bounds[position];
      const value = cache[at + WEEKLY + position];
      const change = value - measures.values[row + day];
      const total = measures.values[row + days] + change;
      if (change !== 0 || always) {
        measures.set(row + day, value);
        measures.set(row + days, total);
        while (breachAt.length <= total)
          breachAt.push(
            constraint.per === 'day' ? breachAt.length : weeklyBreach(constraint, breachAt.length),
          );
        ledger.charge(term, breachAt[total], price);
      }
      if (dayPeriods !== 0 && (change !== 0 || total > mostDays))
        this.rateLightestDay(resource, bounds[position], total > mostDays);
    }
  }

  /** A day too many is one breach until its last session leaves, so the search could not tell that it is getting closer. */
  private rateLightestDay(
    resource: number,
    { term, row, dayPeriods, price }: WeeklyBound,
    isBroken: boolean,
  ): void {
    const { taught, duties, days, ledger } = this.state;
    let lightest = Infinity;
    for (let cell = resource * days; isBroken && cell < (resource + 1) * days; cell++) {
      const busy = countPeriods((taught.values[cell] | duties.values[cell]) & dayPeriods);
      if (busy > 0 && busy < lightest) lightest = busy;
    }
    const further = lightest === Infinity ? 0 : lightest - 1;
    const at = row + days + 1;
    const change = further - this.measures.values[at];
    if (price === HARD) ledger.addAuxiliary(term, this.furtherPeriodWeight * change);
    else ledger.auxiliaryCost += price * change;
    this.measures.set(at, further);
  }

  private fillCache(cell: number, line: number): void {
    const { state, cache } = this;
    const day = cell % state.days;
    const pattern = {
      taught: state.taught.values[cell],
      duties: state.duties.values[cell],
      blocked: state.blocked[cell],
    };
    let breaches = 0;
    let cost = 0;
    for (const constraint of this.daily[cell]) {
      const { per, price, account } = constraint;
      const amount =
        per === 'day'
          ? dailyBreach(constraint, day, pattern)
          : weeklyBreach(constraint, dailyValue(constraint, day, pattern));
      if (price === undefined) breaches += amount;
      else cost += escalated(amount, account?.escalation) * price;
    }
    const at = line * this.stride;
    cache[at + PROFILE] = this.profileOf[cell];
    cache[at + TAUGHT] = pattern.taught;
    cache[at + DUTIES] = pattern.duties;
    cache[at + BREACHES] = breaches;
    this.cachedCost[line] = cost;
    const bounds = this.weekly[cell];
    for (let position = 0; position < bounds.length; position++) {
      const { constraint } = bounds[position];
      cache[at + WEEKLY + position] = (constraint.per === 'day' ? dailyBreach : dailyValue)(
        constraint,
        day,
        pattern,
      );
    }
  }
}

/** Whether each day tells by itself what it costs. In a single window, a least and a most are never both broken. */
function isOfOneDay({ per, account, windows, measure }: PatternConstraint): boolean {
  return (per === 'day' && !account && measure.of !== 'used') || windows?.flat().length === 1;
}

function dayPeriodsOf({ measure, sense }: PatternConstraint): number {
  return measure.of === 'used' && sense === 'atMost' ? measure.periods : 0;
}
