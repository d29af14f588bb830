import { joined, type Message, msg, type Translations, type Words } from '../language/message';
import { say } from '../language/say';
import { messageOf, translate, type Worded, worded } from '../language/worded';

export type Path = readonly (string | number)[];

/** Where something stands in a file or an input. */
export interface Position {
  /** The field, such as `lessons[3].teachers[0]`, the cell, or the XML element. */
  field?: Words;
  file?: string;
  line?: number;
}

/** A message about a position, as the library hands it out. */
export interface Remark extends Position, Worded {
  field?: string;
  /** @deprecated Use `fieldTranslations.de`. */
  germanField?: string;
  /** Set where `field` has words in it. */
  fieldTranslations?: Translations;
}

export function remark(message: Words, { field, ...position }: Position = {}): Remark {
  if (typeof field !== 'object') return { ...position, ...(field && { field }), ...worded(message) };
  const fieldTranslations = translate(field);
  return {
    ...position,
    field: say(field),
    germanField: fieldTranslations.de,
    fieldTranslations,
    ...worded(message),
  };
}

/** One thing that is wrong with a file or an input, and where it is. */
export interface InputProblem extends Remark {
  /** Set where the input is sound but asks for something that Stecktafel cannot do. */
  unsupported?: boolean;
}

/** A problem that is known by its path, before a reader has found its line. */
export interface Flaw {
  path: Path;
  message: Words;
  /** Set where a reader may be able to mend it. */
  cause?: 'notANumber' | 'unknownName' | 'unknownDay';
}

/** Bad input. It carries every problem that was found, not only the first. */
export class InputError extends Error {
  constructor(readonly problems: InputProblem[]) {
    super(problems.map((problem) => say(describeProblem(problem))).join('\n'));
    this.name = 'InputError';
  }

  static of(message: Words, position?: Position): InputError {
    return new InputError([remark(message, position)]);
  }

  static fromFlaws(flaws: Flaw[]): InputError {
    return new InputError(flaws.map(({ path, message }) => remark(message, { field: fieldName(path) })));
  }
}

export function fieldName(path: Path): string | undefined {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`));
  return steps.join('').replace(/^\./, '') || undefined;
}

export function fieldOf({ field, fieldTranslations }: Remark): Words | undefined {
  return fieldTranslations ? { finished: fieldTranslations } : field;
}

export function describeProblem(problem: Remark): Message {
  const { file, line } = problem;
  const where =
    line === undefined ? file : file === undefined ? msg('line {line}', { line }) : `${file}:${line}`;
  return joined([where, fieldOf(problem), messageOf(problem)], ': ');
}
