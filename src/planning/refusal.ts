import type { Message, Words } from '../language/message';
import { say } from '../language/say';
import { messageOf } from '../language/worded';
import type { Kind } from '../school/entities';
import { describeProblem, type InputError } from '../school/input-error';
import type { Stored } from '../store/records';
import type { SchoolState } from './school-state';

export const REFUSAL_CODES = {
  INVALID: 'The input is malformed, or names something that the school does not have.',
  UNSUPPORTED: 'The file has a hard constraint that Stecktafel cannot express.',
  NOT_FOUND: 'There is no such thing, or none that the caller may see.',
  DUPLICATE: 'The key is taken.',
  CONFLICT: 'Someone has changed it since the version that the caller knew.',
  IN_USE: 'Something else still refers to it.',
  PINNED: 'A pin holds the session.',
  BREAKS_RULES: 'The timetable breaks hard rules of the school as it is now.',
  LIMIT: 'A stated limit is reached.',
} as const;

export type RefusalCode = keyof typeof REFUSAL_CODES;

export interface Reason {
  code: RefusalCode;
  message: Message;
  /** The message without the path that it begins with, if it does. */
  cause?: Words;
  field?: string;
  file?: string;
  line?: number;
  /** For a CONFLICT, the entity as it is now. */
  current?: { state: SchoolState; kind: Kind; stored: Stored };
}

/** An expected "no". Nothing has been stored. */
export class Refusal extends Error {
  constructor(readonly reasons: Reason[]) {
    super(reasons.map(({ message }) => say(message)).join('\n'));
  }

  static of(code: RefusalCode, message: Message, field?: string): Refusal {
    return new Refusal([{ code, message, field }]);
  }

  /** For a timetable with violations that the caller has not accepted. */
  static breaking(violations: Message[]): Refusal {
    return new Refusal(
      violations
        .slice(0, 100)
        .map((message) => ({ code: 'BREAKS_RULES', message, field: 'acceptViolations' })),
    );
  }

  /** `prefix` names the argument that the problems' fields lie in. */
  static from({ problems }: InputError, prefix?: string): Refusal {
    return new Refusal(
      problems.map((problem) => ({
        code: problem.unsupported ? 'UNSUPPORTED' : 'INVALID',
        message: describeProblem(problem),
        cause: problem.file === undefined ? messageOf(problem) : undefined,
        field: [prefix, problem.field].filter(Boolean).join('.') || undefined,
        file: problem.file,
        line: problem.line,
      })),
    );
  }
}

/** The caller lacks a right, or has gone past a limit on requests. */
export class Denial extends Error {
  constructor(
    readonly code: 'UNAUTHENTICATED' | 'FORBIDDEN' | 'LIMIT' | 'RATE_LIMITED',
    readonly reason: Message,
  ) {
    super(say(reason));
  }
}
