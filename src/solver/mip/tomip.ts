import type { Placement } from '../../problem/problem';
import { Diagnosis } from '../diagnosis/diagnosis';
import type { ModelProgress } from '../result';
import type { SolverThread } from '../thread';
import type { Highs } from './highs';
import { wholeScope } from './model/scope';
import { provenBound, type ScopeWatch, solveScope } from './solve-scope';

/** The exact method (section 4.2): one model of the whole school. Each incumbent is an iteration. */
export function runTomip(thread: SolverThread, highs: Highs): void {
  const { problem, settings } = thread;
  const { iterations = Infinity, seed } = settings;
  const diagnosis = new Diagnosis(thread, highs);
  if (diagnosis.findsLocalConflict()) return;

  let iteration = 0;
  let best: { placement: Placement; objective: number } | undefined;
  let stage = 'first timetable';
  const step = (model: ModelProgress, bound = provenBound(problem, model.bound)): void =>
    thread.report({ type: 'step', iteration, stage, model, bound });
  const watch: ScopeWatch = {
    shouldStop: () => thread.shouldStop() || iteration >= iterations,
    onProgress: step,
    onPlacement(placement, model) {
      const candidate = thread.judge(placement, iteration + 1);
      if (iteration >= iterations || candidate.objective >= (best?.objective ?? Infinity)) return;
      thread.offer(
        { iteration: ++iteration, stage, model, bound: provenBound(problem, model.bound) },
        candidate,
        placement,
      );
      if (candidate.evaluation.valid) best = { placement, objective: candidate.objective };
    },
  };
  if (thread.start && thread.judge(thread.start, 0).evaluation.valid) {
    const candidate = thread.judge(thread.start, 0);
    thread.offer({ iteration, stage: 'start' }, candidate, thread.start);
    best = { placement: thread.start, objective: candidate.objective };
  }

  let scope = wholeScope(problem, settings.coreTimeForm);
  for (const anySolution of best || thread.origin ? [false] : [true, false]) {
    // Without its objective the same model yields a first timetable far sooner.
    stage = anySolution ? 'first timetable' : 'whole school';
    const effort = { seconds: thread.secondsLeft(), seed, anySolution };
    const { progress, exactRooms, placement } = solveScope(
      highs,
      problem,
      { scope, effort, start: best?.placement ?? thread.start },
      watch,
    );
    const isOptimal = progress.status === 'OPTIMAL' && iteration < iterations;
    step(progress, isOptimal ? best?.objective : provenBound(problem, progress.bound));
    if (progress.status === 'INFEASIBLE' && !best) return diagnosis.explainProven();
    if (!placement || watch.shouldStop()) return;
    scope = { ...scope, exactRooms };
  }
}
