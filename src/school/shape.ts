import type { z } from 'zod';
import { MALFORMED, MISSING } from './complaints';
import { type Flaw, type Path } from './input-error';
import { type Bilingual, inLanguage, type Language, listed, listedInGerman } from './words';

/** What is left of a value once every ill-formed part has been taken out. */
export type Draft<Value> = Value extends (infer Item)[]
  ? (Draft<Item> | undefined)[]
  : Value extends object
    ? { [Field in keyof Value]?: Draft<Value[Field]> }
    : Value;

export type Checked<Value> = { value: Value; flaws?: undefined } | { value?: undefined; flaws: Flaw[] };

/**
 * Checks a value's shape and then its meaning. The second check runs even when the first fails, on the
 * well-formed rest, so that a planner sees all problems at once.
 */
export function check<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  checkMeaning: (draft: Draft<z.output<Schema>>) => Flaw[] = () => [],
): Checked<z.output<Schema>> {
  const parsed = schema.safeParse(input);
  if (parsed.success) {
    const flaws = checkMeaning(parsed.data as Draft<z.output<Schema>>);
    return flaws.length > 0 ? { flaws } : { value: parsed.data };
  }
  const flaws = parsed.error.issues.flatMap((issue) => explain(issue, input));
  if (flaws.some(({ path }) => path.length === 0)) return { flaws };
  const draft: unknown = structuredClone(input);
  for (const { path } of flaws) {
    const parent = valueAt(draft, path.slice(0, -1));
    if (isContainer(parent)) Reflect.deleteProperty(parent, path[path.length - 1]);
  }
  const reported = new Set(flaws.flatMap(({ path }) => [path.join('/'), path.slice(0, -1).join('/')]));
  // A part that was taken out would otherwise be reported again, as missing from its parent.
  const further = checkMeaning(draft as Draft<z.output<Schema>>).filter(
    ({ path }) => !reported.has(path.join('/')),
  );
  return { flaws: [...flaws, ...further] };
}

function isContainer(value: unknown): value is Record<string | number, unknown> {
  return typeof value === 'object' && value !== null;
}

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((value, step) => (isContainer(value) ? value[step] : undefined), root);
}

const TYPE_WORDS: Record<string, Bilingual> = {
  string: ['text in quotes', 'Text in Anführungszeichen'],
  int: ['a whole number', 'eine ganze Zahl'],
  number: ['a number', 'eine Zahl'],
  boolean: ['true or false', 'true oder false'],
  array: ['a list', 'eine Liste'],
  object: ['an object', 'ein Objekt'],
  record: ['an object', 'ein Objekt'],
};

function shown(value: unknown, language: Language = 'en'): string {
  if (isContainer(value)) return inLanguage(language, TYPE_WORDS[Array.isArray(value) ? 'array' : 'object']);
  return typeof value === 'string' ? JSON.stringify(value.slice(0, 60)) : String(value);
}

function explain(issue: z.core.$ZodIssue, input: unknown): Flaw[] {
  const path = issue.path as Path;
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((field) => ({
      path: [...path, field],
      message: [`unknown field "${field}"`, `Feld "${field}" ist unbekannt`],
    }));
  }
  const value = valueAt(input, path);
  return [{ path, message: value === undefined ? MISSING : complaint(issue, value) }];
}

function complaint(issue: z.core.$ZodIssue, value: unknown): Bilingual {
  const mustBe = ([english, german]: Bilingual): Bilingual => [
    `must be ${english}, not ${shown(value)}`,
    `muss ${german} sein, nicht ${shown(value, 'de')}`,
  ];
  const oneOf = (options: readonly unknown[]): Bilingual => {
    const names = options.map((option) => shown(option));
    return mustBe(
      names.length > 1
        ? [`one of ${listed(names, 40)}`, `eines von ${listedInGerman(names, 40)}`]
        : [names[0], names[0]],
    );
  };
  const given = Object.values(MALFORMED).find(([english]) => english === issue.message) ?? [
    issue.message,
    'ist ungültig',
  ];
  switch (issue.code) {
    case 'invalid_type':
      return mustBe(TYPE_WORDS[issue.expected] ?? [issue.expected, issue.expected]);
    case 'invalid_value':
      return oneOf(issue.values);
    case 'invalid_union':
      return 'options' in issue && issue.options ? oneOf(issue.options) : given;
    case 'too_small':
      return typeof value === 'number'
        ? [
            `must be at least ${issue.minimum}, not ${value}`,
            `muss mindestens ${issue.minimum} sein, nicht ${value}`,
          ]
        : ['must not be empty', 'darf nicht leer sein'];
    case 'too_big':
      return typeof value === 'number'
        ? [
            `must be at most ${issue.maximum}, not ${value}`,
            `darf höchstens ${issue.maximum} sein, nicht ${value}`,
          ]
        : [
            `must have at most ${issue.maximum} ${Array.isArray(value) ? 'entries' : 'characters'}`,
            `darf höchstens ${issue.maximum} ${Array.isArray(value) ? 'Einträge' : 'Zeichen'} haben`,
          ];
    default:
      return given;
  }
}
