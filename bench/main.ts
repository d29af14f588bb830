import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { compareBoards, driveBoard } from './board';
import { compareBuilds } from './builds';
import { injectFaults } from './faults/faults';
import { FET_EXAMPLES } from './fet';
import { timeFiles, timeServedFiles } from './files';
import { putUnderLoad } from './load';
import { compareMethods, type MethodFlags, showGrowth } from './methods';
import { simulateMorning } from './morning';
import { timeQueue } from './queue';
import { drawExamples, race, SCHOOLS } from './race';
import { compareRefitting } from './refit';
import { compareResolving } from './resolve';
import { survey, type SurveyOptions } from './survey';
import { solveTiny } from './tiny';
import { tune } from './tune/tune';
import { compareWithUntis } from './untis';
import { solveXhstt } from './xhstt';

const REAL = [
  'Brazil/1/Brazil.fet',
  'Germany/DGS-Pro/dgspro200809.fet',
  'Germany/secondary-school-1/constraints-min-days-100-few-0/German-100_and_0.fet',
].map((path) => join(FET_EXAMPLES, path));
const SCHOOL =
  'a school file, a FET file, an Untis folder, or a number of classes to generate (60+ with weeks and courses)';

interface Flags {
  seconds: number;

  pause: number;
  peer: boolean;
}

const program = new Command('npm run bench --').description('Benchmarks; each prints a Markdown table.');
const benchmark = (name: string, description: string, seconds: number): Command =>
  program
    .command(name)
    .description(description)
    .addOption(new Option('--seconds <n>', 'the time for each run').argParser(Number).default(seconds));

benchmark('methods', 'the four methods, with fet-cl beside them', 45)
  .argument('[schools...]', SCHOOL, ['4', '12', '30', '120', ...REAL])
  .option('--methods <names>', 'which of them', 'auto,tomip,himip,semip,fet-cl')
  .option('--seeds <n>', 'how many runs of each', Number, 3)
  .option('--first-valid', 'end each run at its first valid timetable')
  .option('--forms <forms>', 'of the MIP methods', 'default,printed')
  .option('--race', 'on the race’s schools')
  .option('--draw <n>', 'on this many of FET’s other examples, drawn by a fixed seed', Number)
  .action((schools: string[], flags: MethodFlags & { race?: boolean; draw?: number }) => {
    const examples = flags.race ? SCHOOLS : flags.draw ? drawExamples(flags.draw, 1) : undefined;
    return compareMethods(examples?.map((path) => join(FET_EXAMPLES, path)) ?? schools, flags);
  });
benchmark('tiny', 'ToMIP on schools whose optimum is known', 5)
  .argument(
    '<file>',
    'a line of JSON for each, with its `school` and its `optimum.cost`, or null if it is impossible',
  )
  .option('--seeds <n>', 'how many runs of each', Number, 3)
  .action(solveTiny);
benchmark('race', 'Stecktafel against fet-cl on twelve real schools', 60)
  .option('--no-improve', 'only the times to the first valid timetable')
  .action(({ seconds, improve }: Flags & { improve: boolean }) => race(seconds, improve));
benchmark('builds', 'this build against another, on the race’s schools', 5)
  .argument('<checkout>', 'a folder in which the other has been built')
  .action((checkout: string, { seconds }: Flags) => compareBuilds(checkout, seconds));
benchmark('survey', 'every FET example, by both', 20)
  .option('--no-peer', 'fet-cl only verifies our timetables')
  .option('--lanes <n>', 'how many files run at once', Number, availableParallelism())
  .option('--only <text>', 'only the files whose path has this text')
  .action((flags: Flags & SurveyOptions) => survey(flags.seconds, flags));
benchmark('tune', 'the local search with other settings', 3)
  .argument('[variants...]', 'such as repairing.fade=0,repairing.raise=1')
  .addOption(
    new Option('--part <part>', 'the schools to tune on, or to judge by')
      .choices(['tune', 'judge'])
      .default('tune'),
  )
  .option('--improve', 'compare costs, and not the time to a valid timetable')
  .option('--xhstt <folder>', 'also these instances')
  .option('--only <pattern>', 'only the schools whose paths match')
  .option('--seeds <n>', 'how many runs of each', Number, 3)
  .action(tune);
benchmark('growth', 'time and memory by size', 120)
  .argument('[schools...]', SCHOOL, ['12', '30', '60', '90', '120', '12+', '30+', '60+', '120+'])
  .action((schools: string[], { seconds }: Flags) => showGrowth(schools, seconds));
benchmark('untis', 'an Untis export solved afresh, beside its own timetable', 120)
  .argument('<folder>', 'the export')
  .action((folder: string, { seconds }: Flags) => compareWithUntis(folder, seconds));
benchmark('xhstt', 'the instances of XHSTT, beside their records', 60)
  .argument('<folder>', 'the instances, with their records in records.tsv')
  .option(
    '--referee <program>',
    'takes an instance and a solution, and prints their infeasibility and objective as JSON',
  )
  .option('--only <pattern>', 'only the instances whose names match')
  .option('--seed <n>', 'of each run', Number, 1)
  .action(solveXhstt);
benchmark('resolve', 're-solving after one change', 3)
  .argument('[school]', SCHOOL, '30')
  .action((school: string, { seconds }: Flags) => compareResolving(school, seconds));
benchmark('load', '50 planners and 200 subscribers on loopback', 60)
  .argument('[school]', SCHOOL, '30')
  .option('--pause <seconds>', 'the mean time between one planner’s edits', Number, 5)
  .action((school: string, { seconds, pause }: Flags) => putUnderLoad(school, seconds, pause));
benchmark('morning', '1,500 links read beside a run and edits, on loopback', 60)
  .option('--rate <n>', 'pages and calendars a second', Number, 200)
  .option('--publications <n>', 'how many the school has', Number, 1)
  .option('--peer <checkout>', 'a folder in which another build lies')
  .action(simulateMorning);
benchmark('queue', 'the short lane, and takeovers beside pg-boss alone', 60).action(({ seconds }: Flags) =>
  timeQueue(seconds),
);
benchmark('refit', 'fix-and-optimise against more search', 30)
  .argument('[schools...]', SCHOOL, ['12', '30', ...REAL])
  .action((schools: string[], { seconds }: Flags) => compareRefitting(schools, seconds));
program
  .command('faults')
  .description('two servers and a worker under seeded faults, on loopback')
  .option('--faults <n>', 'how many', Number, 200)
  .option('--seed <n>', 'of the faults', Number, 1)
  .action(injectFaults);
program
  .command('files')
  .description('import and export')
  .argument('[school]', SCHOOL, '30')
  .action(timeFiles);
program
  .command('served')
  .description('import and export through a server, and how long others wait')
  .argument('[school]', SCHOOL, '150')
  .option('--no-files', 'only what the board asks')
  .action(timeServedFiles);
program
  .command('board')
  .description('the board in Chromium')
  .argument('[schools...]', SCHOOL, ['30', REAL[2], '120'])
  .action(driveBoard);
program
  .command('boards')
  .description('this build’s board against another’s')
  .argument('<checkout>', 'a folder in which the other has been built')
  .argument('[school]', SCHOOL, '120')
  .action(compareBoards);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`);
void program.parseAsync();
