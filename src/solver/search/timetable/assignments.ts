import { append, range } from '../../../common/collections';
import { ofKind } from '../../../problem/constraints';
import { covered, dayOf, UNPLACED } from '../../../problem/time';
import { firstWeek, weeksIn } from '../../../problem/weeks';
import { NONE, type State } from './state';
import { Undoable } from './undoable';

/** How many other sessions in a row may change assignable to make way for one. */
const LONGEST_AUGMENTING_PATH = 3;

/** Which room or teacher serves each need. No assignable is ever given twice, or while it is blocked. */
export class Assignments {
  readonly needsOf: number[][];
  readonly sessionOf: number[] = [];
  /** Each need's assignables, in the order in which it tries them. */
  readonly candidatesOf: number[][] = [];
  readonly isOptional: boolean[] = [];
  /** By need, those whose assignable it tries first, since a rule wants them to have the same. */
  readonly partnersOf: number[][] = [];
  readonly picksTeacher: boolean[] = [];
  /** By need: whether a rule cares which assignable it has, so that it keeps its assignable where it can when it moves. */
  readonly isAttached: boolean[] = [];
  /** By assignable: for a teacher, their resources. */
  readonly teachersOf: number[][];
  /** By need, the kinds of week in which it takes its assignable. */
  readonly weeksOf: number[][] = [];
  /** A row is one assignable in one kind of week: `assignable * weeks + week`. */
  readonly weeks: number;
  readonly blocked: Int32Array;

  readonly assignedTo: Undoable;
  /** Masks of blocked or taken periods, at `row * days + day`. */
  readonly unavailable: Undoable;
  /** The need at `row * times + time`, or NONE. */
  readonly holder: Undoable;

  /** Needs with the same assignables have the same pool. */
  private readonly poolOf: number[] = [];
  private readonly visited: Int32Array;
  private visit = 0;
  /** By need, the assignable that it had before the change at hand. */
  private readonly formerOf: Int32Array;

  constructor(private readonly state: State) {
    const { problem, domains, times } = state;
    const wished = new Map<number, number[]>();
    for (const pin of ofKind(problem.constraints, 'pin')) {
      for (const session of pin.sessions)
        for (const assignable of pin.rooms) append(wished, session, assignable);
    }
    const pools = new Map<string, number>();
    this.needsOf = domains.map(({ needs }, session) =>
      needs.map(({ candidates, optional, wanted, weeks, teacher }) => {
        const pool = `${weeks} ${candidates.join()}`;
        if (!pools.has(pool)) pools.set(pool, pools.size);
        this.poolOf.push(pools.get(pool) ?? 0);
        // Each class starts at a room of its own, so that it mostly stays in one.
        const offset = state.resourcesOf[session].at(-1) ?? 0;
        const wishes = wished.get(session) ?? [];
        const rank = (assignable: number): number =>
          wishes.filter((wish) => wish === assignable).length +
          (wanted?.includes(assignable) ? wishes.length : 0);
        const rotated = range(candidates.length).map(
          (index) => candidates[(index + offset) % candidates.length],
        );
        this.candidatesOf.push(wished.has(session) ? rotated.sort((a, b) => rank(b) - rank(a)) : rotated);
        this.isOptional.push(optional);
        this.partnersOf.push([]);
        this.picksTeacher.push(teacher === 'picked');
        this.isAttached.push(teacher === 'picked');
        this.weeksOf.push(weeksIn(weeks));
        return this.sessionOf.push(session) - 1;
      }),
    );
    this.blocked = Int32Array.from(problem.assignables.flatMap(({ blocked }) => blocked));
    this.assignedTo = new Undoable(this.sessionOf.length, NONE);
    this.weeks = problem.weekShares.length;
    this.unavailable = new Undoable(this.blocked.length * this.weeks);
    this.unavailable.values.set(
      problem.assignables.flatMap(({ blocked }) => problem.weekShares.flatMap(() => blocked)),
    );
    this.holder = new Undoable(problem.assignables.length * this.weeks * times, NONE);
    this.visited = new Int32Array(problem.assignables.length);
    this.formerOf = new Int32Array(this.sessionOf.length).fill(NONE);
    this.teachersOf = problem.assignables.map(({ teacher }, assignable) =>
      teacher === undefined
        ? []
        : problem.resourcesOfTeacher[teacher].filter(
            (own) => problem.resources[own].assignable === assignable,
          ),
    );
  }

  /** Frees the assignables that a session has held since `start`. */
  vacate(session: number, start: number): void {
    const needs = this.needsOf[session];
    for (let index = 0; index < needs.length; index++) {
      this.formerOf[needs[index]] = this.assignedTo.values[needs[index]];
      this.release(needs[index], start);
    }
  }

  /** Finds assignables for a placed session's open needs, as far as there are any. False if one that it must have is missing. */
  serve(session: number, optionalToo = true): boolean {
    const needs = this.needsOf[session];
    let hasAll = true;
    for (let index = 0; index < needs.length; index++) {
      const need = needs[index];
      if (this.assignedTo.values[need] !== NONE || (this.isOptional[need] && !optionalToo)) continue;
      this.visit = (this.visit + 1) & 0x3fffffff;
      if (!this.augment(need, LONGEST_AUGMENTING_PATH) && !this.isOptional[need]) hasAll = false;
    }
    return hasAll;
  }

