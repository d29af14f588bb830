import { range } from '../../common/collections';
import { UNPLACED } from '../../problem/time';
import type { Board, Snapshot } from './board/board';
import { Move } from './board/move';
import { Placer } from './placer';
import type { Proposals } from './proposals';
import type { Random } from '../../common/random';
import { REPAIRING } from './tuning';
import type { Weights } from './weights';

/** Looks for a first valid timetable. The goals are off until then, since they only get in the way. */
export class Repair {
  /** The attempt with the fewest breaches so far. */
  readonly best: Snapshot;
  fewest = Infinity;
  isPlacing = true;

  private readonly placer: Placer;
  private fewestSinceRestart = Infinity;
  private stalledFor = 0;
  private restarts = 0;

  constructor(
    private readonly board: Board,
    private readonly proposals: Proposals,
    private readonly weights: Weights,
    private readonly random: Random,
    /** Above 0 in a re-solve, where each move should weigh a little against the breaches. */
    private readonly costScale = 0,
  ) {
    this.best = board.snapshot();
    this.placer = new Placer(board, random);
    this.placer.begin(() => 1);
    // The placer evicts without a thought for what was where.
    this.isPlacing =
      board.moves.homesOf === undefined || board.moves.away.values[0] > board.problem.sessions.length / 4;
  }

  /** Works for about a millisecond. */
  advance(): void {
    const { board } = this;
    board.breachScale = 1;
    board.costScale = this.costScale / (1 + this.restarts) ** 2;
    for (let step = 0; this.isPlacing && step < 100; step++) this.isPlacing = this.placer.step();
    if (!this.isPlacing) this.mend();
    this.keepIfBest();
  }

  private mend(): void {
    const { board, random, proposals, weights } = this;
    const { ledger } = board;
    const steps = weights.interval();
    proposals.dare(REPAIRING.chainLength, REPAIRING.repeat, REPAIRING.evict);
    for (let step = 0; step < steps && ledger.breaches > 0; step++) {
      const limit = random.tolerance(REPAIRING.temperature);
      const rating = random.chance(REPAIRING.aim)
        ? proposals.aimedAt(ledger.broken[random.below(ledger.brokenCount)], limit)
        : board.moves.homesOf === undefined
          ? proposals.anywhere(limit)
          : proposals.homeward(limit);
      if (board.settle(rating, limit) && ledger.breaches < this.fewestSinceRestart) {
        this.fewestSinceRestart = ledger.breaches;
        this.stalledFor = 0;
        if (ledger.breaches < 20) this.keepIfBest();
      }
    }
    board.work += steps;
    weights.adjust(REPAIRING.raise, REPAIRING.fade);
    this.stalledFor += steps;
    const patience = REPAIRING.stall * Math.max(200, board.problem.sessions.length) * (1 + this.restarts / 2);
    if (ledger.breaches > 0 && this.stalledFor > patience) this.restart();
  }

  private keepIfBest(): void {
    if (this.board.ledger.breaches >= this.fewest) return;
    this.fewest = this.board.ledger.breaches;
    this.board.snapshot(this.best);
  }

  /** Some early choices cannot be undone by small steps. The sessions that gave trouble now go first. */
  private restart(): void {
    const { board } = this;
    this.fewestSinceRestart = Infinity;
    this.stalledFor = 0;
    // A re-solve first tries with less regard for moves.
    if (++this.restarts < 3 && board.moves.homesOf !== undefined) return;
    const trouble = this.weights.troubleOfSessions();
    const move = new Move(trouble.length);
    for (const session of range(trouble.length)) move.add(session, UNPLACED);
    board.settle(board.tryMove(move), Infinity);
    this.placer.begin((session) => trouble[session]);
    this.isPlacing = true;
  }
}
