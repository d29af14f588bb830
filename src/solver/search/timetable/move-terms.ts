import { ofKind } from '../../../problem/constraints';
import { HARD } from './ledger';
import type { State } from './state';
import { Undoable } from './undoable';
import { UNPLACED } from '../../../problem/time';

/** In a re-solve, how many sessions are not where they were. */
export class MoveTerms {
  /** By session, the starts at which it has not moved; undefined unless this is a re-solve. */
  readonly homesOf: number[][] | undefined;
  /** Its one entry is the number of sessions that are away from home. */
  readonly away: Undoable;
  private readonly bounds: { term: number; bound: number; price: number }[];

  constructor(private readonly state: State) {
    const constraints = ofKind(state.problem.constraints, 'moves');
    this.homesOf = constraints.at(0)?.homes;
    this.away = new Undoable(
      1,
      state.lengthOf.length - (this.homesOf?.filter((homes) => homes.includes(UNPLACED)).length ?? 0),
    );
    this.bounds = constraints.map(({ bound, price = HARD }) => ({
      term: state.ledger.open([{ about: 'moves', sessions: [] }]),
      bound,
      price,
    }));
  }

  /** Counts in the sessions whose starts have changed. */
  update(): void {
    const { homesOf, away } = this;
    if (homesOf === undefined) return;
    const { start, ledger } = this.state;
    let count = away.values[0];
    for (let entry = 0; entry < start.changes; entry++) {
      const session = start.changed[entry];
      count +=
        Number(homesOf[session].includes(start.previous[entry])) -
        Number(homesOf[session].includes(start.values[session]));
    }
    away.set(0, count);
    for (const { term, bound, price } of this.bounds) ledger.charge(term, Math.max(0, count - bound), price);
  }
}
