import fc from 'fast-check';

// Each of these shrinks towards less: absent, false, empty or the smallest number.
export const maybe = <Value>(percent: number, value: fc.Arbitrary<Value>) =>
  fc.oneof(
    { withCrossShrink: true },
    { weight: 100 - percent, arbitrary: fc.constant(undefined) },
    { weight: percent, arbitrary: value },
  );
export const chance = (percent: number) => maybe(percent, fc.constant(true)).map(Boolean);
export const between = (min: number, max: number) => fc.integer({ min, max });
export const some = <Item>(items: Item[], minLength: number, maxLength: number) =>
  fc.shuffledSubarray(items, { minLength, maxLength });
