import { Float, Int } from 'type-graphql';
import type { ModelKind as Kind } from '../../solver/statistics';
import { enumOf, Maybe, One, Type } from '../decorators';

const ModelStatus = enumOf('ModelStatus', 'How far HiGHS is with a model.', {
  SOLVING: 'It is still working.',
  OPTIMAL: 'It has proven its solution the best.',
  FEASIBLE: 'It has a solution, and has ended without a proof.',
  INFEASIBLE: 'It has proven that this model has no solution.',
  UNDECIDED: 'It has ended with neither a solution nor a proof.',
});

const ModelKind = enumOf<Kind>(
  'ModelKind',
  'What a MIP model is for. The first six are the dissertation’s.',
  {
    whole: 'The whole school, exactly.',
    week: 'HiMIP’s week.',
    day: 'One of HiMIP’s days.',
    priority: 'A submodel of SeMIP’s priority phase.',
    classes: 'A submodel of SeMIP’s class phase.',
    rooms: 'Rooms and standby for fixed times.',
    core: 'The whole school under only some of the hard rules.',
    mend: 'The sessions around a broken rule or a missing session.',
    improve: 'Some sessions of a valid timetable.',
    diagnosis: 'Whether some sessions and rules can hold together.',
    bound: 'The linear relaxation of the whole school, for the lower bound. It chooses no periods.',
  },
);

@Type('The MIP model that a stage is about.')
export class ModelProgress {
  @One(() => ModelStatus, 'How far HiGHS is with it.') status!: string;
  @One(() => Int, 'Its variables.') variables!: number;
  @One(() => Int, 'Its rows.') rows!: number;
  @One(() => Int, 'Its coefficients.') nonzeros!: number;
  @Maybe(() => Float, 'Its best solution, by its own objective.') incumbent?: number;
  @Maybe(() => Float, 'Its lower bound, by its own objective.') bound?: number;
}

@Type('A MIP model of a run, as it ended.')
export class SolvedModel extends ModelProgress {
  @One(() => ModelKind, 'What it is for.') kind!: string;
  @One(() => Float, 'The part of the school’s sessions, from 0 to 1, whose period it may choose.')
  share!: number;
  @One(() => Float, 'What building and solving it has taken.') seconds!: number;
  @Maybe(() => Int, 'The iteration that it belongs to.') iteration?: number;
  @Maybe(() => String, 'For DAY, the day’s name.') day?: string;
  @Maybe(() => Int, 'For PRIORITY and CLASSES, its number from 1.') submodel?: number;
}

@Type('A run’s MIP models of one kind, taken together.')
export class ModelTotals {
  @One(() => ModelKind, 'What they are for.') kind!: string;
  @One(() => Int, 'How many there were.') models!: number;
  @One(() => Float, 'What they have taken, on all threads.') seconds!: number;
  @One(() => Float, 'The highest `share` among them.') largestShare!: number;
}
