import loadHighs, { type Highs as Runtime, type Model as HighsModel } from 'highs';
import type { Linear } from './linear';
import type { Model } from './model';
import type { ModelProgress, ModelStatus } from './progress';

const PROGRESS_INTERVAL_MS = 1000;

const PROBING_AND_ENUMERATION = (1 << 15) | (1 << 16);
/** HiGHS's settings for two kinds of model on which its own waste most of the time. */
const STYLES = {
  /** For its feasibility jump, which finds a solution in less time than presolve would take. */
  jump: { presolve: 'off', mip_detect_symmetry: false },
  /** For small models by the hundred. */
  brisk: {
    presolve_rule_off: PROBING_AND_ENUMERATION,
    mip_detect_symmetry: false,
    mip_allow_restart: false,
    mip_pscost_minreliable: 0,
    mip_heuristic_run_feasibility_jump: false,
    mip_heuristic_run_rins: false,
    mip_heuristic_run_rens: false,
    mip_heuristic_run_root_reduced_cost: false,
    mip_allow_cut_separation_at_nodes: false,
    mip_pool_soft_limit: 1,
    mip_lp_age_limit: 1,
  },
};

export interface Effort {
  seconds: number;
  /** With a solution in hand, stop after this many seconds. */
  enoughAfter?: number;
  /** Stop at this relative gap; by default only at a proof. */
  gap?: number;
  /** Unlike a limit on time, this ends a search at the same point on every machine. */
  nodes?: number;
  seed?: number;
  /** Look for any solution, whatever it costs. */
  anySolution?: boolean;
  /** Smaller gains than this are not looked for. */
  leastGain?: number;
  style?: keyof typeof STYLES;
}

export interface Watch {
  shouldStop: () => boolean;
  onProgress?: (progress: ModelProgress) => void;
  onSolution?: (solution: Float64Array, progress: ModelProgress) => void;
}

export interface Solved extends ModelProgress {
  solution: Float64Array | undefined;
}

/** The one place that talks to HiGHS. Its calls block, so they belong in a worker thread. */
export class Highs {
  private constructor(private readonly runtime: Runtime) {}

  static async load(): Promise<Highs> {
    const silent = (): void => undefined;
    return new Highs(await loadHighs({ print: silent, printErr: silent }).catch(failure));
  }

  /** `start` gives values to some single variables; HiGHS completes them. */
  solve(model: Model, effort: Effort, watch: Watch, start: [Linear, number][] = []): Solved {
    const { size } = model;
    if (model.isContradictory) return { ...size, status: 'INFEASIBLE', solution: undefined };
    if (size.variables === 0)
      return {
        ...size,
        status: 'OPTIMAL',
        solution: new Float64Array(),
        incumbent: model.offset,
        bound: model.offset,
      };
    if (effort.seconds <= 0 || watch.shouldStop())
      return { ...size, status: 'UNDECIDED', solution: undefined };
    return this.using(model, { withCosts: !effort.anySolution }, (highs) => {
      highs.options.set({
        time_limit: effort.seconds,
        mip_rel_gap: effort.gap ?? 0,
        random_seed: Math.abs(effort.seed ?? 0) % 2 ** 31,
        ...(effort.nodes !== undefined && { mip_max_nodes: effort.nodes }),
        ...(effort.leastGain !== undefined && { mip_abs_gap: 0.99 * effort.leastGain }),
        ...(effort.style && STYLES[effort.style]),
      });
      const given = start.filter(([linear]) => linear.variables.length === 1);
      if (given.length > 0)
        highs.setSolution({
          indices: given.map(([{ variables }]) => variables[0]),
          values: given.map(([, value]) => value),
        });
      const run = (): Solved => this.run(highs, { ...size, status: 'SOLVING' }, effort, watch);
      try {
        return run();
      } catch (error) {
        // On rare small models, presolve goes wrong, and HiGHS then rejects its own solution.
        if (!/run failed with HiGHS status/.test(String(error))) throw error;
        highs.options.set('presolve', 'off');
        return run();
      }
    });
  }

  /** A lower bound from the linear relaxation. The interior-point method has it many times sooner than simplex. */
  relaxedBound(model: Model, seconds: number, shouldStop: () => boolean): number | undefined {
    if (model.costs.length === 0) return model.offset;
    if (seconds <= 0) return undefined;
    return this.using(model, { withCosts: true, isRelaxed: true }, (highs) => {
      highs.options.set({ solver: 'ipm', run_crossover: 'off', time_limit: seconds });
      try {
        highs.run({
          [this.runtime.constants.callbackType.ipmInterrupt]: (event) => {
            if (shouldStop()) event.interrupt();
          },
        });
        return model.boundFrom(highs.getSolution().rowDual);
      } catch {
        // It has not come far enough to have any prices.
        return undefined;
      }
    });
  }

