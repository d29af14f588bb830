import type { ModelProgress } from '../mip/progress';
import type { Stage, StageKind } from './stage';

/** The chapter's models come first. */
export type ModelKind =
  | 'whole'
  | 'week'
  | 'day'
  | 'priority'
  | 'classes'
  | 'rooms'
  | 'core'
  | 'mend'
  | 'improve'
  | 'diagnosis'
  | 'bound';

/** A model that HiGHS has been given, as it ended. */
export interface SolvedModel extends ModelProgress, Pick<Stage, 'day' | 'submodel'> {
  kind: ModelKind;
  /** The part of the school's sessions, from 0 to 1, whose period it may choose. */
  share: number;
  seconds: number;
  iteration?: number;
}

const MODEL_KINDS: Partial<Record<StageKind, ModelKind>> = {
  wholeSchool: 'whole',
  proof: 'whole',
  week: 'week',
  day: 'day',
  priority: 'priority',
  classes: 'classes',
  roomsAndStandby: 'rooms',
  core: 'core',
  mend: 'mend',
  daysTogether: 'mend',
};

export function modelKindOf({ kind, isMending }: Stage): ModelKind {
  return isMending ? 'mend' : (MODEL_KINDS[kind] ?? 'improve');
}

/** Passes each model on once it has ended. HiGHS can overrun its limit, and its thread is then ended from outside. */
export class ModelLog {
  private readonly solving = new Map<object, { model: SolvedModel; reportedAt: number }>();

  constructor(private readonly onEnded: (model: SolvedModel) => void) {}

  enter(thread: object, model: SolvedModel): void {
    this.solving.delete(thread);
    if (model.status === 'SOLVING') this.solving.set(thread, { model, reportedAt: performance.now() });
    else this.onEnded(model);
  }

  threadEnded(thread: object): void {
    const last = this.solving.get(thread);
    if (!last) return;
    const { model, reportedAt } = last;
    this.enter(thread, {
      ...model,
      status: model.incumbent === undefined ? 'UNDECIDED' : 'FEASIBLE',
      seconds: model.seconds + (performance.now() - reportedAt) / 1000,
    });
  }
}
