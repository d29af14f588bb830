import { Arg, Ctx, Float, ID, Int } from 'type-graphql';
import { msg } from '../../language/message';
import { compareTimetables, type Difference as PlainDifference } from '../../school/compare';
import type { Timetable as PlainTimetable } from '../../school/timetable';
import { withOverrides } from '../../solver/overrides';
import { timetableToJson } from '../../formats/json/write';
import type { CandidateRow, RunRow } from '../../store/tables/runs';
import { openSchool } from '../../planning/access/school-access';
import { writeFile } from '../../planning/files/write';
import { Refusal } from '../../planning/refusal';
import { openCandidate, readCandidate } from '../../planning/runs/candidates';
import { carryOver, hasChanged, problemUnder } from '../../planning/runs/timetable/carry-over';
import { changesByHand, withHandWork } from '../../planning/runs/timetable/hand-work';
import type { SchoolState } from '../../planning/school-state';
import type { Context, Optional } from '../context';
import { HEAVY, Many, Maybe, One, Type } from '../decorators';
import { SchoolGraph } from '../school-graph';
import { Change } from './change';
import {
  ExportedFile,
  type ExportOptions,
  exportOptionsArgument,
  formatArgument,
  plainOptions,
} from './files';
import { Difference } from './sessions';
import { Timetable } from './timetable';

export const keepChangesArgument = Arg('keepChanges', () => Boolean, {
  nullable: true,
  description: 'Leave the sessions and duties of its `changesSince` where the working timetable has them.',
});
export const keepSettingsArgument = Arg('keepSettings', () => Boolean, {
  nullable: true,
  description: 'Make its `ownSettings` the school’s.',
});

@Type('A weight or price in which a run differs from the school.')
export class OwnSetting {
  @One(() => String, 'The goal or rule, as the catalogue names it.') rule!: string;
  @Maybe(() => Float, 'The run’s. Null for a hard rule.') price?: number;
}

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
    () => Change,
    'What planners have moved by hand since the run began, which adopting overwrites.',
    5,
    HEAVY,
  )
  async changesSince(@Ctx() { planning }: Context): Promise<Change[]> {
    return (await changesByHand(planning.database.sql, this.run)).map((change) => new Change(change));
  }

  @Many(() => OwnSetting, 'The run’s weights and relaxations that are not the school’s.', 5, HEAVY)
  async ownSettings(@Ctx() context: Context): Promise<OwnSetting[]> {
    const { school } = await this.now(context);
    const [usual, own] = [school, withOverrides(school, this.run.settings)].map(
      ({ weights, relax }): Record<string, number | undefined> => ({ ...weights, ...relax }),
    );
    return Object.entries(own)
      .map(([rule, price]) => ({ rule, price }))
      .filter(({ rule, price }) => price !== usual[rule]);
  }

  @One(() => Timetable, 'The working timetable as `candidateAdopt` would leave it.', 5 * HEAVY)
  async adopted(
    @Ctx() context: Context,
    @keepChangesArgument keepChanges: Optional<boolean>,
    @keepSettingsArgument keepSettings: Optional<boolean>,
  ): Promise<Timetable> {
    const now = await this.now(context);
    const carried = await this.carriedTo(context, now);
    const changes = keepChanges ? await changesByHand(context.planning.database.sql, this.run) : [];
    return new Timetable(
      now,
      withHandWork(carried, changes, now),
      keepSettings ? problemUnder(this.run, now) : now.problem,
    );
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
