import type { Words } from '../language/message';
import { inLanguage, type Language, worded, type Worded } from './words';

export type Path = readonly (string | number)[];

/** Where something stands in a file or an input. */
export interface Place {
  /** The field, such as `lessons[3].teachers[0]`, the cell, or the XML element. */
  field?: string;
  /** Set where `field` has an English word in it. */
  germanField?: string;
  file?: string;
  line?: number;
}

/** One thing that is wrong with a file or an input, and where it is. */
export interface InputProblem extends Place, Worded {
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
    super(problems.map((problem) => describeProblem(problem)).join('\n'));
    this.name = 'InputError';
  }

  static of(message: Words, place: Place = {}): InputError {
    return new InputError([{ ...place, ...worded(message) }]);
  }

  /** For what only the commands say, which speak English. */
  static inEnglish(message: string, place?: Place): InputError {
    return InputError.of(message, place);
  }

  static fromFlaws(flaws: Flaw[]): InputError {
    return new InputError(flaws.map(({ path, message }) => ({ field: fieldName(path), ...worded(message) })));
  }
}

export function fieldName(path: Path): string | undefined {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`));
  return steps.join('').replace(/^\./, '') || undefined;
}

export function describeProblem(problem: InputProblem, language: Language = 'en'): string {
  const { file, line, field, germanField = field, message, german } = problem;
  const lineAlone = `${inLanguage(language, ['line', 'Zeile'])} ${line}`;
  const position = line === undefined ? file : file === undefined ? lineAlone : `${file}:${line}`;
  const rest = language === 'de' ? [germanField, german] : [field, message];
  return [position, ...rest].filter((part) => part !== undefined).join(': ');
}
