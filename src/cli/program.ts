import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, CommanderError, Option } from 'commander';
import { msg } from '../language/message';
import { describeProblem, InputError } from '../school/input-error';
import { ImportError } from '../formats/report';
import { METHODS } from '../solver/options';
import { checkCommand } from './check';
import { EXIT, type Exit } from './exit';
import * as flags from './flags';
import { t, warn } from './output';
import { printRefused } from './readings';
import { solveCommand } from './solve';

const { version } = JSON.parse(readFileSync(join(__dirname, '../../../package.json'), 'utf8')) as {
  version: string;
};
const program = new Command('stecktafel')
  .description(t('School timetabling.'))
  .version(version)
  .exitOverride();

const SCHOOL = t(
  'a school file, FET file, XHSTT instance, spreadsheet or XML export, or a folder of CSV or Untis files',
);

function exiting<Given extends unknown[]>(
  command: (...given: Given) => Exit | Promise<Exit>,
): (...given: Given) => Promise<void> {
  return async (...given) => void (process.exitCode = await command(...given));
}

/** The other commands' libraries take longer to load than a small school takes to solve, so they are loaded on demand. */
function lazily<Given extends unknown[]>(
  load: () => Promise<(...given: Given) => Promise<Exit>>,
): (...given: Given) => Promise<void> {
  return exiting(async (...given: Given) => (await load())(...given));
}

program
  .command('serve')
  .description(t('run the GraphQL server, on an embedded PostgreSQL unless DATABASE_URL is set'))
  .addOption(
    new Option('--port <n>', t('port to listen on; 0 picks a free one'))
      .env('PORT')
      .argParser(flags.wholeUpTo(65535))
      .default(4000),
  )
  .addOption(flags.host())
  .addOption(flags.data())
  .addOption(flags.runs())
  .option('--no-example', t('do not load the example school into a new database'))
  .action(lazily(async () => (await import('./serve.js')).serveCommand));

program
  .command('worker')
  .description(t('solve the runs of a shared database'))
  .addOption(flags.data())
  .addOption(flags.runs())
  .option('--port <n>', t('serve /healthz, /readyz and /metrics on this port'), flags.wholeUpTo(65535))
  .addOption(flags.host())
  .action(lazily(async () => (await import('./worker.js')).workerCommand));

program
  .command('solve')
  .description(t('make a timetable; Ctrl-C stops early and keeps the best'))
  .argument('<school>', SCHOOL)
  .requiredOption('--out <file>', t('where to write it; the extension chooses the format'))
  .addOption(new Option('--method <method>', t('how to solve')).choices(METHODS).default('auto'))
  .option(
    '--time-limit <seconds>',
    t('default: 60, or 10 with --from, or none with --iterations'),
    flags.number,
  )
  .option(
    '--stall-limit <seconds>',
    t('end once the timetable has not got better for this long'),
    flags.number,
  )
  .option('--iterations <n>', t('end after this many iterations'), flags.number)
  .option('--seed <n>', t('default: 1'), flags.number)
  .option('--threads <n>', t('default: all cores'), flags.number)
  .option('--first-valid', t('end at the first valid timetable'))
  .addOption(flags.weight())
  .addOption(flags.relax())
  .option('--start <timetable>', t('begin with this timetable and improve it freely'))
  .option('--from <timetable>', t('re-solve from this timetable, moving as few sessions as possible'))
  .option(
    '--max-moves <n>',
    t('with --from: move at most this many, and lower the cost as far as that allows'),
    flags.number,
  )
  .option('--only-classes <keys>', t('with --from: only these classes’ sessions may move'), flags.names)
  .option('--only-teachers <keys>', t('with --from: only these teachers’ sessions may move'), flags.names)
  .option('--as-printed', t('MIP methods: run the dissertation’s procedure and nothing else'))
  .option('--model-time-limit <seconds>', t('MIP methods: the most for any one model'), flags.number)
  .option('--stages <file>', t('write a line of JSON for each model that is solved'))
  .option('--check-costs', t('check the search’s running cost against the evaluator, which is slow'))
  .addOption(flags.plainForm())
  .option('--probability-of-two <p>', t('HiMIP and SeMIP: prob(2) of the random objective'), flags.number)
  .option('--priority-lessons <keys>', t('SeMIP: the lessons to place first'), flags.names)
  .option('--priority-submodels <n>', t('SeMIP: submodels in the priority phase'), flags.number)
  .option('--class-submodels <n>', t('SeMIP: submodels in the class phase'), flags.number)
  .option(
    '--class-set <keys>',
    t('SeMIP: the classes of one submodel; repeat it for each'),
    (text, earlier: string[][] = []) => [...earlier, flags.names(text)],
  )
  .addOption(flags.week())
  .option('--best-attempt', t('for an impossible school, write the timetable that breaks least'))
  .option('--quiet', t('show no progress'))
  .action(exiting(solveCommand));

