import { availableParallelism } from 'node:os';
import { type Progress, standingOf } from '../../../solver/result';
import { solve } from '../../../solver/solve';
import type { Conclusion, RunStep, RunTask } from '../kind';

export function solveTimetable({
  state,
  settings,
  best,
  signal,
  report,
  reportModel,
}: RunTask<'timetable'>): Promise<Conclusion> {
  // A run takes all cores of whichever machine works on it, unless it asks for fewer.
  const options = {
    ...settings,
    threads: Math.min(settings.threads, availableParallelism()),
    start: best ?? settings.start,
  };
  return solve(state.school, options, {
    signal,
    inBackground: true,
    onProgress: (progress) => report(stepOf(progress)),
    onModel: reportModel,
  });
}

function stepOf({
  iteration,
  stageDetails,
  elapsed,
  bound,
  model,
  candidate,
}: Progress): RunStep<'timetable'> {
  const found = candidate && {
    ...standingOf(candidate),
    iteration: candidate.iteration,
    cost: candidate.evaluation.cost,
    result: candidate.timetable,
  };
  return { iteration, stage: stageDetails, elapsed, bound, model, found };
}
