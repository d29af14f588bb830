import { GraphQLJSONObject } from 'graphql-scalars';
import { Ctx, ID, Int } from 'type-graphql';
import type { Language } from '../../language/languages';
import { say } from '../../language/say';
import type { Kind } from '../../school/entities';
import { readHistory } from '../../planning/history';
import { type Reason, Refusal, REFUSAL_CODES } from '../../planning/refusal';
import type { Context, Optional } from '../context';
import { enumOf, HEAVY, Many, Maybe, One, Type } from '../decorators';
import { Change, EntityKind } from './change';
import { School } from './school';
import { languageArgument } from './values';

const UserErrorCode = enumOf('UserErrorCode', 'Why a mutation was refused.', REFUSAL_CODES);

@Type('An entity as it is now, after someone else’s change.')
export class Current {
  @One(() => EntityKind, 'What it is.') kind: Kind;
  @One(() => ID, 'Its id.') id: string;
  @One(() => Int, 'The version to expect when trying again.') version: number;
  @One(() => GraphQLJSONObject, 'As the school file has it.') value: object;

  constructor(private readonly current: NonNullable<Reason['current']>) {
    const { state, kind, stored } = current;
    this.kind = kind;
    this.id = stored.id;
    this.version = stored.version;
    this.value = state.plain(kind, stored);
  }

  @One(() => Change, 'Who changed it last, and when.', HEAVY)
  async lastChange(@Ctx() { planning }: Context): Promise<Change> {
    const { state, stored } = this.current;
    return new Change((await readHistory(planning, state.id, 1, stored.revision + 1))[0]);
  }
}

@Type('An expected failure. A mutation that has any has stored nothing.')
export class UserError {
  @One(() => UserErrorCode, 'The kind of failure.') code: string;
  @Maybe(() => String, 'The argument, or the field in a file, that it is about.') field?: string;
  @Maybe(() => String, 'The file that it is about.') file?: string;
  @Maybe(() => Int, 'The line in that file.') line?: number;
  @Maybe(() => Current, 'For a CONFLICT, the current value and who changed it.') current?: Current;

  constructor(private readonly reason: Reason) {
    this.code = reason.code;
    this.field = reason.field;
    this.file = reason.file;
    this.line = reason.line;
    this.current = reason.current && new Current(reason.current);
  }

  @One(() => String, 'The cause, in words.')
  message(@languageArgument language: Optional<Language>): string {
    return say(this.reason.message, language);
  }

  @One(() => String, 'The same without any path of fields, to be shown beside the field.')
  cause(@languageArgument language: Optional<Language>): string {
    return say(this.reason.cause ?? this.reason.message, language);
  }
}

@Type('The answer to a mutation.')
export class Payload {
  @Many(() => UserError, 'Empty on success.') userErrors!: UserError[];
}

@Type('The answer to a mutation that changes a school.')
export class EditPayload extends Payload {
  @Maybe(() => Change, 'What was done, with all that followed from it.') change?: Change;
  @Maybe(() => School, 'The school afterwards.') school?: School;
}

/** Runs a use case, and turns its refusal into the payload's `userErrors`. */
export async function answer<Result extends object>(
  act: () => Promise<Result>,
  onRefusal: (reasons: Reason[]) => Partial<Result> = () => ({}),
): Promise<Partial<Result> & Payload> {
  try {
    return Object.assign(await act(), { userErrors: [] });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ...onRefusal(error.reasons), userErrors: error.reasons.map((reason) => new UserError(reason)) };
  }
}
