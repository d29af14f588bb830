// The chapter's procedures as they stand in its figures 4.1, 4.2 and 4.4: no core, mending or neighbourhoods.
import { range } from '../../../common/collections';
import type { Effort, Highs } from '../../../mip/highs';
import { emptyPlacement } from '../../../problem/placement';
import type { Placement } from '../../../problem/problem';
import { provenBound, type ScopeResult } from '../../model/solve-scope';
import type { Stage } from '../../stage';
import type { SolverThread } from '../../thread';
import type { ChainModel } from './chain-model';
import { dayModel } from './himip/day-model';
import { solveWeek, WeekModel } from './himip/week-model';
import { priced } from './lns/fix-and-optimise';
import { MipRun } from './mip-run';
import type { ModelRunner } from './model-runner';
import { planSequence } from './semip/sequence';
import { submodelOf } from './semip/submodel';
import { solveWhole } from './whole-model';

/** Without a time limit for each model: the shares of the run's time after which one ends with a solution, and without. */
const MODEL_TIME = { enough: 0.01, most: 0.25, ofAtMost: 600 };

/** Where one pass of a chain has ended: with a timetable, or at a model that had no solution. */
interface Outcome {
  stage: Stage;
  placement?: Placement;
}

export function runAsPrinted(method: 'tomip' | 'himip' | 'semip', thread: SolverThread, highs: Highs): void {
  const run = new MipRun(thread, highs);
  if (method === 'himip') iterate(run, himipPass);
  else if (method === 'semip') iterate(run, semipPass);
  else if (thread.index === 0) solveWhole(run, Infinity, thread.start);
}

function iterate(run: MipRun, pass: (runner: ModelRunner) => Outcome): void {
  const { thread, runner } = run;
  for (let iteration; !thread.shouldStop() && (iteration = thread.claimIteration());) {
    runner.iteration = iteration;
    const outcome = pass(runner);
    const timetable = outcome.placement && priced(thread.problem, outcome.placement);
    if (timetable) run.offer(outcome.stage, timetable, iteration);
    else if (!thread.shouldStop()) runner.step({ ...outcome.stage, deadEndFor: [] });
    if (timetable && thread.settings.firstValid) return;
  }
}

function himipPass(runner: ModelRunner): Outcome {
  const { problem } = runner;
  const dayOfSession = solveWeek(runner, new WeekModel(problem), effortOf(runner));
  if (!dayOfSession) return { stage: { kind: 'week' } };
  let placement = emptyPlacement(problem);
  for (const day of range(problem.days)) {
    const stage: Stage = { kind: 'day', day: problem.school.week.days[day] };
    const solved = runner.solve(stage, dayModel(problem, day, dayOfSession, placement), effortOf(runner));
    if (!solved.placement) return { stage };
    placement = solved.placement;
  }
  return { stage: { kind: 'complete' }, placement };
}

function semipPass(runner: ModelRunner): Outcome {
  const { problem, thread } = runner;
  const later = new Set(range(problem.sessions.length));
  let placement = emptyPlacement(problem);
  for (const submodel of planSequence(problem, thread.settings)) {
    for (const session of submodel.sessions) later.delete(session);
    const model = submodelOf(runner, submodel, placement, later);
    const solved =
      submodel.sessions.length === problem.sessions.length
        ? solveOnlySubmodel(runner, submodel.stage, model)
        : runner.solve(submodel.stage, model, effortOf(runner));
    if (!solved.placement) return { stage: submodel.stage };
    placement = solved.placement;
  }
  return { stage: { kind: 'complete' }, placement };
}

/** A single submodel is ToMIP's model (section 4.4.1). It gets all the time, and its bound holds for the school. */
function solveOnlySubmodel(runner: ModelRunner, stage: Stage, model: ChainModel): ScopeResult {
  const enoughAfter = runner.thread.settings.firstValid ? 0 : Infinity;
  const solved = runner.solve(stage, model, { seconds: Infinity, enoughAfter });
  runner.step(stage, solved.progress, provenBound(runner.problem, solved.progress.bound));
  return solved;
}

function effortOf({ thread: { settings } }: ModelRunner): Effort {
  if (settings.modelTimeLimit !== undefined) return { seconds: settings.modelTimeLimit };
  const seconds = Math.min(settings.timeLimit, MODEL_TIME.ofAtMost);
  return { seconds: MODEL_TIME.most * seconds, enoughAfter: MODEL_TIME.enough * seconds };
}
