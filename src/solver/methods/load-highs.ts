import { readFile } from 'node:fs/promises';
import { Highs } from '../../mip/highs';
import type { SolverThread } from '../thread';

declare const WebAssembly: { compile(bytes: Uint8Array): Promise<object> };

/**
 * V8 optimises HiGHS while it runs, which takes seconds, and shares the result between threads for as long as
 * any holds it. So the main thread is given it to hold, and later runs of the process begin at full speed.
 */
export async function loadHighs(thread: SolverThread): Promise<Highs> {
  const code = await WebAssembly.compile(await readFile(require.resolve('highs/runtime')));
  thread.report({ type: 'compiled', code });
  return Highs.load();
}
