/** New starts for some sessions. It is filled again and again, so that the search allocates nothing. */
export class Move {
  readonly sessions: Int32Array;
  readonly targets: Int32Array;
  size = 0;
  /** By session, its entry plus 1, or 0. */
  private readonly entryOf: Int32Array;

  constructor(sessionCount: number) {
    this.sessions = new Int32Array(sessionCount);
    this.targets = new Int32Array(sessionCount);
    this.entryOf = new Int32Array(sessionCount);
  }

  clear(): this {
    return this.keepFirst(0);
  }

  keepFirst(size: number): this {
    for (let entry = size; entry < this.size; entry++) this.entryOf[this.sessions[entry]] = 0;
    this.size = size;
    return this;
  }

  has(session: number): boolean {
    return this.entryOf[session] !== 0;
  }

  /** Where a session will be, given where all are now. */
  startOf(session: number, starts: Int32Array): number {
    const entry = this.entryOf[session];
    return entry === 0 ? starts[session] : this.targets[entry - 1];
  }

  /** The target is one of the session's starts, or UNPLACED. It replaces an earlier one. */
  add(session: number, target: number): this {
    if (this.entryOf[session] === 0) {
      this.sessions[this.size++] = session;
      this.entryOf[session] = this.size;
    }
    this.targets[this.entryOf[session] - 1] = target;
    return this;
  }

  addAll(sessions: number[], target: number): void {
    for (let index = 0; index < sessions.length; index++) this.add(sessions[index], target);
  }
}
