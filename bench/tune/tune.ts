import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { range, sum } from '../../src/common/collections';
import { TUNING, type Tuning } from '../../src/solver/search/tuning';
import { head, row } from '../measure';
import { type Part, schoolsOf } from './schools';
import type { Outcome, Trial } from './trial';

export interface TuneFlags {
  seconds: number;
  seeds: number;
  part: Part;
  improve?: boolean;
  xhstt?: string;
  only?: string;
}

/** Shorter times are mostly noise. */
const LEAST_SECONDS = 0.005;
const WARM_UP_SECONDS = 0.5;

/** Today's settings beside some variants, each written like `repairing.fade=0,repairing.raise=1`. */
export async function tune(variants: string[], flags: TuneFlags): Promise<void> {
  const { seconds, improve = false, only = '' } = flags;
  const tunings = [TUNING, ...variants.map(tuningWith)];
  const sources = schoolsOf(flags.part, flags.xhstt).filter((path) => new RegExp(only).test(path));
  const workers = range(availableParallelism()).map(() => new Worker(join(__dirname, 'trial.js')));
  const logRatios = tunings.map(() => 0);
  head('school', 'today', ...variants);
  for (const source of sources) {
    // V8 optimises the search for each school anew, which would hold up whichever settings come first.
    await runAll(
      workers,
      workers.map(() => ({ source, seed: 0, tuning: TUNING, seconds: WARM_UP_SECONDS, improves: improve })),
    );
    const trials = range(flags.seeds).flatMap((seed) =>
      tunings.map((tuning): Trial => ({ source, seed: seed + 1, tuning, seconds, improves: improve })),
    );
    const outcomes = await runAll(workers, trials);
    const byTuning = tunings.map((tuning) => outcomes.filter((_, index) => trials[index].tuning === tuning));
    const losses = byTuning.map(
      (own) => sum(own.map((outcome) => Math.log(lossOf(outcome, improve)))) / own.length,
    );
    losses.forEach((loss, index) => (logRatios[index] += (loss - losses[0]) / sources.length));
    row(
      basename(source),
      ...byTuning.map((own) => own.map((outcome) => shown(outcome, improve)).join(' / ')),
    );
  }
  row('geometric mean against today', ...logRatios.map((ratio) => Math.exp(ratio).toFixed(3)));
  await Promise.all(workers.map((worker) => worker.terminate()));
}

function tuningWith(variant: string): Tuning {
  const tuning = structuredClone(TUNING);
  for (const setting of variant.split(',')) {
    const [path, value] = setting.split('=');
    const [part, name] = path.split('.');
    const settings = (tuning as Partial<Record<string, Record<string, unknown>>>)[part];
    if (settings?.[name] === undefined) throw new Error(`There is no setting ${part}.${name}.`);
    settings[name] = JSON.parse(value);
  }
  return tuning;
}

async function runAll(workers: Worker[], trials: Trial[]): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  // All workers draw from this one iterator.
  const waiting = trials.entries();
  const work = async (worker: Worker): Promise<void> => {
    for (const [index, trial] of waiting) {
      worker.postMessage(trial);
      [outcomes[index]] = (await once(worker, 'message')) as [Outcome];
    }
  };
  await Promise.all(workers.map(work));
  return outcomes;
}

/** Lower is better. A failure counts for the more, the further it is from a valid timetable. */
function lossOf({ isValid, score, seconds }: Outcome, improves: boolean): number {
  if (!isValid) return (improves ? 1e6 : seconds) * (1 + Math.log1p(score));
  return improves ? score + 5 : Math.max(LEAST_SECONDS, seconds);
}

function shown({ isValid, score, seconds }: Outcome, improves: boolean): string {
  if (!isValid) return `${score} broken`;
  return improves ? String(Number(score.toFixed(1))) : seconds.toFixed(2);
}
