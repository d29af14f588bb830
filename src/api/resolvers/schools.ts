import {
  Arg,
  Ctx,
  ID,
  Mutation,
  Query,
  Resolver,
  Root,
  type SubscribeResolverData,
  Subscription,
} from 'type-graphql';
import type { Language } from '../../language/languages';
import { parseSchool } from '../../school/check/school';
import { SCHOOL_FORMAT } from '../../school/plain/file-formats';
import { withDefaultGoals } from '../../school/presets';
import { PRESENCE_SECONDS } from '../../store/queries/presence';
import type { ChangeRow } from '../../store/tables/schools';
import { requirePlanner } from '../../planning/access/actor';
import { followCapabilities } from '../../planning/access/members';
import { openSchool } from '../../planning/access/school-access';
import { refusingBadInput, withoutNulls } from '../../planning/checked';
import { followChanges } from '../../planning/history';
import { followPresence, setPresence } from '../../planning/presence';
import { addExampleSchool, addSchool, copySchool, deleteSchool, listSchools } from '../../planning/schools';
import type { Context, Optional } from '../context';
import { HEAVY, Maybe, Type } from '../decorators';
import { Capability, Presence } from '../types/access';
import { Change } from '../types/change';
import { answer, Payload } from '../types/payloads';
import { School, SchoolSummary } from '../types/school';
import { WeekInput } from '../types/settings';
import { languageArgument } from '../types/values';
import { afterRevisionArgument, described, orNull } from './common';
import { schoolIdArgument } from './edit-operation';

@Type('The answer to a mutation that makes a school.')
export class SchoolPayload extends Payload {
  @Maybe(() => School, 'The new school, with the caller as its owner.') school?: School;
}

const flag = (name: string, description: string): ReturnType<typeof Arg> =>
  Arg(name, () => Boolean, { nullable: true, description });
const nameArgument = Arg('name', () => String, { description: 'The new school’s name.' });
const DEFAULT_WEEK = { days: ['Mon', 'Tue', 'Wed', 'Thu', 'Fri'], periods: 8 };

@Resolver()
export class SchoolResolver {
  @Query(() => [SchoolSummary], described('The caller’s schools, the oldest first.', 20))
  schools(@Ctx() { planning, actor }: Context): Promise<SchoolSummary[]> {
    return listSchools(planning, actor);
  }

  @Query(() => School, {
    ...described('A school at its latest revision. Null if the caller is no member of such a school.'),
    nullable: true,
  })
  school(
    @Ctx() { planning, actor }: Context,
    @Arg('id', () => ID, { description: 'The school.' }) id: string,
  ): Promise<School | null> {
    return orNull(async () => new School(await openSchool(planning, actor, id, 'read')));
  }

  @Mutation(() => SchoolPayload, described('Makes an empty school, with the balanced preset of weights.'))
  schoolCreate(
    @Ctx() { planning, actor }: Context,
    @nameArgument name: string,
    @Arg('week', () => WeekInput, {
      nullable: true,
      description: 'Monday to Friday with 8 periods by default.',
    })
    week: Optional<WeekInput>,
  ): Promise<SchoolPayload> {
    return answer(async () => {
      requirePlanner(actor);
      const empty = {
        format: SCHOOL_FORMAT,
        name,
        week: { ...DEFAULT_WEEK, ...withoutNulls(week ?? {}) },
        subjects: [],
        teachers: [],
        classes: [],
        lessons: [],
      };
      const school = refusingBadInput(() => withDefaultGoals(parseSchool(empty)));
      return {
        school: new School(
          await addSchool(planning, actor, { school, action: 'schoolCreate', summary: 'Created the school' }),
        ),
      };
    });
  }

  @Mutation(() => SchoolPayload, described('Makes a copy of the example school.', 1, 100 * HEAVY))
  schoolExampleCreate(
    @Ctx() { planning, actor }: Context,
    @languageArgument language: Optional<Language>,
  ): Promise<SchoolPayload> {
    return answer(async () => ({
      school: new School(await addExampleSchool(planning, actor, language ?? 'en')),
    }));
  }

  @Mutation(
    () => SchoolPayload,
    described(
      'Copies a school, for next year or a what-if. Members, runs and history stay behind.',
      1,
      100 * HEAVY,
    ),
  )
  schoolCopy(
    @Ctx() { planning, actor }: Context,
    @schoolIdArgument schoolId: string,
    @nameArgument name: string,
    @flag('withTimetable', 'Copy the working timetable too. True by default.')
    withTimetable: Optional<boolean>,
  ): Promise<SchoolPayload> {
    return answer(async () => ({
      school: new School(await copySchool(planning, actor, schoolId, name, withTimetable ?? true)),
    }));
  }

  @Mutation(
    () => Payload,
    described('Deletes a school with its history and runs. This cannot be undone. For owners only.'),
  )
  schoolDelete(@Ctx() { planning, actor }: Context, @schoolIdArgument schoolId: string): Promise<Payload> {
    return answer(() => deleteSchool(planning, actor, schoolId).then(() => ({})));
  }

  @Mutation(
    () => Payload,
    described(
      `Says what the caller is looking at. It lapses after ${PRESENCE_SECONDS} seconds unless it is said again.`,
    ),
  )
  presenceSet(
    @Ctx() { planning, actor }: Context,
    @schoolIdArgument schoolId: string,
    @Arg('lookingAt', () => String, { nullable: true, description: 'Such as "class 7a". Null to leave.' })
    lookingAt: Optional<string>,
    @Arg('client', () => String, { nullable: true, description: 'Tells one planner’s windows apart.' })
    client: Optional<string>,
  ): Promise<Payload> {
    return answer(() =>
      setPresence(planning, actor, schoolId, client ?? 'default', lookingAt ?? undefined).then(() => ({})),
    );
  }

  @Subscription(() => Change, {
    ...described('Every change to a school, in order and each once.'),
    subscribe: ({
      args,
      context,
    }: SubscribeResolverData<unknown, { schoolId: string; afterRevision: Optional<number> }, Context>) =>
      followChanges(context.planning, context.actor, args.schoolId, args.afterRevision ?? undefined),
  })
  schoolChanges(
    @Root() change: ChangeRow,
    @schoolIdArgument _schoolId: string,
    @afterRevisionArgument
    _after: Optional<number>,
  ): Change {
    return new Change(change);
  }

  @Subscription(() => [Capability], {
    ...described('What the caller may do in a school, at once and whenever their role changes.', 8),
    subscribe: ({ args, context }: SubscribeResolverData<unknown, { schoolId: string }, Context>) =>
      followCapabilities(context.planning, context.actor, args.schoolId),
  })
  schoolCapabilities(@Root() capabilities: string[], @schoolIdArgument _schoolId: string): string[] {
    return capabilities;
  }

  @Subscription(() => [Presence], {
    ...described('Who is looking at what: the whole list, at once and whenever it changes.', 20),
    subscribe: ({ args, context }: SubscribeResolverData<unknown, { schoolId: string }, Context>) =>
      followPresence(context.planning, context.actor, args.schoolId),
  })
  schoolPresence(@Root() present: Presence[], @schoolIdArgument _schoolId: string): Presence[] {
    return present;
  }
}
