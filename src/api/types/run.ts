import { Arg, Ctx, Float, GraphQLISODateTime, ID, Int } from 'type-graphql';
import type { Language } from '../../language/languages';
import { gapOf } from '../../solver/result';
import { findSolvedModels, hasEventOfStage, sumSolvedModels } from '../../store/queries/run-statistics';
import type { RunEventRow, RunKindName, RunRow } from '../../store/tables/runs';
import { openSchool } from '../../planning/access/school-access';
import { listCandidates, openCandidate, readCandidate } from '../../planning/runs/candidates';
import { hasChanged } from '../../planning/runs/timetable/carry-over';
import { type Context, type Optional, pageSize } from '../context';
import { enumOf, HEAVY, Many, Maybe, One, Type } from '../decorators';
import { Planner } from './access';
import { Candidate } from './candidate';
import { Explanation, explanationOf } from './explanation';
import { ModelProgress, ModelTotals, SolvedModel } from './models';
import { SolveMethod } from './run-options';
import { Stage } from './stage';
import { languageArgument } from './values';

export const RunStatus = enumOf('RunStatus', 'Where a run stands. All but the first two are final.', {
  QUEUED: 'It waits for a worker.',
  RUNNING: 'A worker is solving it.',
  SOLVED: 'It ended by itself or at its limit, with a valid timetable.',
  STOPPED: 'A planner stopped it, and the solver has stopped. It keeps its best.',
  IMPOSSIBLE: 'It is proven that there is no timetable.',
  NOT_FOUND: 'It found no valid timetable in time. `best` is its best attempt.',
  FAILED: 'The solver broke down. It keeps its best.',
});

const RunKind = enumOf<RunKindName>('RunKind', 'What a run works out.', {
  timetable: 'The weekly timetable.',
});

@Type('One attempt to solve one revision of a school. It never blocks editing.')
export class Run {
  @One(() => ID, 'Never changes.') id!: string;
  @One(() => RunKind, 'What it works out.') kind!: string;
  @One(() => ID, 'Its school.') schoolId!: string;
  @One(() => Int, 'The revision that it solves.') revision!: number;
  @One(() => RunStatus, 'Where it stands.') status!: string;
  @One(() => SolveMethod, 'How it solves.') method!: string;
  @One(() => Boolean, 'Whether it runs the dissertation’s procedure and nothing else.') asPrinted!: boolean;
  @One(() => Float, 'In seconds.') timeLimit!: number;
  @One(() => Int, 'Its seed.') seed!: number;
  @One(() => Planner, 'Who started it.') author!: Planner;
  @One(() => Int, 'Its iterations so far.') iterations!: number;
  @One(() => Float, 'Its seconds of solving so far.') elapsed!: number;
  @Maybe(() => Float, 'No valid timetable costs less. If that is the best one’s cost, it is proven optimal.')
  bound!: number | null;
  @Maybe(() => String, 'Why it FAILED.') error!: string | null;
  @One(() => GraphQLISODateTime, 'When it was started.') createdAt!: Date;
  @Maybe(() => GraphQLISODateTime, 'When it ended.') finishedAt!: Date | null;

  constructor(private readonly row: RunRow) {
    const { id, kind, schoolId, revision, status, iterations, elapsed, bound, error, createdAt, finishedAt } =
      row;
    const { method, asPrinted = false, timeLimit, seed } = row.settings;
    const author = { id: row.authorId, name: row.authorName };
    Object.assign(this, {
      id,
      kind,
      schoolId,
      revision,
      status,
      iterations,
      elapsed,
      bound,
      error,
      createdAt,
      finishedAt,
      method,
      asPrinted,
      timeLimit,
      seed,
      author,
    });
  }

  @Maybe(() => Candidate, 'The best timetable so far; before a valid one, the best attempt.', HEAVY)
  async best(@Ctx() { planning }: Context): Promise<Candidate | undefined> {
    const row = await readCandidate(planning, this.row.bestId ?? '');
    return row && new Candidate(this.row, row);
  }

  @Maybe(
    () => Float,
    'The share of the best cost that may yet be saved, as far as `bound` knows. Null where the bound is under half the cost, and so says more about itself than about the timetable.',
    HEAVY,
  )
  async gap(@Ctx() context: Context): Promise<number | undefined> {
    const best = await this.best(context);
    return best?.valid && this.bound !== null ? gapOf(best.cost, this.bound) : undefined;
  }

