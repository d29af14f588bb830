import { groupBy } from '../common/collections';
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
  /** Set where it stands for several with one cause. */
  count?: number;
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

/** So many of one cause are listed before the rest is only counted. */
export const EXAMPLES = 3;

/** The sentence, whatever fills it. */
function patternOf(words: Words): string {
  if (typeof words === 'string') return words;
  if ('text' in words) return words.text;
  if ('parts' in words) return words.parts.map(patternOf).join();
  return 'sentence' in words ? patternOf(words.sentence) : (words.finished.en ?? '');
}

/** One problem for all that have the same sentence about the same column or field, with their count and examples. */
export function byCause(
  problems: InputProblem[],
  wordsOf: (problem: InputProblem) => Words | undefined,
): InputProblem[] {
  const causes = groupBy(problems, (problem) => {
    const words = wordsOf(problem);
    const column = problem.field?.replace(/^.*!|^cell /, '').replace(/\[\d+\]|(?<=^[A-Z]+)\d+/g, '');
    return words === undefined ? problem : `${column} ${patternOf(words)}`;
  });
  const many = new Map(
    [...causes.values()]
      .filter(({ length }) => length > EXAMPLES)
      .flatMap((alike) => alike.map((problem) => [problem, alike])),
  );
  return problems.flatMap((problem) => {
    const alike = many.get(problem);
    if (!alike) return problem;
    if (alike[0] !== problem) return [];
    const distinct = [...groupBy(alike, ({ message }) => message).values()].slice(1, 1 + EXAMPLES);
    const examples =
      distinct.length > 0
        ? distinct.map(([other]) => joined([placeOf(other, problem), messageOf(other)], ': '))
        : alike.slice(1, 1 + EXAMPLES).map((other) => placeOf(other, problem));
    const message = msg('{first} ({count} times in all; also {examples})', {
      first: messageOf(problem),
      count: alike.length,
      examples: joined(examples, '; '),
    });
    return { ...problem, ...worded(message), count: alike.length };
  });
}

/** Where a problem lies, beside another whose file has been named. */
function placeOf(problem: Remark, beside: Remark): Message {
  const { file, line, field } = problem;
  const namesLine =
    line === undefined || (field !== beside.field && field?.includes(`${line}`) && !field.includes('['));
  return joined(
    [
      file !== beside.file && file,
      !namesLine && msg('line {line}', { line }),
      field !== beside.field && fieldOf(problem),
    ],
    ', ',
  );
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
