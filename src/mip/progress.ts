export type ModelStatus = 'SOLVING' | 'OPTIMAL' | 'FEASIBLE' | 'INFEASIBLE' | 'UNDECIDED';

/** How far HiGHS is with a model. Its incumbent and bound are in terms of its own objective. */
export interface ModelProgress {
  status: ModelStatus;
  variables: number;
  rows: number;
  nonzeros: number;
  incumbent?: number;
  bound?: number;
}
