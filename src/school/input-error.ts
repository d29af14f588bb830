export type Path = readonly (string | number)[];

/** One thing that is wrong with a file or an input, and where it is. */
export interface InputProblem {
  message: string;
  /** The field, such as `lessons[3].teachers[0]`, or the XML element. */
  field?: string;
  file?: string;
  line?: number;
  /** Set where the input is sound but asks for something that Stecktafel cannot do. */
  unsupported?: boolean;
}

/** A problem that is known by its path, before a reader has found its line. */
export interface Flaw {
  path: Path;
  message: string;
}

/** Bad input. It carries every problem that was found, not only the first. */
export class InputError extends Error {
  constructor(readonly problems: InputProblem[]) {
    super(problems.map(describeProblem).join('\n'));
    this.name = 'InputError';
  }

  static of(message: string, place: Omit<InputProblem, 'message'> = {}): InputError {
    return new InputError([{ ...place, message }]);
  }

  static fromFlaws(flaws: Flaw[]): InputError {
    return new InputError(flaws.map(({ path, message }) => ({ field: fieldName(path), message })));
  }
}

export function fieldName(path: Path): string | undefined {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`));
  return steps.join('').replace(/^\./, '') || undefined;
}

export function describeProblem({ file, line, field, message }: InputProblem): string {
  const position = line === undefined ? file : file === undefined ? `line ${line}` : `${file}:${line}`;
  return [position, field, message].filter((part) => part !== undefined).join(': ');
}