program
  .command('check')
  .description(t('judge a timetable, or find out whether a school can have one'))
  .argument('<school>', SCHOOL)
  .argument('[timetable]', t('a timetable file, solved FET file, XHSTT solution or GPU001'))
  .option(
    '--time-limit <seconds>',
    t('without a timetable: how long to look for one, or for a contradiction'),
    flags.number,
    8,
  )
  .option('--figures', t('with a timetable: gaps, days and broken wishes of each teacher, class and pupil'))
  .option('--all', t('list every broken rule and contradiction, not only the first few of each kind'))
  .option('--json', t('print the result as JSON'))
  .action(exiting(checkCommand));

program
  .command('convert')
  .description(
    t(
      'write a school as .json, .fet, .xml (XHSTT), .xlsx or .zip (CSV files); with its timetable also as .html, .pdf, .csv, .ics or .txt (GPU001); .lp and .mps write ToMIP’s model',
    ),
  )
  .argument('<files...>', t('{school}, and optionally its timetable', { school: SCHOOL }))
  .option('--out <file>', t('where to write it; the extension chooses the format'))
  .option('--dry-run', t('only report what is read, merged, assumed and left out'))
  .addOption(
    new Option('--write <what>', t('where a format can hold either')).choices(['school', 'timetable']),
  )
  .option(
    '--view <views>',
    t('the pages: class, teacher, room, standby, overview, pupil, figures; default: all but the last two'),
    flags.views,
  )
  .addOption(flags.week())
  .option('--valid-from <date>', t('the day from which the timetable holds'))
  .option(
    '--into <school>',
    t('bring the files into this school, keeping its pins and rules where they still apply'),
  )
  .option('--keep <timetable>', t('with --into: its timetable, which --write timetable then carries over'))
  .option(
    '--save-mapping <file>',
    t('write how columns and lesson groups were read, to correct and use again'),
  )
  .option('--only <keys>', t('only these classes, teachers or rooms'), flags.names)
  .option('--term <first..last>', t('the term’s dates, in place of the school’s'), flags.dateRanges)
  .option('--holidays <ranges>', t('such as 2026-12-23..2027-01-08,2027-05-06'), flags.dateRanges)
  .option('--time-zone <name>', t('such as Europe/Berlin'))
  .addOption(flags.weight())
  .addOption(flags.relax())
  .addOption(flags.plainForm())
  .action(lazily(async () => (await import('./convert.js')).convertCommand));

program
  .command('template')
  .description(t('write a workbook to fill in, with an example on every sheet'))
  .requiredOption('--out <file>', t('an .xlsx file, or .zip for CSV files'))
  .action(lazily(async () => (await import('./convert.js')).templateCommand));

program
  .command('backup')
  .description(t('write the whole database to one file, also while a server runs'))
  .requiredOption('--out <file>', t('where to write it'))
  .addOption(flags.data())
  .action(lazily(async () => (await import('./backup.js')).backupCommand));

program
  .command('restore')
  .description(t('read a backup into a new database or data folder'))
  .argument('<file>', t('the backup, or "latest" for the data folder’s latest automatic one'))
  .option('--replace', t('put it in the place of the data folder’s database, which is kept beside it'))
  .addOption(flags.data())
  .action(lazily(async () => (await import('./restore.js')).restoreCommand));

for (const command of program.commands) {
  if (['solve', 'check', 'convert'].includes(command.name()))
    for (const option of [
      flags.leaveOut,
      flags.days,
      flags.periods,
      flags.periodZero,
      flags.dayLengths,
      flags.lunch,
      flags.longBreaks,
      flags.column,
      flags.weekGroup,
      flags.sheet,
      flags.encoding,
      flags.reading,
      flags.mapping,
      flags.preset,
    ])
      command.addOption(option());
  command.addOption(flags.language());
}

// A reader such as `head` may leave early.
process.stdout.on('error', () => undefined);

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  } else if (error instanceof InputError) {
    for (const problem of error.problems) warn(describeProblem(problem));
    if (error instanceof ImportError) printRefused(error.interpretation);
    if (error.problems.some(({ unsupported }) => unsupported))
      warn(msg('To go on without these constraints, add --leave-out-unsupported.'));
    process.exitCode = EXIT.badInput;
  } else {
    warn(
      msg('Stecktafel failed: {cause}', { cause: error instanceof Error ? error.message : String(error) }),
    );
    process.exitCode = EXIT.failed;
  }
});
