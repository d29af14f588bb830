import { msg } from '../language/message';
import { figuresOfTimetable } from '../problem/advice/figures';
import { totalsOfTimetable } from '../problem/advice/totals';
import { compile } from '../problem/compile/compile';
import { evaluateTimetable } from '../problem/evaluation';
import { parseOptions } from '../solver/options';
import { solve } from '../solver/solve';
import { EXIT, type Exit } from './exit';
import { type ImportFlags, openSchool, openTimetable, splitImportFlags } from './files';
import { LANGUAGE, tell } from './output';
import { printEvaluation, printExplanation, printFigures, printTotals } from './print';
import { asFlags } from './solve';

export interface CheckFlags extends ImportFlags {
  timeLimit: number;
  json?: boolean;
  figures?: boolean;
  all?: boolean;
}

export async function checkCommand(
  path: string,
  timetablePath: string | undefined,
  flags: CheckFlags,
): Promise<Exit> {
  const imported = await openSchool(path, splitImportFlags(flags)[0]);
  const { school } = imported;
  const most = flags.all ? Infinity : undefined;
  // The locks in a FET file are pins, but an export of Untis or aSc brings its timetable along.
  const timetable =
    timetablePath === undefined ? imported.timetable : await openTimetable(timetablePath, imported);
  if (timetable) {
    const evaluation = evaluateTimetable(compile(school), timetable, LANGUAGE);
    const figures = flags.figures ? figuresOfTimetable(school, timetable) : undefined;
    const totals = figures || school.figuresToBeat ? totalsOfTimetable(school, timetable) : undefined;
    if (flags.json) {
      console.log(JSON.stringify({ ...evaluation, figures, totals }));
    } else {
      tell(
        evaluation.valid
          ? msg('The timetable is valid. The cost is {cost}.', { cost: evaluation.cost })
          : msg('The timetable is not valid.'),
      );
      printEvaluation(evaluation, most);
      if (figures) printFigures(figures);
      if (totals) printTotals(totals, school.figuresToBeat);
    }
    return evaluation.valid ? EXIT.done : EXIT.brokenRule;
  }

  const settings = asFlags(() => parseOptions({ firstValid: true, timeLimit: flags.timeLimit }, school));
  const { status, explanation, error } = await solve(school, settings);
  if (error !== undefined) console.error(error);
  if (flags.json) {
    console.log(JSON.stringify({ status, explanation }));
  } else if (explanation) {
    printExplanation(explanation, most);
  } else {
    const { teachers, classes, lessons } = school;
    const outlook =
      status === 'SOLVED'
        ? msg('It has a timetable.')
        : msg('Neither a timetable nor a contradiction was found in {timeLimit} s.', {
            timeLimit: flags.timeLimit,
          });
    tell(
      msg(
        '{name} is well formed, with {teachers, plural, one {# teacher} other {# teachers}}, {classes, plural, one {# class} other {# classes}} and {lessons, plural, one {# lesson} other {# lessons}}. {outlook}',
        {
          name: school.name,
          teachers: teachers.length,
          classes: classes.length,
          lessons: lessons.length,
          outlook,
        },
      ),
    );
  }
  return explanation ? EXIT.impossible : EXIT.done;
}
