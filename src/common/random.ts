/** A seeded generator (sfc32). The same seed gives the same timetable, and the search's loops can inline it. */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(seed: number, stream = 0) {
    this.state.set([seed, Math.floor(seed / 2 ** 32), stream, 1]);
    for (let warmUp = 0; warmUp < 16; warmUp++) this.next();
  }

  /** A whole number from 0 to below `bound`. */
  below(bound: number): number {
    return (this.fraction() * bound) | 0;
  }

  fraction(): number {
    return (this.next() >>> 2) / 2 ** 30;
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  /** How much worse a change may be and still be accepted, at this temperature. */
  tolerance(temperature: number): number {
    return -temperature * Math.log(1 - this.fraction());
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const result = [...items];
    for (let index = result.length - 1; index > 0; index--) {
      const other = this.below(index + 1);
      [result[index], result[other]] = [result[other], result[index]];
    }
    return result;
  }

  private next(): number {
    const { state } = this;
    const result = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return result;
  }
}
