import { pairs, range } from '../../common/collections';
import { constant, isConstant, type Linear, minus, ONE, times, total, ZERO } from '../../mip/linear';
import type { Model } from '../../mip/model';
import type { Lunch, Measure } from '../../problem/constraints';
import { gapBetween } from '../../problem/measures';
import { firstPeriod, periodsIn } from '../../problem/time';
import type { DayVariables } from './occupancy';

/** The measures of one resource's day as linear expressions. Those that are only ever limited from above may overstate. */
export class DayMeasures {
  private readonly known = new Map<string, Linear>();
  private readonly windows = new Map<number, DayMeasures>();
  private readonly busy: Linear[];
  private readonly open: number[];
  private lunchDay: Linear | undefined;

  constructor(
    private readonly model: Model,
    private readonly name: string,
    private readonly day: DayVariables,
    private readonly rules: { hasNoGaps: boolean; countsDays: boolean },
  ) {
    this.busy = day.taught.map((taught, period) => total([taught, day.duty[period]]));
    this.open = range(this.busy.length).filter((period) => ((day.blocked >> period) & 1) === 0);
  }

  of(measure: Measure): Linear {
    const key = JSON.stringify(measure);
    if (!this.known.has(key)) this.known.set(key, this.build(measure));
    return this.known.get(key) as Linear;
  }

  /** A window of the day, as a day of its own. */
  within(window: number): DayMeasures {
    const { model, name, day } = this;
    const taught = day.taught.map((lessons, period) => ((window >> period) & 1 ? lessons : ZERO));
    const part =
      this.windows.get(window) ??
      new DayMeasures(
        model,
        name,
        { taught, duty: taught.map(() => ZERO), blocked: ~window },
        { hasNoGaps: false, countsDays: false },
      );
    this.windows.set(window, part);
    return part;
  }

  isTaught(): Linear {
    return this.of({ of: 'taughtDay' });
  }

  /** For each period from `first` on: 1 if the day has lessons, but none up to it. They add up to a late start. */
  waiting(first: number, last = this.busy.length - 1): Linear[] {
    return range(last + 1)
      .slice(first)
      .map((period) => {
        const sofar = total(this.day.taught.slice(0, period + 1));
        if (sofar.constant > 0) return ZERO;
        const waits = this.model.real(`waits_${this.name}`);
        this.model.atMost(`start_${this.name}`, minus(this.isTaught(), sofar), waits);
        return waits;
      });
  }

  /** For each length beyond `bound`: 1 if that many periods in a row are taught. */
  runsBeyond(bound: number, onlyFirst: boolean): Linear[] {
    const { taught } = this.day;
    return range(taught.length + 1)
      .slice(bound + 1, onlyFirst ? bound + 2 : undefined)
      .map((length) => {
        const reached = this.model.real(`run_${this.name}`);
        for (const first of range(taught.length - length + 1)) {
          this.model.atMost(
            `run_${this.name}`,
            minus(total(taught.slice(first, first + length)), constant(length - 1)),
            reached,
          );
        }
        return reached;
      });
  }

  private build(measure: Measure): Linear {
    const { model, name, day, busy } = this;
    const among = (parts: Linear[], periods: number): Linear[] =>
      periodsIn(periods).map((period) => parts[period]);
    switch (measure.of) {
      case 'load':
        return total(among(day.taught, measure.periods));
      case 'busy':
        return total(among(busy, measure.periods));
      case 'score':
        return total(day.taught.map((taught, period) => times(measure.scores[period], taught)));
      case 'used':
        return model.any(`used_${name}`, among(busy, measure.periods), true);
      case 'taughtDay':
        return model.any(`teaches_${name}`, day.taught, true);
      case 'gaps':
        return this.gaps(measure.lunch);
      case 'longestGap':
        return this.longestGap(measure.lunch);
      case 'missedLunch': {
        const conditions = [...among(busy, measure.lunch.periods), this.isLunchDay(measure.lunch)];
        const missed = model.real(`lunch_${name}`);
        model.atMost(`lunch_${name}`, minus(total(conditions), constant(conditions.length - 1)), missed);
        return missed;
      }
      case 'span':
        return total(this.enclose(day.taught, ONE, false));
      case 'start':
        return total(this.waiting(0));
      case 'lateStart':
        return total(this.waiting(firstPeriod(~day.blocked)).slice(0, 1));
      case 'run':
        return total(this.runsBeyond(0, false));
    }
  }

