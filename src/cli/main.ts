#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, CommanderError, Option } from 'commander';
import { InputError } from '../school/input-error';
import { METHODS } from '../solver/options';
import { checkCommand } from './check';
import { EXIT, type Exit } from './exit';
import * as flags from './flags';
import { solveCommand } from './solve';

const { version } = JSON.parse(readFileSync(join(__dirname, '../../../package.json'), 'utf8')) as {
  version: string;
};
const program = new Command('stecktafel').description('School timetabling.').version(version).exitOverride();

const SCHOOL = 'a school file, FET file or workbook, or a folder of CSV or Untis files';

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
  .description('run the GraphQL server, on an embedded PostgreSQL unless DATABASE_URL is set')
  .addOption(
    new Option('--port <n>', 'port to listen on; 0 picks a free one')
      .env('PORT')
      .argParser(flags.wholeUpTo(65535))
      .default(4000),
  )
  .addOption(flags.host())
  .addOption(flags.data())
  .addOption(flags.runs())
  .option('--no-example', 'do not load the example school into a new database')
  .action(lazily(async () => (await import('./serve.js')).serveCommand));

program
  .command('worker')
  .description('solve the runs of a shared database')
  .addOption(flags.data())
  .addOption(flags.runs())
  .option('--port <n>', 'serve /healthz, /readyz and /metrics on this port', flags.wholeUpTo(65535))
  .addOption(flags.host())
  .action(lazily(async () => (await import('./worker.js')).workerCommand));

program
  .command('solve')
  .description('make a timetable; Ctrl-C stops early and keeps the best')
  .argument('<school>', SCHOOL)
  .requiredOption('--out <file>', 'where to write it; the extension chooses the format')
  .addOption(new Option('--method <method>', 'how to solve').choices(METHODS).default('auto'))
  .option('--time-limit <seconds>', 'default: 60, or 10 with --from, or none with --iterations', flags.number)
  .option('--iterations <n>', 'end after this many iterations', flags.number)
  .option('--seed <n>', 'default: 1', flags.number)
  .option('--threads <n>', 'default: all cores', flags.number)
  .option('--first-valid', 'end at the first valid timetable')
  .addOption(flags.weight())
  .addOption(flags.relax())
  .option('--start <timetable>', 'begin with this timetable and improve it freely')
  .option('--from <timetable>', 're-solve from this timetable, moving as few sessions as possible')
  .option(
    '--max-moves <n>',
    'with --from: move at most this many, and lower the cost as far as that allows',
    flags.number,
  )
  .option('--only-classes <keys>', 'with --from: only these classes’ sessions may move', flags.names)
  .option('--only-teachers <keys>', 'with --from: only these teachers’ sessions may move', flags.names)
  .addOption(flags.plainForm())
  .option('--probability-of-two <p>', 'HiMIP and SeMIP: prob(2) of the random objective', flags.number)
  .option('--priority-lessons <keys>', 'SeMIP: the lessons to place first', flags.names)
  .option('--priority-submodels <n>', 'SeMIP: submodels in the priority phase', flags.number)
  .option('--class-submodels <n>', 'SeMIP: submodels in the class phase', flags.number)
  .option(
    '--class-set <keys>',
    'SeMIP: the classes of one submodel; repeat it for each',
    (text, earlier: string[][] = []) => [...earlier, flags.names(text)],
  )
  .addOption(flags.leaveOut())
  .addOption(flags.days())
  .addOption(flags.periods())
  .option('--quiet', 'show no progress')
  .action(exiting(solveCommand));

program
  .command('check')
  .description('judge a timetable, or find out whether a school can have one')
  .argument('<school>', SCHOOL)
  .argument('[timetable]', 'a timetable file, solved FET file or GPU001')
  .option(
    '--time-limit <seconds>',
    'without a timetable: how long to look for one, or for a contradiction',
    flags.number,
    8,
  )
  .option('--json', 'print the result as JSON')
  .addOption(flags.leaveOut())
  .addOption(flags.days())
  .addOption(flags.periods())
  .action(exiting(checkCommand));

program
  .command('convert')
  .description(
    'write a school as .json, .fet, .xlsx or .zip (CSV files); with its timetable also as .html, .pdf, .csv, .ics or .txt (GPU001); .lp and .mps write ToMIP’s model',
  )
  .argument('<files...>', `${SCHOOL}, and optionally its timetable`)
  .option('--out <file>', 'where to write it; the extension chooses the format')
  .option('--dry-run', 'only report what is read, merged, assumed and left out')
  .addOption(new Option('--write <what>', 'where a format can hold either').choices(['school', 'timetable']))
  .option('--view <views>', 'the pages: class, teacher, room, standby, overview; default: all', flags.views)
  .option('--only <keys>', 'only these classes, teachers or rooms', flags.names)
  .addOption(flags.language())
  .option('--term <first..last>', 'the term’s dates, in place of the school’s', flags.dateRanges)
  .option('--holidays <ranges>', 'such as 2026-12-23..2027-01-08,2027-05-06', flags.dateRanges)
  .option('--time-zone <name>', 'such as Europe/Berlin')
  .addOption(flags.leaveOut())
  .addOption(flags.days())
  .addOption(flags.periods())
  .addOption(flags.weight())
  .addOption(flags.relax())
  .addOption(flags.plainForm())
  .action(lazily(async () => (await import('./convert.js')).convertCommand));

program
  .command('template')
  .description('write a workbook to fill in, with an example on every sheet')
  .requiredOption('--out <file>', 'an .xlsx file, or .zip for CSV files')
  .addOption(flags.language())
  .action(lazily(async () => (await import('./convert.js')).templateCommand));

program
  .command('backup')
  .description('write the whole database to one file, also while a server runs')
  .requiredOption('--out <file>', 'where to write it')
  .addOption(flags.data())
  .action(lazily(async () => (await import('./backup.js')).backupCommand));

program
  .command('restore')
  .description('read a backup into a new database or data folder')
  .argument('<file>', 'the backup')
  .addOption(flags.data())
  .action(lazily(async () => (await import('./restore.js')).restoreCommand));

// A reader such as `head` may leave early.
process.stdout.on('error', () => undefined);

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  } else if (error instanceof InputError) {
    console.error(error.message);
    if (error.problems.some(({ unsupported }) => unsupported))
      console.error('To go on without these constraints, add --leave-out-unsupported.');
    process.exitCode = EXIT.badInput;
  } else {
    console.error(`Stecktafel failed: ${error instanceof Error ? error.message : String(error)}`);
    process.exitCode = EXIT.failed;
  }
});
