/** New starts for some sessions. It is filled again and again, so that the search allocates nothing. */
export class Move {
  readonly sessions: Int32Array;
  readonly targets: Int32Array;
  size = 0;
  private readonly member: Uint8Array;

  constructor(sessionCount: number) {
    this.sessions = new Int32Array(sessionCount);
    this.targets = new Int32Array(sessionCount);
    this.member = new Uint8Array(sessionCount);
  }

  clear(): this {
    return this.keepFirst(0);
  }

  keepFirst(size: number): this {
    for (let entry = size; entry < this.size; entry++) this.member[this.sessions[entry]] = 0;
    this.size = size;
    return this;
  }

  has(session: number): boolean {
    return this.member[session] === 1;
  }

  /** The target is one of the session's starts, or UNPLACED. */
  add(session: number, target: number): this {
    this.member[session] = 1;
    this.sessions[this.size] = session;
    this.targets[this.size++] = target;
    return this;
  }
}
