import { Float, Int } from 'type-graphql';
import type { Method } from '../../solver/options';
import { enumOf, Input, Maybe, MaybeMany } from '../decorators';
import { type Weights, WeightsInput } from './settings';
import { Relaxations } from './values';

export const SolveMethod = enumOf('SolveMethod', 'A way to solve.', {
  auto: 'Local search on all cores, with HiGHS for proofs. The fastest by far.',
  tomip: 'One exact MIP model of the whole school.',
  himip: 'A MIP model of the week, then one for each day.',
  semip: 'A sequence of MIP models: the hard lessons, then sets of classes.',
});

const WorkingTimetableUse = enumOf('WorkingTimetableUse', 'What a run does with the working timetable.', {
  from: 'Re-solve from it, moving as few sessions as possible.',
  start: 'Begin with it, and improve it freely.',
});

@Input('How to solve. Every option may be left out.')
export class SolveOptions {
  @Maybe(() => SolveMethod, 'AUTO by default.') method?: Method;
  @Maybe(
    () => Float,
    'In seconds: 60 by default, 10 for a re-solve, and the server’s limit if `iterations` is given.',
  )
  timeLimit?: number;
  @Maybe(() => Float, 'End once a valid timetable has not got better for this many seconds.')
  stallLimit?: number;
  @Maybe(() => Int, 'With one thread and `iterations`, the same seed gives the same timetable. 1 by default.')
  seed?: number;
  @Maybe(() => Int, 'End after this many iterations.') iterations?: number;
  @Maybe(() => Int, 'All cores of the worker by default, and never more.') threads?: number;
  @Maybe(() => Boolean, 'End at the first valid timetable.') firstValid?: boolean;
  @Maybe(() => Boolean, 'For an impossible school, go on to the timetable that breaks least, as a candidate.')
  bestAttempt?: boolean;
  @Maybe(() => WeightsInput, 'Weights for this run only.') weights?: Partial<Weights>;
  @Maybe(() => Relaxations, 'Relaxations for this run only; null makes a rule hard.') relax?: Relaxations;
  @Maybe(() => WorkingTimetableUse, 'By default a run ignores the working timetable, though not the pins.')
  workingTimetable?: 'from' | 'start';
  @Maybe(() => Int, 'With FROM: move at most this many sessions, and lower the cost as far as that allows.')
  maxMoves?: number;
  @MaybeMany(() => String, 'With FROM: only the sessions of these classes, and of `onlyTeachers`, may move.')
  onlyClasses?: string[];
  @MaybeMany(() => String, 'With FROM: only the sessions of these teachers, and of `onlyClasses`, may move.')
  onlyTeachers?: string[];
  @Maybe(() => Boolean, 'MIP methods: run the dissertation’s procedure and nothing else.')
  asPrinted?: boolean;
  @Maybe(() => Float, 'MIP methods: the most seconds for any one model.') modelTimeLimit?: number;
  @Maybe(
    () => Boolean,
    'MIP methods: use the smaller form where the school has a core time. True by default.',
  )
  coreTimeForm?: boolean;
  @Maybe(() => Float, 'HiMIP and SeMIP: how likely a coefficient of the random objective is 2 rather than 1.')
  probabilityOfTwo?: number;
  @MaybeMany(() => String, 'SeMIP: the keys of the lessons to place first, in order.')
  priorityLessons?: string[];
  @Maybe(() => Int, 'SeMIP: the number of submodels in the priority phase.') prioritySubmodels?: number;
  @Maybe(() => Int, 'SeMIP: the number of submodels in the class phase.') classSubmodels?: number;
  @MaybeMany(() => [String], 'SeMIP: the classes of each submodel. Those not named come last.')
  classSets?: string[][];
}
