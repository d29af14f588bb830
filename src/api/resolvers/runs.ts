import {
  Arg,
  Ctx,
  ID,
  Int,
  Mutation,
  Query,
  Resolver,
  Root,
  type SubscribeResolverData,
  Subscription,
} from 'type-graphql';
import type { RunEventRow } from '../../store/tables/runs';
import { withoutNulls } from '../../planning/checked';
import { adoptCandidate, openCandidate } from '../../planning/runs/candidates';
import { deleteRun, followRun, openRun, stopRun } from '../../planning/runs/runs';
import { startTimetableRun } from '../../planning/runs/timetable/start';
import type { Context, Optional } from '../context';
import { HEAVY, Maybe, Type } from '../decorators';
import { Candidate, keepChangesArgument, keepSettingsArgument } from '../types/candidate';
import { answer, EditPayload, Payload } from '../types/payloads';
import { Run, RunProgress } from '../types/run';
import { SolveOptions } from '../types/run-options';
import { described, orNull } from './common';
import { editPayload, idempotencyKeyArgument, schoolIdArgument } from './edit-operation';

@Type('The answer to a mutation of a run.')
class RunPayload extends Payload {
  @Maybe(() => Run, 'The run.') run?: Run;
}

const runIdArgument = Arg('runId', () => ID, { description: 'The run.' });

@Resolver()
export class RunResolver {
  @Query(() => Run, { ...described('A run. Null if the caller can see no such run.'), nullable: true })
  solveRun(
    @Ctx() { planning, actor }: Context,
    @Arg('id', () => ID, { description: 'The run.' }) id: string,
  ): Promise<Run | null> {
    return orNull(async () => new Run(await openRun(planning, actor, id, 'read')));
  }

  @Query(() => Candidate, {
    ...described('A candidate. Null if the caller can see no such candidate.'),
    nullable: true,
  })
  candidate(
    @Ctx() { planning, actor }: Context,
    @Arg('id', () => ID, { description: 'The candidate.' }) id: string,
  ): Promise<Candidate | null> {
    return orNull(async () => {
      const { run, candidate } = await openCandidate(planning, actor, id, 'read');
      return new Candidate(run, candidate);
    });
  }

  @Mutation(() => RunPayload, described('Queues a run on the school as it is now.'))
  solveStart(
    @Ctx() { planning, actor }: Context,
    @schoolIdArgument schoolId: string,
    @Arg('options', () => SolveOptions, { nullable: true, description: 'How to solve.' })
    options: Optional<SolveOptions>,
  ): Promise<RunPayload> {
    // Only among the relaxations does null say something: that the rule is hard.
    const given = {
      ...withoutNulls(options ?? {}),
      relax: options?.relax ? { ...options.relax } : undefined,
    };
    return answer(async () => ({ run: new Run(await startTimetableRun(planning, actor, schoolId, given)) }));
  }

  @Mutation(
    () => RunPayload,
    described(
      'Stops a run, which keeps its best. It waits a few seconds for the solver to stop, and may be repeated.',
    ),
  )
  solveStop(@Ctx() { planning, actor }: Context, @runIdArgument runId: string): Promise<RunPayload> {
    return answer(async () => ({ run: new Run(await stopRun(planning, actor, runId)) }));
  }

  @Mutation(() => Payload, described('Deletes a run that has ended, with its candidates.'))
  solveRunDelete(@Ctx() { planning, actor }: Context, @runIdArgument runId: string): Promise<Payload> {
    return answer(() => deleteRun(planning, actor, runId).then(() => ({})));
  }

  @Mutation(
    () => EditPayload,
    described(
      'Makes a candidate the working timetable, after judging it by today’s data and pins.',
      1,
      20 * HEAVY,
    ),
  )
  candidateAdopt(
    @Ctx() { planning, actor }: Context,
    @Arg('candidateId', () => ID, { description: 'The candidate.' }) candidateId: string,
    @Arg('acceptViolations', () => Boolean, {
      nullable: true,
      description: 'Adopt it even if it breaks hard rules.',
    })
    accept: Optional<boolean>,
    @keepChangesArgument keepChanges: Optional<boolean>,
    @keepSettingsArgument keepSettings: Optional<boolean>,
    @Arg('expectedRevision', () => Int, {
      nullable: true,
      description: 'CONFLICT if the school is at another.',
    })
    revision: Optional<number>,
    @idempotencyKeyArgument idempotencyKey: Optional<string>,
  ): Promise<EditPayload> {
    const request = {
      action: 'candidateAdopt',
      idempotencyKey: idempotencyKey ?? undefined,
      content: candidateId,
      acceptViolations: accept ?? false,
      keepChanges: keepChanges ?? false,
      keepSettings: keepSettings ?? false,
      expectedRevision: revision ?? undefined,
    };
    return answer(async () =>
      editPayload(await adoptCandidate(planning, actor, { ...request, candidateId })),
    );
  }

  @Subscription(() => RunProgress, {
    ...described('Replays a run’s steps, follows new ones, and completes when the run has ended.'),
    subscribe: ({
      args,
      context,
    }: SubscribeResolverData<unknown, { runId: string; after: Optional<number> }, Context>) =>
      followRun(context.planning, context.actor, args.runId, args.after ?? undefined),
  })
  solveProgress(
    @Root() event: RunEventRow,
    @runIdArgument _runId: string,
    @Arg('after', () => Int, { nullable: true, description: 'Only steps with a higher `sequence`.' })
    _after: Optional<number>,
  ): RunProgress {
    return new RunProgress(event);
  }
}
