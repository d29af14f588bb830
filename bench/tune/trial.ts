// A worker thread that runs the local search alone, with the settings that it is sent.
import { parentPort } from 'node:worker_threads';
import { compile } from '../../src/problem/compile/compile';
import type { Problem } from '../../src/problem/problem';
import { Search } from '../../src/solver/search/search';
import type { Tuning } from '../../src/solver/search/tuning';
import { openSchool } from '../measure';

export interface Trial {
  source: string;
  seed: number;
  tuning: Tuning;
  seconds: number;
  /** Whether it goes on from the first valid timetable, with two coolings in the time that is left. */
  improves: boolean;
}

export interface Outcome {
  isValid: boolean;
  /** The cost, or without a valid timetable the breaches. */
  score: number;
  seconds: number;
}

/** As in a real run, the long cooling is fitted to the result of a short one. */
const FIRST_COOLING_SHARE = 0.2;
const problems = new Map<string, Problem>();

function runTrial({ source, seed, tuning, seconds, improves }: Trial): Outcome {
  const problem = problems.get(source) ?? compile(openSchool(source).school);
  problems.set(source, problem);
  const search = new Search(problem, seed, 0, undefined, tuning);
  const began = performance.now();
  const elapsed = (): number => (performance.now() - began) / 1000;
  while (!search.isValid && elapsed() < seconds) search.advance(0);
  if (improves && search.isValid) {
    for (const end of [FIRST_COOLING_SHARE * seconds, seconds]) {
      search.resume();
      search.fitTemperature();
      const start = elapsed();
      while (search.score > 0 && elapsed() < end) search.advance((elapsed() - start) / (end - start));
    }
  }
  return { isValid: search.isValid, score: search.score, seconds: elapsed() };
}

parentPort?.on('message', (trial: Trial) => parentPort?.postMessage(runTrial(trial)));
