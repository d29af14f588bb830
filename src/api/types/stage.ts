import { Int } from 'type-graphql';
import type { StageKind as Kind } from '../../solver/stage';
import { enumOf, Maybe, MaybeMany, One, Type } from '../decorators';

const StageKind = enumOf<Kind>('StageKind', 'What a run is doing.', {
  queued: 'It waits for a worker.',
  started: 'A worker has taken it.',
  takenOver: 'Another worker goes on with it.',
  stopped: 'It was stopped before it began.',
  finished: 'It has ended.',
  start: 'It takes up the timetable that it was given.',
  place: 'AUTO places the sessions one by one.',
  repair: 'AUTO mends broken hard rules.',
  improve: 'It lowers the cost of a valid timetable.',
  refit: 'AUTO has HiGHS plan parts of the timetable afresh.',
  proof: 'AUTO has HiGHS solve a small school whole.',
  bound: 'It works out a lower bound.',
  bestAttempt: 'It hands in the timetable that breaks least.',
  core: 'ToMIP places all sessions under the core of the hard rules.',
  mend: 'A MIP method mends broken hard rules.',
  firstTimetable: 'ToMIP has its first valid timetable.',
  roomsAndStandby: 'A MIP method chooses rooms and standby for fixed times.',
  wholeSchool: 'ToMIP solves the model of the whole school.',
  lookAhead: 'Only in runs of earlier releases: the tightest sessions are placed in advance.',
  week: 'HiMIP gives each session a day.',
  day: 'HiMIP solves one day.',
  daysTogether: 'HiMIP mends a few days together.',
  priority: 'SeMIP places priority lessons.',
  classes: 'SeMIP places a set of classes.',
  lastResort: 'HiMIP or SeMIP has found no timetable, and falls back on a model of the whole school.',
  complete: 'An iteration of HiMIP or SeMIP has a valid timetable.',
});

@Type('What a step of a run is about.')
export class Stage {
  @One(() => StageKind, 'What the run is doing.') kind!: string;
  @Maybe(() => String, 'For DAY, the day’s name.') day?: string;
  @Maybe(() => Int, 'For PRIORITY and CLASSES, the submodel’s number from 1.') submodel?: number;
  @Maybe(() => Int, 'How many submodels of this kind there are.') submodels?: number;
  @Maybe(() => Boolean, 'True while what the submodel has left undone is being mended.') isMending?: boolean;
  @Maybe(() => Int, 'How many sessions of earlier submodels that has moved.') freedSessions?: number;
  @MaybeMany(
    () => String,
    'Set if an attempt has failed here: the keys of some teachers and classes for whom it has.',
  )
  deadEndFor?: string[];
}
