import { type Progress, type School, solve, type SolvedModel, type SolveOptions } from '../../src';
import { NO_TIME_LIMIT } from './schools';

/** The stages that every valid timetable goes through. */
const AFTERWARDS = ['rooms and standby', 'improve', 'bound'];

/** A run on one thread, with all that it has reported. */
export async function watch(school: School, options: SolveOptions) {
  const steps: Progress[] = [];
  const models: SolvedModel[] = [];
  const result = await solve(
    school,
    { timeLimit: NO_TIME_LIMIT, threads: 1, ...options },
    { onProgress: (progress) => steps.push(progress), onModel: (model) => models.push(model) },
  );
  return {
    ...result,
    steps,
    models,
    stages: [...new Set(steps.map(({ stage }) => stage))].filter((stage) => !AFTERWARDS.includes(stage)),
    candidates: steps.flatMap(({ candidate }) => candidate ?? []),
  };
}
