import { takenOption } from '../../../problem/choices';
import {
  appliesOnlyIfHeld,
  isHard,
  ofKind,
  type PinConstraint,
  type StartsConstraint,
} from '../../../problem/constraints';
import { includesTime, timesIn, UNPLACED } from '../../../problem/time';
import type { Assignments } from './assignments';
import { HARD } from './ledger';
import { NONE, type State } from './state';

interface PinTerm {
  term: number;
  pin: PinConstraint;
}

/** What one session costs by itself: being unplaced, its start, its missing assignables and its pins. */
export class SessionTerms {
  private readonly firstStartTerm: number;
  private readonly firstNeedTerm: number;
  /** By session and time; undefined for a session whose starts are all free. */
  private readonly startPrices: (Float64Array | undefined)[];
  /** By session: the priced starts that escalate, and so need terms of their own. */
  private readonly escalating: { term: number; constraint: StartsConstraint }[][];
  private readonly pinsOf: PinTerm[][];
  private readonly optionsOf: (number[][] | undefined)[];

  constructor(
    private readonly state: State,
    private readonly assignments: Assignments,
  ) {
    const { problem, ledger } = state;
    const { sessions, constraints } = problem;
    this.firstStartTerm = ledger.open(
      sessions.map((_, session) => ({ about: 'start', sessions: [session] })),
    );
    this.firstNeedTerm = ledger.open(sessions.map((_, session) => ({ about: 'rooms', sessions: [session] })));
    this.startPrices = sessions.map(() => undefined);
    this.escalating = sessions.map(() => []);
    for (const constraint of ofKind(constraints, 'starts').filter((starts) => !isHard(starts))) {
      if (constraint.account) {
        const term = ledger.open([{ about: 'sessions', sessions: [constraint.session] }], constraint);
        this.escalating[constraint.session].push({ term, constraint });
        continue;
      }
      const prices = (this.startPrices[constraint.session] ??= new Float64Array(state.times));
      for (const time of timesIn(constraint.forbidden)) prices[time] += constraint.price ?? 0;
    }
    this.optionsOf = sessions.map(({ choice }) =>
      choice === undefined ? undefined : problem.choices[choice],
    );
    this.pinsOf = sessions.map(() => []);
    for (const pin of ofKind(constraints, 'pin')) {
      const term = ledger.open([{ about: 'pin', sessions: pin.sessions, time: pin.start }], pin);
      for (const session of pin.sessions) this.pinsOf[session].push({ term, pin });
    }
  }

  updateStart(session: number): void {
    const options = this.optionsOf[session];
    if (options === undefined) return this.rateStart(session, true);
    // Placing one session of a choice settles which of the others are due.
    const isUntouched = takenOption(options, this.state.start.values, -1) < 0;
    for (const option of options) {
      const isDue = this.state.isDue(option[0]);
      for (const member of option) this.rateStart(member, isDue && !isUntouched);
      // The evaluator misses the first option's sessions, whichever option the search would try.
      if (isDue && isUntouched) this.state.ledger.set(this.firstStartTerm + option[0], options[0].length, 0);
    }
  }

  private rateStart(session: number, isDue: boolean): void {
    const start = this.state.start.values[session];
    const prices = this.startPrices[session];
    const cost = prices === undefined || start === UNPLACED ? 0 : prices[start];
    this.state.ledger.set(this.firstStartTerm + session, (start === UNPLACED) === isDue ? 1 : 0, cost);
    const terms = this.escalating[session];
    for (let index = 0; index < terms.length; index++) {
      const { forbidden, price = 0 } = terms[index].constraint;
      this.state.ledger.charge(
        terms[index].term,
        Number(start !== UNPLACED && includesTime(forbidden, start)),
        price,
      );
    }
  }

  /** Assumes the best of the terms that depend on assignables, until `updateAssignables` knows better. */
  clearAssigned(session: number): void {
    const { ledger } = this.state;
    ledger.set(this.firstNeedTerm + session, 0, 0);
    const pins = this.pinsOf[session];
    for (let index = 0; index < pins.length; index++) ledger.set(pins[index].term, 0, 0);
  }

  updateAssigned(session: number): void {
    const { assignments, state } = this;
    const needs = assignments.needsOf[session];
    let missing = 0;
    for (let index = 0; index < needs.length && state.start.values[session] !== UNPLACED; index++) {
      // Where only a pin makes an assignable a must, the pin's own term counts the breach.
      if (
        assignments.assignedTo.values[needs[index]] === NONE &&
        !state.problem.sessions[session].needs[index].optional
      )
        missing++;
    }
    state.ledger.set(this.firstNeedTerm + session, missing, 0);
    const pins = this.pinsOf[session];
    for (let index = 0; index < pins.length; index++) {
      const { term, pin } = pins[index];
      state.ledger.charge(term, this.isKept(pin) ? 0 : 1, pin.price ?? HARD);
    }
  }

  private isKept(pin: PinConstraint): boolean {
    if (this.state.start.values[pin.sessions[0]] === UNPLACED && appliesOnlyIfHeld(this.state.problem, pin))
      return true;
    for (const session of pin.sessions) {
      if (pin.start !== undefined && this.state.start.values[session] !== pin.start) continue;
      let held = 0;
      for (const need of this.assignments.needsOf[session])
        if (pin.rooms.includes(this.assignments.assignedTo.values[need])) held++;
      if (held >= pin.roomCount) return true;
    }
    return false;
  }
}
