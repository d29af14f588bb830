import { counted, listed } from '../school/words';
import { compile } from '../problem/compile/compile';
import { evaluateTimetable } from '../problem/evaluation';
import { parseOptions } from '../solver/options';
import { solve } from '../solver/solve';
import type { ImportOptions } from '../formats/report';
import { EXIT, type Exit } from './exit';
import { openSchool, openTimetable } from './files';
import { printEvaluation, printExplanation } from './print';
import { asFlags } from './solve';

export interface CheckFlags extends ImportOptions {
  timeLimit: number;
  json?: boolean;
}

export async function checkCommand(
  path: string,
  timetablePath: string | undefined,
  flags: CheckFlags,
): Promise<Exit> {
  const { school } = await openSchool(path, flags);
  if (timetablePath !== undefined) {
    const evaluation = evaluateTimetable(compile(school), await openTimetable(timetablePath, school));
    if (flags.json) {
      console.log(JSON.stringify(evaluation));
    } else {
      console.log(
        evaluation.valid
          ? `The timetable is valid. The cost is ${evaluation.cost}.`
          : 'The timetable is not valid.',
      );
      printEvaluation(evaluation);
    }
    return evaluation.valid ? EXIT.done : EXIT.brokenRule;
  }

  const settings = asFlags(() => parseOptions({ firstValid: true, timeLimit: flags.timeLimit }, school));
  const { status, explanation, error } = await solve(school, settings);
  if (error !== undefined) console.error(error);
  if (flags.json) {
    console.log(JSON.stringify({ status, explanation }));
  } else if (explanation) {
    printExplanation(explanation);
  } else {
    const { teachers, classes, lessons } = school;
    const has = listed([
      counted(teachers.length, 'teacher'),
      counted(classes.length, 'class', 'classes'),
      counted(lessons.length, 'lesson'),
    ]);
    const outlook =
      status === 'SOLVED'
        ? 'It has a timetable.'
        : `Neither a timetable nor a contradiction was found in ${flags.timeLimit} s.`;
    console.log(`${school.name} is well formed, with ${has}. ${outlook}`);
  }
  return explanation ? EXIT.impossible : EXIT.done;
}
