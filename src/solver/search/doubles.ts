import { sessionsByLesson } from '../../problem/problem';
import { UNPLACED } from '../../problem/time';
import type { Move } from './timetable/move';
import { NONE, type State } from './timetable/state';

const NO_SESSIONS: number[] = [];

/** Where the solver divides a lesson: which singles stand for which double, and how two singles become one. */
export class Doubles {
  readonly isUsed: boolean;
  /** By double, the two singles that it can be divided into. */
  readonly halvesOf: number[][];
  /** By single, the double that it is half of, or NONE. */
  readonly wholeOf: Int32Array;
  /** By session: its lesson's singles, if the lesson has a double that can be divided. */
  readonly singlesOf: number[][];

  constructor(private readonly state: State) {
    const { sessions, choices } = state.problem;
    this.halvesOf = sessions.map(() => NO_SESSIONS);
    this.singlesOf = sessions.map(() => NO_SESSIONS);
    this.wholeOf = new Int32Array(sessions.length).fill(NONE);
    this.isUsed = sessions.some(({ isSecond }) => isSecond);
    for (const ofLesson of this.isUsed ? sessionsByLesson(state.problem) : []) {
      const singles = ofLesson.filter((session) => sessions[session].length === 1);
      for (const double of ofLesson) {
        const { choice, length, lesson } = sessions[double];
        if (choice === undefined || length !== 2 || lesson.periods === undefined) continue;
        const halves = singles.filter((single) => sessions[single].choice === choice);
        // The lessons of a band share the choice, and can change it only all at once.
        const isOfOneBand = [double, ...halves].every(
          (session) => state.bandOf[session].length === choices[choice][0].length,
        );
        if (!isOfOneBand || halves.length !== 2) continue;
        this.halvesOf[double] = halves;
        for (const half of halves) this.wholeOf[half] = double;
        for (const session of ofLesson) this.singlesOf[session] = singles;
      }
    }
  }

  /** Whether two sessions at these starts could become a double. */
  areJoinable(first: number, firstStart: number, second: number, secondStart: number): boolean {
    const { singlesOf } = this;
    const { lengthOf } = this.state;
    return (
      singlesOf[first].length > 0 &&
      singlesOf[first] === singlesOf[second] &&
      lengthOf[first] + lengthOf[second] === 2 &&
      Math.abs(firstStart - secondStart) === 1
    );
  }

  /** Wherever the move puts a single next to another of its lesson, it makes a double of them instead. */
  joinNeighbours(move: Move): void {
    const starts = this.state.start.values;
    for (let entry = 0, size = move.size; entry < size; entry++) {
      const single = move.sessions[entry];
      const singles = this.singlesOf[single];
      for (let index = 0; index < singles.length && move.targets[entry] !== UNPLACED; index++) {
        const other = singles[index];
        const start = move.startOf(other, starts);
        if (start !== UNPLACED && this.areJoinable(single, move.targets[entry], other, start))
          this.join(move, single, other);
      }
    }
  }

  /** Only two halves can give way to their double. If those are other singles, these two take their places. */
  private join(move: Move, first: number, second: number): void {
    const { state } = this;
    const { bandOf } = state;
    const starts = state.start.values;
    const double = this.findDivided(move, first, second);
    const start = Math.min(move.startOf(first, starts), move.startOf(second, starts));
    if (double === NONE || !state.mayStart(double, start)) return;
    const [one, other] = this.halvesOf[double];
    const isCrossed = first === other || second === one;
    const firstHeir = isCrossed ? second : first;
    const secondHeir = isCrossed ? first : second;
    const firstStart = move.startOf(one, starts);
    const secondStart = move.startOf(other, starts);
    if (!state.mayStart(firstHeir, firstStart) || !state.mayStart(secondHeir, secondStart)) return;
    move.addAll(bandOf[firstHeir], firstStart);
    move.addAll(bandOf[secondHeir], secondStart);
    move.addAll(bandOf[one], UNPLACED);
    move.addAll(bandOf[other], UNPLACED);
    move.addAll(bandOf[double], start);
  }

  private findDivided(move: Move, first: number, second: number): number {
    const { wholeOf } = this;
    if (wholeOf[first] !== NONE) return wholeOf[first];
    if (wholeOf[second] !== NONE) return wholeOf[second];
    for (const single of this.singlesOf[first])
      if (wholeOf[single] !== NONE && move.startOf(single, this.state.start.values) !== UNPLACED)
        return wholeOf[single];
    return NONE;
  }
}
