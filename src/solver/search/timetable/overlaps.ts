import type { Move } from './move';
import { covered, dayOf, UNPLACED } from '../../../problem/time';
import { type State } from './state';
import { Undoable } from './undoable';

/** The masks of the classes with courses, whose sessions may overlap. A count tells when the last one has left a period. */
export class Overlaps {
  readonly isUsed: boolean;
  /** At `resource * times + time`. */
  readonly counts: Undoable;

  constructor(private readonly state: State) {
    const { resources } = state.problem;
    this.isUsed = resources.some(({ mayOverlap }) => mayOverlap);
    this.counts = new Undoable(this.isUsed ? resources.length * state.times : 0);
  }

  /** To be called when the starts have changed. */
  update({ sessions, targets, size }: Move): void {
    for (let entry = 0; entry < size; entry++) {
      this.count(sessions[entry], this.state.start.previous[entry], -1);
      this.count(sessions[entry], targets[entry], 1);
    }
  }

  private count(session: number, start: number, change: number): void {
    if (start === UNPLACED) return;
    const { problem, taught, days, times } = this.state;
    const { alsoBusy, length } = problem.sessions[session];
    for (const resource of alsoBusy) {
      const cell = resource * days + dayOf(start);
      for (let time = start; time < start + length; time++) {
        const before = this.counts.values[resource * times + time];
        this.counts.set(resource * times + time, before + change);
        if (before === 0 || before + change === 0) taught.set(cell, taught.values[cell] ^ covered(time, 1));
      }
    }
  }
}
