import { joined, type Message, msg } from '../language/message';
import { figuresOfTimetable } from '../problem/advice/figures';
import { totalsOfTimetable } from '../problem/advice/totals';
import { countCombinations } from '../school/check/school';
import { InputError } from '../school/input-error';
import { compile } from '../problem/compile/compile';
import { evaluateTimetable } from '../problem/evaluation';
import { parseOptions, type SolveOptions } from '../solver/options';
import { withOverrides } from '../solver/overrides';
import { gapOf, type SolveResult } from '../solver/result';
import { solve } from '../solver/solve';
import { checkWritable, save } from './disk';
import { EXIT, type Exit } from './exit';
import { type ImportFlags, openSchool, openTimetable, splitImportFlags, timetableWriter } from './files';
import { LANGUAGE, tell } from './output';
import {
  printEvaluation,
  printExplanation,
  printFigures,
  printMoves,
  printNotes,
  printTotals,
} from './print';
import { ProgressLine } from './progress-line';

export interface SolveFlags
  extends Omit<SolveOptions, 'from' | 'start' | 'weights' | 'classSets'>, ImportFlags {
  out: string;
  from?: string;
  start?: string;
  weight?: SolveOptions['weights'];
  classSet?: string[][];
  quiet?: boolean;
  week?: string;
  stages?: string;
}

const WORST_OFF = 3;
/** Beyond this, the tables of figures would keep the command for seconds after Ctrl-C or its limit. */
const MOST_COMBINATIONS_FOR_TABLES = 2000;

export async function solveCommand(path: string, flags: SolveFlags): Promise<Exit> {
  const [options, { out, from, start, weight, classSet, quiet, week, stages, ...rest }] =
    splitImportFlags(flags);
  checkWritable(out, [path]);
  if (stages !== undefined) checkWritable(stages, [path, out]);
  const imported = await openSchool(path, options);
  const { school } = imported;
  const write = await timetableWriter(out, imported, week);
  const [fromTimetable, startTimetable] = await Promise.all(
    [from, start].map(async (file) => (file === undefined ? undefined : openTimetable(file, imported))),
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
  const models: string[] = [];
  const result = await solve(
    school,
    { ...settings, timeLimit },
    {
      signal: interrupt.signal,
      onProgress: quiet ? undefined : (progress) => line.show(progress),
      onModel: stages === undefined ? undefined : (model) => models.push(`${JSON.stringify(model)}\n`),
    },
  );
  line.clear();
  if (stages !== undefined) save(stages, models.join(''));

  const { best, explanation, error } = result;
  if (error !== undefined) console.error(error);
  if (explanation) {
    printExplanation(explanation);
    if (!best || !settings.bestAttempt) return EXIT.impossible;
    tell('\n', msg('The best attempt:'));
  } else tell(verdict(result));
  if (result.neededLastResort)
    tell(
      msg(
        'The decomposition found no timetable, so a model of the whole school was used as the last resort.',
      ),
    );
  if (!best) return EXIT.notFound;
  const { bytes, notes } = await write(best.timetable);
  save(out, bytes);
  // The solver's threads word their findings in English.
  const isWorded = LANGUAGE === 'en' || best.evaluation.violations.length === 0;
  printEvaluation(
    isWorded
      ? best.evaluation
      : evaluateTimetable(compile(withOverrides(school, settings)), best.timetable, LANGUAGE),
  );
  const hasTables =
    best.evaluation.valid && countCombinations(school.pupilGroups) <= MOST_COMBINATIONS_FOR_TABLES;
  if (hasTables && !quiet)
    printFigures(figuresOfTimetable(withOverrides(school, settings), best.timetable), WORST_OFF);
  if (hasTables && (school.figuresToBeat || imported.isForeign))
    printTotals(totalsOfTimetable(school, best.timetable), school.figuresToBeat);
  if (best.differences) printMoves(best.differences, school.week);
  printNotes(notes);
  tell(
    '\n',
    best.evaluation.valid ? msg('Wrote {out}.', { out }) : msg('Wrote {out}, marked as not valid.', { out }),
  );
  return explanation ? EXIT.impossible : best.evaluation.valid ? EXIT.done : EXIT.notFound;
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

function verdict({ status, best, bound, elapsed, iterations, firstValidAfter = 0 }: SolveResult): Message {
  const effort = msg('{seconds} s and {iterations, plural, one {# iteration} other {# iterations}}', {
    seconds: elapsed.toFixed(1),
    iterations,
  });
  if (!best?.evaluation.valid)
    return joined([
      msg('No valid timetable was found in {effort}. That does not prove that there is none.', { effort }),
      bound !== undefined && msg('The lower bound is {bound}.', { bound }),
      best && msg('The best attempt:'),
    ]);
  const { cost } = best.evaluation;
  const ending =
    status === 'SOLVED'
      ? msg('Solved after {effort}', { effort })
      : msg('Stopped after {effort}', { effort });
  return joined([
    msg('{ending}; the first valid timetable came after {seconds} s. The cost is {cost}.', {
      ending,
      seconds: firstValidAfter.toFixed(2),
      cost,
    }),
    bound !== undefined && judgedBy(bound, cost),
  ]);
}

function judgedBy(bound: number, cost: number): Message {
  const gap = gapOf(cost, bound);
  if (gap === undefined)
    return msg('The lower bound is {bound}, which is too far off to say how good that is.', { bound });
  return gap === 0
    ? msg('It is proven optimal.')
    : msg('The lower bound is {bound}, a gap of {percent}%.', { bound, percent: (100 * gap).toFixed(1) });
}
