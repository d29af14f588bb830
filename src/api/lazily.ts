/** Gives an object a field that is only worked out if the query asks for it. Spreading the object loses the field. */
export function lazily<Base extends object, Name extends string, Value>(
  base: Base,
  name: Name,
  get: () => Value,
): Base & Record<Name, Value> {
  return Object.defineProperty(base, name, { get }) as Base & Record<Name, Value>;
}
