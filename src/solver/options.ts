import { availableParallelism } from 'node:os';
import { z } from 'zod';
import { keysOf, recordOf } from '../common/collections';
import { msg } from '../language/message';
import { each, References } from '../school/check/references';
import { check, type WellFormed } from '../school/check/shape';
import { checkTimetable } from '../school/check/timetable';
import { count, key, positive, price } from '../school/fields';
import { type Flaw, InputError } from '../school/input-error';
import { RELAXATIONS } from '../school/plain/rule-forms';
import { type School, weightsSchema } from '../school/school';
import { timetableSchema } from '../school/timetable';

export const METHODS = ['auto', 'tomip', 'himip', 'semip'] as const;
export const DEFAULT_TIME_LIMIT = 60;
export const DEFAULT_RESOLVE_TIME_LIMIT = 10;
export const DEFAULT_PROBABILITY_OF_TWO = 0.5;
const FEW_SESSIONS = 40;
/** Timers overflow after 24 days; no one waits a week. */
const MAX_TIME_LIMIT = 7 * 24 * 3600;

export const optionsSchema = z.strictObject({
  method: z.enum(METHODS).default('auto'),
  /** In seconds. Without it, a run ends after its `iterations` or, without those, after a minute. */
  timeLimit: z.number().min(0.001).max(MAX_TIME_LIMIT).optional(),
  /** End once a valid timetable has not got better for this many seconds. */
  stallLimit: z.number().min(0.001).max(MAX_TIME_LIMIT).optional(),
  iterations: z.int().min(1).max(1e9).optional(),
  seed: z.int().default(1),
  threads: z.int().min(1).max(256).default(availableParallelism),
  /** End at the first valid timetable. */
  firstValid: z.boolean().default(false),
  /** For an impossible school, go on to the timetable that breaks least. */
  bestAttempt: z.boolean().optional(),
  weights: z.strictObject(recordOf(keysOf(weightsSchema.shape), () => price.optional())).optional(),
  relax: z.partialRecord(z.enum(RELAXATIONS), price.nullable().optional()).optional(),

  /** A timetable to begin with, and to improve freely. */
  start: timetableSchema.optional(),
  /** A timetable to stay close to. */
  from: timetableSchema.optional(),
  maxMoves: count.optional(),
  onlyClasses: z.array(key).optional(),
  onlyTeachers: z.array(key).optional(),

  /** Whether the end of a long run of AUTO goes to fix-and-optimise. */
  refit: z.boolean().optional(),
  /** AUTO checks its running cost against the evaluator all along, and fails if they differ. */
  checkCosts: z.boolean().optional(),
  /** A MIP method runs the chapter's procedure and nothing else. */
  asPrinted: z.boolean().optional(),
  /** The most seconds for any one model of a MIP method. */
  modelTimeLimit: z.number().min(0.001).max(MAX_TIME_LIMIT).optional(),
  /** Whether the MIP methods use the smaller form where the school has a core time. */
  coreTimeForm: z.boolean().default(true),
  /** HiMIP and SeMIP: how likely a coefficient of the random objective is 2 rather than 1. */
  probabilityOfTwo: z.number().min(0).max(1).optional(),
  priorityLessons: z.array(key).optional(),
  prioritySubmodels: positive.optional(),
  classSubmodels: positive.optional(),
  classSets: z.array(z.array(key).min(1)).optional(),
});

type Parsed = z.output<typeof optionsSchema>;
export type SolveOptions = z.input<typeof optionsSchema>;
export type Settings = Parsed & { timeLimit: number };
export type Method = Settings['method'];

/** Whether the method goes through a chain of models in each iteration. */
export function isChain({ method }: Settings): boolean {
  return method === 'himip' || method === 'semip';
}

/** Short of the last resort, no model of a chain gives more than half of the sessions their periods, unless there are only few. */
export function mostSessionsInModel(settings: Settings, sessions: number): number {
  return isChain(settings) && sessions > FEW_SESSIONS ? Math.floor(sessions / 2) : sessions;
}

/** Fills in the defaults. Throws an InputError for options that are unknown, out of range or not of this school. */
export function parseOptions(options: unknown, school: School): Settings {
  const { value, flaws } = check(optionsSchema, options, (wellFormed) => findFlaws(wellFormed, school));
  if (flaws) throw InputError.fromFlaws(flaws);
  const fallback = value.from ? DEFAULT_RESOLVE_TIME_LIMIT : DEFAULT_TIME_LIMIT;
  return {
    ...value,
    timeLimit: value.timeLimit ?? (value.iterations === undefined ? fallback : MAX_TIME_LIMIT),
  };
}

function findFlaws(options: WellFormed<Parsed>, school: School): Flaw[] {
  const references = new References(school);
  references.entities('classes', options.onlyClasses, ['onlyClasses']);
  references.entities('teachers', options.onlyTeachers, ['onlyTeachers']);
  references.entities('lessons', options.priorityLessons, ['priorityLessons']);
  each(options.classSets, ['classSets'], (set, at) => references.entities('classes', set, at));
  for (const field of ['start', 'from'] as const) {
    const { flaws = [] } = options[field] ? checkTimetable(options[field], school) : {};
    for (const { path, message } of flaws) references.report([field, ...path], message);
  }
  for (const field of ['maxMoves', 'onlyClasses', 'onlyTeachers'] as const) {
    if (options[field] !== undefined && !options.from)
      references.report([field], msg('needs a timetable to re-solve from'));
  }
  for (const field of ['priorityLessons', 'prioritySubmodels', 'classSubmodels', 'classSets'] as const) {
    if (options[field] !== undefined && options.method !== 'semip')
      references.report([field], msg('applies only to the method semip'));
  }
  for (const field of ['asPrinted', 'modelTimeLimit'] as const) {
    if (options[field] && options.method === 'auto')
      references.report([field], msg('applies only to the methods tomip, himip and semip'));
  }
  if (options.checkCosts && options.method !== 'auto')
    references.report(['checkCosts'], msg('applies only to the method auto'));
  return references.flaws;
}
