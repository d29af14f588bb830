export const EXIT = { done: 0, brokenRule: 1, badInput: 2, impossible: 3, notFound: 4, failed: 70 } as const;
export type Exit = (typeof EXIT)[keyof typeof EXIT];