  @Many(
    () => Candidate,
    'Its timetables as they were found: AUTO’s improvements, and every complete one of the MIP methods.',
    50,
    HEAVY,
  )
  async candidates(
    @Ctx() { planning }: Context,
    @Arg('first', () => Int, { nullable: true, description: 'How many; 50 by default and 500 at most.' })
    first: Optional<number>,
    @Arg('after', () => Int, { nullable: true, description: 'Only those with a higher `sequence`.' })
    after: Optional<number>,
  ): Promise<Candidate[]> {
    return (await listCandidates(planning, this.id, pageSize(first, 50), after ?? 0)).map(
      (row) => new Candidate(this.row, row),
    );
  }

  @Many(() => SolvedModel, 'Each MIP model that it has solved, in the order in which they ended.', 100, HEAVY)
  stages(
    @Ctx() { planning }: Context,
    @Arg('first', () => Int, { nullable: true, description: 'How many; 100 by default and 500 at most.' })
    first: Optional<number>,
    @Arg('skip', () => Int, { nullable: true, description: 'How many to pass over.' }) skip: Optional<number>,
  ): Promise<SolvedModel[]> {
    return findSolvedModels(planning.database.sql, this.id, pageSize(first, 100), Math.max(0, skip ?? 0));
  }

  @Many(() => ModelTotals, 'The same by kind.', 6, HEAVY)
  statistics(@Ctx() { planning }: Context): Promise<ModelTotals[]> {
    return sumSolvedModels(planning.database.sql, this.id);
  }

  @One(() => Boolean, 'Whether HiMIP or SeMIP has fallen back on a model of the whole school.', HEAVY)
  neededLastResort(@Ctx() { planning }: Context): Promise<boolean> {
    return hasEventOfStage(planning.database.sql, this.id, 'lastResort');
  }

  @One(() => Boolean, 'Whether the school’s data or pins have changed since it began.', HEAVY)
  async schoolChanged(@Ctx() { planning, actor }: Context): Promise<boolean> {
    const now = await openSchool(planning, actor, this.schoolId, 'read');
    return hasChanged(await planning.states.snapshotOf(this.id), now);
  }

  @Maybe(() => Explanation, 'Why it is IMPOSSIBLE.', HEAVY)
  async explanation(
    @Ctx() { planning }: Context,
    @languageArgument language: Optional<Language>,
  ): Promise<Explanation | null> {
    return (
      this.row.explanation &&
      explanationOf(await planning.states.snapshotOf(this.id), this.row.explanation, language)
    );
  }
}

@Type('One step of a run.')
export class RunProgress {
  @One(() => Int, 'From 1, without holes. Pass it as `after` to resume.') sequence!: number;
  @One(() => RunStatus, 'The run’s status at this step.') status!: string;
  @One(
    () => Int,
    'A round of search in AUTO, an incumbent in ToMIP, a pass of the model chain in HiMIP and SeMIP, where several run side by side.',
  )
  iteration!: number;
  @One(
    () => String,
    'Such as "repair", "improve", "week", "day Mon", "classes 2/4" or "dead end in day Mon for 5a, Meier".',
  )
  stage!: string;
  @Maybe(() => Stage, 'The same as data. Null only for a few steps that an earlier release has stored.')
  stageDetails!: Stage | null;
  @One(() => Float, 'Seconds of solving so far.') elapsed!: number;
  @Maybe(() => Float, 'The best valid timetable’s cost. Null until there is one.') bestCost!: number | null;
  @Maybe(() => Int, 'By how many units the best attempt breaks hard rules; 0 once it is valid.') breaches!:
    number | null;
  @Maybe(() => Float, 'No valid timetable costs less.') bound!: number | null;
  @Maybe(() => ModelProgress, 'The stage’s MIP model, if it has one.') model!: ModelProgress | null;

  constructor(private readonly event: RunEventRow) {
    Object.assign(this, event);
  }

  @Maybe(() => Candidate, 'The timetable that this step has brought, if any.', HEAVY)
  async candidate(@Ctx() { planning, actor }: Context): Promise<Candidate | undefined> {
    if (this.event.candidateId === null) return undefined;
    const { run, candidate } = await openCandidate(planning, actor, this.event.candidateId, 'read');
    return new Candidate(run, candidate);
  }
}
