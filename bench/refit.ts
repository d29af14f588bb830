import { solve } from '../src';
import { head, openSchool, row } from './measure';

/** What AUTO's best costs when fix-and-optimise takes over, and at the end; beside it, search alone for as long. */
export async function compareRefitting(sources: string[], timeLimit: number): Promise<void> {
  head('school', 'before refitting', 'after', 'search alone');
  for (const { name, school } of sources.map(openSchool)) {
    let before: number | undefined;
    const refitted = solve(
      school,
      { timeLimit, threads: 1 },
      {
        onProgress: ({ stageDetails, best }) =>
          (before = stageDetails.kind === 'improve' ? best?.evaluation.cost : before),
      },
    );
    const [after, alone] = await Promise.all([
      refitted,
      solve(school, { timeLimit, threads: 1, refit: false }),
    ]);
    row(name, before, after.best?.evaluation.cost, alone.best?.evaluation.cost);
  }
}