  /** KlaSS and LeSS, with one row for each period in place of one for each pair of periods. */
  private gaps(lunch: Lunch | undefined): Linear {
    const { model, name, open, rules } = this;
    const busy = open.map((period) => this.busy[period]);
    const used = rules.countsDays ? this.of({ of: 'used', periods: 2 ** this.busy.length - 1 }) : ONE;
    const inside = this.enclose(busy, used, rules.hasNoGaps);
    const idle = inside.map((isInside, index) => minus(isInside, busy[index]));
    const gaps = total([...idle, ...this.day.duty]);
    if (!lunch) return gaps;
    const eating = model.real(`lunch_${name}`, lunch.length);
    model.atMost(
      `lunch_${name}`,
      eating,
      total(idle.filter((_, index) => ((lunch.periods >> open[index]) & 1) === 1)),
    );
    model.atMost(`lunch_${name}`, eating, times(lunch.length, this.isLunchDay(lunch)));
    return minus(gaps, eating);
  }

  private isLunchDay({ leastLoad }: Lunch): Linear {
    if (leastLoad === undefined) return ONE;
    if (this.lunchDay) return this.lunchDay;
    const { model, name, day } = this;
    const isLong = model.integer(`long_${name}`);
    const load = total(day.taught);
    model.atMost(`long_${name}`, times(leastLoad, isLong), load);
    model.atMost(`long_${name}`, load, total([constant(leastLoad - 1), times(day.taught.length, isLong)]));
    return (this.lunchDay = isLong);
  }

  /** At least the gap between any two busy periods that have none between them. */
  private longestGap(lunch: Lunch | undefined): Linear {
    const { model, name, busy, day } = this;
    const longest = model.real(`gap_${name}`, busy.length);
    const lacksLunch = lunch ? minus(ONE, this.isLunchDay(lunch)) : ZERO;
    for (const [before, after] of pairs(range(busy.length))) {
      const isGap = minus(total([busy[before], busy[after]]), total([ONE, ...busy.slice(before + 1, after)]));
      const [whole, lessLunch] = [undefined, lunch].map((own) => gapBetween(before, after, day.blocked, own));
      if (lessLunch > 0) model.atMost(`gap_${name}`, times(lessLunch, isGap), longest);
      if (whole > lessLunch)
        model.atMost(`gap_${name}`, times(whole, minus(total([isGap, lacksLunch]), ONE)), longest);
    }
    return longest;
  }

  /** One unbroken stretch that holds all the parts; with `exactly`, the parts must be such a stretch themselves. */
  private enclose(parts: Linear[], used: Linear, exactly: boolean): Linear[] {
    const { model, name } = this;
    const possible = parts.map((part) => !isConstant(part, 0));
    const certain = parts.map((part) => isConstant(part, 1));
    const inside = parts.map((part, index) => {
      if (exactly || index < possible.indexOf(true) || index > possible.lastIndexOf(true)) return part;
      if (certain.includes(true) && index >= certain.indexOf(true) && index <= certain.lastIndexOf(true))
        return ONE;
      const isInside = model.real(`inside_${name}`);
      model.atMost(`inside_${name}`, part, isInside);
      return isInside;
    });
    const anchor = inside.findIndex((isInside) => isConstant(isInside, 1));
    if (anchor >= 0) {
      // The core-time form (KlaSS-Kz): with one period certain, the day can only grow outwards from it.
      inside.forEach(
        (isInside, index) =>
          index !== anchor &&
          model.atMost(`stretch_${name}`, isInside, inside[index + Math.sign(anchor - index)]),
      );
      return inside;
    }
    const rises = inside.map((isInside, index) => {
      const previous = inside[index - 1] ?? ZERO;
      if (isConstant(isInside, 0) || isConstant(previous, 0)) return isInside;
      const rise = model.real(`begins_${name}`);
      model.atMost(`begins_${name}`, minus(isInside, previous), rise);
      return rise;
    });
    model.atMost(`stretch_${name}`, total(rises), used);
    return inside;
  }
}
