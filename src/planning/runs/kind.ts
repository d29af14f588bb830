import type { ModelProgress } from '../../mip/progress';
import type { Explanation } from '../../solver/explanation';
import type { FinalStatus, Standing } from '../../solver/result';
import type { Stage } from '../../solver/stage';
import type { SolvedModel } from '../../solver/statistics';
import type { CandidateRow, ResultOf, RunKindName, RunRow, SettingsOf } from '../../store/tables/runs';
import type { Actor } from '../access/actor';
import type { Capability } from '../access/capabilities';
import type { Edited, EditRequest } from '../edit/commit';
import type { Planning } from '../planning';
import type { SchoolState } from '../school-state';

/** One go at a run. After a takeover, the settings have only the time and iterations that are left. */
export interface RunTask<Kind extends RunKindName> {
  /** The school as it was when the run was started. */
  state: SchoolState;
  settings: SettingsOf<Kind>;
  /** The best of an earlier worker, to go on from. */
  best: ResultOf<Kind> | undefined;
  signal: AbortSignal;
  report: (step: RunStep<Kind>) => void;
  /** Enters a model in the run's statistics. */
  reportModel: (model: SolvedModel) => void;
}

/** Iterations and seconds count from the start of this go. */
export interface RunStep<Kind extends RunKindName = RunKindName> {
  iteration: number;
  stage: Stage;
  elapsed: number;
  bound?: number;
  model?: ModelProgress;
  found?: Standing & { iteration: number; cost: number; result: ResultOf<Kind> };
}

export interface Conclusion {
  status: FinalStatus;
  explanation?: Explanation;
  error?: string;
}

export interface Adoption<Kind extends RunKindName> extends Omit<EditRequest, 'schoolId'> {
  run: RunRow<Kind>;
  candidate: Required<CandidateRow<Kind>>;
  acceptViolations: boolean;
  /** Whether what planners have changed by hand since the run began stays as it is. */
  keepChanges: boolean;
  /** Whether the run's own weights and relaxations become the school's. */
  keepSettings: boolean;
  expectedRevision?: number;
}

/** All that differs between kinds of run. Queue, fence, takeover, progress and candidates are the same for all. */
export interface RunKind<Kind extends RunKindName> {
  /** What it takes to see such a run, and to start, stop or delete one. */
  capabilities: Record<RunUse, Capability>;
  solve(task: RunTask<Kind>): Promise<Conclusion>;
  /** Makes a result part of the school. It checks the actor's rights as any edit does. */
  adopt(planning: Planning, actor: Actor, adoption: Adoption<Kind>): Promise<Edited>;
}

export type RunUse = 'read' | 'control';
