import { Arg, Args, ArgsType, Ctx, ID, Int, Mutation, Query, Resolver } from 'type-graphql';
import type { PersonKind as Kind } from '../../store/naming/naming';
import { disclosePerson } from '../../planning/privacy/disclose';
import { erasePerson, type ErasureMode as Mode } from '../../planning/privacy/erase';
import { listMentions, MENTION_KINDS } from '../../planning/privacy/mentions';
import { setRetention } from '../../planning/privacy/retention';
import type { Context, Optional } from '../context';
import { enumOf, HEAVY, Input, Maybe, MaybeMany, One, Type } from '../decorators';
import { Retention } from '../types/access';
import { ExportedFile } from '../types/files';
import { answer, Payload } from '../types/payloads';
import { SchoolSummary } from '../types/school';
import { described } from './common';
import { schoolIdArgument } from './edit-operation';

const DataSubjectKind = enumOf<Kind>('DataSubjectKind', 'Whom a school stores data about.', {
  teacher: 'A teacher.',
  pupil: 'A pupil.',
});
const ErasureMode = enumOf<Mode>('ErasureMode', 'What is left of a person.', {
  erase:
    'They leave the school, and their lessons stay. The past keeps a stand-in without times, wishes or courses.',
  anonymise: 'A stand-in takes their place, with their lessons, times and wishes.',
});

@ArgsType()
class PersonArguments {
  @One(() => ID, 'The school.') schoolId!: string;
  @One(() => DataSubjectKind, 'What they are.') kind!: Kind;
  @One(() => String, 'Their key or, if they have been deleted, any that they had.') key!: string;
}

const MentionKind = enumOf('MentionKind', 'What sort of text may name a person.', MENTION_KINDS);

@Type('A text in a school or its past that may name a person.')
class Mention {
  @One(() => String, 'As it is stored, perhaps in several places.') text!: string;
  @One(() => MentionKind, 'What it is.') kind!: string;
  @One(() => String, 'With the stand-in wherever the person may be meant.') suggestion!: string;
  @One(() => String, 'What it becomes without a decision: the stand-in only where nothing else can be meant.')
  byDefault!: string;
}

@Input('A decision on a `Mention`.')
class ReplacementInput {
  @One(() => String, 'The mention’s `text`.') text!: string;
  @One(() => String, 'What it becomes everywhere. The same text keeps it.') by!: string;
}

@Type('The answer to an erasure.')
class ErasurePayload extends Payload {
  @Maybe(() => String, 'The key that stands for the person from now on.') standIn?: string;
  @MaybeMany(() => String, 'The texts on which nobody has decided, and which may still name the person.')
  kept?: string[];
  @MaybeMany(
    () => SchoolSummary,
    'The caller’s other schools, such as copies, that have someone with this key.',
  )
  alsoIn?: SchoolSummary[];
}

@Type('The answer to `retentionSet`.')
class RetentionPayload extends Payload {
  @Maybe(() => Retention, 'What holds now.') retention?: Retention;
}

function days(name: string): ReturnType<typeof Arg> {
  return Arg(name, () => Int, { nullable: true, description: 'Null or left out: for ever.' });
}

@Resolver()
export class PrivacyResolver {
  @Query(
    () => ExportedFile,
    described('All that a school has stored about one person, as JSON. For owners only.', 1, 400 * HEAVY),
  )
  async personData(
    @Ctx() { planning, actor }: Context,
    @Args(() => PersonArguments) { schoolId, kind, key }: PersonArguments,
  ): Promise<ExportedFile> {
    const bytes = Buffer.from(await disclosePerson(planning, actor, schoolId, kind, key));
    return new ExportedFile({ name: `${kind}.json`, bytes, notes: [] });
  }

  @Query(
    () => [Mention],
    described(
      'The texts that may name a person, to decide on before `personErase`. For owners only.',
      20,
      400 * HEAVY,
    ),
  )
  personMentions(
    @Ctx() { planning, actor }: Context,
    @Args(() => PersonArguments) { schoolId, kind, key }: PersonArguments,
  ): Promise<Mention[]> {
    return listMentions(planning, actor, schoolId, kind, key);
  }

  @Mutation(
    () => ErasurePayload,
    described(
      'Takes a person out of a school, its history, runs and publications. This cannot be undone. For owners only.',
      1,
      400 * HEAVY,
    ),
  )
  personErase(
    @Ctx() { planning, actor }: Context,
    @Args(() => PersonArguments) { schoolId, kind, key }: PersonArguments,
    @Arg('mode', () => ErasureMode, { description: 'What is left.' }) mode: Mode,
    @Arg('replacements', () => [ReplacementInput], {
      nullable: true,
      description: 'What becomes of the texts in `personMentions`.',
    })
    replacements: Optional<ReplacementInput[]>,
  ): Promise<ErasurePayload> {
    return answer(() =>
      erasePerson(planning, actor, { schoolId, kind, key, mode, replacements: replacements ?? undefined }),
    );
  }

  @Mutation(
    () => RetentionPayload,
    described('Lets old runs and history expire, at once and from now on. For owners only.'),
  )
  retentionSet(
    @Ctx() { planning, actor }: Context,
    @schoolIdArgument schoolId: string,
    @days('keepRunsDays') runs: Optional<number>,
    @days('keepHistoryDays') history: Optional<number>,
  ): Promise<RetentionPayload> {
    const given = { keepRunsDays: runs ?? null, keepHistoryDays: history ?? null };
    return answer(async () => ({ retention: await setRetention(planning, actor, schoolId, given) }));
  }
}
