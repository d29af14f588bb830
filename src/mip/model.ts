import { constant, isConstant, type Linear, minus, times, total, ZERO } from './linear';
import type { ModelProgress } from './progress';

const TOLERANCE = 1e-9;

/** A mixed-integer program to minimise, with its rows in compressed form. All variables start at 0. */
export class Model {
  readonly upper: number[] = [];
  readonly costs: number[] = [];
  readonly integrality: (0 | 1)[] = [];
  readonly variableNames: string[] = [];
  readonly rowLower: number[] = [];
  readonly rowUpper: number[] = [];
  readonly rowNames: string[] = [];
  readonly rowStarts = [0];
  readonly rowVariables: number[] = [];
  readonly rowCoefficients: number[] = [];
  offset = 0;

  get size(): Pick<ModelProgress, 'variables' | 'rows' | 'nonzeros'> {
    return { variables: this.costs.length, rows: this.rowLower.length, nonzeros: this.rowVariables.length };
  }

  integer(name: string, upper = 1): Linear {
    return this.variable(name, upper, 1);
  }

  /** For a variable that the rows make whole anyway. */
  real(name: string, upper = 1): Linear {
    return this.variable(name, upper, 0);
  }

  /** Adds to the objective. */
  charge(linear: Linear, price: number): void {
    this.offset += linear.constant * price;
    linear.variables.forEach(
      (variable, index) => (this.costs[variable] += linear.coefficients[index] * price),
    );
  }

  /** The amount by which rows may be broken at a price: nothing if there is none. */
  slack(name: string, price: number | undefined, upper: number): Linear {
    if (price === undefined) return ZERO;
    const slack = this.real(`${name}_breach`, upper);
    this.charge(slack, price);
    return slack;
  }

  /** `linear <= bound`, or a price for each unit beyond. */
  limit(name: string, linear: Linear, bound: number, price?: number): void {
    const excess = this.reach(linear).most - bound;
    if (excess <= 0) return;
    if (price !== undefined && isConstant(linear)) this.charge(constant(excess), price);
    else this.row(name, minus(linear, this.slack(name, price, excess)), -Infinity, bound);
  }

  /** `linear >= bound`, or a price for each unit short. */
  demand(name: string, linear: Linear, bound: number, price?: number): void {
    this.limit(name, times(-1, linear), -bound, price);
  }

  atMost(name: string, smaller: Linear, larger: Linear): void {
    this.row(name, minus(smaller, larger), -Infinity, 0);
  }

  equal(name: string, first: Linear, second: Linear): void {
    this.row(name, minus(first, second), 0, 0);
  }

  /** 1 if any of the parts is, each being 0 or 1. */
  any(name: string, parts: Linear[], isInteger = false): Linear {
    const open = parts.filter((part) => !isConstant(part, 0));
    const certain = open.find((part) => isConstant(part));
    if (certain) return certain;
    if (open.length <= 1) return open.at(0) ?? ZERO;
    const any = isInteger ? this.integer(name) : this.real(name);
    for (const part of open) this.atMost(name, part, any);
    this.atMost(name, any, total(open));
    return any;
  }

  /** No solution costs less than this, whatever prices the rows are given. So inexact ones do no harm. */
  boundFrom(rowPrices: ArrayLike<number>): number {
    const costs = [...this.costs];
    let bound = this.offset;
    this.rowLower.forEach((lower, row) => {
      const price = rowPrices[row];
      const side = price > 0 ? lower : this.rowUpper[row];
      if (!Number.isFinite(price * side)) return;
      bound += price * side;
      for (let entry = this.rowStarts[row]; entry < this.rowStarts[row + 1]; entry++)
        costs[this.rowVariables[entry]] -= price * this.rowCoefficients[entry];
    });
    return costs.reduce((all, cost, variable) => all + Math.min(0, cost) * this.upper[variable], bound);
  }

  private variable(name: string, upper: number, integrality: 0 | 1): Linear {
    this.upper.push(upper);
    this.costs.push(0);
    this.integrality.push(integrality);
    return { constant: 0, variables: [this.variableNames.push(name) - 1], coefficients: [1] };
  }

  /** The least and the most that an expression can be. */
  protected reach({ constant, variables, coefficients }: Linear): { least: number; most: number } {
    let least = constant;
    let most = constant;
    variables.forEach((variable, index) => {
      if (coefficients[index] > 0) most += coefficients[index] * this.upper[variable];
      else if (coefficients[index] < 0) least += coefficients[index] * this.upper[variable];
    });
    return { least, most };
  }

  private row(name: string, linear: Linear, lower: number, upper: number): void {
    const { least, most } = this.reach(linear);
    if (least >= lower - TOLERANCE && most <= upper + TOLERANCE) return;
    const merged = new Map<number, number>();
    linear.variables.forEach((variable, index) =>
      merged.set(variable, (merged.get(variable) ?? 0) + linear.coefficients[index]),
    );
    for (const [variable, coefficient] of merged) {
      if (coefficient === 0) continue;
      this.rowVariables.push(variable);
      this.rowCoefficients.push(coefficient);
    }
    this.rowStarts.push(this.rowVariables.length);
    this.rowLower.push(lower - linear.constant);
    this.rowUpper.push(upper - linear.constant);
    this.rowNames.push(name);
  }

  /** Whether a row without variables already rules every solution out. */
  get isContradictory(): boolean {
    return this.rowLower.some(
      (lower, row) =>
        this.rowStarts[row] === this.rowStarts[row + 1] &&
        (lower > TOLERANCE || this.rowUpper[row] < -TOLERANCE),
    );
  }
}
