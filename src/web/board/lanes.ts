interface Stretch {
  day: string;
  period: number;
  length: number;
}

export interface InLane<Item> {
  item: Item;
  lane: number;
  lanes: number;
}

/** Puts what overlaps side by side, in the week's order. */
export function inLanes<Item extends Stretch>(items: Item[], days: string[]): InLane<Item>[] {
  const startOf = ({ day, period }: Item): number => 100 * days.indexOf(day) + period;
  const laid: InLane<Item>[] = [];
  let [ends, first]: [number[], number] = [[], 0];
  for (const item of items.toSorted((a, b) => startOf(a) - startOf(b) || b.length - a.length)) {
    const start = startOf(item);
    if (ends.every((end) => end <= start)) {
      ends = [];
      first = laid.length;
    }
    const free = ends.findIndex((end) => end <= start);
    const lane = free < 0 ? ends.length : free;
    ends[lane] = start + item.length;
    laid.push({ item, lane, lanes: 0 });
    for (const entry of laid.slice(first)) entry.lanes = ends.length;
  }
  return laid;
}
