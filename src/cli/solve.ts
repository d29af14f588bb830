import { InputError } from '../school/input-error';
import { counted } from '../school/words';
import { parseOptions, type SolveOptions } from '../solver/options';
import { gapOf, type SolveResult } from '../solver/result';
import { solve } from '../solver/solve';
import type { ImportOptions } from '../formats/report';
import { checkWritable, save } from './disk';
import { EXIT, type Exit } from './exit';
import { openSchool, openTimetable, timetableWriter } from './files';
import { printEvaluation, printExplanation, printMoves, printNotes } from './print';
import { ProgressLine } from './progress-line';

export interface SolveFlags
  extends Omit<SolveOptions, 'from' | 'start' | 'weights' | 'classSets'>, ImportOptions {
  out: string;
  from?: string;
  start?: string;
  weight?: SolveOptions['weights'];
  classSet?: string[][];
  quiet?: boolean;
}

const MOST_LISTED = 20;

export async function solveCommand(path: string, flags: SolveFlags): Promise<Exit> {
  const { out, from, start, weight, classSet, leaveOutUnsupported, days, periods, quiet, ...rest } = flags;
  checkWritable(out, [path]);
  const imported = await openSchool(path, { leaveOutUnsupported, days, periods });
  const { school } = imported;
  const write = await timetableWriter(out, imported);
  const [fromTimetable, startTimetable] = await Promise.all(
    [from, start].map(async (own) => (own === undefined ? undefined : openTimetable(own, school))),
  );
  const settings = asFlags(() =>
    parseOptions(
      { ...rest, weights: weight, classSets: classSet, from: fromTimetable, start: startTimetable },
      school,
    ),
  );
  // The limit is on the whole command, so reading the school counts.
  const timeLimit = Math.max(settings.timeLimit - process.uptime(), settings.timeLimit / 2);

  const interrupt = new AbortController();
  const stop = (): void => interrupt.abort();
  process.once('SIGINT', stop).once('SIGTERM', stop);
  const line = new ProgressLine(process.stderr);
  const result = await solve(
    school,
    { ...settings, timeLimit },
    { signal: interrupt.signal, onProgress: quiet ? undefined : (progress) => line.show(progress) },
  );
  line.clear();

  const { best, explanation, error } = result;
  if (error !== undefined) console.error(error);
  if (explanation) {
    printExplanation(explanation);
    return EXIT.impossible;
  }
  console.log(verdict(result));
  if (!best) return EXIT.notFound;
  const { bytes, notes } = await write(best.timetable);
  save(out, bytes);
  printEvaluation(best.evaluation, MOST_LISTED);
  if (best.differences) printMoves(best.differences);
  printNotes(notes);
  console.log(`\nWrote ${out}${best.evaluation.valid ? '' : ', marked as not valid'}.`);
  return best.evaluation.valid ? EXIT.done : EXIT.notFound;
}

/** Names a bad option as the flag that it came from. */
export function asFlags<Result>(parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const flagOf = (field = ''): string =>
      `--${field.replace(/^\w+/, (name) =>
        name
          .replace(/[A-Z]/g, '-$&')
          .toLowerCase()
          .replace(/^(weight|class-set)s$/, '$1'),
      )}`;
    throw new InputError(error.problems.map((problem) => ({ ...problem, field: flagOf(problem.field) })));
  }
}

function verdict({ status, best, bound, elapsed, iterations, firstValidAfter = 0 }: SolveResult): string {
  const effort = `${elapsed.toFixed(1)} s and ${counted(iterations, 'iteration')}`;
  if (!best?.evaluation.valid) {
    return `No valid timetable was found in ${effort}. That does not prove that there is none.${bound === undefined ? '' : ` The lower bound is ${bound}.`}${best ? ' The best attempt:' : ''}`;
  }
  const { cost } = best.evaluation;
  const gap = bound === undefined ? undefined : gapOf(cost, bound);
  const proof =
    gap === undefined
      ? ''
      : gap === 0
        ? ' It is proven optimal.'
        : ` The lower bound is ${bound}, a gap of ${(100 * gap).toFixed(1)}%.`;
  return `${status === 'SOLVED' ? 'Solved' : 'Stopped'} after ${effort}; the first valid timetable came after ${firstValidAfter.toFixed(2)} s. The cost is ${cost}.${proof}`;
}
