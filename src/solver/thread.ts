import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { range } from '../common/collections';
import type { ModelProgress } from '../mip/progress';
import { compareTimetables } from '../school/compare';
import { compile } from '../problem/compile/compile';
import { isHard, ofKind } from '../problem/constraints';
import { assess } from '../problem/evaluate/assess';
import { evaluatePlacement, withVerdict } from '../problem/evaluation';
import { toPlacement, toTimetable } from '../problem/placement';
import { extremeOf, type Placement, type Problem } from '../problem/problem';
import { CHANGE_RULES } from '../problem/rules/change-prices';
import { withStability } from '../problem/stability';
import { FiguresToBeat } from './figures-to-beat';
import type { Report, SharedTimetable, Step, ThreadInput } from './messages';
import type { Settings } from './options';
import { withOverrides } from './overrides';
import type { Candidate } from './result';
import type { SolvedModel } from './statistics';

const ITERATIONS = 0;
const BOUND = 1;

/** A solving method's view of its run: the problem, the clock, and the way to report. */
export class SolverThread {
  readonly problem: Problem;
  readonly settings: Settings;
  readonly index: number;
  /** In a re-solve, the timetable to stay close to. */
  readonly origin: Placement | undefined;
  /** The timetable to begin with. */
  readonly start: Placement | undefined;
  /** Set where the default method plans afresh for a school with figures to beat. */
  readonly figuresToBeat: FiguresToBeat | undefined;
  /** The school's own problem, without what a re-solve adds. */
  private readonly plain: Problem;

  constructor(
    private readonly input: ThreadInput,
    private readonly port: MessagePort,
  ) {
    const { from, start } = (this.settings = input.settings);
    this.index = input.thread;
    this.plain = compile(withOverrides(input.school, this.settings));
    this.origin = from && toPlacement(this.plain, from).placement;
    this.start = start ? toPlacement(this.plain, start).placement : this.origin;
    this.problem = this.origin ? withStability(this.plain, this.origin, this.settings) : this.plain;
    const hasFigures = input.school.figuresToBeat && this.settings.method === 'auto' && !from;
    this.figuresToBeat = hasFigures ? new FiguresToBeat(this.plain) : undefined;
  }

  /** Two threads may overwrite each other's figure. At worst, a timetable is then offered that is not the best. */
  get bestOffered(): number {
    return this.input.bestOffered[0];
  }

  lowerBestOffered(objective: number): void {
    this.input.bestOffered[0] = Math.min(objective, this.bestOffered);
  }

  /** What the timetable to stay close to costs in today's school. */
  get originCost(): number {
    return this.origin ? assess(this.plain, this.origin).cost : 0;
  }

  /** True for the first thread that asks. */
  claimBound(): boolean {
    return Atomics.exchange(this.input.claims, BOUND, 1) === 0;
  }

  get iterationsTaken(): number {
    return Math.min(Atomics.load(this.input.claims, ITERATIONS), this.settings.iterations ?? Infinity);
  }

  wantsIterations(): boolean {
    return this.iterationsTaken !== this.settings.iterations;
  }

  /** The number of the run's next iteration, if it wants another. */
  claimIteration(): number | undefined {
    const iteration = Atomics.add(this.input.claims, ITERATIONS, 1) + 1;
    return iteration <= (this.settings.iterations ?? Infinity) ? iteration : undefined;
  }

  /** Whether a hard pin holds the time of every session, so that only rooms and standby are left to choose. */
  get isAllPinned(): boolean {
    const pins = ofKind(this.problem.constraints, 'pin').filter(
      (pin) => isHard(pin) && pin.start !== undefined,
    );
    return pins.length >= extremeOf(this.problem, range(this.problem.sessions.length), () => 1, Math.max);
  }

  secondsLeft(): number {
    return (this.input.deadline - Date.now()) / 1000;
  }

  secondsForModel(wanted: number): number {
    return Math.min(wanted, this.settings.modelTimeLimit ?? Infinity, this.secondsLeft());
  }

  shouldStop(): boolean {
    return Atomics.load(this.input.stopFlag, 0) === 1 || this.secondsLeft() <= 0;
  }

  report(report: Report): void {
    this.port.postMessage(report);
  }

  /** Begins a model's entry in the run's statistics. Call the result with its progress, and last with its outcome. */
  modelEntry(label: Omit<SolvedModel, keyof ModelProgress | 'seconds'>): (progress: ModelProgress) => void {
    const began = performance.now();
    return (progress) =>
      this.report({
        type: 'model',
        model: { ...label, seconds: (performance.now() - began) / 1000, ...progress },
      });
  }

  /** Reports a step with its timetable. */
  found(step: Step, placement: Placement): Candidate {
    return this.offer(step, this.judge(placement, step.iteration), placement);
  }

  offer(step: Step, candidate: Candidate, placement: Placement): Candidate {
    if (candidate.evaluation.valid) this.lowerBestOffered(candidate.objective);
    this.report({ type: 'step', ...step, found: { candidate, placement } });
    return candidate;
  }

  /** The evaluator, not the method, says whether a timetable is valid and what it costs. */
  judge(placement: Placement, iteration: number): Candidate {
    const { from } = this.settings;
    const full = evaluatePlacement(this.problem, placement);
    // What moves cost steers a re-solve, but is no part of the timetable's cost.
    const evaluation = from
      ? {
          ...evaluatePlacement(this.plain, placement),
          valid: full.valid,
          violations: full.violations.filter(({ rule, hard }) => hard || !CHANGE_RULES.includes(rule)),
        }
      : full;
    const timetable = withVerdict(toTimetable(this.plain, placement), evaluation);
    const differences = from && compareTimetables(from, timetable);
    const objective = full.cost + (this.figuresToBeat?.arrearsOf(placement) ?? 0);
    return { timetable, evaluation, iteration, objective, differences };
  }

  /** The best that the other threads have shared since the last call. */
  takeShared(): SharedTimetable | undefined {
    let best: SharedTimetable | undefined;
    for (let next = receiveMessageOnPort(this.port); next; next = receiveMessageOnPort(this.port)) {
      const shared = next.message as SharedTimetable;
      if (shared.objective <= (best?.objective ?? Infinity)) best = shared;
    }
    return best;
  }
}
