import { GraphQLJSONObject } from 'graphql-scalars';
import { Ctx, GraphQLISODateTime, ID, Int } from 'type-graphql';
import type { Language } from '../../language/languages';
import { sentence } from '../../language/message';
import { say } from '../../language/say';
import { type Entities, type Kind, KIND_WORDS, KINDS, labelOf } from '../../school/entities';
import { recordOf, unique } from '../../common/collections';
import { idOf } from '../../store/records';
import { type ChangeRow, WITHOUT_STEPS } from '../../store/tables/schools';
import { asInFile, summaryOf } from '../../planning/summary';
import { type Numbering } from '../../common/periods';
import type { Context, Optional } from '../context';
import { enumOf, Many, Maybe, One, Type } from '../decorators';
import { Planner } from './access';
import { languageArgument } from './values';

export const EntityKind = enumOf(
  'EntityKind',
  'A kind of entity. PLACEMENTS and DUTIES make up the working timetable.',
  recordOf(KINDS, (kind) => say(sentence(KIND_WORDS[kind]))),
);

@Type('What a change did to one entity.')
export class EntityChange {
  @One(() => EntityKind, 'What it is.') kind!: Kind;
  @One(() => ID, 'The entity’s id.') id!: string;
  @One(() => String, 'Such as "teacher T01".') label!: string;
  @Maybe(() => Int, 'Its new version. Null if it was deleted.') version?: number;
  @Maybe(() => GraphQLJSONObject, 'As the school file had it. Null if it was created.')
  before?: Entities[Kind];
  @Maybe(() => GraphQLJSONObject, 'As the school file has it. Null if it was deleted.')
  after?: Entities[Kind];
}

@Type('One entry of a school’s history: what one mutation did.')
export class Change {
  @One(() => Int, 'The school’s revision after it. Revisions have no holes.') revision: number;
  @One(() => Planner, 'Who made it.') author: Planner;
  @One(() => GraphQLISODateTime, 'When.') at: Date;
  @One(() => String, 'The mutation’s name.') action: string;
  @Maybe(() => Int, 'For an undo or redo, the revision of the edit.') reverts: number | null;
  @One(() => Boolean, 'Whether it has been undone.') undone: boolean;

  constructor(private readonly row: ChangeRow) {
    this.revision = row.revision;
    this.author = { id: row.authorId, name: row.authorName };
    this.at = row.at;
    this.action = row.action;
    this.reverts = row.reverts;
    this.undone = row.undone;
  }

  @One(() => String, 'What was done, in words.')
  async summary(@Ctx() context: Context, @languageArgument language: Optional<Language>): Promise<string> {
    if (!language || language === 'en') return this.row.summary;
    return say(summaryOf(this.row, await this.numbering(context)), language);
  }

  @Many(() => String, 'What else had to change, such as a pin that went with its lesson.')
  consequences(@languageArgument language: Optional<Language>): string[] {
    return this.row.consequences.map((stored) =>
      say({ finished: Array.isArray(stored) ? { en: stored[0], de: stored[1] } : stored }, language),
    );
  }

  @Many(() => EntityKind, 'The kinds of entity that it changed, so that a client knows what to read again.')
  get kinds(): Kind[] {
    return WITHOUT_STEPS.includes(this.row.action)
      ? KINDS
      : unique(this.row.entities.map(({ kind }) => kind));
  }

  @Many(() => EntityChange, 'The entities that it changed; none for the import.', 20)
  async entities(@Ctx() context: Context): Promise<EntityChange[]> {
    const week = await this.numbering(context);
    return this.row.entities.map((change) => {
      const [before, after] = [change.before, change.after].map((stored) =>
        stored ? asInFile(this.row, change.kind, stored) : undefined,
      );
      const label = say(labelOf(change.kind, (after ?? before) as Entities[Kind], week));
      return { kind: change.kind, id: idOf(change), label, version: change.after?.version, before, after };
    });
  }

  /** Only a change that names a period is worth asking for the school. */
  private async numbering({ planning }: Context): Promise<Numbering> {
    const isTimed = this.row.entities.some(
      ({ before, after }) => 'period' in ((after ?? before)?.data ?? {}),
    );
    const state = isTimed ? await planning.states.read(this.row.schoolId) : undefined;
    return state?.numbering ?? { periodNames: [] };
  }
}

@Type('A page of a school’s history.')
export class HistoryPage {
  @Many(() => Change, 'The newest first.', 1) changes!: Change[];
  @Maybe(() => Int, 'Pass it as `beforeRevision` for the next page. Null on the last.') nextBefore?: number;
}
