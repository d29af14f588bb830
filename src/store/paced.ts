const SLICE_MS = 4;

/** Goes through the items, and lets the server answer others now and then. A large school has thousands. */
export async function eachPaced<Item>(items: Iterable<Item>, work: (item: Item) => unknown): Promise<void> {
  let began = performance.now();
  for (const item of items) {
    work(item);
    if (performance.now() - began < SLICE_MS) continue;
    await new Promise(setImmediate);
    began = performance.now();
  }
}
