import type { Placement } from '../../problem/problem';
import type { Diagnosis } from '../diagnosis/diagnosis';
import type { ModelProgress } from '../result';
import type { Random } from '../../common/random';
import type { SolverThread } from '../thread';
import type { Effort } from './highs';
import type { Scope } from './model/scope';
import type { ScopeResult } from './solve-scope';

const DEFAULT_PROBABILITY_OF_TWO = 0.5;
/** One model gets this share of the run's time to find a solution, within these bounds in seconds. */
const MODEL_SHARE = 0.15;
const [LEAST_SECONDS, MOST_SECONDS] = [5, 60];
/** With a solution in hand, a model gets this share of its time to improve it, and twice as much after each timetable. */
const POLISH_SHARE = 0.1;

/** What HiMIP and SeMIP have in common: iterations of a chain of models, each complete result kept. */
export class Chain {
  readonly probabilityOfTwo: number;
  private iteration = 0;
  private exactRooms: number[] = [];
  private timetables = 0;
  private isHopeless = false;

  constructor(private readonly thread: SolverThread) {
    this.probabilityOfTwo = thread.settings.probabilityOfTwo ?? DEFAULT_PROBABILITY_OF_TWO;
  }

  /** `pass` returns a complete timetable, or undefined at a dead end, which proves nothing. */
  async iterate(
    diagnosis: Diagnosis,
    pass: () => Promise<Placement | undefined> | Placement | undefined,
  ): Promise<void> {
    const { thread } = this;
    for (
      this.iteration = 1;
      this.iteration <= (thread.settings.iterations ?? Infinity) && !thread.shouldStop();
      this.iteration++
    ) {
      const placement = await pass();
      const { iteration } = this;
      if (placement)
        this.timetables += Number(thread.found({ iteration, stage: 'complete' }, placement).evaluation.valid);
      else if (!thread.shouldStop()) thread.report({ type: 'step', iteration, stage: 'dead end' });
      const hasTimetable = this.timetables > 0;
      if (!hasTimetable && (iteration === 1 || this.isHopeless) && diagnosis.findsConflict(this.isHopeless))
        return;
      if (this.isHopeless || (hasTimetable && (thread.settings.firstValid || thread.isAllPinned))) return;
    }
  }

  /** No further iteration could end differently. */
  giveUp(): void {
    this.isHopeless = true;
  }

  scope(part: Omit<Scope, 'coreTimeForm' | 'exactRooms'>): Scope {
    return { ...part, coreTimeForm: this.thread.settings.coreTimeForm, exactRooms: this.exactRooms };
  }

  effort(random: Random): Effort {
    const { thread } = this;
    const seconds = Math.min(MOST_SECONDS, Math.max(LEAST_SECONDS, MODEL_SHARE * thread.settings.timeLimit));
    return {
      seconds: Math.min(seconds, thread.secondsLeft()),
      enoughAfter: POLISH_SHARE * seconds * 2 ** this.timetables,
      seed: random.below(1e9),
    };
  }

  step(stage: string, model: ModelProgress): void {
    this.thread.report({ type: 'step', iteration: this.iteration, stage, model });
  }

  finish(stage: string, { progress, exactRooms }: ScopeResult): void {
    this.exactRooms = [...new Set([...this.exactRooms, ...exactRooms])];
    this.step(stage, progress);
  }
}
