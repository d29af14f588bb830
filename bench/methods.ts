import { fetAccepts, solveFet } from './fet';
import { figure, FIRST_VALID, head, type Measured, openSchool, row, solveOurs } from './measure';

/** ToMIP and SeMIP have one thread each, so they run side by side. */
const TURNS = [['auto'], ['himip'], ['tomip', 'semip']];

/** The methods on some schools, with fet-cl beside them on FET files. */
export async function compareMethods(sources: string[], limit: number, methods: string[]): Promise<void> {
  head('school', 'method', 'first valid (s)', 'cost', 'teacher gaps', 'bound', 'peak (MB)');
  for (const bench of sources.map(openSchool)) {
    const isFet = bench.path.endsWith('.fet');
    const report = async (method: string, run: Measured): Promise<void> => {
      const rejected = isFet && run.quality && !(await fetAccepts(run));
      const bound = run.output.includes('proven optimal')
        ? run.quality?.cost
        : figure(run, /lower bound is ([\d.]*\d)/);
      row(
        bench.name,
        method,
        rejected ? 'rejected by FET' : run.quality ? figure(run, FIRST_VALID) : 'failed',
        run.quality?.cost,
        run.quality?.gaps,
        bound,
        run.megabytes,
      );
    };
    for (const turn of TURNS.map((own) => own.filter((method) => methods.includes(method)))) {
      const runs = await Promise.all(turn.map((method) => solveOurs(bench, limit, '--method', method)));
      for (const [index, run] of runs.entries()) await report(turn[index], run);
    }
    if (!isFet) continue;
    const { quality, seconds } = await solveFet(bench, limit, 1);
    row(
      bench.name,
      'fet-cl',
      quality ? seconds.toFixed(2) : 'failed',
      quality?.cost,
      quality?.gaps,
      undefined,
      undefined,
    );
  }
}

/** How time and memory to the first valid timetable grow with a school's size. */
export async function showGrowth(sources: string[], limit: number): Promise<void> {
  head('school', 'sessions', 'whole process (s)', 'peak (MB)');
  for (const bench of sources.map(openSchool)) {
    const { quality, seconds, megabytes } = await solveOurs(bench, limit, '--first-valid');
    row(
      bench.name,
      bench.school.lessons.flatMap(({ sessions }) => sessions).length,
      quality ? seconds.toFixed(1) : 'failed',
      megabytes,
    );
  }
}