  export(model: Model, format: 'lp' | 'mps'): Uint8Array {
    return this.using(model, { withCosts: true, withNames: true }, (highs) =>
      format === 'lp' ? Buffer.from(highs.exportModel('lp')) : highs.exportModel('mps'),
    );
  }

  private run(highs: HighsModel, progress: ModelProgress, effort: Effort, watch: Watch): Solved {
    const { callbackType, modelStatus } = this.runtime.constants;
    const started = performance.now();
    let reported = started;
    let solution: Float64Array | undefined;
    const finite = (value: unknown): number | undefined =>
      effort.anySolution || !Number.isFinite(value) ? undefined : (value as number);
    watch.onProgress?.({ ...progress });
    const outcome = highs.run({
      [callbackType.mipImprovingSolution]: ({ data }) => {
        solution = data.mip_solution;
        Object.assign(progress, {
          incumbent: finite(data.objective_function_value),
          bound: finite(data.mip_dual_bound),
        });
        if (solution) watch.onSolution?.(solution, { ...progress });
      },
      [callbackType.mipInterrupt]: (event) => {
        const now = performance.now();
        if (watch.shouldStop() || (solution && now - started > 1000 * (effort.enoughAfter ?? Infinity)))
          event.interrupt();
        if (now - reported < PROGRESS_INTERVAL_MS) return;
        reported = now;
        watch.onProgress?.({ ...progress, bound: finite(event.data.mip_dual_bound) });
      },
    }).modelStatus;

    const codes: number[] = [
      modelStatus.optimal,
      modelStatus.infeasible,
      modelStatus.unboundedOrInfeasible,
      modelStatus.timeLimit,
      modelStatus.interrupted,
      modelStatus.solutionLimit,
      modelStatus.iterationLimit,
    ];
    if (!codes.includes(outcome)) throw new Error(`it ended with model status ${outcome}`);
    const FEASIBLE_SOLUTION = 2;
    const isSolved = Number(highs.info.get('primal_solution_status')) === FEASIBLE_SOLUTION;
    const incumbent = isSolved ? finite(highs.getObjectiveValue()) : undefined;
    let status: ModelStatus = isSolved ? 'FEASIBLE' : 'UNDECIDED';
    // HiGHS also says "optimal" when it has only reached the gap that it was given.
    if (outcome === modelStatus.optimal && !effort.anySolution && !effort.gap) status = 'OPTIMAL';
    if (outcome === modelStatus.infeasible || outcome === modelStatus.unboundedOrInfeasible)
      status = 'INFEASIBLE';
    const bound =
      status === 'OPTIMAL'
        ? incumbent
        : status === 'INFEASIBLE'
          ? undefined
          : finite(highs.info.get('mip_dual_bound'));
    return {
      ...progress,
      status,
      incumbent,
      bound,
      solution: isSolved ? highs.getSolution().colValue : undefined,
    };
  }

  private using<Result>(
    model: Model,
    { withCosts, withNames, isRelaxed }: Partial<Record<'withCosts' | 'withNames' | 'isRelaxed', boolean>>,
    use: (highs: HighsModel) => Result,
  ): Result {
    const numCols = model.costs.length;
    const numRows = model.rowLower.length;
    const numbered = (names: string[]): string[] =>
      names.map((name, index) => `${name.replace(/\W/g, '_').slice(0, 200)}_${index}`);
    try {
      const highs = this.runtime.createModel({
        numCols,
        numRows,
        offset: withCosts ? model.offset : 0,
        colCost: withCosts ? model.costs : new Float64Array(numCols),
        colLower: new Float64Array(numCols),
        colUpper: model.upper,
        ...(!isRelaxed && { integrality: model.integrality }),
        rowLower: model.rowLower,
        rowUpper: model.rowUpper,
        matrix: {
          format: 'csr',
          numRows,
          numCols,
          starts: model.rowStarts,
          indices: model.rowVariables,
          values: model.rowCoefficients,
        },
        ...(withNames && { colNames: numbered(model.variableNames), rowNames: numbered(model.rowNames) }),
      });
      highs.options.set('output_flag', false);
      const result = use(highs);
      // After a failure the runtime may be beyond use; the thread ends then, and takes it along.
      highs.dispose();
      return result;
    } catch (error) {
      return failure(error);
    }
  }
}

/** An uncaught error of HiGHS would print its whole minified module. */
function failure(error: unknown): never {
  const message =
    error instanceof Error ? error.message.split('\n')[0].slice(0, 200) : 'an exception inside WebAssembly';
  throw new Error(
    /memory|OOM|alloc/i.test(message) ? 'HiGHS ran out of memory' : `HiGHS broke down: ${message}`,
  );
}
