import { append } from '../../../common/collections';
import { ofKind } from '../../../problem/constraints';
import { covered, dayOf, firstPeriod, timeAt } from '../../../problem/time';
import { HARD } from './ledger';
import { NONE, type State } from './state';
import { Undoable } from './undoable';

interface StandbyTerm {
  term: number;
  wanted: number;
  price: number;
}

/** How many teachers are on standby at each time, against how many are wanted. */
export class StandbyTerms {
  readonly wantedTimes: number[];
  readonly onDuty: Undoable;
  private readonly termsAt = new Map<number, StandbyTerm[]>();

  constructor(private readonly state: State) {
    for (const constraint of ofKind(state.problem.constraints, 'standby')) {
      const { time, wanted, price = HARD } = constraint;
      const term = state.ledger.open([{ about: 'standby', sessions: [], time }], constraint);
      if (wanted > 0) append(this.termsAt, time, { term, wanted, price });
    }
    this.wantedTimes = [...this.termsAt.keys()];
    this.onDuty = new Undoable(state.times);
  }

  wanted(time: number): number {
    return this.termsAt.get(time)?.[0].wanted ?? 0;
  }

  isOnDuty(teacher: number, time: number): boolean {
    return (this.state.duties.values[teacher * this.state.days + dayOf(time)] & covered(time, 1)) !== 0;
  }

  isAvailable(teacher: number, time: number): boolean {
    const { taught, duties, blocked, days, problem } = this.state;
    return problem.resourcesOfTeacher[teacher].every((resource) => {
      const cell = resource * days + dayOf(time);
      return ((taught.values[cell] | duties.values[cell] | blocked[cell]) & covered(time, 1)) === 0;
    });
  }

  /** Puts a teacher on duty, or takes them off it, in each period of the mask and in all kinds of week. */
  toggle(cell: number, periods: number): void {
    const { duties, days, problem } = this.state;
    const toggled = duties.values[cell] ^ periods;
    const { teacher = NONE } = problem.resources[(cell / days) | 0];
    for (const resource of problem.resourcesOfTeacher[teacher])
      duties.set(resource * days + (cell % days), toggled);
    for (let rest = periods; rest !== 0; rest &= rest - 1) {
      const time = timeAt(cell % days, firstPeriod(rest));
      this.onDuty.set(time, this.onDuty.values[time] + ((duties.values[cell] & rest & -rest) === 0 ? -1 : 1));
      this.update(time);
    }
  }

  update(time: number): void {
    const terms = this.termsAt.get(time);
    if (terms === undefined) return;
    for (const { term, wanted, price } of terms) {
      this.state.ledger.charge(term, Math.max(0, wanted - this.onDuty.values[time]), price);
    }
  }
}
