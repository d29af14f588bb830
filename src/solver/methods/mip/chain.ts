import type { Stage } from '../../stage';
import { priced, type ValidTimetable } from './lns/fix-and-optimise';
import type { Draft } from './lns/repair';
import type { MipRun } from './mip-run';
import { findByCores } from './whole-model';

/** Without a number of iterations, none is begun after this share of the time, and the rest improves the best. */
const ITERATING_SHARE = 0.15;
/** Each iteration's timetable is improved by this many neighbourhoods. */
const POLISH = { least: 8, perSession: 1 / 15 };

/** A model of the whole school is tried after this many dead ends of one thread, or this share of the time or these seconds. */
const LAST_RESORT = { deadEnds: 8, share: 0.6, seconds: 180 };

/** What a chain has left undone is mended this many times as long as a core, since a new pass takes longer too. */
export const LAST_PATIENCE = 3;

/** How one pass of the chain has ended. A dead end proves nothing. */
export interface Pass extends Draft {
  /** The model that the first of its faults stems from. */
  where: Stage;
}

/** What HiMIP and SeMIP have in common: passes of a chain of models on every thread, each complete result kept. */
export function iterate(run: MipRun, pass: (shouldStop: () => boolean) => Pass): void {
  const { thread, runner } = run;
  const { iterations, timeLimit, firstValid } = thread.settings;
  const isCounted = iterations !== undefined;
  const seen = new Set<string>();
  const hasEnough = (): boolean =>
    thread.isAllPinned ||
    (!isCounted && (thread.origin !== undefined || run.seconds > ITERATING_SHARE * timeLimit));
  const isOver = (): boolean => thread.shouldStop() || (run.hasTimetable() && hasEnough());
  let deadEnds = 0;
  const needsLastResort = (): boolean =>
    !run.hasTimetable() &&
    (deadEnds >= LAST_RESORT.deadEnds ||
      run.seconds > Math.min(LAST_RESORT.seconds, LAST_RESORT.share * timeLimit));
  if (run.begin()) return;
  while (!isOver()) {
    if (needsLastResort() && thread.wantsIterations()) {
      runner.step({ kind: 'lastResort' });
      if (!findByCores(run)) return;
      break;
    }
    const iteration = thread.claimIteration();
    if (iteration === undefined) break;
    runner.iteration = iteration;
    const draft = pass(() => isOver() || needsLastResort());
    const found = priced(thread.problem, draft.placement);
    if (!found) {
      deadEnds++;
      if (run.provesImpossibleAfter(draft.where, draft)) return;
      continue;
    }
    // The first timetable is news that should not wait, unless iterations are counted out.
    if (firstValid || (!isCounted && !run.hasTimetable())) run.offer({ kind: 'complete' }, found, iteration);
    if (firstValid) return;
    const versions = polish(run, found);
    const timetable = versions.find(
      (version) => !seen.has(version.placement.starts.join()) || version.objective < thread.bestOffered,
    );
    if (!timetable && !isCounted) break;
    seen.add((timetable ?? found).placement.starts.join());
    run.offer({ kind: 'complete' }, timetable ?? versions[0], iteration);
    run.bound();
  }
  if (thread.isAllPinned) return;
  run.bound();
  run.improveBest();
}

/** A timetable as it gets better, the best first. In a small school, the best may be one that the run has had. */
function polish({ thread, optimiser }: MipRun, timetable: ValidTimetable): ValidTimetable[] {
  const versions = [optimiser.optimiseRoomsAndStandby(timetable), timetable];
  const models = Math.max(POLISH.least, thread.problem.sessions.length * POLISH.perSession);
  for (let left = models; left > 0 && !thread.shouldStop(); left--)
    versions.unshift(optimiser.improve(versions[0]));
  return versions;
}
