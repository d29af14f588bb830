/** Whole numbers whose changes since the last commit can be listed and taken back. */
export class Undoable {
  readonly values: Int32Array;
  /** The first `changes` entries are the changed positions, each once, and what stood there. */
  readonly changed: Int32Array;
  readonly previous: Int32Array;
  changes = 0;
  private readonly isChanged: Uint8Array;

  constructor(length: number, initial = 0) {
    this.values = new Int32Array(length).fill(initial);
    this.changed = new Int32Array(length);
    this.previous = new Int32Array(length);
    this.isChanged = new Uint8Array(length);
  }

  set(index: number, value: number): void {
    if (this.isChanged[index] === 0) {
      this.isChanged[index] = 1;
      this.changed[this.changes] = index;
      this.previous[this.changes++] = this.values[index];
    }
    this.values[index] = value;
  }

  commit(): void {
    for (let entry = 0; entry < this.changes; entry++) this.isChanged[this.changed[entry]] = 0;
    this.changes = 0;
  }

  rollBack(): void {
    for (let entry = 0; entry < this.changes; entry++) {
      const index = this.changed[entry];
      this.values[index] = this.previous[entry];
      this.isChanged[index] = 0;
    }
    this.changes = 0;
  }
}