  /** Gives those of the needs that are placed this assignable, or NONE. Whoever held the assignable looks for another. */
  assign(needs: number[], assignable: number): boolean {
    const { state } = this;
    for (const need of needs) {
      const session = this.sessionOf[need];
      const start = state.start.values[session];
      if (start === UNPLACED) continue;
      const length = state.lengthOf[session];
      if (
        assignable !== NONE &&
        (this.blocked[assignable * state.days + dayOf(start)] & covered(start, length)) !== 0
      )
        return false;
      this.release(need, start);
      if (assignable === NONE) continue;
      for (const week of this.weeksOf[need]) {
        for (let time = start; time < start + length; time++) {
          const other = this.holderOf(assignable, week, time);
          if (other !== NONE) this.release(other, state.start.values[this.sessionOf[other]]);
        }
      }
      this.take(need, assignable);
    }
    return true;
  }

  /** Finds assignables for those who have lost theirs, but no optional ones for the sessions of these needs. */
  serveDisplaced(needs: number[]): void {
    for (let entry = 0; entry < this.assignedTo.changes; entry++) {
      const displaced = this.assignedTo.changed[entry];
      this.formerOf[displaced] = NONE;
      this.serve(this.sessionOf[displaced], !needs.includes(displaced));
    }
  }

  holderOf(assignable: number, week: number, time: number): number {
    return this.holder.values[(assignable * this.weeks + week) * this.state.times + time];
  }

  take(need: number, assignable: number): void {
    this.mark(need, assignable, this.state.start.values[this.sessionOf[need]], need);
    this.assignedTo.set(need, assignable);
  }

  private release(need: number, start: number): void {
    const assignable = this.assignedTo.values[need];
    if (assignable === NONE) return;
    this.mark(need, assignable, start, NONE);
    this.assignedTo.set(need, NONE);
  }

  private mark(need: number, assignable: number, start: number, holder: number): void {
    const { days, times, lengthOf } = this.state;
    const length = lengthOf[this.sessionOf[need]];
    const weeks = this.weeksOf[need];
    for (let index = 0; index < weeks.length; index++) {
      const row = assignable * this.weeks + weeks[index];
      const cell = row * days + dayOf(start);
      this.unavailable.set(cell, this.unavailable.values[cell] ^ covered(start, length));
      for (let time = start; time < start + length; time++) this.holder.set(row * times + time, holder);
    }
    const teachers = this.teachersOf[assignable];
    for (let index = 0; index < teachers.length; index++) {
      const { taught, problem } = this.state;
      const cell = teachers[index] * days + dayOf(start);
      if (weeks.includes(firstWeek(problem.resources[teachers[index]].weeks)))
        taught.set(cell, taught.values[cell] ^ covered(start, length));
    }
  }

  /** Follows an augmenting path: takes a free assignable, or one whose holder can move on to another. Changes nothing if it fails. */
  private augment(need: number, depth: number): boolean {
    const { days, start: starts, lengthOf } = this.state;
    const start = starts.values[this.sessionOf[need]];
    const length = lengthOf[this.sessionOf[need]];
    const day = dayOf(start);
    const periods = covered(start, length);
    const candidates = this.candidatesOf[need];
    const weeks = this.weeksOf[need];
    if (this.isAttached[need] && this.takeFamiliar(need, day, periods)) return true;
    for (let index = 0; index < candidates.length; index++)
      if (this.takeIfFree(need, candidates[index], day, periods)) return true;
    for (let index = 0; depth > 0 && index < candidates.length; index++) {
      const assignable = candidates[index];
      if (this.visited[assignable] === this.visit || (this.blocked[assignable * days + day] & periods) !== 0)
        continue;
      const other = this.onlyHolder(assignable, weeks, start, length);
      if (other === NONE) continue;
      const otherStart = starts.values[this.sessionOf[other]];
      // With the same assignables to choose from at the same time, the holder would fare no better.
      const alike = otherStart === start && lengthOf[this.sessionOf[other]] >= length;
      const yields = this.isOptional[other] && !this.isOptional[need];
      if (alike && this.poolOf[other] === this.poolOf[need] && !yields) continue;
      this.visited[assignable] = this.visit;
      this.release(other, otherStart);
      this.take(need, assignable);
      if (this.augment(other, depth - 1) || yields) return true;
      this.release(need, start);
      this.take(other, assignable);
    }
    return false;
  }

  /** Takes the assignable that the need had, or else one that a partner has or had. */
  private takeFamiliar(need: number, day: number, periods: number): boolean {
    const { formerOf, assignedTo } = this;
    const partners = this.partnersOf[need];
    if (formerOf[need] !== NONE && this.takeIfFree(need, formerOf[need], day, periods)) return true;
    for (let index = 0, tried = formerOf[need]; index < partners.length; index++) {
      const held = assignedTo.values[partners[index]];
      const assignable = held === NONE ? formerOf[partners[index]] : held;
      if (assignable === NONE || assignable === tried) continue;
      tried = assignable;
      if (this.candidatesOf[need].includes(assignable) && this.takeIfFree(need, assignable, day, periods))
        return true;
    }
    return false;
  }

  private takeIfFree(need: number, assignable: number, day: number, periods: number): boolean {
    const weeks = this.weeksOf[need];
    for (let week = 0; week < weeks.length; week++)
      if (
        (this.unavailable.values[(assignable * this.weeks + weeks[week]) * this.state.days + day] &
          periods) !==
        0
      )
        return false;
    this.take(need, assignable);
    return true;
  }

  private onlyHolder(assignable: number, weeks: number[], start: number, length: number): number {
    let found = NONE;
    for (let index = 0; index < weeks.length; index++) {
      for (let time = start; time < start + length; time++) {
        const holder = this.holderOf(assignable, weeks[index], time);
        if (holder !== NONE && found !== NONE && holder !== found) return NONE;
        if (holder !== NONE) found = holder;
      }
    }
    return found;
  }
}
