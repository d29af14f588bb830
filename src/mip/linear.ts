/** A constant plus variables times coefficients. */
export interface Linear {
  readonly constant: number;
  readonly variables: readonly number[];
  readonly coefficients: readonly number[];
}

export function constant(value: number): Linear {
  return { constant: value, variables: [], coefficients: [] };
}

export const ZERO = constant(0);
export const ONE = constant(1);

export function isConstant(linear: Linear, value = linear.constant): boolean {
  return linear.variables.length === 0 && linear.constant === value;
}

export function total(parts: readonly Linear[]): Linear {
  const result = { constant: 0, variables: [] as number[], coefficients: [] as number[] };
  for (const { constant: offset, variables, coefficients } of parts) {
    result.constant += offset;
    for (let index = 0; index < variables.length; index++) {
      result.variables.push(variables[index]);
      result.coefficients.push(coefficients[index]);
    }
  }
  return result;
}

export function times(factor: number, linear: Linear): Linear {
  return {
    constant: factor * linear.constant,
    variables: linear.variables,
    coefficients: linear.coefficients.map((coefficient) => factor * coefficient),
  };
}

export function minus(first: Linear, ...others: Linear[]): Linear {
  return total([first, times(-1, total(others))]);
}

export function valueOf(linear: Linear, solution: ArrayLike<number>): number {
  return linear.variables.reduce(
    (sum, variable, index) => sum + solution[variable] * linear.coefficients[index],
    linear.constant,
  );
}
