import { loadHighs } from '../load-highs';
import type { SolverThread } from '../../thread';
import { runAsPrinted } from './as-printed';
import { runHimip } from './himip/himip';
import { runSemip } from './semip/semip';
import { runTomip } from './tomip';

const METHODS = { tomip: runTomip, himip: runHimip, semip: runSemip };

export async function runMip(method: keyof typeof METHODS, thread: SolverThread): Promise<void> {
  const highs = await loadHighs(thread);
  if (thread.settings.asPrinted) runAsPrinted(method, thread, highs);
  else METHODS[method](thread, highs);
}
