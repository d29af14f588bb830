export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}

export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

export function unique<Item>(items: Iterable<Item>): Item[] {
  return [...new Set(items)];
}

export function keysOf<Key extends string>(record: Partial<Record<Key, unknown>>): Key[] {
  return Object.keys(record) as Key[];
}

export function recordOf<Key extends string, Value>(
  keys: readonly Key[],
  valueOf: (key: Key) => Value,
): Record<Key, Value> {
  return Object.fromEntries(keys.map((key) => [key, valueOf(key)])) as Record<Key, Value>;
}

export function range(length: number): number[] {
  const numbers: number[] = [];
  for (let index = 0; index < length; index++) numbers.push(index);
  return numbers;
}

export function sum(numbers: Iterable<number>): number {
  let total = 0;
  for (const value of numbers) total += value;
  return total;
}

export function pairs<Item>(items: readonly Item[]): [Item, Item][] {
  return items.flatMap((first, index) =>
    items.slice(index + 1).map((second): [Item, Item] => [first, second]),
  );
}

/** Looks up a key that validation has vouched for. */
export function lookUp<Key, Value>(map: ReadonlyMap<Key, Value>, key: Key): Value {
  const value = map.get(key);
  if (value === undefined) throw new Error(`Unknown key ${String(key)}`);
  return value;
}

export function byId<Item extends { id: string }>(items: readonly Item[]): Map<string, Item> {
  return new Map(items.map((item) => [item.id, item]));
}

export function positionsById(items: readonly { id: string }[]): Map<string, number> {
  return new Map(items.map((item, index) => [item.id, index]));
}

/** Gives each seeker one of its options, no option twice, and as many seekers as can be, earlier first. */
export function match<Option>(options: readonly (readonly Option[])[]): (Option | undefined)[] {
  const chosen: (Option | undefined)[] = options.map(() => undefined);
  const holders = new Map<Option, number>();
  const seat = (seeker: number, tried: Set<Option>): boolean => {
    const option =
      options[seeker].find((candidate) => !holders.has(candidate)) ??
      options[seeker].find(
        (candidate) => !tried.has(candidate) && seat(lookUp(holders, candidate), tried.add(candidate)),
      );
    if (option === undefined) return false;
    holders.set(option, seeker);
    chosen[seeker] = option;
    return true;
  };
  options.forEach((_, seeker) => seat(seeker, new Set()));
  return chosen;
}

/** As few parts as have at most `most` items, about equal in size. */
export function chunks<Item>(items: Item[], most: number): Item[][] {
  const count = Math.ceil(items.length / most);
  const size = Math.ceil(items.length / count);
  return range(count)
    .map((index) => items.slice(index * size, (index + 1) * size))
    .filter(({ length }) => length > 0);
}

/** Like `{ ...base, ...more }`. V8 gives each copy of that a shape of its own if `more` has new fields, which is slow to make and to use. */
export function extended<Base extends object, More extends object>(
  base: Base,
  more: More,
): Omit<Base, keyof More> & More {
  return Object.assign({}, base, more);
}
