import { Arg, Ctx, Float, GraphQLISODateTime, ID, Int } from 'type-graphql';
import type { Language } from '../../language/languages';
import { msg } from '../../language/message';
import { compareTimetables, type Difference as PlainDifference } from '../../school/compare';
import type { Timetable as PlainTimetable } from '../../school/timetable';
import { gapOf } from '../../solver/result';
import { timetableToJson } from '../../formats/json/write';
import type { CandidateRow, RunEventRow, RunKindName, RunRow } from '../../store/tables/runs';
import { openSchool } from '../../planning/access/school-access';
import { writeFile } from '../../planning/files/write';
import { Refusal } from '../../planning/refusal';
import { listCandidates, openCandidate, readCandidate } from '../../planning/runs/candidates';
import { carryOver, hasChanged, problemUnder } from '../../planning/runs/timetable/carry-over';
import type { SchoolState } from '../../planning/school-state';
import { type Context, type Optional, pageSize } from '../context';
import { enumOf, HEAVY, Many, Maybe, One, Type } from '../decorators';
import { SchoolGraph } from '../school-graph';
import { Planner } from './access';
import { Explanation, explanationOf } from './explanation';
import {
  ExportedFile,
  type ExportOptions,
  exportOptionsArgument,
  formatArgument,
  plainOptions,
} from './files';
import { SolveMethod } from './run-options';
import { Difference } from './sessions';
import { Stage } from './stage';
import { Timetable } from './timetable';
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

const ModelStatus = enumOf('ModelStatus', 'How far HiGHS is with a model.', {
  SOLVING: 'It is still working.',
  OPTIMAL: 'It has proven its solution the best.',
  FEASIBLE: 'It has a solution, and has ended without a proof.',
  INFEASIBLE: 'It has proven that this model has no solution.',
  UNDECIDED: 'It has ended with neither a solution nor a proof.',
});

function linked(state: SchoolState, differences: PlainDifference[]): Difference[] {
  return differences.flatMap((difference) =>
    SchoolGraph.of(state)
      .byKeys('lessons', [difference.lesson])
      .map((lesson) => ({ ...difference, lesson })),
  );
}

@Type('A timetable that a run has found. `candidateAdopt` makes it the working timetable.')
export class Candidate {
  @One(() => ID, 'Never changes.') id: string;
  @One(() => Int, 'That of the progress event which brought it.') sequence: number;
  @One(() => Int, 'The iteration that found it.') iteration: number;
  @One(() => Boolean, 'False for a best attempt that breaks a hard rule.') valid: boolean;
  @One(() => Float, 'Its cost under the run’s weights.') cost: number;

  constructor(
    private readonly run: RunRow,
    private readonly row: CandidateRow,
  ) {
    ({
      id: this.id,
      sequence: this.sequence,
      iteration: this.iteration,
      valid: this.valid,
      cost: this.cost,
    } = row);
  }

  @One(() => String, 'The text of its timetable file.', HEAVY)
  async file(@Ctx() context: Context): Promise<string> {
    return timetableToJson(await this.plain(context));
  }

  @One(() => ExportedFile, 'It as a file, with the school as the run saw it.', 100 * HEAVY)
  async export(
    @Ctx() context: Context,
    @formatArgument format: string,
    @exportOptionsArgument options: Optional<ExportOptions>,
  ): Promise<ExportedFile> {
    return new ExportedFile(
      await writeFile(
        context,
        await this.snapshot(context),
        format,
        await this.plain(context),
        plainOptions(options),
      ),
    );
  }

  @One(() => Timetable, 'It in the school as the run saw it.', 5 * HEAVY)
  async timetable(@Ctx() context: Context): Promise<Timetable> {
    const snapshot = await this.snapshot(context);
    return new Timetable(snapshot, await this.plain(context), problemUnder(this.run, snapshot));
  }

  @One(() => Boolean, 'Whether the school’s data or pins have changed since the run began.', HEAVY)
  async schoolChanged(@Ctx() context: Context): Promise<boolean> {
    return hasChanged(await this.snapshot(context), await this.now(context));
  }

  @One(() => Timetable, 'It in the school as it is now, judged by today’s data and pins.', 5 * HEAVY)
  async today(@Ctx() context: Context): Promise<Timetable> {
    const now = await this.now(context);
    return new Timetable(now, await this.carriedTo(context, now), problemUnder(this.run, now));
  }

  @Many(
    () => Difference,
    'For a re-solve, the sessions that it has moved; otherwise none. `differences` has other rooms too.',
    100,
    HEAVY,
  )
  async moves(@Ctx() context: Context): Promise<Difference[]> {
    const { from } = this.run.settings;
    return from
      ? linked(
          await this.snapshot(context),
          compareTimetables(from, await this.plain(context)).filter(({ moved }) => moved),
        )
      : [];
  }

  @Many(
    () => Difference,
    'How it differs from another candidate of the school, or from the working timetable.',
    1000,
    5 * HEAVY,
  )
  async differences(
    @Ctx() context: Context,
    @Arg('from', () => ID, {
      nullable: true,
      description: 'The other candidate. Null: the working timetable.',
    })
    from: Optional<string>,
  ): Promise<Difference[]> {
    const now = await this.now(context);
    const other = from ? await openCandidate(context.planning, context.actor, from, 'read') : undefined;
    if (other && other.run.schoolId !== this.run.schoolId)
      throw Refusal.of('INVALID', msg('The two candidates are of different schools.'), 'from');
    const base = other
      ? await new Candidate(other.run, other.candidate).carriedTo(context, now)
      : now.workingTimetable;
    return linked(now, compareTimetables(base, await this.carriedTo(context, now)));
  }

  private async plain({ planning }: Context): Promise<PlainTimetable> {
    this.row.result ??= (await readCandidate(planning, this.id))?.result;
    if (!this.row.result) throw Refusal.of('NOT_FOUND', msg('The candidate has been deleted.'));
    return this.row.result;
  }

  private async carriedTo(context: Context, now: SchoolState): Promise<PlainTimetable> {
    return carryOver(await this.plain(context), await this.snapshot(context), now);
  }

  private snapshot({ planning }: Context): Promise<SchoolState> {
    return planning.states.snapshotOf(this.run.id);
  }

  private now({ planning, actor }: Context): Promise<SchoolState> {
    return openSchool(planning, actor, this.run.schoolId, 'read');
  }
}

@Type('One attempt to solve one revision of a school. It never blocks editing.')
export class Run {
  @One(() => ID, 'Never changes.') id!: string;
  @One(() => RunKind, 'What it works out.') kind!: string;
  @One(() => ID, 'Its school.') schoolId!: string;
  @One(() => Int, 'The revision that it solves.') revision!: number;
  @One(() => RunStatus, 'Where it stands.') status!: string;
  @One(() => SolveMethod, 'How it solves.') method!: string;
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
    const { method, timeLimit, seed } = row.settings;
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

  @Maybe(() => Float, 'The share of the best cost that may yet be saved, as far as `bound` knows.', HEAVY)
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

@Type('The MIP model that a stage is about.')
export class ModelProgress {
  @One(() => ModelStatus, 'How far HiGHS is with it.') status!: string;
  @One(() => Int, 'Its variables.') variables!: number;
  @One(() => Int, 'Its rows.') rows!: number;
  @One(() => Int, 'Its coefficients.') nonzeros!: number;
  @Maybe(() => Float, 'Its best solution, by its own objective.') incumbent?: number;
  @Maybe(() => Float, 'Its lower bound, by its own objective.') bound?: number;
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
