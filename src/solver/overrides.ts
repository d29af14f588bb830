import type { Relaxation, School } from '../school/school';

/** Weights and relaxations for one run. A relaxation of `null` makes the rule hard. */
export interface Overrides {
  weights?: Partial<School['weights']>;
  relax?: Partial<Record<Relaxation, number | null>>;
}

export function withOverrides(school: School, { weights, relax }: Overrides): School {
  return { ...school, weights: overlay(school.weights, weights), relax: overlay(school.relax, relax) };
}

function overlay<Base extends object>(base: Base, changes: object = {}): Base {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  return {
    ...base,
    ...Object.fromEntries(given.map(([name, value]: [string, unknown]) => [name, value ?? undefined])),
  };
}
