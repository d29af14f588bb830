import { append, range } from '../../../common/collections';
import {
  type Account,
  type EdgeConstraint,
  ofKind,
  type TravelConstraint,
} from '../../../problem/constraints';
import { covered, firstPeriod, timeAt } from '../../../problem/time';
import type { Assignments } from './assignments';
import { HARD } from './ledger';
import { NONE, type State } from './state';

const SEVERAL_BUILDINGS = -2;
const NO_EDGES: EdgeConstraint[] = [];

interface OrderRules {
  firstTerm: number;
  account: Account | undefined;
  /** Undefined where the resource has no such rule. */
  travelPrice: number | undefined;
  /** By session, the edge constraints that name it. */
  edges: Map<number, EdgeConstraint[]>;
}

/** The rules on what follows what in a resource's day: travel between buildings, and edge sessions. */
export class OrderTerms {
  readonly isUsed: boolean;
  /** By resource: one entry for all its rules, but one more for each that escalates. */
  private readonly rulesOf: OrderRules[][];
  private readonly buildingOfRoom: Int32Array;
  private readonly isEdge: Uint8Array;

  constructor(
    private readonly state: State,
    private readonly assignments: Assignments,
  ) {
    const { problem, ledger, days } = state;
    this.rulesOf = problem.resources.map(() => []);
    this.buildingOfRoom = Int32Array.from(problem.assignables, ({ building }) => building ?? NONE);
    this.isEdge = new Uint8Array(problem.sessions.length);
    const rulesFor = (constraint: EdgeConstraint | TravelConstraint): OrderRules => {
      const { resource, account } = constraint;
      const { sessions } = problem.resources[resource];
      const known = this.rulesOf[resource].find((rules) => rules.account === account);
      if (known) return known;
      const firstTerm = ledger.open(
        range(days).map((day) => ({ about: 'order', sessions, resource, day })),
        constraint,
      );
      const rules = { firstTerm, account, travelPrice: undefined, edges: new Map() };
      this.rulesOf[resource].push(rules);
      return rules;
    };
    for (const travel of ofKind(problem.constraints, 'travel')) {
      if (this.changesBuilding(travel.resource)) rulesFor(travel).travelPrice = travel.price ?? HARD;
    }
    for (const edge of ofKind(problem.constraints, 'edge')) {
      for (const session of edge.sessions) {
        append(rulesFor(edge).edges, session, edge);
        this.isEdge[session] = 1;
      }
    }
    this.isUsed = this.rulesOf.some(({ length }) => length > 0);
  }

  /** Until the rooms are known, `hasRooms` is false and the best is assumed. */
  update(cell: number, hasRooms: boolean): void {
    const { days, ledger } = this.state;
    const resource = (cell / days) | 0;
    const day = cell - resource * days;
    for (const rules of this.rulesOf[resource]) {
      if (hasRooms) this.rate(resource, day, rules);
      else ledger.set(rules.firstTerm + day, 0, 0);
    }
  }

  private rate(resource: number, day: number, rules: OrderRules): void {
    const { problem, days, times, lengthOf, occupant, taught, ledger } = this.state;
    const cell = resource * days + day;
    const row = resource * times + timeAt(day, 0);
    let hurried = 0;
    let breaches = 0;
    let cost = 0;
    let previous = NONE;
    let previousEnd = NONE;
    let from = NONE;
    for (let rest = taught.values[cell]; rest !== 0;) {
      const period = firstPeriod(rest);
      const session = occupant.values[row + period];
      rest &= ~covered(period, lengthOf[session]);
      if (this.isEdge[session] === 1 && rest !== 0) {
        for (const { side, price } of rules.edges.get(session) ?? NO_EDGES) {
          if (side === 'either' && previous === NONE) continue;
          if (price === undefined) breaches++;
          else cost += price;
        }
      }
      const to = rules.travelPrice === undefined ? NONE : this.buildingOf(session);
      if (
        previousEnd === period &&
        from !== NONE &&
        to !== NONE &&
        (from !== to || from === SEVERAL_BUILDINGS)
      ) {
        const longBreak = (problem.longBreaks >> (period - 1)) & 1;
        if (longBreak === 0 && problem.sessions[previous].lesson !== problem.sessions[session].lesson)
          hurried++;
      }
      previous = session;
      previousEnd = period + lengthOf[session];
      from = to;
    }
    if (rules.travelPrice === HARD) breaches += hurried;
    else cost += hurried * (rules.travelPrice ?? 0);
    ledger.set(rules.firstTerm + day, breaches, cost);
  }

  private buildingOf(session: number): number {
    const needs = this.assignments.needsOf[session];
    let found = NONE;
    for (let index = 0; index < needs.length; index++) {
      const room = this.assignments.assignedTo.values[needs[index]];
      const building = room === NONE ? NONE : this.buildingOfRoom[room];
      if (building !== NONE) found = found === NONE || found === building ? building : SEVERAL_BUILDINGS;
    }
    return found;
  }

  private changesBuilding(resource: number): boolean {
    const buildings = new Set<number>();
    for (const session of this.state.problem.resources[resource].sessions) {
      for (const need of this.assignments.needsOf[session]) {
        for (const room of this.assignments.candidatesOf[need]) buildings.add(this.buildingOfRoom[room]);
      }
    }
    buildings.delete(NONE);
    return buildings.size > 1;
  }
}
