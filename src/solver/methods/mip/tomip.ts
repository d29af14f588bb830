import type { Highs } from '../../../mip/highs';
import { countStarts, isWithinReach } from '../bound';
import type { SolverThread } from '../../thread';
import { MipRun } from './mip-run';
import { findByCores, solveWhole } from './whole-model';

/** With up to this many possible starts, the whole model comes first, for these seconds. */
const SMALL = { starts: 600, seconds: 10 };
/** The whole model's turn comes after this many neighbourhoods without a gain, for each session and at most. */
const WITHOUT_GAIN = { perSession: 0.5, most: 300 };
/** It then gets this share of the time that has passed. */
const WHOLE_SHARE = 0.3;

/** The exact method (section 4.2): one model of the whole school. Each incumbent is an iteration. */
export function runTomip(thread: SolverThread, highs: Highs): void {
  const { problem } = thread;
  const run = new MipRun(thread, highs);
  const proves = thread.index === 0 && isWithinReach(problem);
  const isSmall = proves && !thread.start && countStarts(problem) <= SMALL.starts;
  if (isSmall ? solveWhole(run, SMALL.seconds, undefined) : run.begin()) return;
  if (!findByCores(run)) return;
  run.bound();
  const mostWithoutGain = proves
    ? Math.min(WITHOUT_GAIN.most, WITHOUT_GAIN.perSession * problem.sessions.length)
    : Infinity;
  const goesOn = (): boolean => !thread.shouldStop() && thread.wantsIterations();
  while (goesOn()) {
    run.improveBest(mostWithoutGain);
    if (proves && goesOn() && solveWhole(run, Math.max(2, WHOLE_SHARE * run.seconds), run.best?.placement))
      return;
  }
}
